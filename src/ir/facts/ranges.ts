import {
  apply,
  type Interval,
  interval,
  lengthRange,
  rangeOfKind,
  unbounded,
  union,
  within,
  wrapped,
} from "../../analysis/intervals.js";
import { basicKindOf, shapeOf } from "../../analysis/shapes.js";
import { layoutOf } from "../../checker/index.js";
import { literalOf, operationOf } from "../build.js";
import type { Arithmetic, Expr } from "../tree.js";
import type { Flow, Flows, Slot } from "./flows.js";

/** Counting by ones and twos from a small value cannot leave this range: it would take 2^50 steps. */
const counterRange = interval(-(2 ** 51), 2 ** 51);
const counterStart = interval(-(2 ** 50), 2 ** 50);
const smallStep = interval(-2, 2);

const zero = interval(0, 0);

/** A slot that has grown this often jumps to the next threshold, so that the analysis ends. */
const widenAfter = 6;
const thresholds = [0, 2 ** 31 - 1, counterRange.high, Infinity];

const typeRange = (x: Expr): Interval => rangeOfKind(basicKindOf(x.type)) ?? unbounded;

/** What is known of an integer without any analysis of its own: what a pass has proved, its value, or its type's range. */
export function rangeOf(x: Expr): Interval {
  if (x.range) return x.range;
  const value = literalOf(x)?.value;
  return typeof value === "number" || typeof value === "bigint" ? interval(Number(value), Number(value)) : typeRange(x);
}

/**
 * Bounds the integer expressions of a package. Each slot gets one interval that covers everything stored into it.
 * Undefined stands for "no value yet" while the analysis runs.
 */
export class Ranges {
  private readonly slots = new Map<Slot, { range: Interval; growths: number }>();
  private readonly readers = new Map<Slot, Set<Flow>>();
  private evaluating: Flow | undefined;

  constructor(private readonly flows: Flows) {
    const pending = new Set(flows.all);
    for (const flow of pending) {
      pending.delete(flow);
      this.evaluating = flow;
      const range = this.flowRange(flow);
      if (range && this.grow(flow.slot, range)) this.readers.get(flow.slot)?.forEach((reader) => pending.add(reader));
    }
    this.evaluating = undefined;
  }

  /** The range of an integer expression whose operands have theirs. */
  of(x: Expr): Interval {
    return this.compute(x, rangeOf) ?? typeRange(x);
  }

  private current(slot: Slot): Interval | undefined {
    // A field is zero before anything is stored into it.
    return this.slots.get(slot)?.range ?? (typeof slot === "string" && slot.startsWith(".") ? zero : undefined);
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

  private flowRange({ value, guard }: Flow): Interval | undefined {
    if (!value) return unbounded;
    if (value.kind === "literal" && value.value === undefined) return zero;
    const [x, y] = value.operands;
    if (value.kind !== "arithmetic" || !y || !rangeOfKind(basicKindOf(value.type)) || !this.flows.slotOf(x!))
      return this.evaluate(value);
    const [left, right] = [guard ? this.guarded(this.evaluate(x!), guard) : this.evaluate(x!), this.evaluate(y)];
    return left && right && stepped(value, left, right, x!.kind !== "call");
  }

  private guarded(range: Interval | undefined, guard: NonNullable<Flow["guard"]>): Interval | undefined {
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

  private readonly evaluate = (x: Expr): Interval | undefined => this.compute(x, this.evaluate);

  private compute(x: Expr, operand: (x: Expr) => Interval | undefined): Interval | undefined {
    const type = rangeOfKind(basicKindOf(x.type));
    if (!type) return unbounded;
    switch (x.kind) {
      case "local":
      case "global":
      case "field":
      case "call":
        return this.read(this.flows.slotOf(x), type);
      case "sequence":
        return operand(x.operands[0]);
      case "numeric": {
        const from = rangeOfKind(basicKindOf(x.operands[0].type)) ? operand(x.operands[0]) : type;
        return from && wrapped(from, type);
      }
      case "arithmetic": {
        const [a, b] = [operand(x.operands[0]), x.operands[1] ? operand(x.operands[1]) : zero];
        if (!a || !b) return undefined;
        if (x.op === "neg" || x.op === "not")
          return wrapped(apply("-", x.op === "neg" ? zero : interval(-1, -1), a), type);
        return wrapped(apply(x.op, a, b), type);
      }
      case "operation":
        return this.result(x, operand);
      default:
        return rangeOf(x);
    }
  }

  private read(slot: Slot | undefined, type: Interval): Interval | undefined {
    if (!slot) return type;
    if (this.evaluating) this.readers.set(slot, (this.readers.get(slot) ?? new Set()).add(this.evaluating));
    const range = this.current(slot);
    return range && interval(Math.max(range.low, type.low), Math.min(range.high, type.high));
  }

  private result(x: Expr, operand: (x: Expr) => Interval | undefined): Interval | undefined {
    const name = operationOf(x);
    if (name === ".length" || name === ".capacity" || name === "copy" || name === "copyString") {
      const of = shapeOf(x.operands[0]!.type);
      // Elements of size zero take no memory, so there can be any number of them.
      const isSized = x.operands[0]!.kind !== "cast" && (of.kind !== "slice" || !!layoutOf(of.elem)?.size);
      return isSized ? lengthRange : interval(0, Infinity);
    }
    if (name !== "min" && name !== "max") return typeRange(x);
    const [a, b] = (x.operands as Expr[]).map(operand);
    return a && b && interval(Math[name](a.low, b.low), Math[name](a.high, b.high));
  }
}

/** The range of `x op y` when it is stored, perhaps back into `x`. */
function stepped(value: Arithmetic, left: Interval, right: Interval, mayCount: boolean): Interval {
  const range = wrapped(apply(value.op as "+", left, right), typeRange(value));
  const counts =
    mayCount && (value.op === "+" || value.op === "-") && within(right, smallStep) && within(left, counterRange);
  if (!counts || !within(range, apply("+", counterRange, smallStep)) || within(left, counterStart)) return range;
  // A bound between the two ranges came from real values rather than from counting, and so may really be passed.
  const clamp = (bound: number, from: number): number => (Math.abs(from) === counterRange.high ? from : bound);
  return interval(Math.max(range.low, clamp(range.low, left.low)), Math.min(range.high, clamp(range.high, left.high)));
}
