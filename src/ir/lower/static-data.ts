// Go's compiler lays out the constant parts of a package variable's initialiser before any code runs. That shows only where
// an earlier initialiser reaches the variable through an interface, which the order of initialisation does not foresee.
import { isAggregate, pointee, shapeOf } from "../../analysis/shapes.js";
import { contains, inspect, type Syntax, unparen } from "../../analysis/syntax.js";
import type { Entity, Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { descriptor, integer, pointerTo, runtime, text } from "../build.js";
import type { Expr } from "../tree.js";
import { elementIndices, fieldIndices, valueOf } from "./composites.js";
import type { Context } from "./context.js";
import { isPointerShaped } from "./order.js";
import type { PackageLowering } from "./package-lowering.js";
import { fieldOf } from "./places.js";
import { dereference, isBoxed } from "./values.js";

/** Makes an expression anew for each use. */
export type Locator = (cx: Context) => Expr;

export interface DynamicPart {
  readonly value: ast.Expr;
  readonly place: Locator;
  /** It is the pointer in an interface value, whose type is static. Setting it does not make a nil interface value another. */
  readonly dataOnly?: boolean;
}

/** Finds which variables code may use before their initialisers have run, and which initialisers are static. */
export class StaticData {
  /** The rank of the first initialiser that calls a function. */
  readonly firstCall: number;
  private readonly syntax: Syntax;
  private readonly sources = new Map<Entity, ast.Node>();
  private reachedByMethods: Set<Entity> | undefined;

  constructor(private readonly pkg: PackageLowering) {
    const syntax = (this.syntax = pkg.analysis.syntax);
    const { info, input } = pkg.checked;
    for (const decl of input.files.flatMap((file) => file.decls))
      if (decl.kind === "FuncDecl") this.sources.set(info.defs.get(decl.name)!, decl);
    for (const { lhs, rhs } of info.initOrder) for (const variable of lhs) this.sources.set(variable, rhs);
    const calls = (node: ast.Node): boolean =>
      node.kind === "Call" && !syntax.isConversion(node) && !syntax.builtin(node);
    const first = info.initOrder.findIndex(({ rhs }) => contains(rhs, calls) && !this.isStatic(rhs));
    this.firstCall = first < 0 ? Infinity : first;
  }

  mayBeUsedEarly(variable: Var, rank: number): boolean {
    return rank >= this.firstCall && (this.reachedByMethods ??= this.reach()).has(variable);
  }

  /** What the package's methods refer to, directly or not. */
  private reach(): Set<Entity> {
    const reached = new Set([...this.sources.keys()].filter((it) => it.kind === "func" && it.type.receiver));
    for (const entity of reached) {
      inspect(this.sources.get(entity)!, (node) => {
        const used = node.kind === "Ident" ? this.syntax.info.uses.get(node) : undefined;
        const origin = used?.kind === "func" || used?.kind === "var" ? used.origin : undefined;
        if (origin && this.sources.has(origin)) reached.add(origin);
      });
    }
    return reached;
  }

  /** Whether the whole value is laid out by the compiler. `inlined` says that it is the result of a function. */
  isStatic(given: ast.Expr, inlined = false): boolean {
    const { syntax } = this;
    const expr = unparen(given);
    const entity = syntax.entity(expr);
    if (syntax.isConstant(expr) || entity?.kind === "nil" || entity?.kind === "func") return true;
    if (entity?.kind === "var") return inlined && entity.role === "param";
    switch (expr.kind) {
      case "FuncLit":
        return !inlined;
      case "Unary":
        if (expr.op !== "&") return false;
        return (
          syntax.storageRoot(expr.x)?.role === "package" ||
          (unparen(expr.x).kind === "CompositeLit" && this.isStatic(expr.x, inlined))
        );
      case "CompositeLit":
        return this.literalOf(expr) !== undefined && expr.elements.every((it) => this.isStatic(valueOf(it), inlined));
      case "Call":
        return (
          expr.args.every((arg) => this.isStatic(arg, inlined)) &&
          (syntax.isConversion(expr) || (!inlined && this.isInlined(expr)))
        );
      default:
        return false;
    }
  }

  /** A function that only returns a static value of its parameters. */
  private isInlined(call: ast.Call): boolean {
    const func = this.syntax.staticFunc(call.fun);
    if (func?.pkg?.path === "errors" && func.name === "New") return true;
    const decl = func && !func.type.receiver ? (this.sources.get(func) as ast.FuncDecl | undefined) : undefined;
    const [only, ...others] = (decl && !this.forbidsInlining(decl) && decl.body?.statements) || [];
    return (
      only?.kind === "Return" &&
      others.length === 0 &&
      only.results.length === 1 &&
      this.isStatic(only.results[0], true)
    );
  }

  private forbidsInlining(decl: ast.FuncDecl): boolean {
    const { decls, comments } = this.pkg.checked.input.files.find((file) => file.decls.includes(decl))!;
    const start = decls[decls.indexOf(decl) - 1]?.end ?? 0;
    return comments.some(({ pos, text }) => pos >= start && pos < decl.pos && text.startsWith("//go:noinline"));
  }

  /** The literal of a struct, an array or a slice that the expression is, or is the address of. */
  literalOf(given: ast.Expr): ast.CompositeLit | undefined {
    let expr = unparen(given);
    if (expr.kind === "Unary" && expr.op === "&") expr = unparen(expr.x);
    if (expr.kind !== "CompositeLit") return undefined;
    const type = this.syntax.typeOf(expr);
    return shapeOf(pointee(type) ?? type).kind === "map" ? undefined : expr;
  }

  /**
   * The parts of an initialiser that are not static, each with its place. The value is stored in `place`. What it refers
   * to is reached through `anchor`, since earlier code may have given `place` another value by the time that a part is set.
   */
  dynamicParts(cx: Context, value: ast.Expr, place: Locator, anchor: (object: Locator) => Locator): DynamicPart[] {
    if (this.isStatic(value)) return [];
    const conversion = unparen(value);
    if (conversion.kind === "Call" && this.syntax.isConversion(conversion)) {
      const [operand] = conversion.args;
      if (isBoxed(this.syntax.typeOf(operand), this.syntax.typeOf(value)))
        return this.dynamicParts(cx, operand, place, anchor);
    }
    const [{ type }, own] = [place(cx), this.syntax.typeOf(value)];
    const literal = this.literalOf(value);
    if (isBoxed(own, type) && (literal || !isPointerShaped(own))) {
      const held = anchor((at) =>
        runtime("pointerToField", pointerTo(own), descriptor(own), place(at), text("$value")),
      );
      return this.dynamicParts(cx, value, (at) => dereference(held(at), own), anchor);
    }
    if (!literal) return [{ value, place, dataOnly: isBoxed(own, type) }];
    const shape = shapeOf(pointee(type) ?? type);
    const holder = isAggregate(type) ? place : anchor(place);
    const indices = shape.kind === "struct" ? fieldIndices(literal, shape) : elementIndices(cx, literal);
    const part =
      (index: number): Locator =>
      (at) =>
        shape.kind === "struct"
          ? fieldOf(holder(at), index)
          : { kind: "element", type: (shape as { elem: Type }).elem, operands: [holder(at), integer(index)] };
    return literal.elements.flatMap((element, position) =>
      this.dynamicParts(cx, valueOf(element), part(indices[position]), anchor),
    );
  }
}
