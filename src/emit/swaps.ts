import { shapeOf } from "../analysis/shapes.js";
import { contains, unparen } from "../analysis/syntax.js";
import type * as ast from "../parser/ast.js";
import type { Code } from "./code.js";
import type { Context } from "./context.js";
import { swapElements } from "./elements.js";
import { expression, integer } from "./expressions.js";

/** `s[i], s[j] = s[j], s[i]` as one call, where the operands have no effects; else undefined. */
export function swap(cx: Context, targets: readonly ast.Expr[], values: readonly ast.Expr[]): Code | undefined {
  if (cx.pkg.watch || targets.length !== 2 || values.length !== 2) return undefined;
  const [first, second] = targets.map(unparen);
  if (first.kind !== "Index" || second.kind !== "Index") return undefined;
  const source = cx.pkg.checked.input.fileSet.fileOf(first.pos);
  const text = (expr: ast.Expr): string => source.text.slice(expr.pos - source.base, expr.end - source.base);
  if (text(first) !== text(values[1]) || text(second) !== text(values[0]) || text(first.x) !== text(second.x))
    return undefined;
  const acts = (node: ast.Node): boolean => cx.syntax.acts(node);
  const { kind } = shapeOf(cx.typeOf(first.x));
  if ((kind !== "slice" && kind !== "array") || contains(first, acts) || contains(second, acts)) return undefined;
  const [i, j] = [first.indices[0], second.indices[0]];
  const element = {
    items: expression(cx, first.x),
    index: integer(cx, i),
    indexType: cx.typeOf(i),
    elem: cx.typeOf(first),
  };
  return swapElements(element, { ...element, index: integer(cx, j), indexType: cx.typeOf(j) });
}
