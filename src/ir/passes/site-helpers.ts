// V8 gathers type feedback for each function, so a helper that has once seen a large integer, or an array of another kind, is
// slow for every caller. This gives each place that indexes or computes a copy of its own of a helper in src/runtime/sites.
import { basicKindOf, isAggregate, pointee, shapeOf } from "../../analysis/shapes.js";
import { layoutOf } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { evaluate, noType, operation, operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

const arithmetic = new Set("add sub mul uadd usub umul div rem and or xor andNot not neg shl shr min max".split(" "));

/** How the elements are stored, where that is known and the index is of a kind that a helper can take. */
export function storageOf(
  elem: Type,
  index: Type,
  frozen?: ReadonlySet<Type>,
): "" | "Bool" | "Integer" | "Aggregate" | undefined {
  if (!basicKindOf(index) || shapeOf(elem).kind === "typeParam") return undefined;
  const kind = basicKindOf(elem);
  if (kind === "bool") return "Bool";
  if (kind && /^(int\d*|uint(16|ptr)?)$/.test(kind)) return "Integer";
  if (!isAggregate(elem)) return "";
  if (!layoutOf(elem)?.size || elem.kind === "typeParam") return undefined;
  return frozen?.has(elem) ? "" : "Aggregate";
}

export function siteHelpers(pkg: PackageTree): void {
  /** The elements that are assigned to, or whose address is taken. */
  const places = new Set<Expr>();
  const storage = ([items, ...indices]: readonly Expr[]): ReturnType<typeof storageOf> => {
    const shape = shapeOf(pointee(items.type) ?? items.type);
    const isPlain = "elem" in shape && items.kind !== "cast" && indices.every(({ kind }) => kind !== "cast");
    return isPlain ? storageOf(shape.elem, indices[0].type, pkg.frozen) : undefined;
  };
  const own = (x: Expr, name: string, operands: Expr[]): Expr => ({
    ...operation("site", name, x.type, operands),
    at: x.at,
  });
  const read = (x: Expr): Expr => {
    const kind = storage(x.operands);
    return kind === undefined ? x : own(x, `get${kind === "Aggregate" ? "" : kind}Element`, x.operands);
  };
  const expr = (x: Expr): Expr => {
    if (x.kind === "element") return places.has(x) ? x : read(x);
    if (x.kind === "address" && x.operands[0].kind === "element" && isAggregate(x.operands[0].type))
      return read(x.operands[0]);
    if (x.kind !== "operation") return x;
    if (x.form === "runtime" && arithmetic.has(x.name)) return own(x, x.name, x.operands);
    const kind = operationOf(x) === ".swap" ? storage(x.operands) : undefined;
    return kind === undefined ? x : own(x, `swap${kind === "Bool" ? "" : kind}Elements`, x.operands);
  };
  const statements = (list: Stmt[]): Stmt[] =>
    list.map((s) => {
      const [place, value] = s.operands;
      const kind = s.kind === "assign" && place!.kind === "element" ? storage(place!.operands) : undefined;
      if (kind === undefined) return s;
      return {
        ...evaluate({ ...own(place!, `set${kind}Element`, [...place!.operands, value!]), type: noType }),
        at: s.at,
      };
    });
  for (const fn of pkg.functions) {
    visitAll(fn.body, {
      expr: (x) => void (x.kind === "address" && places.add(x.operands[0])),
      stmt: (s) => void (s.kind === "assign" && places.add(s.operands[0])),
    });
    rewrite(fn, { expr, statements });
  }
}
