import { identical } from "../checker/index.js";
import type { Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { forEachChild } from "../parser/walk.js";
import { isInterface, isUntypedNil, shapeOf } from "./shapes.js";
import type { Syntax } from "./syntax.js";

/** How a package's source uses one variable. The specification lets each of these happen only where it is written. */
export class Usage {
  /** Assignments to the whole variable after its declaration. */
  assignments = 0;
  /** A field or element in its own storage is assigned. */
  mutated = false;
  /** A pointer to it or into it is taken. */
  addressed = false;
  captured = false;
  /** It is read other than to be called. */
  readAsValue = false;
  initialized = false;
  /** The last function literal assigned to it. */
  literal: ast.FuncLit | undefined;
  /** The type of each value that is assigned to it by itself. */
  readonly assignedTypes: Type[] = [];

  /** The variable holds one value for its whole life. */
  get constant(): boolean {
    return this.assignments === 0 && !this.mutated && !this.addressed;
  }
}

export class Variables {
  private readonly usages = new Map<Var, Usage>();
  private parent: ast.Node | undefined;
  private closureStart: Pos = 0;

  constructor(
    private readonly syntax: Syntax,
    files: readonly ast.File[],
  ) {
    for (const file of files) file.decls.forEach(this.visit);
  }

  usage(variable: Var): Usage {
    let usage = this.usages.get(variable.origin);
    if (!usage) this.usages.set(variable.origin, (usage = new Usage()));
    return usage;
  }

  /** The race detector knows a variable by its address, so each one that a closure could race on needs one. */
  giveSharedAddresses(): void {
    for (const [variable, usage] of this.usages) {
      usage.addressed ||= usage.captured && (!usage.constant || variable.role === "result");
    }
  }

  /** The one function literal that a local variable can hold. */
  soleLiteral(variable: Var): ast.FuncLit | undefined {
    const usage = this.usage(variable);
    const values = usage.assignments + (usage.initialized ? 1 : 0);
    return variable.role === "local" && values === 1 && !usage.addressed ? usage.literal : undefined;
  }

  /** The one dynamic type that a local variable of an interface type can have. */
  soleDynamicType(variable: Var): Type | undefined {
    const { assignments, initialized, addressed, assignedTypes } = this.usage(variable);
    if (variable.role !== "local" || addressed || assignedTypes.length !== assignments + (initialized ? 1 : 0))
      return undefined;
    const [first, ...others] = assignedTypes.filter((type) => !isUntypedNil(type));
    return first && !isInterface(first) && others.every((type) => identical(type, first)) ? first : undefined;
  }

  private readonly visit = (node: ast.Node): void => {
    this.record(node);
    const { closureStart, parent } = this;
    if (node.kind === "FuncLit") this.closureStart = node.pos;
    this.parent = node;
    forEachChild(node, this.visit);
    this.parent = parent;
    this.closureStart = closureStart;
  };

  private record(node: ast.Node): void {
    switch (node.kind) {
      case "Ident":
        return this.recordName(node);
      case "Unary":
        return node.op === "&" ? this.recordAddress(node.x) : undefined;
      case "SliceExpr":
        return shapeOf(this.syntax.typeOf(node.x)).kind === "array" ? this.recordAddress(node.x) : undefined;
      case "Selector":
        return this.recordReceiver(node);
      case "ValueSpec":
        return this.recordValues(node.names, node.values);
      case "CaseClause":
        return this.markInitialized(this.syntax.info.clauseVars.get(node));
      case "Assign":
        this.recordValues(node.lhs, node.rhs);
        break;
      case "Range":
        for (const name of node.define ? [node.key, node.value] : []) {
          this.markInitialized(name && this.syntax.variable(name));
        }
    }
    for (const target of this.syntax.assignedBy(node)) this.recordAssignment(target);
  }

  private markInitialized(variable: Var | undefined): void {
    if (variable) this.usage(variable).initialized = true;
  }

  private recordValues(targets: readonly ast.Expr[], values: readonly ast.Expr[]): void {
    if (values.length === 0) return;
    targets.forEach((target, index) => {
      const variable = this.syntax.variable(target);
      if (!variable) return;
      if (target.kind === "Ident" && this.syntax.declares(target)) this.markInitialized(variable);
      const value = values[index];
      if (values.length === targets.length) this.usage(variable).assignedTypes.push(this.syntax.typeOf(value));
      if (value?.kind === "FuncLit") this.usage(variable).literal = value;
    });
  }

  private recordAssignment(target: ast.Expr): void {
    const root = this.syntax.storageRoot(target);
    if (!root) return;
    if (this.syntax.variable(target)) this.usage(root).assignments++;
    else this.usage(root).mutated = true;
  }

  private recordAddress(operand: ast.Expr): void {
    const root = this.syntax.storageRoot(operand);
    if (root) this.usage(root).addressed = true;
  }

  /** `x.m` is shorthand for `(&x).m` when `m` has a pointer receiver. */
  private recordReceiver(selector: ast.Selector): void {
    const selection = this.syntax.info.selections.get(selector);
    if (selection?.entity.kind !== "func" || selection.entity.type.receiver?.type.kind !== "pointer") return;
    if (selection.kind === "methodValue" && !this.syntax.isIndirect(selector)) this.recordAddress(selector.x);
  }

  private recordName(name: ast.Ident): void {
    const variable = this.syntax.info.uses.get(name);
    if (variable?.kind !== "var" || variable.role === "field" || variable.role === "package") return;
    const usage = this.usage(variable);
    const { parent } = this;
    const called = parent?.kind === "Call" && parent.fun === name;
    if (!called && !(parent?.kind === "Assign" && parent.lhs.includes(name))) usage.readAsValue = true;
    if (variable.pos < this.closureStart) usage.captured = true;
  }
}
