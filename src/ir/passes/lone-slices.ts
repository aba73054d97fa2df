// Small slices of numbers are cut from a shared array, which lives as long as any of them. Where a function makes a slice
// and then keeps it only under some condition, the few that are kept would hold the memory of all. Those get their own.
import { basicKindOf, shapeOf } from "../../analysis/shapes.js";
import { operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { visitAll } from "../walk.js";

function makesNumbers(x: Expr | undefined): x is Expr {
  const shape = x && operationOf(x) === "makeSlice" ? shapeOf(x.type) : undefined;
  return shape?.kind === "slice" && /int|float|bool/.test(basicKindOf(shape.elem) ?? "");
}

/** Whether the value is the slice, or a struct, an interface value or a slice made of it. */
function holds(x: Expr, slice: Local): boolean {
  if (x.kind === "local") return x.local === slice;
  const passesOn = x.kind === "struct" || x.kind === "allocate" || x.kind === "box" || operationOf(x) === ".slice";
  return passesOn && x.operands.some((part) => holds(part, slice));
}

/** Whether a statement appends the slice to another, or stores it anywhere but in a local. */
function keeps(s: Stmt, slice: Local): boolean {
  if (s.kind !== "assign") return false;
  const [place, value] = s.operands;
  return operationOf(value) === ".append"
    ? holds(value.operands[2]!, slice)
    : place.kind !== "local" && holds(value, slice);
}

function isKeptSometimes(following: readonly Stmt[], slice: Local): boolean {
  let found = false;
  const branches = following.filter((s) => s.kind === "if" || s.kind === "switch");
  visitAll(branches, { expr: () => false, stmt: (s) => !(found ||= keeps(s, slice)) });
  return found && !following.some((s) => keeps(s, slice));
}

export function loneSlices({ functions, standard }: PackageTree): void {
  const visit = (list: readonly Stmt[]): void =>
    list.forEach((s, index) => {
      const [made] = s.operands;
      if (s.kind === "declare" && makesNumbers(made) && isKeptSometimes(list.slice(index + 1), s.local))
        Object.assign(made, { name: "makeLoneSlice" });
    });
  for (const fn of standard ? [] : functions) {
    visit(fn.body);
    visitAll(fn.body, { stmt: (s) => s.blocks.forEach(visit) });
  }
}
