import * as go from "../../../src/runtime/index.js";
import { importChannel } from "./channels.js";
import { importContext } from "./contexts.js";
import { importError } from "./errors.js";
import { adapters, carry, isObject, origins, standIns, state } from "./state.js";
import { exportedFields } from "./to-host.js";

/** Deeper than this, a value is taken to contain itself. */
const maxDepth = 1000;
let depth = 0;

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (!isObject(value)) return typeof value === "bigint" ? `${value}n` : String(value);
  const origin = origins.get(value);
  if (origin) return `a Go ${go.fromUtf8(`${origin.type}`)}`;
  return Array.isArray(value)
    ? `an array of length ${value.length}`
    : typeof value === "function"
      ? "a function"
      : "an object";
}

export function refuse(type: go.Type, value: unknown, place: string, wanted: string, kind = TypeError): never {
  throw new kind(`${place} must be ${wanted} (Go ${go.fromUtf8(`${type}`)}), but is ${describe(value)}`);
}

function importInteger(type: go.Type, value: unknown, place: string): number | bigint {
  if (typeof value !== "bigint" && !Number.isInteger(value)) refuse(type, value, place, "an integer");
  const bits = BigInt(go.sizeOf(type) * 8);
  const [low, high] =
    type.kind <= go.Kind.Int64 ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
  const exact = BigInt(value as number);
  if (exact < low || exact > high) refuse(type, value, place, `from ${low} to ${high}`, RangeError);
  const safe = Number.isSafeInteger(Number(exact));
  if (!safe && typeof value === "number") refuse(type, value, place, "a safe integer or a bigint", RangeError);
  return safe && type.kind !== go.Kind.Uint64 ? Number(exact) : exact;
}

function importFloat(type: go.Type, value: unknown, place: string): number {
  if (typeof value !== "number") refuse(type, value, place, "a number");
  if (type.kind === go.Kind.Float64 || type.kind === go.Kind.Complex128) return value;
  if (Number.isFinite(value) && !Number.isFinite(Math.fround(value)))
    refuse(type, value, place, "within range", RangeError);
  return Math.fround(value);
}

/** By its tag, so that one from another realm counts too. */
function isA(name: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

function importSequence(type: go.Type, value: unknown, place: string): unknown {
  const { elem, structure } = type;
  const bytes = elem.kind === go.Kind.Uint8;
  if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "length" in value)) {
    refuse(type, value, place, bytes ? "a Uint8Array" : "an array");
  }
  const items = value as ArrayLike<unknown>;
  if (type.kind === go.Kind.Array && items.length !== structure.length)
    refuse(type, value, place, `of length ${structure.length}`, RangeError);
  if (bytes && isA("Uint8Array", value)) return go.wrapBytes(new Uint8Array(value as Uint8Array));
  return go.slice(
    elem,
    Array.from(items, (item, index) => toGo(elem, item, `${place}[${index}]`)),
  );
}

function importMap(type: go.Type, value: unknown, place: string): unknown {
  const key = type.structure.key as go.Type;
  const byName = key.kind === go.Kind.String;
  if (!isA("Map", value) && !(byName && isA("Object", value)))
    refuse(type, value, place, byName ? "a Map or an object" : "a Map");
  const entries = isA("Map", value) ? [...(value as Map<unknown, unknown>)] : Object.entries(value as object);
  return go.makeMap(
    key,
    entries.map(([k, v]) => [toGo(key, k, `a key of ${place}`), toGo(type.elem, v, `${place}[${String(k)}]`)]),
  );
}

/** Fields that are left out stay zero. The copy of a Go struct brings its unexported fields back with it. */
function importStruct(type: go.Type, value: unknown, place: string): unknown {
  const origin = isObject(value) ? origins.get(value) : undefined;
  if (origin?.type === go.pointerTo(type)) return type.copy(origin.value);
  if (!isA("Object", value) || (origin && origin.type !== type)) refuse(type, value, place, "an object");
  const struct = (origin ? type.copy(origin.value) : type.zero()) as go.Fields;
  const fields = exportedFields(type);
  for (const [name, member] of Object.entries(value as object)) {
    const field = fields.find((candidate) => candidate.name === name);
    if (!field) throw new TypeError(`${place} has ${name}, which is no exported field of ${go.fromUtf8(`${type}`)}`);
    if (member !== undefined) struct[field.property] = toGo(field.type, member, `${place}.${name}`);
  }
  return struct;
}

/** The Go type that a JavaScript value takes in an empty interface. */
function naturalType(value: unknown): go.Type | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) && !Object.is(value, -0) ? go.int : go.float64;
  if (typeof value === "bigint") return value < 1n << 63n ? go.int64 : go.uint64;
  if (!isObject(value)) return typeof value === "string" ? go.string : typeof value === "boolean" ? go.bool : undefined;
  if (Array.isArray(value) || isA("Uint8Array", value)) return go.sliceOf(Array.isArray(value) ? go.any : go.byte);
  if (isA("Object", value)) return go.mapOf(go.string, go.any);
  if (!isA("Map", value)) return undefined;
  return go.mapOf(
    [...(value as Map<unknown, unknown>).keys()].every((key) => typeof key === "string") ? go.string : go.any,
    go.any,
  );
}

const adapted = /* @__PURE__ */ new WeakMap<object, Map<go.Type, go.Box>>();

/** Lets a JavaScript function or object stand in for a Go one. The same object always gives the same Go value. */
function adapt(type: go.Type, object: object, place: string): go.Box {
  const adapter = adapters.get(type);
  if (!adapter) refuse(type, object, place, "a value that came from Go");
  const known = adapted.get(object) ?? new Map<go.Type, go.Box>();
  const box = known.get(type) ?? adapter(carry(object));
  adapted.set(object, known.set(type, box));
  standIns.set(box.$value as object, object);
  return box;
}

function importInterface(type: go.Type, value: unknown, place: string): unknown {
  const origin = isObject(value) ? origins.get(value) : undefined;
  const held = origin?.type.box(toGo(origin.type, value, place));
  if (held && type.holds(held)) return held;
  if (type === state.contexts?.type) return importContext(value, place);
  if (isA("Error", value) && (type === go.error || type.methods.length === 0)) return importError(value);
  if (type === go.error) refuse(type, value, place, "an Error");
  if (type.methods.length === 0) {
    const natural = naturalType(value) ?? refuse(type, value, place, "plain data or a value that came from Go");
    return natural.box(toGo(natural, value, place));
  }
  const missing = type.methods.find(({ name }) => typeof (value as Record<string, unknown>)[name] !== "function");
  if (missing) refuse(type, value, place, `an object with the method ${missing.name}`);
  return adapt(type, value as object, place);
}

function importPointer(type: go.Type, value: unknown, place: string): unknown {
  const { elem } = type;
  if (elem.kind === go.Kind.Struct) return importStruct(elem, value, place);
  return go.newPointer(
    elem,
    toGo(elem, isA("Object", value) && "value" in (value as object) ? (value as go.Cell<unknown>).value : value, place),
  );
}

function importValue(type: go.Type, value: unknown, place: string): unknown {
  switch (type.kind) {
    case go.Kind.Bool:
      return typeof value === "boolean" ? value : refuse(type, value, place, "a boolean");
    case go.Kind.String:
      return typeof value === "string" ? go.utf8(value) : refuse(type, value, place, "a string");
    case go.Kind.Float32:
    case go.Kind.Float64:
      return importFloat(type, value, place);
    case go.Kind.Complex64:
    case go.Kind.Complex128: {
      const { re, im } = isObject(value) ? (value as go.Complex) : refuse(type, value, place, "{ re, im }");
      return new go.Complex(importFloat(type, re, `${place}.re`), importFloat(type, im, `${place}.im`));
    }
    case go.Kind.Array:
    case go.Kind.Slice:
      return importSequence(type, value, place);
    case go.Kind.Map:
      return importMap(type, value, place);
    case go.Kind.Struct:
      return importStruct(type, value, place);
    case go.Kind.Pointer:
      return importPointer(type, value, place);
    case go.Kind.Interface:
      return importInterface(type, value, place);
    case go.Kind.Chan:
      return importChannel(type, value, place);
    case go.Kind.Func:
      return typeof value === "function" ? adapt(type, value, place).$value : refuse(type, value, place, "a function");
    case go.Kind.UnsafePointer:
      return refuse(type, value, place, "a value that came from Go");
    default:
      return importInteger(type, value, place);
  }
}

/** Converts a JavaScript value to a fresh Go value of this type, or throws an error that names its `place`. */
export function toGo(type: go.Type, value: unknown, place: string): unknown {
  const { kind } = type;
  if (!isObject(value)) {
    const nilable = kind >= go.Kind.Chan && kind !== go.Kind.String && kind !== go.Kind.Struct;
    const nil = (value === null || value === undefined) && nilable && type !== state.contexts?.type;
    return nil ? type.zero() : importValue(type, value, place);
  }
  const origin = origins.get(value);
  if (
    origin?.type.structure === type.structure &&
    origin.type.kind !== go.Kind.Struct &&
    (kind !== go.Kind.Interface || origin.type === type)
  ) {
    return origin.value;
  }
  if (depth >= maxDepth) throw new RangeError(`${place.slice(0, 80)}... is nested too deeply, or contains itself`);
  depth++;
  try {
    return importValue(type, value, place);
  } finally {
    depth--;
  }
}
