import { constantToBigInt } from "../checker/constant.js";
import { layoutOf } from "../checker/index.js";
import type * as ast from "../parser/ast.js";
import type { Flow, Flows, Guard, Slot } from "./flows.js";
import { apply, type Interval, interval, rangeOfKind, unbounded, union, within, wrapped } from "./intervals.js";
import { basicKindOf, shapeOf } from "./shapes.js";
import { type Syntax, unparen } from "./syntax.js";

/** No string, slice or map that fits in a JavaScript heap is longer. */
const lengthRange = interval(0, 2 ** 35);

/** Counting by ones and twos from a small value cannot leave this range: it would take 2^50 steps. */
const counterRange = interval(-(2 ** 51), 2 ** 51);
const counterStart = interval(-(2 ** 50), 2 ** 50);
const smallStep = interval(-2, 2);

const zero = interval(0, 0);
const one = interval(1, 1);

/** A slot that has grown this often jumps to the next threshold, so that the analysis ends. */
const widenAfter = 6;
const thresholds = [0, 2 ** 31 - 1, counterRange.high, Infinity];

/**
 * Bounds the integer expressions of a package, so that plain operators can stand where they are exact. Each slot gets
 * one interval that covers everything stored into it. Undefined stands for "no value yet" while the analysis runs.
 */
export class Ranges {
  private readonly slots = new Map<Slot, { range: Interval; growths: number }>();
  private readonly readers = new Map<Slot, Set<Flow>>();
  private readonly settled = new Map<ast.Expr, Interval | undefined>();
  private evaluating: Flow | undefined;
  private huge: boolean | undefined;

  constructor(
    private readonly syntax: Syntax,
    private readonly flows: Flows,
  ) {
    const pending = new Set(flows.all);
    for (const flow of pending) {
      pending.delete(flow);
      this.evaluating = flow;
      const range = this.flowRange(flow);
      if (range && this.grow(flow.slot, range)) this.readers.get(flow.slot)?.forEach((reader) => pending.add(reader));
    }
    this.evaluating = undefined;
  }

  /** Whether the package uses a constant of a signed type, or of `uint`, that is no safe integer. */
  get hasHugeConstant(): boolean {
    if (this.huge !== undefined) return this.huge;
    for (const { value, type } of this.syntax.info.types.values()) {
      const mayBeHuge = value && /^(int|int64|uint)$/.test(basicKindOf(type) ?? "");
      if (mayBeHuge && !Number.isSafeInteger(Number(constantToBigInt(value)))) return (this.huge = true);
    }
    return (this.huge = false);
  }

  of(expr: ast.Expr): Interval {
    return this.evaluate(expr) ?? this.typeRange(expr);
  }

  private typeRange(expr: ast.Expr): Interval {
    return rangeOfKind(basicKindOf(this.syntax.typeOf(expr))) ?? unbounded;
  }

  private current(slot: Slot): Interval | undefined {
    // A field or package variable is zero before anything is stored into it.
    return this.slots.get(slot)?.range ?? (typeof slot === "string" || slot.role === "package" ? zero : undefined);
  }

  private grow(slot: Slot, added: Interval): boolean {
    const before = this.current(slot);
    if (before && within(added, before)) return false;
    let range = before ? union(before, added) : added;
    const growths = (this.slots.get(slot)?.growths ?? 0) + 1;
    if (before && growths > widenAfter) {
      const above = (bound: number): number => thresholds.find((threshold) => threshold >= bound)!;
      range = interval(
        range.low < before.low ? 0 - above(-range.low) : range.low,
        range.high > before.high ? above(range.high) : range.high,
      );
    }
    this.slots.set(slot, { range, growths });
    return true;
  }

  private flowRange(flow: Flow): Interval | undefined {
    switch (flow.kind) {
      case "unknown":
        return unbounded;
      case "zero":
        return zero;
      case "index":
        return lengthRange;
      case "below": {
        const limit = this.evaluate(flow.value);
        return limit && interval(0, Math.max(0, Math.min(limit.high, counterRange.high)));
      }
      case "update":
        return this.stored(flow.op, flow.x, flow.y, flow.guard);
      case "value": {
        const value = unparen(flow.value);
        const steps = value.kind === "Binary" && !this.syntax.isConstant(value) && this.flows.slotAt(value.x);
        return steps ? this.stored(value.op, value.x, value.y) : this.evaluate(value);
      }
    }
  }

  /** The range of `x op y` when it is stored, perhaps back into `x`. */
  private stored(op: ast.BinaryOp, x: ast.Expr, y: ast.Expr | undefined, guard?: Guard): Interval | undefined {
    const left = guard ? this.guarded(this.evaluate(x), guard) : this.evaluate(x);
    const right = y ? this.evaluate(y) : one;
    if (!left || !right) return undefined;
    const range = wrapped(apply(op, left, right), this.typeRange(x));
    const counts = (op === "+" || op === "-") && within(right, smallStep) && within(left, counterRange);
    if (!counts || !within(range, apply("+", counterRange, smallStep))) return range;
    // A bound between the two ranges came from real values rather than from counting, and so may really be passed.
    const clamp = (bound: number, from: number): number => (Math.abs(from) === counterRange.high ? from : bound);
    const clamped = interval(
      Math.max(range.low, clamp(range.low, left.low)),
      Math.min(range.high, clamp(range.high, left.high)),
    );
    return within(left, counterStart) ? range : clamped;
  }

  private guarded(range: Interval | undefined, guard: Guard): Interval | undefined {
    const bound = this.evaluate(guard.bound);
    if (!range || !bound) return undefined;
    if (guard.op === "<" || guard.op === "<=") {
      const high = Math.min(range.high, guard.op === "<" ? bound.high - 1 : bound.high);
      return high < range.low ? undefined : interval(range.low, high);
    }
    if (guard.op !== ">" && guard.op !== ">=") return range;
    const low = Math.max(range.low, guard.op === ">" ? bound.low + 1 : bound.low);
    return low > range.high ? undefined : interval(low, range.high);
  }

  private evaluate(expr: ast.Expr): Interval | undefined {
    if (this.evaluating) return this.compute(expr);
    if (!this.settled.has(expr)) this.settled.set(expr, this.compute(expr));
    return this.settled.get(expr);
  }

  private compute(expr: ast.Expr): Interval | undefined {
    const type = rangeOfKind(basicKindOf(this.syntax.typeOf(expr)));
    if (!type) return unbounded;
    const constant = this.syntax.info.types.get(expr)?.value;
    if (constant) return interval(Number(constantToBigInt(constant)), Number(constantToBigInt(constant)));
    switch (expr.kind) {
      case "Paren":
        return this.evaluate(expr.x);
      case "Ident":
      case "Selector":
        return this.read(this.flows.slotAt(expr), type);
      case "Unary": {
        if (expr.op === "<-") return type;
        const operand = this.evaluate(expr.x);
        if (!operand || expr.op === "+") return operand;
        return wrapped(apply("-", expr.op === "-" ? zero : interval(-1, -1), operand), type);
      }
      case "Binary": {
        const [x, y] = [this.evaluate(expr.x), this.evaluate(expr.y)];
        return x && y && wrapped(apply(expr.op, x, y), type);
      }
      case "Call":
        return this.result(expr, type);
      default:
        return type;
    }
  }

  private read(slot: Slot | undefined, type: Interval): Interval | undefined {
    if (!slot) return type;
    if (this.evaluating) this.readers.set(slot, (this.readers.get(slot) ?? new Set()).add(this.evaluating));
    const range = this.current(slot);
    return range && interval(Math.max(range.low, type.low), Math.min(range.high, type.high));
  }

  private result(call: ast.Call, type: Interval): Interval | undefined {
    if (this.syntax.isConversion(call)) {
      const operand = this.evaluate(call.args[0]);
      return operand && wrapped(operand, type);
    }
    const builtin = this.syntax.builtin(call);
    if (builtin === "len" || builtin === "cap" || builtin === "copy") {
      const operand = shapeOf(this.syntax.typeOf(call.args[0]));
      // Elements of size zero take no memory, so there can be any number of them.
      return operand.kind === "slice" && layoutOf(operand.elem)?.size === 0 ? interval(0, Infinity) : lengthRange;
    }
    if (builtin !== "min" && builtin !== "max")
      return this.read(this.flows.slotOf(this.flows.calleeOf(call)?.results[0]), type);
    const operands = call.args.map((arg) => this.evaluate(arg));
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    return interval(
      Math[builtin](...operands.map(({ low }) => low)),
      Math[builtin](...operands.map(({ high }) => high)),
    );
  }
}
