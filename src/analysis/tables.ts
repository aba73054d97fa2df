import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import { shapeOf } from "./shapes.js";
import type { Syntax } from "./syntax.js";

/**
 * Finds the slice and array literals in functions, such as the four directions of a grid search, that need building only
 * once: they hold constants, and are only indexed, measured and ranged over.
 */
export function findTables(syntax: Syntax, files: readonly ast.File[]): Set<ast.Expr> {
  const tables = new Set<ast.Expr>();
  /** The variables that name a table, or a slice within one. */
  const names = new Map<Var | undefined, ast.Expr>();
  const path: ast.Node[] = [];
  const kindOf = (expr: ast.Expr): string => shapeOf(syntax.typeOf(expr)).kind;

  /** A slice inside a struct or an array would be shared by its copies. */
  function isConstant(expr: ast.Expr, within: string): boolean {
    if (expr.kind === "KeyValue") return isConstant(expr.value, within);
    if (expr.kind !== "CompositeLit") return syntax.isConstant(expr);
    const kind = kindOf(expr);
    if (!/^(slice|array|struct)$/.test(kind)) return false;
    return (kind !== "slice" || within === "slice") && expr.elements.every((element) => isConstant(element, kind));
  }

  function isOnlyRead(use: ast.Expr, table: ast.Expr): boolean {
    let [part, depth] = [use, path.length - 1];
    for (let outer = path[depth]; isPartOf(outer, part); outer = path[--depth]) part = outer;
    const parent = path[depth];
    if (parent.kind === "Range" && parent.x === part) {
      const rows = parent.value && syntax.variable(parent.value);
      if (rows && shapeOf(rows.type).kind === "slice") names.set(rows, table);
      return parent.define || !parent.value;
    }
    if (parent.kind === "Call" && syntax.builtin(parent) === "len") return true;
    if (part === use || kindOf(part) === "slice" || syntax.assignedBy(parent).includes(part)) return false;
    if (parent.kind === "Unary") return parent.op !== "&";
    return parent.kind !== "Paren" && parent.kind !== "Selector" && (parent.kind !== "SliceExpr" || parent.x !== part);
  }

  function isPartOf(outer: ast.Node, inner: ast.Expr): outer is ast.Index | ast.Selector {
    return (outer.kind === "Index" || (outer.kind === "Selector" && !!syntax.field(outer))) && outer.x === inner;
  }

  function recordLiteral(literal: ast.CompositeLit): void {
    const parent = path.at(-1)!;
    if (parent.kind === "CompositeLit" || parent.kind === "KeyValue" || literal.elements.length === 0) return;
    if (kindOf(literal) === "struct" || !isConstant(literal, "slice")) return;
    const name = parent.kind === "Assign" && parent.op === ":=" ? parent.lhs[parent.rhs.indexOf(literal)] : undefined;
    if (name?.kind === "Ident" && syntax.declares(name)) names.set(syntax.variable(name), literal);
    else if (!isOnlyRead(literal, literal)) return;
    tables.add(literal);
  }

  function visit(node: ast.Node): void {
    if (node.kind === "CompositeLit") recordLiteral(node);
    const variable = node.kind === "Ident" && names.size > 0 ? syntax.info.uses.get(node) : undefined;
    const table = variable?.kind === "var" && names.get(variable);
    if (table && !isOnlyRead(node as ast.Ident, table)) tables.delete(table);
    path.push(node);
    forEachChild(node, visit);
    path.pop();
  }

  for (const decl of files.flatMap((file) => file.decls)) {
    const signature = decl.kind === "FuncDecl" ? syntax.info.signatures.get(decl) : undefined;
    // In generic code, even the type of a constant differs between calls.
    if (signature && signature.typeParams.length + signature.receiverTypeParams.length === 0) visit(decl);
  }
  return tables;
}
