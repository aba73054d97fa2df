import type { Func, Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { embeds, isAggregate, isOpaque, needsCopy, pointee, shapeOf, componentsOf } from "./shapes.js";
import { inspect, type Syntax, unparen } from "./syntax.js";
import type { Variables } from "./variables.js";
import { underlying } from "../checker/index.js";

/** Something that can change memory, placed where it takes effect. */
type Effect = { readonly pos: Pos } & (
  | { readonly kind: "store"; readonly target: ast.Expr }
  | { readonly kind: "elements"; readonly elem: Type }
  | { readonly kind: "call"; readonly body: ast.Block }
  | { readonly kind: "unknown" }
);

/** Past this many effects, a query stops looking and assumes the worst, which keeps the analysis linear. */
const searchLimit = 200;

/** Library packages whose functions of plain values change nothing that the caller can see. */
const purePackages = new Set(["math", "math/bits", "math/cmplx", "strconv", "strings", "unicode", "unicode/utf8"]);

/** Finds what code can change, to decide where a copy or an early evaluation could be observed. */
export class Effects {
  private readonly effects: Effect[] = [];
  private readonly bodies = new Map<Func, ast.Block>();
  private readonly reached = new Map<ast.Block, readonly Effect[]>();

  constructor(
    private readonly syntax: Syntax,
    private readonly variables: Variables,
    files: readonly ast.File[],
  ) {
    const decls = files.flatMap((file) => file.decls);
    for (const decl of decls) {
      const func = decl.kind === "FuncDecl" ? syntax.info.defs.get(decl.name) : undefined;
      if (func?.kind === "func" && decl.kind === "FuncDecl" && decl.body) this.bodies.set(func, decl.body);
    }
    for (const decl of decls) inspect(decl, (node) => this.record(node));
    this.effects.sort((a, b) => a.pos - b.pos);
  }

  /** Whether a variable may share the aggregate that it is initialised with at `from`, for want of any way to tell. */
  canBorrow(variable: Var, from: Pos, sourceIsImmutable = false): boolean {
    const usage = this.variables.usage(variable);
    if (!usage.constant) return false;
    if (sourceIsImmutable) return true;
    if (usage.captured) return false;
    const effects = this.between(from, usage.lastRead - 1);
    return !effects.some((effect) => this.expand(effect).some((part) => this.changes(part, variable.type)));
  }

  /** Whether running the node can change an aggregate of this type. */
  mayChange(node: ast.Node, type: Type): boolean {
    return this.within(node).some((effect) => this.changes(effect, type));
  }

  /** Whether running the node can assign to a variable or field of this one's name. */
  mayAssign(node: ast.Node, place: Var): boolean {
    return this.within(node).some((effect) => {
      if (effect.kind !== "store") return effect.kind === "unknown";
      return (this.syntax.variable(effect.target) ?? this.syntax.field(effect.target))?.name === place.name;
    });
  }

  isPure(node: ast.Node): boolean {
    return this.within(node).every((effect) => effect.kind === "store" && this.isPrivate(effect.target, node));
  }

  /** Whether evaluating `call` is likely to change what the variable, field, element or pointee `operand` reads. */
  mayWrite(call: ast.Node, operand: ast.Expr): boolean {
    const variable = this.syntax.variable(operand);
    const place = variable ?? this.syntax.field(operand);
    const usage = place && this.variables.usage(place);
    if (variable && usage && variable.role !== "package" && !usage.addressed && !usage.assignedInClosure) return false;
    if (variable?.role === "package" && usage?.constant) return false;
    const type = this.syntax.typeOf(operand);
    return this.within(call).some((effect) => {
      if (effect.kind !== "store")
        return effect.kind === "unknown" && variable !== undefined && this.isExposed(variable, call);
      const target = unparen(effect.target);
      if (variable && this.syntax.storageRoot(target) === variable) return true;
      if (this.syntax.variable(target) && !this.variables.usage(this.syntax.variable(target)!).addressed) return false;
      if (place && !variable && this.syntax.field(target)?.origin === place.origin) return true;
      if (needsCopy(type)) return (!variable || usage!.addressed) && this.changes(effect, type);
      if (place) return target.kind === "Star" && (!variable || usage!.addressed);
      return embeds(this.syntax.typeOf(target), type);
    });
  }

  /** A call that cannot be followed may reach a shared local, but a library function leaves package variables alone. */
  private isExposed(variable: Var, call: ast.Node): boolean {
    if (variable.role !== "package" || this.variables.usage(variable).addressed) return true;
    const callee = call.kind === "Call" ? this.syntax.staticFunc(call.fun) : undefined;
    return callee === undefined || callee.pkg === variable.pkg;
  }

  private record(node: ast.Node): void {
    const pos = node.kind === "Range" ? node.body.pos : node.end;
    for (const target of this.syntax.assignedBy(node)) this.effects.push({ kind: "store", pos, target });
    if (node.kind === "Call") return this.recordCall(node);
    const ranged = node.kind === "Range" ? shapeOf(this.syntax.typeOf(node.x)).kind : undefined;
    if (ranged === "chan" || ranged === "signature") {
      this.effects.push({ kind: "unknown", pos }, { kind: "unknown", pos: node.end });
    } else if (node.kind === "Send" || (node.kind === "Unary" && node.op === "<-")) {
      this.effects.push({ kind: "unknown", pos });
    } else if (node.kind === "Select" || node.kind === "Labeled") {
      // A select runs before any of its clauses, and a `goto` can bring any code to run before a label.
      this.effects.push({ kind: "unknown", pos: node.pos });
    }
  }

  private recordCall(call: ast.Call): void {
    if (this.syntax.isConversion(call) || this.syntax.isConstant(call)) return;
    const pos = call.end;
    const builtin = this.syntax.builtin(call);
    if (builtin) {
      const target = ["append", "copy", "clear"].includes(builtin) && shapeOf(this.syntax.typeOf(call.args[0]));
      if (target && target.kind === "slice") this.effects.push({ kind: "elements", pos, elem: target.elem });
      else if (target || ["close", "delete", "print", "println", "recover"].includes(builtin)) {
        this.effects.push({ kind: "unknown", pos });
      }
      return;
    }
    const func = this.syntax.staticFunc(call.fun);
    const variable = this.syntax.variable(call.fun);
    const body = func ? this.bodies.get(func) : variable && this.variables.soleLiteral(variable)?.body;
    if (body) this.effects.push({ kind: "call", pos, body });
    else if (!func || !isPureLibraryFunc(func)) this.effects.push({ kind: "unknown", pos });
  }

  /** The effects placed after `from`, up to and including `to`. */
  private between(from: Pos, to: Pos): Effect[] {
    let [low, high] = [0, this.effects.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.effects[middle].pos <= from) low = middle + 1;
      else high = middle;
    }
    const found: Effect[] = [];
    for (let index = low; index < this.effects.length && this.effects[index].pos <= to; index++) {
      if (found.length === searchLimit) return [...found, { kind: "unknown", pos: to }];
      found.push(this.effects[index]);
    }
    return found;
  }

  private within(node: ast.Node): Effect[] {
    return this.between(node.pos, node.end).flatMap((effect) => this.expand(effect));
  }

  /** Replaces a call by the effects of everything that it runs. */
  private expand(effect: Effect): readonly Effect[] {
    if (effect.kind !== "call") return [effect];
    const known = this.reached.get(effect.body);
    if (known) return known;
    const found: Effect[] = [];
    const bodies = new Set([effect.body]);
    for (const body of bodies) {
      if (found.length + bodies.size > searchLimit) {
        found.push({ kind: "unknown", pos: effect.pos });
        break;
      }
      for (const inner of this.between(body.pos, body.end)) {
        if (inner.kind === "call") bodies.add(inner.body);
        else if (inner.kind !== "store" || !this.isPrivate(inner.target, body)) found.push(inner);
      }
    }
    this.reached.set(effect.body, found);
    return found;
  }

  /** Whether a store changes only a variable that the function running `code` keeps to itself. */
  private isPrivate(target: ast.Expr, code: ast.Node): boolean {
    const root = this.syntax.storageRoot(target);
    if (!root || root.role === "package") return false;
    const usage = this.variables.usage(root);
    return !usage.addressed && (!usage.captured || (root.pos >= code.pos && root.pos < code.end));
  }

  private changes(effect: Effect, type: Type): boolean {
    if (effect.kind === "elements") return elementOverlaps(effect.elem, type);
    if (effect.kind !== "store") return true;
    const target = unparen(effect.target);
    const stored = this.syntax.typeOf(target);
    const variable = this.syntax.variable(target);
    if (variable) {
      const inPlace = variable.role === "package" || this.variables.usage(variable).addressed;
      return inPlace && needsCopy(stored) && embeds(stored, type);
    }
    if (target.kind === "Index") {
      return shapeOf(this.syntax.typeOf(target.x)).kind !== "map" && elementOverlaps(stored, type);
    }
    if (needsCopy(stored) && embeds(stored, type)) return true;
    if (target.kind !== "Selector") return embeds(type, stored);
    const { receiver, path } = this.syntax.info.selections.get(target)!;
    const holder = this.syntax.holderOf(receiver, path);
    return embeds(type, pointee(holder) ?? holder);
  }
}

/** A slice's element can hold an aggregate, or lie in an array inside one. */
function elementOverlaps(elem: Type, type: Type): boolean {
  return (needsCopy(elem) && embeds(elem, type)) || (holdsArray(type) && embeds(type, elem));
}

function holdsArray(type: Type): boolean {
  const shape = underlying(type);
  return isOpaque(type) || shape.kind === "array" || (isAggregate(type) && componentsOf(shape).some(holdsArray));
}

function isPureLibraryFunc(func: Func): boolean {
  const { receiver, params } = func.type;
  return purePackages.has(func.pkg?.path ?? "") && !receiver && params.every((param) => param.type.kind === "basic");
}
