// `s[i], s[j] = s[j], s[i]` becomes `s.swap(i, j)`.
import { shapeOf } from "../../analysis/shapes.js";
import { evaluate, method, noType } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { rewrite, sameExpr } from "../walk.js";

export function swaps(pkg: PackageTree): void {
  const statements = (list: Stmt[]): Stmt[] => {
    for (let end = list.length; end >= 4; end--) {
      const swap =
        list[end - 1].kind === "assign" && list[end - 3].kind === "declare" ? swapEndingAt(list, end) : undefined;
      if (!swap) continue;
      list.splice(swap.start, end - swap.start, ...swap.statements);
      end = swap.start + 1;
      pkg.forgetUsages();
    }
    return list;
  };
  for (const fn of pkg.functions) rewrite(fn, { statements });
}

/** Lowering gives temporaries for the places' operands and for both values, and then the two stores. */
function swapEndingAt(list: readonly Stmt[], end: number): { start: number; statements: Stmt[] } | undefined {
  const [first, second] = list.slice(end - 2, end);
  if (first.kind !== "assign" || first.at !== second.at || list[end]?.at === first.at) return undefined;
  const held = new Map<Local, Expr>();
  let start = end - 2;
  for (let s; (s = list[start - 1])?.kind === "declare" && s.at === first.at && s.local.role === "temporary"; start--)
    held.set(s.local, s.operands[0]!);
  const resolve = (x: Expr): Expr => {
    if (x.kind === "local" && held.has(x.local)) return resolve(held.get(x.local)!);
    return x.kind === "copy" && !x.converts
      ? resolve(x.operands[0])
      : ({ ...x, operands: x.operands.map(resolve) } as Expr);
  };
  const [a, toA, b, toB] = [...first.operands, ...second.operands].map(resolve);
  if (a.kind !== "element" || b.kind !== "element" || !/^(slice|array)$/.test(shapeOf(a.operands[0].type).kind))
    return undefined;
  // Equal expressions have no calls, so every temporary is accounted for and none has an effect.
  if (!sameExpr(a, toB) || !sameExpr(b, toA) || !sameExpr(a.operands[0], b.operands[0])) return undefined;
  const swap = { ...method(a.operands[0], "swap", noType, a.operands[1], b.operands[1]), at: first.at };
  return { start, statements: [{ ...evaluate(swap), at: first.at }] };
}
