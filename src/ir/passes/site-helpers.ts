// Gives each place that needs a longer helper a copy of its own, from src/runtime/site-helpers.ts, and so its own type
// feedback in V8.
import { evaluate, noType, operation, operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Stmt } from "../tree.js";
import { rewrite } from "../walk.js";
import { storageAt } from "./storage.js";

const arithmetic = new Set("div rem andNot not neg min max".split(" "));

export function siteHelpers({ functions, frozen }: PackageTree): void {
  const own = (x: Expr, name: string, operands: Expr[]): Expr => ({
    ...operation("site", name, x.type, operands),
    at: x.at,
  });
  const expr = (x: Expr): Expr => {
    if (x.kind !== "operation") return x;
    if (x.form === "runtime" && arithmetic.has(x.name)) return own(x, x.name, x.operands);
    const kind = operationOf(x) === ".swap" ? storageAt(x.operands, frozen) : undefined;
    return kind === undefined ? x : own(x, `swap${kind === "Bool" ? "" : kind}Elements`, x.operands);
  };
  const statement = (s: Stmt): Stmt => {
    const [place, value] = s.operands;
    if (s.kind !== "assign" || place?.kind !== "element" || storageAt(place.operands, frozen) !== "Aggregate") return s;
    return {
      ...evaluate({ ...own(place, "setAggregateElement", [...place.operands, value!]), type: noType }),
      at: s.at,
    };
  };
  for (const fn of functions) rewrite(fn, { expr, statements: (list) => list.map(statement) });
}
