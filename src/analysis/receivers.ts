import type { Func, Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import type { Effects } from "./effects.js";
import { contains, type Syntax } from "./syntax.js";

/** What a piece of a method does first: dereferences the receiver, does something visible, or neither. */
type Outcome = "dereferences" | "acts" | undefined;

/**
 * JavaScript cannot call a method on null. That loses nothing for a method that dereferences its receiver before it
 * does anything else; every other pointer method is "nil-safe" and takes its receiver as a parameter.
 */
export class Receivers {
  private readonly decls = new Map<Func, ast.FuncDecl>();
  private readonly nilSafe = new Map<Func, boolean>();

  constructor(
    private readonly syntax: Syntax,
    private readonly effects: Effects,
    files: readonly ast.File[],
  ) {
    for (const decl of files.flatMap((file) => file.decls)) {
      const func = decl.kind === "FuncDecl" && decl.receiver ? syntax.info.defs.get(decl.name) : undefined;
      if (func?.kind === "func" && decl.kind === "FuncDecl") this.decls.set(func, decl);
    }
  }

  isNilSafe(method: Func): boolean {
    if (method.type.receiver?.type.kind !== "pointer") return false;
    const known = this.nilSafe.get(method);
    if (known !== undefined) return known;
    this.nilSafe.set(method, true);
    const decl = this.decls.get(method);
    const receiver = decl && this.syntax.info.signatures.get(decl)?.receiver;
    const safe = !receiver || (decl.body !== undefined && this.first(decl.body, receiver) !== "dereferences");
    this.nilSafe.set(method, safe);
    return safe;
  }

  private first(node: ast.Node, receiver: Var): Outcome {
    switch (node.kind) {
      case "FuncLit":
        return undefined;
      case "Ident":
        return this.syntax.info.uses.get(node) === receiver ? "acts" : undefined;
      case "Star":
      case "Selector":
        if (this.syntax.variable(node.x) === receiver) return this.dereferences(node) ? "dereferences" : "acts";
        break;
      case "Binary":
        if (node.op === "&&" || node.op === "||") return this.conditionally([node.x], node, receiver);
        break;
      case "If":
      case "For":
        return this.conditionally([node.init, node.condition], node, receiver);
      case "Switch":
        return this.conditionally([node.init, node.tag ?? node.clauses[0]?.list?.[0]], node, receiver);
      case "Range":
        return this.conditionally([node.x], node, receiver);
      case "TypeSwitch":
      case "Select":
        return "acts";
    }
    if (this.syntax.info.types.get(node as ast.Expr)?.value) return undefined;
    let outcome: Outcome;
    forEachChild(node, (child) => {
      outcome ??= this.first(child, receiver);
    });
    return outcome ?? (this.leaves(node) || !this.effects.isPure(node) ? "acts" : undefined);
  }

  /** Only the `head` of the construct is sure to run. */
  private conditionally(head: readonly (ast.Node | undefined)[], whole: ast.Node, receiver: Var): Outcome {
    for (const part of head) {
      const outcome = part && this.first(part, receiver);
      if (outcome) return outcome;
    }
    const acts = (node: ast.Node): boolean =>
      this.leaves(node) || (node.kind === "Assign" && node.lhs.some((lhs) => this.syntax.variable(lhs) === receiver));
    return contains(whole, acts) || !this.effects.isPure(whole) ? "acts" : undefined;
  }

  private leaves(node: ast.Node): boolean {
    if (node.kind === "Call") return this.syntax.builtin(node) === "panic";
    return node.kind === "Return" || node.kind === "Branch" || node.kind === "Defer" || node.kind === "Go";
  }

  private dereferences(node: ast.Star | ast.Selector): boolean {
    const selection = node.kind === "Selector" ? this.syntax.info.selections.get(node) : undefined;
    if (selection?.entity.kind !== "func" || selection.path.length > 0) return true;
    return !this.isNilSafe(selection.entity.origin);
  }
}
