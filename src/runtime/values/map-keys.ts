// Turns Go's map keys into JavaScript's: two keys give the same result exactly when they are equal.
import { addressOf } from "./addresses.js";
import { isComparable } from "./comparable.js";
import type { Complex } from "./complex.js";
import type { Slice } from "./slice.js";
import { member, specialise } from "./specialise.js";
import { Kind, type Box, type Fields, type Type } from "./type.js";

export type KeyFunction = (key: unknown) => unknown;
type TextFunction = (key: unknown) => string;

/** Thrown for a key whose dynamic type has no `==`. The map words the panic. */
export class Unhashable {
  constructor(readonly type: Type) {}
}

const keyFunctions = /* @__PURE__ */ new WeakMap<Type, KeyFunction>();
const textFunctions = /* @__PURE__ */ new WeakMap<Type, TextFunction>();
let lastNaN = 0;

/** Whether JavaScript's `Map` already compares values of this type as Go does. */
export function isOwnKey(type: Type): boolean {
  const kind = type.kind;
  if (kind === Kind.Pointer) return type.elem.kind === Kind.Struct;
  return kind <= Kind.Uintptr || kind === Kind.String || kind === Kind.Chan;
}

export function keyFunctionOf(type: Type): KeyFunction {
  let known = keyFunctions.get(type);
  if (!known) keyFunctions.set(type, (known = makeKeyFunction(type)));
  return known;
}

function makeKeyFunction(type: Type): KeyFunction {
  const kind = type.kind;
  if (isOwnKey(type)) return (key) => key;
  if (kind === Kind.Float32 || kind === Kind.Float64) return (key) => (key === key ? key : floatText(key as number));
  if (kind === Kind.Pointer || kind === Kind.UnsafePointer) return addressKey(type);
  const text = textFunctionOf(type);
  const parts = partsOf(type);
  if (parts?.length === 1) return specialise(`k=>$0(${parts[0].source})`, [keyFunctionOf(parts[0].type)]) ?? text;
  const packable = parts?.length && parts.every(({ type }) => type.kind <= Kind.Uintptr && type.kind !== Kind.Uint64);
  return (packable && specialise<KeyFunction>(packing(parts), [text])) || text;
}

function addressKey(type: Type): (key: unknown) => number {
  const isToEmptyArray = type.kind === Kind.Pointer && type.elem.structure.length === 0;
  return isToEmptyArray ? (key) => Number(key !== null) : (key) => addressOf(key);
}

/** A component of a key `k` that is no aggregate, with the source that reads it. */
interface Part {
  readonly type: Type;
  readonly source: string;
}

const mostParts = 128;

/** The components of a small struct or array. */
function partsOf(type: Type, source = "k"): Part[] | undefined {
  const length = type.structure.length ?? 0;
  if (!type.isAggregate || length > mostParts || !isComparable(type)) return undefined;
  const members: Part[] = [
    ...type.fields.filter((f) => f.name !== "_").map((f) => ({ type: f.type, source: member(source, f.property) })),
    ...Array.from({ length }, (_, i) => ({ type: type.elem, source: `${source}.at(${i})` })),
  ];
  const parts = members.flatMap((part) => (part.type.isAggregate ? partsOf(part.type, part.source) : part));
  return parts.length > mostParts || parts.includes(undefined) ? undefined : (parts as Part[]);
}

/**
 * Packs small integers into a small integer, larger ones into a negative double, and many into a string with a code unit
 * for each. It leaves the rest to `$0`, whose texts are longer than those strings.
 */
function packing(parts: readonly Part[]): string {
  const tier = (totalBits: number): [test: string, packed: string] => {
    const span = 2 ** Math.floor(totalBits / parts.length);
    // Keys are more often positive than negative.
    const bias = span / 4;
    return [
      parts.map((_, i) => `p${i}>=${-bias}&&p${i}<${span - bias}`).join("&&"),
      parts.map((_, i) => `(p${i}+${bias})*${span ** i}`).join("+"),
    ];
  };
  const reads = parts.map(({ type, source }, i) => `p${i}=${source}${type.kind === Kind.Bool ? "?1:0" : ""}`);
  const [[isSmall, small], [isMedium, medium]] = [tier(30), tier(52)];
  const packed = parts.length > 8 ? "" : `${isSmall}?${small}:${isMedium}?-1-(${medium}):`;
  const isShort = parts.map((_, i) => `p${i}>=-16&&p${i}<65520`).join("&&");
  // Code units below 256 make a string of half the size.
  const short = `String.fromCharCode(${parts.map((_, i) => `p${i}+16`).join()})`;
  return `k=>{const ${reads.join()};return ${packed}${isShort}?${short}:$0(k)}`;
}

/** No NaN equals another, so each gets a text of its own. Both zeros print alike. */
function floatText(x: number): string {
  return (x === x ? x : "NaN" + ++lastNaN) + ",";
}

/** A text for the key that also shows where it ends, so that such texts can be joined. */
function textFunctionOf(type: Type): TextFunction {
  let known = textFunctions.get(type);
  if (!known) textFunctions.set(type, (known = makeTextFunction(type)));
  return known;
}

function makeTextFunction(type: Type): TextFunction {
  const kind = type.kind;
  if (!isComparable(type)) {
    return () => {
      throw new Unhashable(type);
    };
  }
  if (kind <= Kind.Uintptr) return (key) => (key as number) + ",";
  if (kind <= Kind.Float64) return floatText as TextFunction;
  if (kind <= Kind.Complex128) return (key) => floatText((key as Complex).re) + floatText((key as Complex).im);
  if (kind === Kind.String) return (key) => (key as string).length + ":" + (key as string);
  if (kind === Kind.Interface) return interfaceText as TextFunction;
  if (kind === Kind.Struct) return structText(type);
  if (kind !== Kind.Array) {
    const address = addressKey(type);
    return (key) => address(key) + ",";
  }
  const elemText = textFunctionOf(type.elem);
  return (key) => {
    const array = key as Slice<unknown>;
    let text = "";
    for (let i = 0; i < array.length; i++) text += elemText(array.at(i));
    return text;
  };
}

function interfaceText(key: Box | null): string {
  return key === null ? "nil," : key.$type.id + "=" + textFunctionOf(key.$type)(key.$value);
}

function structText(type: Type): TextFunction {
  const fields = type.fields.filter((field) => field.name !== "_");
  const texts = fields.map((field) => textFunctionOf(field.type));
  return (
    specialise(`k=>""${fields.map((field, i) => `+$${i}(${member("k", field.property)})`).join("")}`, texts) ??
    ((key) => fields.map((field, i) => texts[i]((key as Fields)[field.property])).join(""))
  );
}
