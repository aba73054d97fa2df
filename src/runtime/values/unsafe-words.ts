// Pointers, strings, slices and interface values as the machine words that Go makes them of.
import { predeclared } from "./basic.js";
import { samePointer, type UnsafePointer } from "./addresses.js";
import { fieldPointer } from "./cells.js";
import { Refusal } from "./errors.js";
import { load, pointerTo } from "./pointers.js";
import type { Slice } from "./slice.js";
import { slice } from "./slices.js";
import { type Box, type Fields, Kind, type Type } from "./type.js";
import { nilSlice } from "./typed-slices.js";
import { unresolved, ViewCell } from "./unsafe-memory.js";
import {
  type Address,
  elementAddress,
  leafAt,
  pointerAt,
  toUnsafe,
  typeAddress,
  typeAt,
  uintptrOf,
} from "./unsafe-pointer.js";
import { sliceAt, stringAt } from "./unsafe-slices.js";
import { textAddress } from "./unsafe-text.js";
import { fromUnsafe } from "./unsafe-views.js";

export const unsafePointer = /* @__PURE__ */ predeclared<UnsafePointer>("unsafe.Pointer", () => ({
  kind: Kind.UnsafePointer,
  traits: { equal: () => samePointer },
  convert(value, from, to) {
    if (from.kind === Kind.Pointer) return toUnsafe(from, value);
    if (from.kind === Kind.Uintptr) return pointerAt(value as number);
    if (to.kind === Kind.Pointer) return fromUnsafe(to, value as UnsafePointer);
    return to.kind === Kind.Uintptr ? uintptrOf(value as UnsafePointer) : value;
  },
}));

export type Word = UnsafePointer | null | number;

export const asInteger = (word: Word): number => (typeof word === "number" ? word : uintptrOf(word));
const asPointer = (word: Word): Address | null => (typeof word === "number" ? pointerAt(word) : word) as Address | null;

/** Whether an interface value holds the type's one word itself, and not a pointer to it. */
function isDirect(type: Type): boolean {
  const { kind, length } = type.structure;
  if (kind === Kind.Struct) return type.fields.length === 1 && isDirect(type.fields[0].type);
  if (kind === Kind.Array) return length === 1 && isDirect(type.elem);
  return kind > Kind.Array && kind !== Kind.Interface && kind !== Kind.Slice && kind !== Kind.String;
}

function dataWord(box: Box): Word {
  const type = box.$type;
  if (isDirect(type) && !type.isComposite) return toWords(type, box.$value)[0];
  const data = toUnsafe(pointerTo(type), type.isAggregate ? box.$value : fieldPointer(box, "$value"));
  return isDirect(type) ? load(unsafePointer, fromUnsafe(pointerTo(unsafePointer), data)) : data;
}

const methodTables = /* @__PURE__ */ new WeakMap<Type, Map<Type, Address>>();

/** The first word of a value of an interface with methods. Only the two types at the table's start can be read. */
function methodTable(iface: Type, dynamic: Type): Address {
  let known = methodTables.get(dynamic);
  if (!known) methodTables.set(dynamic, (known = new Map()));
  let table = known.get(iface);
  if (!table) {
    const types = slice(unsafePointer, [typeAddress(iface), typeAddress(dynamic)]);
    known.set(iface, (table = elementAddress(unsafePointer, types, 0)));
  }
  return table;
}

function dynamicTypeAt(first: Address): Type | undefined {
  const isTable = first.root.kind === "elements" && first.root.type === unsafePointer;
  const word = isTable ? (new ViewCell(first.plus(8), unsafePointer).value as Address | null) : first;
  return word ? typeAt(word) : undefined;
}

export function toWords(type: Type, value: unknown): Word[] {
  switch (type.kind) {
    case Kind.UnsafePointer:
      return [value as UnsafePointer];
    case Kind.String:
      return [textAddress(value as string), (value as string).length];
    case Kind.Slice: {
      const s = value as Slice<unknown>;
      return [s === nilSlice ? null : elementAddress(type.elem, s, 0), s.length, s.capacity];
    }
    case Kind.Interface: {
      if (value === null) return [null, null];
      const dynamic = (value as Box).$type;
      return [type.methods.length > 0 ? methodTable(type, dynamic) : typeAddress(dynamic), dataWord(value as Box)];
    }
    default:
      return [value === type.zero() ? null : toUnsafe(type, value)];
  }
}

/** The data is usually written next, so it is an error only to use the value as it is. */
function unfinishedBox(type: Type, error: () => Refusal): Box {
  return {
    $type: type,
    get $value(): never {
      throw error();
    },
  };
}

function boxFrom(type: Type, data: Address | null): Box {
  try {
    if (isDirect(type) && !type.isComposite) return type.box(fromWords(type, [data]));
    const holder = isDirect(type) ? toUnsafe(pointerTo(unsafePointer), { value: data }) : data;
    if (holder !== null) return type.box(type.copy(load(type, fromUnsafe(pointerTo(type), holder))));
    return unfinishedBox(type, () => new Refusal(`goferry cannot make an interface value of ${type} without its data`));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return unfinishedBox(type, () => error);
  }
}

export function fromWords(type: Type, words: readonly Word[]): unknown {
  const first = asPointer(words[0]);
  if (first === null) return type.zero();
  const opaque = first.root.kind === "opaque" && first.offset === 0 ? first.root : undefined;
  switch (type.kind) {
    case Kind.UnsafePointer:
      return first;
    case Kind.Pointer:
      return fromUnsafe(type, first);
    case Kind.String:
      return stringAt(first, asInteger(words[1]));
    case Kind.Slice:
      return sliceAt(type.elem, first, asInteger(words[1]), Math.max(asInteger(words[1]), asInteger(words[2])));
    case Kind.Interface: {
      const dynamic = dynamicTypeAt(first);
      if (dynamic) return boxFrom(dynamic, asPointer(words[1]));
      break;
    }
    default:
      // Reflection gives a function's code, which cannot be called.
      if (opaque?.type.structure === type.structure && (type.kind !== Kind.Func || typeof opaque.value === "function"))
        return opaque.value;
  }
  throw unresolved(first, type);
}

/** `(*T)(p)` for a struct of words that is read at once. Over a string or a slice, it is a copy of the header. */
export function peekHeader<P>(pointerType: Type, p: UnsafePointer | null): P {
  const leaf = p === null ? undefined : leafAt(p as Address);
  const { fields, zero } = pointerType.elem;
  const size = leaf?.type.kind === Kind.String ? 2 : leaf?.type.kind === Kind.Slice ? 3 : 0;
  if (leaf?.offset !== 0 || size === 0 || fields.length > size) return fromUnsafe(pointerType, p) as P;
  const words = toWords(leaf.type, load(leaf.type, leaf.pointer));
  const header = zero() as Fields;
  fields.forEach(({ property, type }, index) => {
    header[property] = type.kind === Kind.UnsafePointer ? asPointer(words[index]) : asInteger(words[index]);
  });
  return header as P;
}
