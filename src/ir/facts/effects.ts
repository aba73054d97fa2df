// The one analysis of what code reads, writes and does. Every pass that moves or removes something asks it.
import type { FunctionFacts } from "../../analysis/facts.js";
import { basicKindOf, isOpaque, isPureLibraryFunc, needsCopy, pointee, shapeOf } from "../../analysis/shapes.js";
import { underlying } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { memberName } from "../../runtime/values/names.js";
import { literalOf, operationOf, withoutCast } from "../build.js";
import type { FunctionDeclaration } from "../declarations.js";
import type { Arithmetic, Callee, Expr, Fn, Local, Operation, Stmt } from "../tree.js";
import { visitAll } from "../walk.js";
import { anywhere, both, type Effect, effect, isShared, type Location, May, pure, unite, unknown } from "./effect.js";
import { effectOfOperation, elementWriters } from "./operations.js";
import { rootOf, type Usages } from "./usage.js";

export interface EffectScope {
  /** The package's own functions by symbol, where their bodies will stay as they are. */
  readonly declared: ReadonlyMap<string, FunctionDeclaration>;
  facts(symbol: string): FunctionFacts | undefined;
  /** The package uses `unsafe`, so any of its pointers may lead to memory of another type. */
  readonly puns: boolean;
}

const findsNil = effect(May.FindNil);
const panics = effect(May.Panic);

export class Effects {
  private readonly summaries = new Map<Fn, Effect>();
  private readonly contentsByType = new WeakMap<Type, readonly Location[]>();
  /** While summaries are worked out: the functions that the present one calls. */
  private callees: Set<Fn> | undefined;

  constructor(
    private readonly scope: EffectScope,
    public usages: Usages,
    functions: readonly Fn[],
  ) {
    this.summarize(functions);
  }

  /** What calling the function does, as far as its caller can tell. */
  ofFunction(fn: Fn): Effect {
    this.callees?.add(fn);
    return this.summaries.get(fn) ?? (this.callees ? pure : unknown);
  }

  /** What evaluating the whole expression does. */
  of(x: Expr): Effect {
    if (x.kind === "address") return both(this.ofOperands(x.operands[0]), effect(this.ofNode(x.operands[0]).may));
    let all = x.kind === "sequence" ? x.statements.reduce((it, s) => both(it, this.ofSimple(s)), pure) : pure;
    for (const operand of x.operands) all = both(all, this.of(operand));
    return both(all, this.ofNode(x));
  }

  /** What running a statement does, where it is one that has no others in it. */
  ofSimple(s: Stmt): Effect {
    if (s.kind === "assign")
      return both(both(this.ofOperands(s.operands[0]), this.of(s.operands[1])), this.ofStatement(s));
    const isSimple = s.kind === "declare" || s.kind === "unpack" || s.kind === "evaluate";
    return isSimple ? both(s.operands[0] ? this.of(s.operands[0]) : pure, this.ofStatement(s)) : unknown;
  }

  /** What finding a place does, short of checking or reading it. */
  private ofOperands(place: Expr): Effect {
    if (place.kind === "local") return effect(May.Nothing, [this.locationOf(place.local)]);
    return (place.operands as Expr[]).reduce((all, x) => both(all, this.of(x)), pure);
  }

  /** What the node itself does once its operands have been evaluated. */
  ofNode(x: Expr): Effect {
    switch (x.kind) {
      case "local":
        return this.usages.isConstant(x.local) ? pure : effect(May.Nothing, [this.locationOf(x.local)]);
      case "global":
      case "field":
      case "element":
      case "entry":
      case "deref":
        return both(this.check(x), effect(May.Nothing, this.locate(x)));
      case "copy":
        return effect(May.Nothing, this.contents(x.operands[0]));
      case "arithmetic":
        return canFail(x) ? panics : pure;
      case "member":
        return x.checked ? findsNil : pure;
      case "operation":
        return this.withBorrowed(x, this.ofOperation(x));
      case "call": {
        // A variable that holds one known function may still be nil.
        const callee = both(this.ofCallee(x.callee), x.through ? findsNil : pure);
        return this.withBorrowed(
          x,
          x.func && isPureLibraryFunc(x.func) ? this.ofPureLibrary(x.func.pkg!.path) : callee,
        );
      }
      case "wait":
        return unknown;
      default:
        return pure;
    }
  }

  /** What the statement itself does once its operands have been evaluated, the statements in it aside. */
  ofStatement(s: Stmt): Effect {
    switch (s.kind) {
      case "assign": {
        const [place, value] = s.operands;
        const stored = s.inPlace
          ? unite(this.contents(place), isOpaque(place.type) ? this.locate(place) : [])
          : this.locate(place);
        const check = place.kind === "entry" ? panics : this.check(place);
        return effect(check.may, s.inPlace ? this.contents(value) : [], stored);
      }
      case "unpack":
        return effect(
          May.Nothing,
          [],
          s.targets.flatMap((it) => (it && !it.declares ? [this.locationOf(it.local)] : [])),
        );
      case "throw":
        return panics;
      case "defer":
        return s.operands[0].kind === "closure" ? this.ofFunction(s.operands[0].fn) : unknown;
      case "guarded":
        return unknown;
      default:
        return pure;
    }
  }

  /** The memory that the struct or array which the expression gives consists of. */
  contents(x: Expr): readonly Location[] {
    const root = rootOf(withoutCast(x));
    if (root.kind === "local" && this.usages.isPrivate(root.local)) return [root.local];
    return this.contentsOfType(x.type);
  }

  contentsOfType(type: Type): readonly Location[] {
    if (this.scope.puns || isOpaque(type)) return [anywhere];
    let found = this.contentsByType.get(type);
    if (found) return found;
    const shape = underlying(type);
    if (shape.kind === "array") found = unite(["[]"], this.contentsOfType(shape.elem));
    else if (shape.kind !== "struct") found = [];
    else
      found = shape.fields.reduce<readonly Location[]>(
        (all, field, index) =>
          unite(unite(all, ["." + memberName(field.name, index)]), this.contentsOfType(field.type)),
        [],
      );
    this.contentsByType.set(type, found);
    return found;
  }

  private locationOf(local: Local): Location {
    const { captured, writes } = this.usages.of(local);
    return captured && writes > 0 ? "$" + local.name : local;
  }

  /** Where a place lies. */
  private locate(place: Expr): readonly Location[] {
    if (place.kind === "local") return [this.locationOf(place.local)];
    if (place.kind === "global") return [place.symbol];
    if (place.kind === "entry") return ["map"];
    // A pointer to a struct or an array is that object, so nothing is read to reach it.
    if (place.kind === "deref") return needsCopy(place.type) && !isOpaque(place.type) ? [] : [anywhere];
    const root = rootOf(place);
    const shared = this.scope.puns ? anywhere : place.kind === "field" ? "." + place.property : "[]";
    if (root.kind !== "local" || !this.usages.isPrivate(root.local)) return [shared];
    // What is indexed through a type parameter may be an array or a slice.
    return place.kind === "element" && isOpaque(withoutCast(place.operands[0]).type)
      ? [root.local, shared]
      : [root.local];
  }

  private check(place: Expr): Effect {
    if (place.kind === "field" || place.kind === "deref") return place.checked ? findsNil : pure;
    if (place.kind === "entry") return isPlainKey(place.operands[1].type) ? pure : panics;
    if (place.kind !== "element") return pure;
    // The checker has compared a constant index with an array's length.
    const [items, index] = place.operands;
    return shapeOf(items.type).kind === "array" && literalOf(index) ? pure : panics;
  }

  private withBorrowed(x: Expr, own: Effect): Effect {
    for (const operand of x.operands)
      if (!operand.fresh && needsCopy(operand.type)) own = both(own, effect(May.Nothing, this.contents(operand)));
    return own;
  }

  private ofOperation(x: Operation): Effect {
    const name = operationOf(x);
    const first = x.operands.find(({ kind }) => kind !== "descriptor");
    const shape = first && shapeOf(pointee(first.type) ?? first.type);
    if (elementWriters.has(name)) {
      if (!shape || !("elem" in shape)) return unknown;
      const shared = unite(this.scope.puns ? [anywhere] : ["[]"], this.contentsOfType(shape.elem));
      const elements = shape.kind === "array" ? unite(shared, this.contents(first)) : shared;
      return effect(name === ".swap" ? May.Panic : May.Nothing, elements, elements);
    }
    if (name === ".length" && (first!.kind === "cast" || shape!.kind === "chan"))
      return effect(May.Nothing, [anywhere]);
    if (name === ".length" && shape!.kind === "map") return effect(May.Nothing, ["map"]);
    if (name === "makeMap" && x.operands.length > 1 && !isPlainKey(x.typeArgs![0])) return panics;
    if ((name === ".has" || name === ".lookup") && isPlainKey(x.operands[1].type)) return effect(May.Nothing, ["map"]);
    return effectOfOperation(name) ?? unknown;
  }

  private ofPureLibrary(path: string): Effect {
    return path === "math" || path.startsWith("unicode") ? pure : panics;
  }

  private ofCallee(callee: Callee): Effect {
    if ("signature" in callee) return unknown;
    const fn = "fn" in callee ? callee.fn : this.scope.declared.get(callee.symbol)?.fn;
    if (fn) return this.ofFunction(fn);
    const known = "symbol" in callee ? this.scope.facts(callee.symbol)?.effects : undefined;
    return known ? effect(known.panics ? May.Panic : May.Nothing, [anywhere], known.writes) : unknown;
  }

  private summarize(roots: readonly Fn[]): void {
    const callers = new Map<Fn, Fn[]>();
    const functions = [...roots];
    const direct = new Map<Fn, Effect>();
    for (const fn of functions) {
      const callees = (this.callees = new Set());
      let all = pure;
      visitAll(fn.body, {
        expr: (x) => {
          if (x.kind === "closure") return (functions.push(x.fn), false);
          all = both(all, outward(this.ofNode(x)));
        },
        // Each deferred call counts where it is deferred.
        stmt: (s) => void (s.kind !== "guarded" && (all = both(all, outward(this.ofStatement(s))))),
      });
      direct.set(fn, both(all, effect(May.Nothing, [anywhere])));
      for (const callee of callees) void (callers.get(callee)?.push(fn) ?? callers.set(callee, [fn]));
    }
    this.callees = undefined;
    const pending = new Set(functions);
    for (const [fn, all] of direct) this.summaries.set(fn, all);
    for (const fn of pending) {
      pending.delete(fn);
      for (const caller of callers.get(fn) ?? []) {
        const before = this.summaries.get(caller)!;
        const after = both(before, this.summaries.get(fn)!);
        if (after.may === before.may && after.writes.every((it) => before.writes.includes(it))) continue;
        this.summaries.set(caller, after);
        pending.add(caller);
      }
    }
  }
}

/** The part of an effect that a caller can notice, its reads aside. */
function outward({ may, writes }: Effect): Effect {
  return may === May.Nothing && writes.length === 0 ? pure : effect(may, [], writes.filter(isShared));
}

/** Whether hashing such a key cannot panic. */
const isPlainKey = (type: Type): boolean => basicKindOf(type) !== undefined || pointee(type) !== undefined;

function canFail({ op, type, operands: [, y] }: Arithmetic): boolean {
  if (op === "<<" || op === ">>") return !literalOf(y!) && !basicKindOf(y!.type)?.startsWith("u");
  return (op === "/" || op === "%") && !/^(float|complex)/.test(basicKindOf(type) ?? "") && !literalOf(y!)?.value;
}
