// Turns Go's map keys into JavaScript's: two keys give the same result exactly when they are equal.
import { addressOf } from "./addresses.js";
import { int, string } from "./basic.js";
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
  if (kind === Kind.Pointer) return type.pointsToObject;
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
  if (kind === Kind.Interface) return interfaceKey as KeyFunction;
  const [only, second] = type.fields;
  if (!only || second || only.name === "_" || !isComparable(type)) return textFunctionOf(type);
  const inner = keyFunctionOf(only.type);
  return (key) => inner((key as Fields)[only.property]);
}

/** The commonest values stand for themselves. No Go string has the mark that the text of any other starts with. */
function interfaceKey(key: Box | null): unknown {
  if (key === null) return null;
  const { $type: type, $value: value } = key;
  if (type === string || type === int) return value;
  // An object has one class, and only the plain pointer type of that class stands for it.
  const isObject = value !== null && type.pointsToObject && type.elem.pointerType === type;
  return isObject && type.elem.definition.declaration ? value : "\u0100" + interfaceText(key);
}

function addressKey(type: Type): (key: unknown) => number {
  const isToEmptyArray = type.kind === Kind.Pointer && type.elem.structure.length === 0;
  // Counted from the start of the heap, most addresses are small integers, which are quick to hash and to print.
  return isToEmptyArray ? (key) => Number(key !== null) : (key) => addressOf(key) - 0xc000000000;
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
