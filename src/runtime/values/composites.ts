// The descriptors of slices, arrays, maps and channels.
import { nilChan } from "../scheduler/channel.js";
import { isComparable } from "./comparable.js";
import { uncomparable } from "./errors.js";
import { intern } from "./intern.js";
import { sizeOf } from "./layout.js";
import { nilMap } from "./map.js";
import type { Slice } from "./slice.js";
import { storageOf } from "./storage.js";
import { Kind, Type, type ChanDirection, type Traits } from "./type.js";
import { nilSlice } from "./typed-slices.js";

const sliceTraits: Traits = { zero: () => () => nilSlice, equal: uncomparable };
const mapTraits: Traits = { zero: () => () => nilMap, equal: uncomparable };
const chanTraits: Traits = { zero: () => () => nilChan };

/** Up to this length, an array is copied by code made for its type. */
const shortArray = 32;

const arrayTraits: Traits = {
  zero({ elem, structure: { length = 0 } }) {
    const storage = storageOf(elem);
    return () => storage.make(elem, length, length);
  },

  copy({ elem, structure: { length = 0 } }) {
    const storage = storageOf(elem);
    // Converting a nil slice to an empty array copies from nil.
    if (length === 0) return () => storage.make(elem, 0, 0);
    const general = (value: Slice<unknown>): Slice<unknown> => storage.grow(elem, value, length);
    return (length <= shortArray && storage.copier?.(elem, length, general)) || general;
  },

  assign: () => (target: Slice<unknown>, value: Slice<unknown>) => {
    if (target.length > 0) target.copyFrom(0, value, target.length);
    return target;
  },

  equal(type) {
    if (!isComparable(type)) return uncomparable(type);
    if (sizeOf(type) === 0) return () => true;
    const equal = type.elem.equal;
    return (a: Slice<unknown>, b: Slice<unknown>) => {
      for (let i = 0; i < a.length; i++) if (!equal(a.at(i), b.at(i))) return false;
      return true;
    };
  },
};

export function sliceOf<T>(elem: Type): Type<T> {
  return (elem.sliceType ?? defineSlice(elem)) as Type<T>;
}

function defineSlice(elem: Type): Type {
  return (elem.sliceType = new Type({
    owner: elem.definition.owner,
    structure: () => ({ kind: Kind.Slice, traits: sliceTraits, elem }),
    text: (byPath) => "[]" + elem.definition.text(byPath),
  }));
}

export function arrayOf<T>(elem: Type, length: number): Type<T> {
  return intern("a" + length, [elem], () => ({
    structure: () => ({ kind: Kind.Array, traits: arrayTraits, elem, length }),
    text: (byPath) => `[${length}]${elem.definition.text(byPath)}`,
  }));
}

export function mapOf<T>(key: Type, elem: Type): Type<T> {
  return intern("m", [key, elem], () => ({
    structure: () => ({ kind: Kind.Map, traits: mapTraits, key, elem }),
    text: (byPath) => `map[${key.definition.text(byPath)}]${elem.definition.text(byPath)}`,
  }));
}

export function chanOf<T>(elem: Type, direction: ChanDirection = "both"): Type<T> {
  return intern(direction, [elem], () => ({
    structure: () => ({ kind: Kind.Chan, traits: chanTraits, elem, direction }),
    text(byPath) {
      const inner = elem.definition.text(byPath);
      if (direction !== "both") return (direction === "send" ? "chan<- " : "<-chan ") + inner;
      return inner[0] === "<" ? `chan (${inner})` : "chan " + inner;
    },
  }));
}
