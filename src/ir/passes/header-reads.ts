// Where a struct of words behind an `unsafe.Pointer` is only read, as the header of a string or a slice often is, the
// runtime may give a snapshot of it, which costs far less than a view that can be written through.
import { basicKindOf, pointee, shapeOf } from "../../analysis/shapes.js";
import { operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { visitAll } from "../walk.js";

function isHeader(x: Expr): boolean {
  const shape = operationOf(x) === "fromUnsafe" ? shapeOf(pointee(x.type)!) : undefined;
  return (
    shape?.kind === "struct" &&
    shape.fields.every(({ type }) => /^(unsafe.Pointer|uintptr|int)$/.test(basicKindOf(type) ?? ""))
  );
}

export function headerReads(pkg: PackageTree): void {
  const places = new Set<Expr>();
  const expr = (x: Expr): void => {
    if (x.kind === "address") places.add(x.operands[0]);
    if (places.has(x) || (x.kind !== "field" && x.kind !== "copy")) return;
    const [holder] = x.operands;
    const pointer = holder.kind === "deref" ? holder.operands[0] : holder;
    if (isHeader(pointer)) Object.assign(pointer, { name: "peekHeader" });
  };
  for (const fn of pkg.puns ? pkg.functions : [])
    visitAll(fn.body, { expr, stmt: (s) => void (s.kind === "assign" && places.add(s.operands[0])) });
}
