// Elements within their bounds, straight from the backing array. The slice's own methods do the rest, and panic.
import { int32Range, interval, within } from "../../../analysis/intervals.js";
import { basicKindOf, pointee, shapeOf } from "../../../analysis/shapes.js";
import { layoutOf } from "../../../checker/index.js";
import type { Type } from "../../../checker/types.js";
import {
  allOf,
  binary,
  cast,
  compare,
  conditional,
  int,
  integer,
  literalOf,
  method,
  noType,
  operation,
  operationOf,
  property,
} from "../../build.js";
import { rangeOf } from "../../facts/ranges.js";
import type { Element, Expr, Operation } from "../../tree.js";
import { hidesGeneric, storageAt } from "../storage.js";
import { fits32, isNumber } from "./integers.js";
import type { Operand, Scratch } from "./scratch.js";

/** In a slice of integers, it stands for an element that is kept elsewhere. */
const elsewhere = (): Expr => ({ ...integer(-0x80000000), spelling: "-0x80000000" });

/** The tests of an index that its range leaves open. */
function bounds(items: Operand, index: Operand): (Expr | false)[] {
  const range = rangeOf(index());
  const shape = shapeOf(pointee(items().type) ?? items().type);
  const length = shape.kind === "array" ? integer(shape.length) : property(items(), "length", int);
  const isBelow = shape.kind === "array" && range.high < shape.length;
  return [range.low < 0 && compare(index(), ">=", integer(0)), !isBelow && compare(index(), "<", length)];
}

function slot(items: Operand, index: Operand): Expr {
  const offset = property(items(), "offset", int);
  const position = literalOf(index())?.value === 0 ? offset : binary(offset, "+", index());
  return operation("index", "", noType, [property(items(), "array", noType), position]);
}

const guarded = (tests: (Expr | false)[], quick: Expr, general: Expr): Expr =>
  tests.some(Boolean) ? conditional(allOf(...tests), quick, general) : quick;

export function readElement(x: Element, scratch: Scratch, frozen: ReadonlySet<Type>): Expr | undefined {
  const storage = storageAt(x.operands, frozen);
  if (storage === undefined) return undefined;
  return scratch.using(x.operands, ([items, index], spare) => {
    const [tests, stored] = [bounds(items, index), slot(items, index)];
    const general = { ...method(items(), "at", x.type, index()), at: x.at };
    if (storage === "Bool") return guarded(tests, compare(stored, "!==", integer(0)), general);
    if (storage !== "Integer" || !mayBeElsewhere(x.type)) return guarded(tests, cast(stored, x.type), general);
    const value = spare(x);
    return guarded([...tests, compare(value.set(stored), "!==", elsewhere())], value.get(), general);
  });
}

const mayBeElsewhere = (type: Type): boolean => !/^u?int(8|16)$/.test(basicKindOf(type)!);

export function writeElement(
  place: Element,
  given: Expr,
  scratch: Scratch,
  frozen: ReadonlySet<Type>,
): Expr | undefined {
  const storage = storageAt(place.operands, frozen);
  if (storage === undefined || storage === "Aggregate") return undefined;
  return scratch.using([...place.operands, given], ([items, index, value]) => {
    const tests = bounds(items, index);
    if (storage === "Integer" && !within(rangeOf(value()), interval(int32Range.low + 1, int32Range.high)))
      tests.push(isNumber(value), fits32(value), compare(value(), "!==", elsewhere()));
    const stored = storage === "Bool" ? conditional(value(), integer(1), integer(0)) : value();
    const general = { ...method(items(), "set", noType, index(), value()), at: place.at };
    return guarded(tests, binary(slot(items, index), "=", stored), general);
  });
}

/** `items[low:high]`. It starts within the capacity, so it is not nil's. */
export function window(x: Operation, scratch: Scratch): Expr | undefined {
  if (!/^\.slice(Array)?$/.test(operationOf(x)) || x.operands.length > 3) return undefined;
  const shape = shapeOf(pointee(x.operands[0].type) ?? x.operands[0].type);
  // With elements of size zero, a bound could be a bigint.
  if (!("elem" in shape) || !layoutOf(shape.elem)?.size) return undefined;
  if (!x.operands.slice(1).every(({ type }) => basicKindOf(type)) || x.operands.some(hidesGeneric)) return undefined;
  return scratch.using(x.operands, (held) => {
    const [items, low, high = (): Expr => property(items(), "length", int)] = held;
    const capacity = (): Expr => (shape.kind === "array" ? integer(shape.length) : property(items(), "capacity", int));
    const isFromStart = literalOf(low())?.value === 0;
    const rest = (end: Expr): Expr => (isFromStart ? end : binary(end, "-", low()));
    const tests = [
      rangeOf(low()).low < 0 && compare(low(), ">=", integer(0)),
      // Without a high bound, that also leaves the rare empty rest to the general method.
      compare(low(), "<", held.length > 2 ? capacity() : high()),
      ...(held.length > 2 ? [compare(low(), "<=", high()), compare(high(), "<=", capacity())] : []),
    ];
    const quick = { ...method(items(), "window", x.type, low(), rest(high()), rest(capacity())), at: x.at };
    return guarded(tests, quick, { ...x, operands: held.map((operand) => operand()) });
  });
}
