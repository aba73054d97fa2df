import type { Info } from "../checker/info.js";
import type { Entity, Func, Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import { isInterface, pointee, shapeOf, structBehind } from "./shapes.js";

export function unparen(expr: ast.Expr): ast.Expr {
  while (expr.kind === "Paren") expr = expr.x;
  return expr;
}

export const isBlank = (expr: ast.Expr): boolean => (unparen(expr) as Partial<ast.Ident>).name === "_";

/** Visits a node and what it contains, in source order, but for the contents of nodes for which `visit` gives false. */
export function inspect(node: ast.Node, visit: (node: ast.Node) => boolean | void): void {
  const step = (child: ast.Node): void => {
    if (visit(child) !== false) forEachChild(child, step);
  };
  step(node);
}

/** Whether the node has a part that passes the test, function literals' bodies aside. */
export function contains(node: ast.Node, test: (node: ast.Node) => boolean): boolean {
  let found = false;
  inspect(node, (part) => !(found ||= test(part)) && part.kind !== "FuncLit");
  return found;
}

/** Answers questions about checked syntax. */
export class Syntax {
  constructor(readonly info: Info) {}

  typeOf(expr: ast.Expr): Type {
    const type = this.info.types.get(expr)?.type ?? this.variable(expr)?.type;
    if (!type) throw new Error(`a ${expr.kind} has no type`);
    return type;
  }

  isConstant(expr: ast.Expr): boolean {
    return this.info.types.get(expr)?.value !== undefined;
  }

  isConversion(call: ast.Call): boolean {
    return this.info.types.get(call.fun)?.mode === "type";
  }

  /** The identifier of a possibly qualified, possibly instantiated name. */
  nameOf(operand: ast.Expr): ast.Ident | undefined {
    const expr = unparen(operand);
    if (expr.kind === "Ident") return expr;
    if (expr.kind === "Selector") return this.info.selections.has(expr) ? undefined : expr.name;
    if (expr.kind !== "Index" || this.info.types.get(expr.indices[0])?.mode !== "type") return undefined;
    return this.nameOf(expr.x);
  }

  entity(expr: ast.Expr): Entity | undefined {
    const name = this.nameOf(expr);
    return name && (this.info.uses.get(name) ?? this.info.defs.get(name));
  }

  variable(expr: ast.Expr): Var | undefined {
    const entity = this.entity(expr);
    return entity?.kind === "var" ? entity : undefined;
  }

  builtin(call: ast.Call): string | undefined {
    const entity = this.entity(call.fun);
    return entity?.kind === "builtin" ? entity.name : undefined;
  }

  /** The declared function or concrete method that an expression names. */
  staticFunc(operand: ast.Expr): Func | undefined {
    const expr = unparen(operand);
    const selection = expr.kind === "Selector" ? this.info.selections.get(expr) : undefined;
    const entity = selection?.entity ?? this.entity(expr);
    if (entity?.kind !== "func") return undefined;
    const holder = selection && this.holderOf(selection.receiver, selection.path);
    return holder && (isInterface(holder) || holder.kind === "typeParam") ? undefined : entity.origin;
  }

  field(operand: ast.Expr): Var | undefined {
    const expr = unparen(operand);
    const entity = expr.kind === "Selector" ? this.info.selections.get(expr)?.entity : undefined;
    return entity?.kind === "var" ? entity : undefined;
  }

  /** The embedded fields that a selection passes through. */
  embeddedFields(type: Type, path: readonly number[]): Var[] {
    return path.map((index) => {
      const field = structBehind(type).fields[index];
      type = field.type;
      return field;
    });
  }

  /** The type of the value that has the selected field or method itself. */
  holderOf(type: Type, path: readonly number[]): Type {
    return this.embeddedFields(type, path).at(-1)?.type ?? type;
  }

  /** Whether a selector follows a pointer on the way to its field or method's holder, or that holder is one. */
  isIndirect(selector: ast.Selector): boolean {
    const { receiver, path } = this.info.selections.get(selector)!;
    return [receiver, ...this.embeddedFields(receiver, path).map((field) => field.type)].some(pointee);
  }

  /** The variable in whose own storage the operand lies, if it is not behind a pointer, slice or map. */
  storageRoot(operand: ast.Expr): Var | undefined {
    const expr = unparen(operand);
    if (expr.kind === "Selector" && this.field(expr))
      return this.isIndirect(expr) ? undefined : this.storageRoot(expr.x);
    if (expr.kind !== "Index") return this.variable(expr);
    const { kind } = shapeOf(this.typeOf(expr.x));
    return kind === "array" || kind === "typeParam" ? this.storageRoot(expr.x) : undefined;
  }

  /** The operands that a statement assigns to, apart from the variables that it declares. */
  assignedBy(node: ast.Node): readonly ast.Expr[] {
    if (node.kind === "IncDec") return [node.x];
    const targets = node.kind === "Assign" ? node.lhs : node.kind === "Range" ? [node.key, node.value] : [];
    return targets.filter(
      (target): target is ast.Expr =>
        target !== undefined && !isBlank(target) && !(target.kind === "Ident" && this.declares(target)),
    );
  }

  /** Whether the node itself does more than compute a value: a call or a receive. */
  acts(node: ast.Node): boolean {
    if (node.kind === "Call") return !this.isConversion(node) && !/^(len|cap)$/.test(this.builtin(node) ?? "");
    return node.kind === "Unary" && node.op === "<-";
  }

  declares(name: ast.Ident): boolean {
    return this.info.defs.has(name) && !this.info.uses.has(name);
  }

  callsRecover(body: ast.Block): boolean {
    return contains(body, (node) => node.kind === "Call" && this.builtin(node) === "recover");
  }

  isRangeOverFunction(node: ast.Node): node is ast.Range {
    return node.kind === "Range" && shapeOf(this.typeOf(node.x)).kind === "signature";
  }
}
