// Turns Go's conversions between numeric types into JavaScript's operations.
import { int32Range, isSafe, rangeOfKind, within } from "../../analysis/intervals.js";
import { basicKindOf } from "../../analysis/shapes.js";
import type { Type } from "../../checker/types.js";
import { host, isWide, runtime } from "../build.js";
import { rangeOf } from "../facts/ranges.js";
import type { Expr, Numeric } from "../tree.js";
import { wrapNarrow } from "./arithmetic.js";

export function expandConversion({ type, operands: [x] }: Numeric): Expr {
  const [from, to] = [basicKindOf(x.type)!, basicKindOf(type)!];
  const call = (name: string): Expr => runtime(name, type, x);
  if (to === "complex128") return x;
  if (to === "complex64") return call("toComplex64");
  if (from.startsWith("float")) return fromFloat(x, type);
  const range = rangeOf(x);
  const isNumber = from !== "uint64" && isSafe(range);
  if (to === "float64") return isNumber ? x : from === "uint64" ? call("uint64ToFloat") : host("Number", type, x);
  if (to === "float32") return isNumber ? host("Math.fround", type, x) : call("toFloat32");
  // V8 makes a bigint without calling its runtime only of what it sees to have 32 bits.
  if (to === "uint64" && within(range, rangeOfKind("uint32")!))
    return host("BigInt", type, { ...wrapNarrow(x, "uint32"), range });
  if (to === "uint64") return range.low >= 0 ? host("BigInt", type, x) : call("toUint64");
  if (isSafe(range) && within(range, rangeOfKind(to)!))
    return from === "uint64" ? call(within(range, int32Range) ? "low32" : "toInt") : x;
  if (isWide(type)) {
    const sameSign = from.startsWith("u") === to.startsWith("u");
    return from !== "uint64" && sameSign ? x : call(to.startsWith("u") ? "toUint" : "toInt");
  }
  const low = isNumber ? x : call("low32");
  return to === "int32" && (!isNumber || within(range, int32Range)) ? low : wrapNarrow(low, to);
}

function fromFloat(x: Expr, type: Type): Expr {
  const to = basicKindOf(type)!;
  const call = (name: string): Expr => runtime(name, type, x);
  if (to.startsWith("float")) return to === "float32" ? host("Math.fround", type, x) : x;
  if (to === "uint64" || to === "uint32") return call(to === "uint64" ? "floatToUint64" : "floatToUint32");
  if (isWide(type)) return call(to.startsWith("u") ? "floatToUint" : "floatToInt");
  return to === "int32" ? call("floatToInt32") : wrapNarrow(call("floatToInt32"), to);
}
