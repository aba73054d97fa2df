import { lengthRange } from "../../analysis/intervals.js";
import { basicKindOf, needsCopy, pointee, shapeAs, shapeOf } from "../../analysis/shapes.js";
import { signatureKey } from "../../analysis/signature-keys.js";
import { contains, isBlank, unparen } from "../../analysis/syntax.js";
import { basicTypes } from "../../checker/index.js";
import type { Label, Var } from "../../checker/objects.js";
import type { MapType, Signature, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import {
  arithmetic,
  assign,
  at,
  binary,
  bool,
  branch,
  clone,
  closure,
  compare,
  declare,
  evaluate,
  fresh,
} from "../build.js";
import { int, integer, method, noType, operation, property, read, returning, runtime, runtimeValue } from "../build.js";
import { sequence, wait } from "../build.js";
import type { Each, Expr, Local, Stmt } from "../tree.js";
import { type Destination, destinationOf, storeAll, storeTo } from "./assignments.js";
import { callOf, resolveCallee, resolveValue } from "./callees.js";
import { constantValue } from "./constants.js";
import { type Context, type IteratorBody, newFn } from "./context.js";
import { soleExpression } from "./expressions.js";
import { loopBody } from "./loops.js";
import { declareVariable, livesInCell, localOf, variablePlace } from "./places.js";
import { blockBody } from "./statements.js";
import { owned, zeroValue } from "./values.js";

export function rangeStatement(cx: Context, loop: ast.Range, label: Label | undefined): void {
  new RangeLoop(cx, loop, label).lower();
}

class RangeLoop {
  private readonly type: Type;
  /** The iteration variables that are not blank. */
  private readonly targets: readonly (ast.Expr | undefined)[];
  /** Those that the loop's own head declares. */
  private readonly inHead = new Set<Var>();
  /** Those that are declared before the loop. */
  private readonly shared = new Set<Var>();

  constructor(
    private readonly cx: Context,
    private readonly loop: ast.Range,
    private readonly label: Label | undefined,
  ) {
    this.type = cx.typeOf(loop.x);
    this.targets = [loop.key, loop.value].map((target) => (target && !isBlank(target) ? target : undefined));
  }

  lower(): void {
    this.declareShared();
    const shape = shapeOf(pointee(this.type) ?? this.type);
    switch (shape.kind) {
      case "slice":
      case "array":
        return this.overElements(shape.elem, shape.kind === "array" ? shape.length : undefined);
      case "map":
        return this.overMap(shape);
      case "chan":
        return this.overChannel(shape.elem);
      case "signature":
        return this.overFunction(shapeAs("signature", shape.params[0].type), shape);
      default:
        return basicKindOf(this.type) === "string" ? this.overString() : this.overInteger();
    }
  }

  private declared(position: number): Var | undefined {
    const target = this.targets[position];
    return target && this.loop.define ? this.cx.syntax.variable(target) : undefined;
  }

  /** Before Go 1.22 the iterations share their variables, which shows when one is captured or its address taken. */
  private declareShared(): void {
    const { cx } = this;
    for (const variable of cx.freshLoopVariables ? [] : [this.declared(0), this.declared(1)]) {
      const usage = variable && cx.analysis.variables.usage(variable);
      if (!usage || !(usage.captured || usage.addressed)) continue;
      usage.assignments++;
      usage.addressed ||= cx.pkg.options.instrumented === true && !cx.pkg.standard;
      this.shared.add(variable);
      declareVariable(cx, variable, zeroValue(variable.type));
    }
  }

  /** The local for what the head gives: the iteration variable itself, where the body leaves it alone. */
  private binding(position: number, name: string, type: Type): Local {
    const { cx } = this;
    const variable = this.declared(position);
    const isPlain = variable && !needsCopy(variable.type) && !livesInCell(cx, variable);
    if (!isPlain || cx.analysis.variables.usage(variable).assignments > 0) return cx.temporary(name, type);
    this.inHead.add(variable);
    return localOf(cx, variable);
  }

  /** Starts an iteration by assigning to its variables. */
  private bind(values: readonly Expr[], inTurn = false): void {
    const { cx } = this;
    const destination = (position: number): Destination => {
      const [target, variable] = [this.targets[position], this.declared(position)];
      if (!target || (variable && this.inHead.has(variable))) return undefined;
      return variable && this.shared.has(variable) ? variablePlace(cx, variable, target) : destinationOf(cx, target);
    };
    cx.statement = this.loop;
    if (this.targets[0] && this.targets[1] && !this.loop.define && !inTurn)
      return storeAll(cx, [destination(0), destination(1)], values);
    values.forEach((value, position) => {
      const place = destination(position);
      if (place) storeTo(cx, place, value);
    });
  }

  private emitLoop(init: Stmt[], test: Expr, post: Stmt[], values: readonly Expr[]): void {
    const { body, target, pace } = loopBody(this.cx, this.loop, this.label, () => this.bind(values));
    this.cx.emit({ kind: "loop", operands: [test], blocks: [init, body, post], target, pace, at: this.loop });
  }

  private emitCounted(index: Local, limit: Expr, values: readonly Expr[]): void {
    const one = constantValue({ kind: "int", value: 1n }, index.type);
    const step = { ...assign(read(index), arithmetic(read(index), "+", one)), updates: true };
    this.emitLoop([declare(index, zeroValue(index.type))], compare(read(index), "<", limit), [step], values);
  }

  private emitEach(locals: Each["locals"], iterable: Expr, values: readonly Expr[]): void {
    const { body, target, pace } = loopBody(this.cx, this.loop, this.label, () => this.bind(values));
    this.cx.emit({ kind: "each", operands: [iterable], blocks: [body], locals, target, pace, at: this.loop });
  }

  private get operand(): Expr {
    return soleExpression(this.cx, this.loop.x);
  }

  private overInteger(): void {
    const limit = this.cx.hold(this.operand, "count");
    const index = this.binding(0, "i", limit.type);
    this.emitCounted(index, limit, [read(index)]);
  }

  private overString(): void {
    const text = this.cx.hold(this.operand, "text");
    const index = this.binding(0, "i", int);
    const next = {
      ...binary(read(index), "+", runtime("runeWidth", int, clone(text), read(index))),
      range: lengthRange,
    };
    const step = { ...assign(read(index), next), updates: true };
    const values = [read(index), runtime("runeAt", basicTypes.int32, clone(text), read(index))];
    this.emitLoop(
      [declare(index, integer(0))],
      compare(read(index), "<", property(text, "length", int)),
      [step],
      values,
    );
  }

  private overElements(elem: Type, length: number | undefined): void {
    const { cx, loop, type } = this;
    const [key, value] = this.targets;
    if (!value) {
      // With only the index of an array, the range expression is not evaluated.
      const hasCalls = contains(loop.x, (node) => cx.syntax.acts(node));
      if (length !== undefined && hasCalls) storeTo(cx, undefined, this.operand);
      const limit = length === undefined ? cx.hold(property(this.operand, "length", int), "count") : integer(length);
      const index = this.binding(0, "i", int);
      return this.emitCounted(index, limit, [read(index)]);
    }
    if (!key && !pointee(type) && !cx.pkg.options.instrumented) {
      const item = this.binding(1, "item", elem);
      return this.emitEach([item], owned(this.operand), [integer(0), read(item)]);
    }
    const items = cx.hold(owned(this.operand), "items");
    const index = this.binding(0, "i", int);
    const element: Expr = { kind: "element", type: elem, operands: [clone(items), read(index)], at: loop };
    this.emitCounted(index, length === undefined ? property(items, "length", int) : integer(length), [
      read(index),
      element,
    ]);
  }

  private overMap({ key, elem }: MapType): void {
    const map = this.operand;
    const [first, second] = [this.binding(0, "key", key), this.binding(1, "value", elem)];
    first.immutable = second.immutable = true;
    const values = [read(first), read(second)];
    if (this.targets[1]) this.emitEach([this.targets[0] && first, second], map, values);
    else this.emitEach([first], at(this.loop, method(map, "keys", noType)), values);
  }

  private overChannel(elem: Type): void {
    const { cx } = this;
    const channel = cx.hold(this.operand, "channel");
    const variable = this.declared(0);
    const usage = variable && cx.analysis.variables.usage(variable);
    // TypeScript forgets, inside a closure, that the value is not `closed`.
    const hasClosure = contains(this.loop.body, (node) => cx.syntax.isRangeOverFunction(node));
    const isDirect = usage?.constant && !usage.captured && !hasClosure;
    const received: Local = {
      name: isDirect ? variable!.name : "received",
      type: elem,
      role: isDirect ? "variable" : "temporary",
      inferred: true,
    };
    if (isDirect) {
      cx.locals.set(variable!, received);
      this.inHead.add(variable!);
    }
    const next = wait(at(this.loop, method(channel, "next", elem)));
    const test = sequence([assign(read(received), next)], compare(read(received), "!==", runtimeValue("closed")));
    this.emitLoop([declare(received)], test, [], [fresh(read(received))]);
  }

  private overFunction(yieldType: Signature, iteratorType: Signature): void {
    const { cx, loop } = this;
    const signature = signatureKey(iteratorType);
    const source = unparen(loop.x);
    // A method is called directly, but the call graph takes it for the function value that it is in Go.
    const direct =
      source.kind === "Selector" &&
      cx.syntax.staticFunc(source) &&
      cx.info.selections.get(source)?.kind === "methodValue"
        ? resolveCallee(cx, source)
        : undefined;
    const iterator = direct ? direct.subject : cx.hold(this.operand, "iterator");
    const outer = cx.frame;
    const state = cx.temporary("loop", noType);
    const body: IteratorBody = { label: this.label, state, exits: [] };
    const fn = newFn(`${outer.fn.name}-range${++outer.rangeBodies}`, [bool], { at: loop });
    cx.emit(declare(state, operation("new", "RangeLoop", noType, [])));
    cx.inFrame({ fn, go: outer.go, enclosing: [], iterator: body, rangeBodies: 0 }, () => {
      fn.params = yieldType.params.map(({ type }, position) => this.binding(position, "value", type));
      const prologue = (): void => {
        cx.emit(evaluate(method(read(state), "enter", noType)));
        this.bind(fn.params.map(read), true);
      };
      for (const statement of blockBody(cx, loop.body, prologue)) cx.emit(statement);
      cx.emit(returning(method(read(state), "next", bool)));
    });
    const argument = { ...closure(fn, yieldType), provides: { callee: { fn }, signature: signatureKey(yieldType) } };
    const call = callOf(
      { ...(direct ?? resolveValue(iterator!, { signature })), callee: { signature } },
      iterator,
      [argument],
      noType,
    );
    cx.emit(evaluate(at(loop, { ...call, provides: direct && { callee: direct.callee, signature } })));
    cx.emit(evaluate(method(read(state), "finish", noType)));
    body.exits.forEach((resume, index) =>
      cx.emit(branch(compare(property(read(state), "jump", int), "===", integer(index + 1)), cx.collect(resume))),
    );
  }
}
