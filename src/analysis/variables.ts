import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { forEachChild } from "../parser/walk.js";
import { basicKindOf, needsCopy, shapeOf } from "./shapes.js";
import { contains, type Syntax, unparen } from "./syntax.js";

/** How a package's code uses one variable or field. */
export class Usage {
  /** Assignments to the whole variable after its declaration. */
  assignments = 0;
  /** A field or element in its own storage is assigned. */
  mutated = false;
  /** A pointer to it or into it exists. */
  addressed = false;
  /** It is a `uint64`, and is assigned the result of an operator on itself. Fields have this too. */
  updated = false;
  captured = false;
  assignedInClosure = false;
  /** It is named in the body of a loop over a function, which is a closure in the output. */
  inIteratorBody = false;
  /** It is read other than to be called. */
  readAsValue = false;
  initialized = false;
  /** It is assigned the result of `&`, which is never nil. */
  givenAddress = false;
  /** The last function literal assigned to it. */
  literal: ast.FuncLit | undefined;
  /** No read happens after this position. */
  lastRead: Pos = 0;

  /** The variable holds one value for its whole life. */
  get constant(): boolean {
    return this.assignments === 0 && !this.mutated && !this.addressed;
  }
}

export class Variables {
  private readonly usages = new Map<Var, Usage>();
  private readonly ancestors: ast.Node[] = [];
  private readonly loops: (ast.For | ast.Range)[] = [];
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

  private readonly visit = (node: ast.Node): void => {
    this.record(node);
    const outerStart = this.closureStart;
    const isLoop = node.kind === "For" || node.kind === "Range";
    if (node.kind === "FuncLit") this.closureStart = node.pos;
    if (isLoop) this.loops.push(node);
    this.ancestors.push(node);
    forEachChild(node, this.visit);
    this.ancestors.pop();
    if (isLoop) this.loops.pop();
    this.closureStart = outerStart;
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
        this.recordUpdate(node);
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
      if (value?.kind === "Unary" && value.op === "&") this.usage(variable).givenAddress = true;
      if (value?.kind === "FuncLit") this.usage(variable).literal = value;
    });
  }

  private recordUpdate({ op, lhs: [target], rhs: [value] }: ast.Assign): void {
    const placeOf = (node: ast.Node): Var | undefined =>
      node.kind === "Ident" || node.kind === "Selector"
        ? (this.syntax.variable(node) ?? this.syntax.field(node))
        : undefined;
    const place = op === ":=" ? undefined : placeOf(target);
    if (!place || basicKindOf(place.type) !== "uint64") return;
    if (op !== "=" || (value.kind === "Binary" && contains(value, (node) => placeOf(node) === place)))
      this.usage(place).updated = true;
  }

  private recordAssignment(target: ast.Expr): void {
    const root = this.syntax.storageRoot(target);
    if (!root) return;
    const usage = this.usage(root);
    if (this.syntax.variable(target)) usage.assignments++;
    else usage.mutated = true;
    if (root.pos < this.closureStart) usage.assignedInClosure = true;
  }

  private recordAddress(operand: ast.Expr): void {
    for (const variable of [this.syntax.storageRoot(operand), this.syntax.field(operand)]) {
      if (variable) this.usage(variable).addressed = true;
    }
  }

  /** `x.m` is shorthand for `(&x).m` when `m` has a pointer receiver. */
  private recordReceiver(selector: ast.Selector): void {
    const selection = this.syntax.info.selections.get(selector);
    if (selection?.entity.kind !== "func" || selection.entity.type.receiver?.type.kind !== "pointer") return;
    const embedded = this.syntax.embeddedFields(selection.receiver, selection.path).at(-1);
    if (embedded) this.usage(embedded).addressed = true;
    if (selection.kind === "methodValue" && !this.syntax.isIndirect(selector)) this.recordAddress(selector.x);
  }

  private recordName(name: ast.Ident): void {
    const variable = this.syntax.info.uses.get(name);
    if (variable?.kind !== "var" || variable.role === "field" || variable.role === "package") return;
    const usage = this.usage(variable);
    const parent = this.ancestors.at(-1);
    const called = parent?.kind === "Call" && parent.fun === name;
    if (!called && !(parent?.kind === "Assign" && parent.lhs.includes(name))) usage.readAsValue = true;
    if (variable.pos < this.closureStart) usage.captured = true;
    let until = needsCopy(variable.type) ? this.consumedAt(name) : name.end;
    for (const loop of this.loops) {
      // A variable declared outside a loop is read again after everything in the loop.
      if (variable.pos < (loop.kind === "For" ? loop.body.pos : loop.pos)) until = Math.max(until, loop.end + 1);
      if (loop.kind === "Range" && shapeOf(this.syntax.typeOf(loop.x)).kind === "signature")
        usage.inIteratorBody = true;
    }
    usage.lastRead = Math.max(usage.lastRead, until);
  }

  /** Where the read of an aggregate is complete: a field is read at once, an argument when its call begins. */
  private consumedAt(name: ast.Ident): Pos {
    let operand: ast.Node = name;
    for (let depth = this.ancestors.length - 1; depth >= 0; depth--) {
      const node = this.ancestors[depth];
      if (node.kind === "Call" && !this.syntax.isConversion(node)) return node.end;
      if (node.kind === "Block" || node.kind === "CaseClause" || node.kind === "CommClause") break;
      const isPart = (node.kind === "Selector" && this.syntax.field(node)) || node.kind === "Index";
      if (isPart && unparen(node.x) === operand && !needsCopy(this.syntax.typeOf(node))) return node.end;
      operand = node;
    }
    return operand.end;
  }
}
