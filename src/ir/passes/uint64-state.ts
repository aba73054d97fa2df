// Each store of a bigint outside a local allocates, which is most of the time that a hash or a random number generator takes.
// So a `uint64` field that an operator updates is kept in two halves, such a package variable in a typed array, and several
// updates in a row are made on a local.
import { basicKindOf } from "../../analysis/shapes.js";
import { isExportedName } from "../../analysis/summary.js";
import type { Var } from "../../checker/objects.js";
import { assign, clone, declare, host, literalOf, noType, read } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Assign, Expr, Local, Stmt } from "../tree.js";
import { rewrite, rewriteExpr, sameExpr, someExpr } from "../walk.js";

const isUint64 = (x: Expr): boolean => basicKindOf(x.type) === "uint64";

export function uint64State(pkg: PackageTree): void {
  const updated = new Set<Var>();
  const isShared = (place: Expr): boolean =>
    place.kind === "local" ? pkg.usages.of(place.local).captured : isChain(place);
  const statements = (list: Stmt[]): Stmt[] => {
    for (let start = 0; start < list.length; start++) {
      const s = list[start];
      if (s.kind !== "assign" || !isUint64(s.operands[0])) continue;
      const [place, value] = s.operands;
      const variable = place.kind === "field" ? place.field : place.kind === "global" ? place.variable : undefined;
      if (variable && value.kind === "arithmetic" && someExpr(value, (x) => sameExpr(x, place)))
        updated.add(variable.origin);
      let end = start;
      while (isShared(place) && isStep(list[end], place)) end++;
      if (end - start < 2) continue;
      list.splice(start, end - start, ...onLocal(list.slice(start, end) as Assign[]));
      start = end + 1;
    }
    return list;
  };
  for (const fn of pkg.functions) rewrite(fn, { statements });
  pkg.forgetUsages();
  for (const declaration of pkg.declarations) {
    if (declaration.kind === "type") for (const field of declaration.fields) field.halved = updated.has(field.field);
    if (declaration.kind !== "variable" || !declaration.variable || !updated.has(declaration.variable)) continue;
    const { name } = declaration.variable;
    if (isExportedName(name) || !pkg.owns(name)) continue;
    declaration.value = host("BigUint64Array.of", noType, declaration.value!);
    pkg.unboxed.add(declaration.variable);
  }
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
