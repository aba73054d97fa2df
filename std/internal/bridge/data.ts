// Data bindings: values are plain data, shaped as `encoding/json` would shape them.
import * as go from "../../../src/runtime/index.js";
import { basic, bytes, codecOf, conversion, descend, isA, isNil, map, reference, sequence } from "./codecs.js";
import { handle, interfaceExporter, marshalsItself, opaqueStruct } from "./data-handles.js";
import { hasMembers, hidesState, plainStruct, put } from "./data-structs.js";
import { dataType, holdsHostValue, hostValue, interfaceCodec, isWhole, opaqueReference } from "./interfaces.js";
import { fromDate, isTime, marshaller, parseJson, printJson, toDate, unmarshaller } from "./marshal.js";
import { Mismatch, nameOf, refuse, within } from "./mismatch.js";
import { hide } from "./objects.js";
import { isObject, originOf } from "./origins.js";
import { type Codec, string } from "./scalars.js";
import { isDeclared, state, type Style } from "./state.js";

// The runtime's types hold neither the browser's nor Node's, and both have these.
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;

function toBase64(this: Uint8Array): string {
  return btoa(go.byteText(this));
}

function toNumbers(this: Uint8Array): number[] {
  return [...this];
}

/** Bytes are a `Uint8Array`, which JSON writes as Go does. What JSON makes of either kind is taken too. */
function byteSequence(type: go.Type): Codec {
  const codec = bytes(type);
  const toJSON = type.kind === go.Kind.Slice ? toBase64 : toNumbers;
  const decode = (text: string): Uint8Array => {
    try {
      return go.textBytes(atob(text));
    } catch {
      return refuse(type, text, "a Uint8Array or base64");
    }
  };
  const listed = (object: object): unknown =>
    Object.keys(object).every((key, index) => key === `${index}`) && "0" in object ? Object.values(object) : object;
  return {
    toGo: (value) =>
      codec.toGo(typeof value === "string" ? decode(value) : isA("Object", value) ? listed(value as object) : value),
    toHost: (value) => hide(codec.toHost(value) as object, "toJSON", toJSON),
  };
}

/** Converts between a map's keys and the names in an object, if JSON can. */
function keyNames(key: go.Type): Codec | undefined {
  const [marshal, parse] = [marshaller(key, "Text"), unmarshaller(key, "Text")];
  const toGo = parse as Codec["toGo"] | undefined;
  if (key.kind === go.Kind.String) return { ...string(key), ...(toGo && { toGo }) };
  if (key.kind < go.Kind.Int || key.kind > go.Kind.Uintptr)
    return marshal && { toGo: toGo ?? ((name) => refuse(key, name, "a key of a Map")), toHost: marshal };
  const integer = basic(key);
  return {
    toGo: toGo ?? ((name) => integer.toGo(/^-?\d+$/.test(name as string) ? BigInt(name as string) : name)),
    toHost: marshal ?? String,
  };
}

/** A map as an object, with its names in order. */
function record(type: go.Type, names: Codec): Codec {
  const elem = codecOf(type.elem);
  return {
    toGo: map(type, names).toGo,
    toHost(entries: go.Map<never, never>) {
      const object: go.Fields = {};
      const named = [...entries].map(([key, value]) => [names.toHost(key) as string, value] as const);
      descend();
      for (const [name, value] of named.sort(([a], [b]) => (a < b ? -1 : 1))) {
        try {
          put(object, name, elem.toHost(value));
        } catch (thrown) {
          throw within(thrown, `[${name}]`);
        }
      }
      conversion.depth--;
      return object;
    },
  };
}

/** A slice, array or map, where nil is empty. */
function collection(type: go.Type, outermost: boolean): Codec {
  const { key, elem } = type.structure as { key?: go.Type; elem: go.Type };
  if (!key) return elem.kind === go.Kind.Uint8 && !marshalsItself(elem) ? byteSequence(type) : sequence(type);
  const names = keyNames(key);
  return names && (key.kind === go.Kind.String || !outermost) ? record(type, names) : map(type, names);
}

function pointer(type: go.Type): Codec {
  const { elem } = type;
  if (elem.kind === go.Kind.Struct && hidesState(elem) && !marshalsItself(elem) && !holdsHostValue(elem))
    return handle(type);
  const codec = codecOf(elem);
  return reference(type, {
    toGo: (value) => go.newPointer(elem, codec.toGo(value)),
    toHost: (value) => codec.toHost(go.load(elem, value) as never),
  });
}

function typeFor(value: unknown): go.Type | undefined {
  if (isA("Date", value)) return state.time;
  if (typeof value === "bigint" && (value >= 1n << 64n || value < -(1n << 63n))) return undefined;
  if (isA("Map", value)) return go.mapOf(go.any, go.any);
  const prototype = isObject(value) ? (Object.getPrototypeOf(value) as object | null) : undefined;
  // An object of another realm has that realm's `Object.prototype`.
  const plain = prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
  return plain && isA("Object", value) ? go.mapOf(go.string, go.any) : dataType(value);
}

function heldData({ $type, $value }: go.Box): unknown {
  descend();
  const value = codecOf($type).toHost($value as never);
  conversion.depth--;
  return value;
}

function byKind(type: go.Type): Codec {
  switch (type.kind) {
    case go.Kind.Array:
    case go.Kind.Slice:
    case go.Kind.Map: {
      const { toGo, toHost } = collection(type, false);
      const nil = type.kind === go.Kind.Array ? null : type.zero();
      return { toGo, toHost: (value) => (value === nil ? null : toHost(value)) };
    }
    case go.Kind.Struct:
      if (holdsHostValue(type)) return hostValue(type);
      return hidesState(type) && !hasMembers(type) ? opaqueStruct(type) : plainStruct(type, marshalsItself(type));
    case go.Kind.Pointer:
      return pointer(type);
    case go.Kind.Interface:
      return interfaceCodec(type, { typeFor, toHost: type.methods.length === 0 ? heldData : interfaceExporter(type) });
    case go.Kind.Chan:
    case go.Kind.Func:
    case go.Kind.UnsafePointer:
      return opaqueReference(type);
    default:
      return basic(type);
  }
}

function time(type: go.Type): Codec {
  const parse = unmarshaller(type, "Text") as (text: string) => unknown;
  return {
    toGo(value) {
      if (typeof value === "string") return parse(value);
      return isA("Date", value) ? fromDate(type, value as Date) : refuse(type, value, "a Date or RFC 3339 text");
    },
    toHost: toDate,
  };
}

function jsonNumber(type: go.Type): Codec {
  const isNumber = (text: string): boolean => /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(text);
  return {
    toGo: (value) => (!isObject(value) && isNumber(String(value)) ? String(value) : refuse(type, value, "a number")),
    toHost: (text: string) => (text === "" ? 0 : isNumber(text) ? parseJson(text) : refuse(type, text, "a number")),
  };
}

function exporter(type: go.Type): ((value: unknown) => unknown) | undefined {
  const marshal = marshaller(type, "JSON");
  if (!marshal) return marshaller(type, "Text");
  return (value) => {
    const text = marshal(value);
    try {
      return parseJson(text);
    } catch {
      throw new Mismatch(`is a Go ${nameOf(type)} that marshals to no valid JSON`);
    }
  };
}

/** Lets a type's own methods take over in each direction for which it has one. */
function create(type: go.Type): Codec {
  if (isTime(type)) return time(type);
  if (isDeclared(type, "encoding/json", "json.Number")) return jsonNumber(type);
  if (type.kind === go.Kind.Pointer || type.kind === go.Kind.Interface) return byKind(type);
  const [toHost, parse, parseText] = [exporter(type), unmarshaller(type, "JSON"), unmarshaller(type, "Text")];
  const plain = byKind(type);
  const toGo = (value: unknown): unknown => {
    if (!parse && typeof value === "string") return parseText?.(value);
    if (!parse || originOf(value)) return plain.toGo(value);
    const parsed = parse(printJson(type, value ?? null));
    // Most types ignore a null, which would then pass for zero.
    const ignored = isNil(value) && (toHost ?? plain.toHost)(parsed as never) !== null;
    return ignored ? plain.toGo(value) : parsed;
  };
  return { toGo: parse || parseText ? toGo : plain.toGo, toHost: toHost ?? plain.toHost };
}

const outermostCodecs = /* @__PURE__ */ new WeakMap<go.Type, Codec>();

/** Outside JSON's reach a nil slice or map is empty, a map's other keys stay as they are, and a whole number is an `int`. */
function createOutermost(type: go.Type): Codec {
  const codec = codecOf(type);
  if (type.kind === go.Kind.Interface && type.methods.length === 0)
    return { ...codec, toGo: (value) => (isWhole(value) ? go.int.box(value as number) : codec.toGo(value)) };
  const isCollection = type.kind === go.Kind.Slice || type.kind === go.Kind.Map;
  return isCollection && !marshalsItself(type) ? { ...codec, toHost: collection(type, true).toHost } : codec;
}

function outermost(type: go.Type): Codec {
  if (!outermostCodecs.has(type)) outermostCodecs.set(type, createOutermost(type));
  return outermostCodecs.get(type) as Codec;
}

export const data: Style = { bySignature: true, create, outermost };
