import { rangeOf } from "../facts/ranges.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { rewrite } from "../walk.js";
import { expandArithmetic } from "./arithmetic.js";
import { expandConversion } from "./conversions.js";

function expr(x: Expr): Expr {
  if (x.kind !== "arithmetic" && x.kind !== "numeric") return x;
  const expanded = x.kind === "arithmetic" ? expandArithmetic(x) : expandConversion(x);
  return { ...expanded, type: x.type, range: rangeOf(x), at: x.at ?? expanded.at };
}

/** The last part of lowering, which waits until the passes have said what they know of each integer. */
export function expand(pkg: PackageTree): void {
  for (const fn of pkg.functions) rewrite(fn, { expr });
}
