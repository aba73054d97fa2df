// Hashes and random numbers overflow on the way to a small result. These forms never make the bigint in between.
import { apply, int32Range, interval, isSafe, within } from "../../analysis/intervals.js";
import { basicKindOf } from "../../analysis/shapes.js";
import { basicTypes } from "../../checker/index.js";
import { binary, host, integer, isWide, literalOf, runtime } from "../build.js";
import { rangeOf } from "../facts/ranges.js";
import type { PackageTree } from "../package-tree.js";
import type { Arithmetic, Expr } from "../tree.js";
import { rewrite } from "../walk.js";

export function wideProducts(pkg: PackageTree): void {
  const expr = (x: Expr): Expr => {
    const fused =
      x.kind === "numeric" ? convertedRemainder(x) : x.kind === "arithmetic" && isWide(x.type) ? fuse(x) : undefined;
    return fused ? { ...fused, type: x.type, range: x.range, at: x.at } : x;
  };
  for (const fn of pkg.functions) rewrite(fn, { expr });
  // A step that a remainder or a mask has not taken in stands alone.
  const step = (x: Expr): Expr => (x.kind === "arithmetic" && linearStep(x)) || x;
  for (const fn of pkg.functions) rewrite(fn, { expr: step });
}

const fuse = (x: Arithmetic): Expr | undefined => modularProduct(x) ?? maskedProduct(x);

const isSigned = (x: Expr): boolean => /^int(64)?$/.test(basicKindOf(x.type) ?? "");

/** The operands of an operation on 64-bit integers whose exact result may be beyond the safe range. */
function overflowing(x: Expr, ...ops: string[]): [Expr, Expr] | undefined {
  if (x.kind !== "arithmetic" || !ops.includes(x.op) || !isWide(x.type)) return undefined;
  const [a, b] = x.operands as [Expr, Expr];
  return isSafe(apply(x.op as "+", rangeOf(a), rangeOf(b))) ? undefined : [a, b];
}

/** `a * b % m` and `(a * b + c) % m`. */
function modularProduct(x: Arithmetic): Expr | undefined {
  if (x.op !== "%" || !isSigned(x)) return undefined;
  const [dividend, divisor] = x.operands as [Expr, Expr];
  const sum = overflowing(dividend, "+");
  const product = overflowing(sum?.[0] ?? dividend, "*");
  return product && runtime(sum ? "mulAddRem" : "mulRem", x.type, ...product, ...(sum ? [sum[1]] : []), divisor);
}

/** `a * b + c` with so large a constant `b` as a generator of random numbers has. */
function linearStep(x: Arithmetic): Expr | undefined {
  const product = x.op === "+" && isSigned(x) ? overflowing(x.operands[0], "*") : undefined;
  if (!product || typeof literalOf(product[1])?.value !== "bigint") return undefined;
  return { ...runtime("mulAdd", x.type, ...product, x.operands[1]!), at: x.at };
}

/** `x & mask`, where `x` has a product and the mask keeps no more than its low 32 bits. */
function maskedProduct(x: Arithmetic): Expr | undefined {
  const [value, mask] = x.operands as [Expr, Expr];
  if (x.op !== "&" || !within(rangeOf(mask), interval(0, 2 ** 32 - 1))) return undefined;
  const inner = overflowing(value, "+", "-", "*", "^");
  if (!inner || ![value, ...inner].some((it) => overflowing(it, "*"))) return undefined;
  const masked = binary(lowBits(value), "&", mask);
  return within(rangeOf(mask), int32Range) ? masked : binary(masked, ">>>", integer(0));
}

/** A safe integer with the same low 32 bits as the expression. */
function lowBits(x: Expr): Expr {
  const operands = overflowing(x, "+", "-", "*", "^");
  if (!operands) return within(rangeOf(x), interval(-(2 ** 40), 2 ** 40)) ? x : runtime("low32", basicTypes.int32, x);
  const [[a, b], { op }] = [operands.map(lowBits), x as Arithmetic];
  return op === "*" ? host("Math.imul", basicTypes.int32, a, b) : binary(binary(a, op, b), "|", integer(0));
}

/** `int(x % uint64(n))`, as a generator of random numbers picks one below `n`. */
function convertedRemainder(x: Expr): Expr | undefined {
  const remainder = x.operands[0]!;
  if (
    !isSigned(x) ||
    remainder.kind !== "arithmetic" ||
    remainder.op !== "%" ||
    basicKindOf(remainder.type) !== "uint64"
  )
    return undefined;
  const [dividend, divisor] = remainder.operands as [Expr, Expr];
  const constant = literalOf(divisor)?.value as bigint | undefined;
  if (constant !== undefined)
    return constant < 2n ** 31n ? runtime("remToInt", x.type, dividend, integer(Number(constant))) : undefined;
  const isConverted = divisor.kind === "numeric" && /^int\d*$/.test(basicKindOf(divisor.operands[0].type) ?? "");
  return isConverted ? runtime("remToInt", x.type, dividend, divisor.operands[0]) : undefined;
}
