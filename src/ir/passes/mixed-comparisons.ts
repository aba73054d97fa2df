// V8 compares by a slow call wherever it has seen both a number and a bigint. That is common only in code that has a
// constant such as `math.MaxInt` stand for infinity, so there the two forms are told apart first.
import { isSafe } from "../../analysis/intervals.js";
import { isWide, literalOf, operation, operationOf } from "../build.js";
import { rangeOf } from "../facts/ranges.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

const helpers: Readonly<Record<string, string | undefined>> = {
  "<": "less",
  "<=": "atMost",
  ">": "greater",
  ">=": "atLeast",
  "===": "same",
  "!==": "differs",
  min: "minMixed",
  max: "maxMixed",
};

const isHuge = (x: Expr): boolean => typeof literalOf(x)?.value === "bigint" && isWide(x.type);

export function mixedComparisons(pkg: PackageTree): void {
  if (pkg.standard) return;
  let hasHuge = pkg.declarations.some((it) => it.kind === "variable" && it.value && isHuge(it.value));
  for (const fn of pkg.functions) visitAll(fn.body, { expr: (x) => !(hasHuge ||= isHuge(x)) });
  const expr = (x: Expr): Expr => {
    const operands: Expr[] = x.operands;
    const helper = helpers[x.kind === "binary" ? x.op : operationOf(x)];
    if (!helper || !operands.every(({ type }) => isWide(type)) || operands.every((it) => isSafe(rangeOf(it)))) return x;
    return { ...operation("site", helper, x.type, operands), range: x.range, at: x.at };
  };
  if (hasHuge) for (const fn of pkg.functions) rewrite(fn, { expr });
}
