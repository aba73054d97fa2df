// The codec of each type, and those that both kinds of bindings share.
import * as go from "../../../src/runtime/index.js";
import { Mismatch, placed, refuse, within } from "./mismatch.js";
import { isObject, originOf } from "./origins.js";
import * as scalars from "./scalars.js";
import type { Codec } from "./scalars.js";
import { state } from "./state.js";

const codecs = /* @__PURE__ */ new WeakMap<go.Type, Codec>();

/** The codec is filled in after it is filed, since a type may contain itself. */
export function codecOf(type: go.Type): Codec {
  let codec = codecs.get(type);
  if (!codec) {
    codecs.set(type, (codec = { toGo: scalars.same, toHost: scalars.same }));
    Object.assign(codec, state.style.create(type));
  }
  return codec;
}

/** Deeper than this, a value is taken to contain itself. */
const maxDepth = 1000;

/** The conversion in progress: how deep it is, and what it began with. */
export const conversion = { depth: 0, place: "" };

export function descend(): void {
  if (++conversion.depth > maxDepth) throw new Mismatch("is nested too deeply, or contains itself", RangeError);
}

/** Converts a JavaScript value to a fresh Go value, or throws an error that names its `place`. */
export function importAt(codec: Codec, value: unknown, place: string): unknown {
  const { depth } = conversion;
  conversion.place = place;
  try {
    return codec.toGo(value);
  } catch (thrown) {
    conversion.depth = depth;
    throw placed(thrown, place);
  }
}

export function exportAt(codec: Codec, value: unknown, place: string): unknown {
  const { depth } = conversion;
  try {
    return codec.toHost(value as never);
  } catch (thrown) {
    conversion.depth = depth;
    throw placed(thrown, place);
  }
}

export function toGo(type: go.Type, value: unknown, place: string): unknown {
  return importAt(state.style.outermost(type), value, place);
}

export function toHost(type: go.Type, value: unknown, place = "a value"): unknown {
  return exportAt(state.style.outermost(type), value, place);
}

const tags = {
  Date: "[object Date]",
  Error: "[object Error]",
  Map: "[object Map]",
  Object: "[object Object]",
  Uint8Array: "[object Uint8Array]",
};

/** By its tag, so that one from another realm counts too. */
export function isA(name: keyof typeof tags, value: unknown): boolean {
  return Object.prototype.toString.call(value) === tags[name];
}

export function isNil(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Lets a codec take and give nil, and take back the very values that it gave. */
export function reference(type: go.Type, { toGo, toHost }: Codec): Codec {
  return {
    toGo(value) {
      if (isNil(value)) return type.zero();
      const origin = originOf(value);
      return origin?.type.structure === type.structure ? origin.value : toGo(value);
    },
    toHost: (value) => (value === null || value === go.nilChan ? null : toHost(value)),
  };
}

function complex(type: go.Type, part: Codec): Codec {
  const importPart = (value: object, name: "re" | "im"): number => {
    try {
      return part.toGo((value as go.Complex)[name]) as number;
    } catch (thrown) {
      throw within(thrown, `.${name}`);
    }
  };
  return {
    toGo: (value) =>
      isObject(value)
        ? new go.Complex(importPart(value, "re"), importPart(value, "im"))
        : refuse(type, value, "{ re, im }"),
    toHost: ({ re, im }: go.Complex) => ({ re, im }),
  };
}

/** The codec of a boolean, numeric or string type. */
export function basic(type: go.Type): Codec {
  switch (type.kind) {
    case go.Kind.Bool:
      return scalars.boolean(type);
    case go.Kind.String:
      return scalars.string(type);
    case go.Kind.Float32:
      return scalars.float32(type);
    case go.Kind.Float64:
      return scalars.float64(type);
    case go.Kind.Complex64:
      return complex(type, scalars.float32(type));
    case go.Kind.Complex128:
      return complex(type, scalars.float64(type));
    case go.Kind.Uint64:
      return scalars.uint64(type);
    default:
      return scalars.integer(type, go.sizeOf(type) * 8, type.kind <= go.Kind.Int64);
  }
}

/** A slice or array as an array. A nil slice is empty. */
export function sequence(type: go.Type, wanted = "an array"): Codec {
  const { elem, structure } = type;
  const codec = codecOf(elem);
  return {
    toGo(value) {
      if (isNil(value) && type.kind === go.Kind.Slice) return go.nilSlice;
      if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "length" in value)) refuse(type, value, wanted);
      const items = value as ArrayLike<unknown>;
      if (type.kind === go.Kind.Array && items.length !== structure.length)
        refuse(type, value, `of length ${structure.length}`, RangeError);
      const imported: unknown[] = [];
      descend();
      try {
        for (let i = 0; i < items.length; i++) imported.push(codec.toGo(items[i]));
      } catch (thrown) {
        throw within(thrown, `[${imported.length}]`);
      }
      conversion.depth--;
      return go.slice(elem, imported);
    },
    toHost(slice: go.Slice<never>) {
      // An array that grows by `push` reserves far more than a short one needs.
      const items = new Array<unknown>(slice.length);
      let i = 0;
      try {
        for (; i < items.length; i++) items[i] = codec.toHost(slice.at(i));
      } catch (thrown) {
        throw within(thrown, `[${i}]`);
      }
      return items;
    },
  };
}

/** A slice or array of bytes as a `Uint8Array`. */
export function bytes(type: go.Type): Codec {
  const { toGo } = sequence(type, "a Uint8Array");
  const fits = ({ length }: Uint8Array): boolean => type.kind === go.Kind.Slice || length === type.structure.length;
  return {
    toGo: (value) =>
      isA("Uint8Array", value) && fits(value as Uint8Array)
        ? go.wrapBytes(new Uint8Array(value as Uint8Array))
        : toGo(value),
    toHost: (slice: go.Slice<number>) => new Uint8Array(go.bytesOf(slice)),
  };
}

/** A map as a `Map`. A nil one is empty. `byName` converts the keys of an object, where one is accepted too. */
export function map(type: go.Type, byName: Codec | undefined): Codec {
  const keyType = type.structure.key as go.Type;
  const [key, elem] = [codecOf(keyType), codecOf(type.elem)];
  const importEntries = (keys: Codec, entries: Iterable<[unknown, unknown]>): unknown => {
    const result = go.makeMap(keyType);
    descend();
    for (const [name, item] of entries) {
      let imported: unknown;
      try {
        result.set((imported = keys.toGo(name)), elem.toGo(item));
      } catch (thrown) {
        throw imported === undefined ? within(thrown, "", "a key of ") : within(thrown, `[${String(name)}]`);
      }
    }
    conversion.depth--;
    return result;
  };
  return {
    toGo(value) {
      if (isNil(value)) return go.nilMap;
      if (isA("Map", value)) return importEntries(key, value as Map<unknown, unknown>);
      if (byName && isA("Object", value)) return importEntries(byName, Object.entries(value));
      return refuse(type, value, byName ? "a Map or an object" : "a Map");
    },
    toHost(entries: go.Map<never, never>) {
      const result = new Map<unknown, unknown>();
      for (const [k, v] of entries) result.set(key.toHost(k), elem.toHost(v));
      return result;
    },
  };
}
