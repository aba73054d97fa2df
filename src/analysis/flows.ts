import type { Package, Var } from "../checker/objects.js";
import type { Signature } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import { rangeOfKind } from "./intervals.js";
import { basicKindOf, pointee, shapeOf } from "./shapes.js";
import { isExportedName } from "./summary.js";
import { contains, type Syntax, unparen } from "./syntax.js";
import type { Variables } from "./variables.js";

/** A place that holds integers. Fields go by name, since conversions carry values between struct types. */
export type Slot = Var | string;

/** One way in which a value gets into a slot. */
export type Flow = { readonly slot: Slot } & (
  | { readonly kind: "unknown" | "zero" | "index" }
  | { readonly kind: "value" | "below"; readonly value: ast.Expr }
  | {
      readonly kind: "update";
      readonly op: ast.BinaryOp;
      readonly x: ast.Expr;
      readonly y?: ast.Expr;
      readonly guard?: Guard;
    }
);

/** The loop condition `x op bound`, known to hold when the loop's post statement updates `x`. */
export interface Guard {
  readonly op: ast.BinaryOp;
  readonly bound: ast.Expr;
}

export interface FlowScope {
  readonly pkg: Package;
  /** No other package, no reflection and no host code writes to the package's exported names. */
  readonly closed: boolean;
  /** Not even its unexported fields and variables are its own: TypeScript or later entries of a REPL write to them. */
  readonly open: boolean;
}

/** Lists everything that a package stores into its integer variables, fields, parameters and results. */
export class Flows {
  readonly all: Flow[] = [];
  private readonly signatures: Signature[] = [];
  private readonly callees = new Set<ast.Expr>();
  private readonly guards = new Map<ast.Stmt, Guard>();
  private readonly interfaceMethods = new Set<string>();
  private readonly methods: [name: string, signature: Signature][] = [];
  private readonly directLiterals = new Set<ast.FuncLit>();

  constructor(
    private readonly syntax: Syntax,
    private readonly variables: Variables,
    private readonly scope: FlowScope,
    files: readonly ast.File[],
  ) {
    for (const file of files) file.decls.forEach(this.visit);
    for (const [name, signature] of this.methods) {
      if (isExportedName(name) || this.scope.open || this.interfaceMethods.has(name)) this.expose(signature.params);
    }
  }

  /** The slot of a variable or field whose every store is in this package. */
  slotOf(variable: Var | undefined): Slot | undefined {
    if (!variable || variable.pkg !== this.scope.pkg || !rangeOfKind(basicKindOf(variable.origin.type)))
      return undefined;
    const shared = variable.role === "field" || variable.role === "package";
    if (shared && this.isPublic(variable.name)) return undefined;
    return variable.role === "field" ? variable.name : variable.origin;
  }

  slotAt(expr: ast.Expr): Slot | undefined {
    return this.slotOf(this.syntax.variable(expr) ?? this.syntax.field(expr));
  }

  /** The signature, with the body's own variables, of the function of this package that a call is known to run. */
  calleeOf(call: ast.Call): Signature | undefined {
    const fun = unparen(call.fun);
    const variable = this.syntax.variable(fun);
    const literal = fun.kind === "FuncLit" ? fun : variable && this.variables.soleLiteral(variable);
    if (literal) return this.syntax.info.signatures.get(literal);
    const func = this.syntax.staticFunc(fun);
    return func?.pkg === this.scope.pkg ? func.type : undefined;
  }

  private isPublic(name: string): boolean {
    return this.scope.open || (isExportedName(name) && !this.scope.closed);
  }

  private readonly visit = (node: ast.Node): void => {
    const signature = node.kind === "FuncDecl" || node.kind === "FuncLit" ? this.enter(node) : undefined;
    this.record(node);
    if (signature) this.signatures.push(signature);
    forEachChild(node, this.visit);
    if (signature) this.signatures.pop();
  };

  private enter(node: ast.FuncDecl | ast.FuncLit): Signature {
    const signature = this.syntax.info.signatures.get(node)!;
    if (signature.receiver) this.expose([signature.receiver]);
    if (!node.body) this.expose(signature.results);
    for (const result of signature.results) this.add(this.slotOf(result), "zero");
    if (node.kind === "FuncLit") {
      if (!this.callees.has(node) && !this.directLiterals.has(node)) this.expose(signature.params);
    } else if (node.receiver) this.methods.push([node.name.name, signature]);
    else if (this.isPublic(node.name.name)) this.expose(signature.params);
    return signature;
  }

  private record(node: ast.Node): void {
    switch (node.kind) {
      case "Ident":
      case "Selector":
        return this.recordName(node);
      case "Field":
        return node.names.forEach((name) => this.recordName(name));
      case "InterfaceType":
        return node.elements.forEach((element) => element.names.forEach(({ name }) => this.interfaceMethods.add(name)));
      case "ValueSpec":
        if (node.values.length === 0) node.names.forEach((name) => this.add(this.slotAt(name), "zero"));
        return node.values.length > 0 ? this.recordAssignment(node.names, node.values) : undefined;
      case "Assign":
        if (node.op === "=" || node.op === ":=") return this.recordAssignment(node.lhs, node.rhs);
        return this.recordUpdate(node, node.lhs[0], node.op, node.rhs[0]);
      case "IncDec":
        return this.recordUpdate(node, node.x, node.op === "++" ? "+" : "-");
      case "For":
        return this.recordGuard(node);
      case "Range":
        return this.recordRange(node);
      case "CaseClause":
        return this.add(this.slotOf(this.syntax.info.clauseVars.get(node)), "unknown");
      case "Return":
        return node.results.length > 0 ? this.pass(this.signatures.at(-1)!.results, node.results) : undefined;
      case "Call":
        return this.recordCall(node);
      case "CompositeLit":
        return this.recordLiteral(node);
    }
  }

  private recordName(expr: ast.Ident | ast.Selector): void {
    if (expr.kind === "Selector" && !this.syntax.info.selections.has(expr)) return;
    const variable = this.syntax.variable(expr) ?? this.syntax.field(expr);
    if (variable && this.variables.usage(variable).addressed) this.expose([variable]);
    const used = expr.kind === "Selector" || this.syntax.info.uses.has(expr);
    const func = used && !variable ? this.syntax.staticFunc(expr) : undefined;
    if (func && !this.callees.has(expr)) this.expose(func.type.params);
  }

  private recordAssignment(targets: readonly ast.Expr[], values: readonly ast.Expr[]): void {
    const variables = targets.map((target) => this.syntax.variable(target) ?? this.syntax.field(target));
    for (const variable of variables) {
      const literal = variable && this.variables.soleLiteral(variable);
      if (literal && !this.variables.usage(variable).readAsValue) this.directLiterals.add(literal);
    }
    this.pass(variables, values);
  }

  private pass(targets: readonly (Var | undefined)[], values: readonly ast.Expr[]): void {
    targets.forEach((target, index) => {
      const slot = this.slotOf(target);
      if (slot && targets.length === values.length) this.all.push({ slot, kind: "value", value: values[index] });
      else this.add(slot, "unknown");
    });
  }

  private recordUpdate(statement: ast.Stmt, x: ast.Expr, op: ast.BinaryOp, y?: ast.Expr): void {
    const slot = this.slotAt(x);
    if (slot) this.all.push({ slot, kind: "update", op, x, y, guard: this.guards.get(statement) });
  }

  private recordGuard({ condition, post }: ast.For): void {
    const target = post && this.syntax.assignedBy(post)[0];
    const counter = target && this.syntax.variable(target);
    if (!counter || counter.role !== "local" || this.variables.usage(counter).assignments !== 1) return;
    if (condition?.kind !== "Binary" || this.syntax.variable(condition.x) !== counter) return;
    if (this.variables.usage(counter).captured || contains(post, (node) => node.kind === "Call")) return;
    this.guards.set(post, { op: condition.op, bound: condition.y });
  }

  private recordRange(loop: ast.Range): void {
    const type = this.syntax.typeOf(loop.x);
    const kind = basicKindOf(type) ?? shapeOf(type).kind;
    const key = loop.key && this.slotAt(loop.key);
    if (key && rangeOfKind(basicKindOf(type))) this.all.push({ slot: key, kind: "below", value: loop.x });
    else this.add(key, ["string", "slice", "array", "pointer"].includes(kind) ? "index" : "unknown");
    this.add(loop.value && this.slotAt(loop.value), "unknown");
  }

  private recordCall(call: ast.Call): void {
    const fun = unparen(call.fun);
    if (fun.kind === "Selector" && this.syntax.info.selections.get(fun)?.kind === "methodExpr") return;
    this.callees.add(fun);
    if (fun.kind === "Selector") this.callees.add(fun.name);
    const callee = this.calleeOf(call);
    if (callee) this.pass(callee.params, call.args);
  }

  private recordLiteral(literal: ast.CompositeLit): void {
    const type = this.syntax.typeOf(literal);
    const struct = shapeOf(pointee(type) ?? type);
    if (struct.kind !== "struct") return;
    literal.elements.forEach((element, index) => {
      if (element.kind === "KeyValue") this.pass([this.syntax.variable(element.key)], [element.value]);
      else this.pass([struct.fields[index]], [element]);
    });
  }

  private expose(variables: readonly Var[]): void {
    for (const variable of variables) this.add(this.slotOf(variable), "unknown");
  }

  private add(slot: Slot | undefined, kind: "unknown" | "zero" | "index"): void {
    if (slot) this.all.push({ slot, kind });
  }
}
