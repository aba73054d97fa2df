// Classic bindings: values keep their Go names and their methods.
import * as go from "../../../src/runtime/index.js";
import { basic, bytes, codecOf, conversion, descend, isA, map, reference, sequence, toGo } from "./codecs.js";
import { dataType, holdsHostValue, hostValue, interfaceCodec, isWhole, opaqueReference } from "./interfaces.js";
import { fromDate, isTime, marshaller, unmarshaller } from "./marshal.js";
import { Mismatch, nameOf, placed, refuse, refuseCopy, within } from "./mismatch.js";
import { handleMaker, hide, inspectKey, prototypeOf, valueBehind, variable } from "./objects.js";
import { identities, originOf, remember } from "./origins.js";
import { type Codec, same } from "./scalars.js";
import type { Style } from "./state.js";

function exportedFields(type: go.Type): go.Field[] {
  return type.fields.filter(({ pkgPath }) => pkgPath === "");
}

/** A method that a struct only inherits would drop its other fields from JSON. */
function textOf(type: go.Type): ((value: unknown) => string) | undefined {
  const inherited = !type.definition.declaration?.methods.has("MarshalText");
  const marshal = inherited && exportedFields(type).length > 1 ? undefined : marshaller(type, "Text");
  return (
    marshal &&
    ((value) => {
      try {
        return marshal(value);
      } catch (thrown) {
        throw placed(thrown, "the value");
      }
    })
  );
}

function addToJson(prototype: object, type: go.Type, valueOf: (object: object) => unknown): boolean {
  const text = textOf(type);
  if (!text) return false;
  hide(prototype, "toJSON", function (this: object) {
    return text(valueOf(this));
  });
  return true;
}

/** A struct is copied. Its copy remembers the unexported fields, so that it can go back whole. */
function struct(type: go.Type): Codec {
  const fields = exportedFields(type).map(({ name, property, type }) => ({
    name: go.fromUtf8(name),
    property,
    codec: codecOf(type),
  }));
  const byName = new Map(fields.map((field) => [field.name, field]));
  const hidden = type.fields.some(({ name, pkgPath }) => pkgPath !== "" && name !== "_");
  const valueOf = (object: object): unknown => toGo(type, object, "the receiver");
  const prototype = type.methods.some(({ pkgPath }) => pkgPath === "")
    ? prototypeOf(type, (object) => type.box(valueOf(object)))
    : {};
  if (addToJson(prototype, type, valueOf) && fields.length === 0) {
    hide(prototype, inspectKey, function (this: { toJSON(): string }) {
      return `${nameOf(type)}(${this.toJSON()})`;
    });
  }
  const shared = Reflect.ownKeys(prototype).length > 0 ? prototype : Object.prototype;
  const otherwise = isTime(type) ? ", a Date or its text" : unmarshaller(type, "Text") ? ", or its text" : "";
  return {
    toGo(value) {
      const origin = originOf(value);
      if (origin?.type === go.pointerTo(type)) return type.copy(origin.value);
      if (origin ? origin.type !== type : !isA("Object", value)) refuse(type, value, `an object${otherwise}`);
      const result = (origin ? type.copy(origin.value) : type.zero()) as go.Fields;
      descend();
      for (const name of Object.keys(value as object)) {
        const [field, member] = [byName.get(name), (value as go.Fields)[name]];
        if (!field) throw new Mismatch(`has ${name}, which is no exported field of ${nameOf(type)}`);
        try {
          if (member !== undefined) result[field.property] = field.codec.toGo(member);
        } catch (thrown) {
          throw within(thrown, `.${name}`);
        }
      }
      conversion.depth--;
      // Without exported fields nobody writes a literal. With a prototype of ours, somebody has made a clone.
      const cloned = shared !== Object.prototype && Object.getPrototypeOf(value) === shared;
      return hidden && !origin && (fields.length === 0 || cloned) ? refuseCopy(type, otherwise) : result;
    },
    toHost(value: Record<string, never>) {
      const object = (shared === Object.prototype ? {} : Object.create(shared)) as go.Fields;
      for (const { name, property, codec } of fields) object[name] = codec.toHost(value[property]);
      return hidden ? remember(object, type, type.copy(value)) : object;
    },
  };
}

function pointer(type: go.Type): Codec {
  const { elem } = type;
  const codec = codecOf(elem);
  const prototype = prototypeOf(type, (handle) => type.box(valueBehind(handle)));
  addToJson(prototype, elem, (handle) => go.load(elem, valueBehind(handle)));
  const field = ({ name, property, type }: go.Field): [string, PropertyDescriptor] => [
    go.fromUtf8(name),
    variable(go.fromUtf8(name), type, (handle) => go.pointerToField(type, valueBehind(handle) as object, property)),
  ];
  const isStruct = elem.kind === go.Kind.Struct;
  const create = handleMaker(prototype, () =>
    isStruct ? exportedFields(elem).map(field) : [["value", variable("value", elem, valueBehind)]],
  );
  const contents = (value: unknown): unknown =>
    !isStruct && isA("Object", value) && "value" in (value as object) ? (value as go.Cell<unknown>).value : value;
  return reference(type, {
    toGo: (value) => go.newPointer(elem, codec.toGo(contents(value))),
    toHost: identities(type, create),
  });
}

function typeFor(value: unknown): go.Type | undefined {
  if (isWhole(value)) return go.int;
  if (isA("Object", value)) return go.mapOf(go.string, go.any);
  if (!isA("Map", value)) return dataType(value);
  const byName = [...(value as Map<unknown, unknown>).keys()].every((key) => typeof key === "string");
  return go.mapOf(byName ? go.string : go.any, go.any);
}

function dynamic(type: go.Type): Codec {
  const prototypes = new WeakMap<go.Type, object>();
  const wrap = identities(type, ({ $type }: go.Box) => {
    if (!prototypes.has($type)) prototypes.set($type, prototypeOf($type, valueBehind));
    return Object.create(prototypes.get($type) as object) as object;
  });
  const toHost = (box: go.Box): unknown => {
    const { $type, $value } = box;
    const isStruct = $type.kind === go.Kind.Struct && !holdsHostValue($type);
    const carriesMethods = isStruct || ($type.kind === go.Kind.Pointer && $value !== null);
    if (type.methods.length > 0 && !carriesMethods) return wrap(box);
    const value = codecOf($type).toHost($value as never);
    return isStruct ? remember(value as object, $type, $value) : value;
  };
  return interfaceCodec(type, { typeFor, toHost });
}

function byKind(type: go.Type): Codec {
  switch (type.kind) {
    case go.Kind.Int64:
    case go.Kind.Uint64:
      return { ...basic(type), toHost: BigInt };
    case go.Kind.Float32:
      return { ...basic(type), toHost: same };
    case go.Kind.Array:
    case go.Kind.Slice:
      return type.elem.kind === go.Kind.Uint8 ? bytes(type) : sequence(type);
    case go.Kind.Map: {
      const key = type.structure.key as go.Type;
      return map(type, key.kind === go.Kind.String ? codecOf(key) : undefined);
    }
    case go.Kind.Struct:
      return holdsHostValue(type) ? hostValue(type) : struct(type);
    case go.Kind.Pointer:
      return pointer(type);
    case go.Kind.Interface:
      return dynamic(type);
    case go.Kind.Chan:
    case go.Kind.Func:
    case go.Kind.UnsafePointer:
      return opaqueReference(type);
    default:
      return basic(type);
  }
}

/** Adds text and dates to what a type takes, and `toJSON` to the arrays that it gives. */
function create(type: go.Type): Codec {
  const codec = byKind(type);
  const parse = type.kind === go.Kind.String ? undefined : unmarshaller(type, "Text");
  const text = type.kind === go.Kind.Array || type.kind === go.Kind.Slice ? textOf(type) : undefined;
  const takesDate = isTime(type);
  function toJSON(this: object): unknown {
    return text?.(toGo(type, this, "the receiver"));
  }
  return {
    toGo: parse
      ? (value) => {
          if (typeof value === "string") return parse(value);
          return takesDate && isA("Date", value) ? fromDate(type, value as Date) : codec.toGo(value);
        }
      : codec.toGo,
    toHost: text ? (value) => hide(codec.toHost(value) as object, "toJSON", toJSON) : codec.toHost,
  };
}

export const classic: Style = { bySignature: false, create, outermost: codecOf };
