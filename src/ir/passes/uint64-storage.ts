// Storing a bigint in an object allocates. So a `uint64` field that an operator updates is kept in two 32-bit halves behind
// accessors, and such a package variable in a typed array.
import { basicKindOf } from "../../analysis/shapes.js";
import { isExportedName } from "../../analysis/summary.js";
import type { Var } from "../../checker/objects.js";
import { host, noType } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Stmt } from "../tree.js";
import { sameExpr, someExpr, visitAll } from "../walk.js";

export function uint64Storage(pkg: PackageTree): void {
  const updated = new Set<Var>();
  const stmt = (s: Stmt): void => {
    if (s.kind !== "assign" || basicKindOf(s.operands[0].type) !== "uint64") return;
    const [place, value] = s.operands;
    const variable = place.kind === "field" ? place.field : place.kind === "global" ? place.variable : undefined;
    if (variable && value.kind === "arithmetic" && someExpr(value, (x) => sameExpr(x, place)))
      updated.add(variable.origin);
  };
  for (const fn of pkg.functions) visitAll(fn.body, { stmt });
  for (const declaration of pkg.declarations) {
    if (declaration.kind === "type") for (const field of declaration.fields) field.halved = updated.has(field.field);
    if (declaration.kind !== "variable" || !declaration.variable || !updated.has(declaration.variable)) continue;
    const { name } = declaration.variable;
    if (isExportedName(name) || !pkg.owns(name)) continue;
    declaration.value = host("BigUint64Array.of", noType, declaration.value!);
    pkg.unboxed.add(declaration.variable);
  }
}
