// Each store of a bigint outside a local allocates, which is most of the time that a hash or a random number generator takes.
// So several updates in a row of one `uint64` field or shared variable are made on a local.
import { basicKindOf } from "../../analysis/shapes.js";
import { assign, clone, declare, literalOf, read } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Assign, Expr, Local, Stmt } from "../tree.js";
import { rewrite, rewriteExpr, sameExpr } from "../walk.js";

export function uint64Updates(pkg: PackageTree): void {
  let changed = false;
  const isShared = (place: Expr): boolean =>
    place.kind === "local" ? pkg.usages.of(place.local).captured : isChain(place);
  const statements = (list: Stmt[]): Stmt[] => {
    for (let start = 0; start < list.length; start++) {
      const s = list[start];
      if (s.kind !== "assign" || basicKindOf(s.operands[0].type) !== "uint64" || !isShared(s.operands[0])) continue;
      let end = start;
      while (isStep(list[end], s.operands[0])) end++;
      if (end - start < 2) continue;
      list.splice(start, end - start, ...onLocal(list.slice(start, end) as Assign[]));
      start = end + 1;
      changed = true;
    }
    return list;
  };
  for (const fn of pkg.functions) rewrite(fn, { statements });
  if (changed) pkg.forgetUsages();
}

const isChain = (x: Expr): boolean =>
  x.kind === "field" ? isChain(x.operands[0]) : x.kind === "local" || x.kind === "global";

/** Whether the statement assigns to the place, cannot panic once the place has been read, and reads it only by its name. */
function isStep(s: Stmt | undefined, place: Expr): boolean {
  const isPlain = (x: Expr): boolean => {
    if (sameExpr(x, place) || literalOf(x) || x.kind === "local" || x.kind === "global") return true;
    if (x.kind === "numeric") return isPlain(x.operands[0]);
    if (x.kind !== "arithmetic" || (/^(\/|%|<<|>>)$/.test(x.op) && !literalOf(x.operands[1]!))) return false;
    return x.operands.every(isPlain);
  };
  return s?.kind === "assign" && sameExpr(s.operands[0], place) && isPlain(s.operands[1]);
}

function onLocal(run: readonly Assign[]): Stmt[] {
  const [
    {
      operands: [place],
      at,
    },
  ] = run;
  const state: Local = { name: "state", type: place.type, role: "temporary" };
  const expr = (x: Expr): Expr => (sameExpr(x, place) ? read(state) : x);
  const steps = run.map((s) => ({ ...assign(read(state), rewriteExpr(s.operands[1], { expr })), at: s.at }));
  return [{ ...declare(state, clone(place)), at }, ...steps, { ...assign(place, read(state)), at }];
}
