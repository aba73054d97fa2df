// V8 runs iterators slowly until it has optimised their function. So a loop over a slice counts, and results and map
// entries are taken apart by index.
import { lengthRange } from "../../analysis/intervals.js";
import { shapeOf } from "../../analysis/shapes.js";
import { arithmetic, assign, compare, declare, int, integer, property, read } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Each, Expr, Local, Stmt } from "../tree.js";
import { rewrite } from "../walk.js";

export function countedLoops(pkg: PackageTree): void {
  const statements = (list: Stmt[]): Stmt[] =>
    list.map((s) => {
      if (s.kind === "each" || s.kind === "unpack") s.indexed = true;
      return s.kind === "each" && /^(slice|array)$/.test(shapeOf(s.operands[0].type).kind) ? counted(s) : s;
    });
  for (const fn of pkg.functions) rewrite(fn, { statements });
  pkg.forgetUsages();
}

function counted({ operands: [iterable], blocks: [body], locals, target, pace, at }: Each): Stmt {
  const item = locals[0]!;
  const items: Local = { name: "items", type: iterable.type, role: "temporary" };
  const counter: Local = { name: "i", type: int, role: "temporary" };
  const index = (): Expr => ({ ...read(counter), range: lengthRange });
  const first = { ...declare(item, { kind: "element", type: item.type, operands: [read(items), index()] }), at };
  const step = { ...assign(read(counter), arithmetic(index(), "+", integer(1))), updates: true };
  return {
    kind: "loop",
    operands: [compare(index(), "<", { ...property(read(items), "length", int), range: lengthRange })],
    blocks: [[declare(counter, integer(0)), declare(items, iterable)], [first, ...body], [step]],
    target,
    pace,
    at,
  };
}
