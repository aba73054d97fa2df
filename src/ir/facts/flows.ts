import { rangeOfKind } from "../../analysis/intervals.js";
import { basicKindOf, componentsOf, isAggregate, isOpaque, pointee } from "../../analysis/shapes.js";
import { isExportedName } from "../../analysis/summary.js";
import { underlying } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { memberName } from "../../runtime/values/names.js";
import { integer, operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Call, Callee, Expr, Fn, Local, Loop, Stmt } from "../tree.js";
import { visitAll, visitExpr, type Visitor } from "../walk.js";

/** A place that holds integers: a local, a function's result, a package variable's symbol, or `.name` for fields. */
export type Slot = Local | Fn | string;

/** One way in which a value gets into a slot. Without `value` it is any. */
export interface Flow {
  readonly slot: Slot;
  readonly value?: Expr;
  /** The loop's test, known to hold for the old value when its post statement stores this one. */
  guard?: { readonly op: string; readonly bound: Expr };
}

export const isInteger = (type: Type): boolean => rangeOfKind(basicKindOf(type)) !== undefined;

const returnsInteger = ({ results }: Fn): boolean => results.length === 1 && isInteger(results[0]);

/** Lists everything that a package stores into its integer variables, fields, parameters and results. */
export class Flows {
  readonly all: Flow[] = [];
  /** Some generic conversion may have carried anything into any field. */
  private fieldsAreOpen = false;
  private readonly called = new Set<Expr>();
  private readonly dynamicMethods = new Set<string>();
  private readonly guards = new Map<Stmt, Flow["guard"]>();
  private fn!: Fn;

  constructor(private readonly pkg: PackageTree) {
    for (const declaration of pkg.declarations) {
      if (declaration.kind === "function" || declaration.kind === "step") this.enter(declaration.fn);
      if (declaration.kind === "variable") this.add(pkg.symbols.own(declaration.name), declaration.value ?? integer(0));
    }
    for (const { func, fn, base } of pkg.declared.values()) {
      const isDynamic = base && (isExportedName(func.name) || this.dynamicMethods.has(func.name));
      if (isDynamic || !pkg.owns(func.name)) this.expose(fn);
    }
  }

  /** The slot that the expression reads, if every store into it is in this package. */
  slotOf(x: Expr): Slot | undefined {
    const { pkg } = this;
    if (x.kind === "local") return x.local;
    if (x.kind === "call") return [this.functionOf(x.callee)].find((fn) => fn && returnsInteger(fn));
    if (x.kind === "global")
      return x.variable.pkg === pkg.checked.pkg && pkg.owns(x.variable.name) ? x.symbol : undefined;
    if (x.kind !== "field" || this.fieldsAreOpen || x.field.embedded) return undefined;
    // The library may make values of a struct type that has no name.
    const holder = pointee(x.operands[0].type) ?? x.operands[0].type;
    const isOwn = x.field.pkg === pkg.checked.pkg && (holder.kind === "named" || !isExportedName(x.field.name));
    return isOwn && pkg.owns(x.field.name) ? "." + x.property : undefined;
  }

  private functionOf(callee: Callee | undefined): Fn | undefined {
    if (!callee || "signature" in callee) return undefined;
    return "fn" in callee ? callee.fn : this.pkg.declared.get(callee.symbol)?.fn;
  }

  private add(slot: Slot | undefined, value?: Expr, guard?: Flow["guard"]): void {
    if (slot !== undefined && (typeof slot === "string" || !("role" in slot) || isInteger(slot.type)))
      this.all.push({ slot, value, guard });
  }

  private expose(fn: Fn | undefined): void {
    for (const param of fn?.params ?? []) this.add(param);
  }

  private enter(fn: Fn): void {
    const outer = this.fn;
    this.fn = fn;
    if (fn.self) this.add(fn.self);
    // The REPL has no list of its functions, since any may be replaced.
    if (!outer && this.pkg.options.replaceable) this.expose(fn);
    visitAll(fn.body, this.visitor);
    this.fn = outer;
  }

  /** The slot that a store to the place may reach, whatever its type is here. */
  private targetOf(place: Expr): Slot | undefined {
    if (place.kind === "local") return place.local;
    return place.kind === "global" ? place.symbol : place.kind === "field" ? "." + place.property : undefined;
  }

  private readonly visitor: Visitor = {
    expr: (x) => this.recordExpr(x),
    stmt: (s) => this.recordStatement(s),
  };

  private recordExpr(x: Expr): boolean {
    switch (x.kind) {
      case "closure":
        if (!this.called.has(x) && !x.provides?.direct) this.expose(x.fn);
        this.enter(x.fn);
        return false;
      case "symbol":
        if (!this.called.has(x)) this.expose(this.functionOf({ symbol: x.symbol }));
        break;
      case "member":
      case "methodName":
        if (x.kind === "methodName" || x.form === "dynamic") this.dynamicMethods.add(x.method.name);
        break;
      case "call":
        this.recordCall(x);
        break;
      case "address":
        this.add(this.targetOf(x.operands[0]));
        break;
      case "struct":
        x.operands.forEach((value, index) => this.add("." + x.properties[index], value));
        break;
      case "copy":
        if (x.converts) this.exposeFields(x.type);
        break;
      case "operation":
        this.expose(this.functionOf(x.starts));
        if (operationOf(x) === "view" || operationOf(x) === "convert")
          for (const { type } of [x, ...x.operands]) this.exposeFields(pointee(type) ?? type);
    }
    return true;
  }

  /** A conversion carries values between the fields of two struct types, of which one may be another package's. */
  private exposeFields(type: Type): void {
    if (isOpaque(type)) this.fieldsAreOpen = true;
    const shape = underlying(type);
    if (shape.kind === "struct") shape.fields.forEach(({ name }, index) => this.add("." + memberName(name, index)));
    if (isAggregate(type)) for (const part of componentsOf(shape)) this.exposeFields(part);
  }

  private recordCall({ callee, operands, leading, provides }: Call): void {
    this.expose(this.functionOf(provides?.callee));
    const [head] = operands;
    this.called.add(head);
    const first = 1 + leading - (head.kind === "member" && head.form === "static" ? 1 : 0);
    this.functionOf(callee)?.params.forEach((param, index) => this.add(param, operands[first + index]));
  }

  private recordStatement(s: Stmt): boolean {
    switch (s.kind) {
      case "declare":
        if (s.operands[0]) this.add(s.local, s.operands[0]);
        break;
      case "assign":
        this.add(this.targetOf(s.operands[0]), s.operands[1], this.guards.get(s));
        // The place is not read, so only its operands are visited.
        for (const operand of [...s.operands[0].operands, s.operands[1]]) visitExpr(operand, this.visitor);
        return false;
      case "unpack":
        for (const target of s.targets) this.add(target?.local);
        break;
      case "each":
        for (const local of s.locals) this.add(local);
        break;
      case "return":
        if (returnsInteger(this.fn)) this.add(this.fn, s.operands[0]);
        break;
      case "loop":
        this.recordGuard(s);
    }
    return true;
  }

  private recordGuard({ operands: [test], blocks: [, , post] }: Loop): void {
    if (test?.kind !== "binary" || test.operands[0].kind !== "local") return;
    const counter = test.operands[0].local;
    if (this.pkg.usages.of(counter).writes !== 1) return;
    const isCounter = (x: Expr | undefined): boolean => x?.kind === "local" && x.local === counter;
    for (const s of post) {
      if (s.kind === "assign" && isCounter(s.operands[0]) && isCounter(s.operands[1].operands[0]))
        this.guards.set(s, { op: test.op, bound: test.operands[1] });
    }
  }
}
