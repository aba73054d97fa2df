// Gives each integer expression the range that is proved for it, so that plain operators can stand where they are exact.
import { Flows, isInteger } from "../facts/flows.js";
import { Ranges } from "../facts/ranges.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { rewrite } from "../walk.js";

export function ranges(pkg: PackageTree): void {
  const solved = new Ranges(new Flows(pkg));
  const expr = (x: Expr): Expr => {
    if (x.kind !== "literal" && x.kind !== "spelled" && isInteger(x.type)) x.range = solved.of(x);
    return x;
  };
  for (const fn of pkg.functions) rewrite(fn, { expr });
}
