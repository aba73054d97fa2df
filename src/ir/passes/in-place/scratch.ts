import { binary, cast, declare, literalOf, noType, read } from "../../build.js";
import type { Usages } from "../../facts/usage.js";
import { rangeOf } from "../../facts/ranges.js";
import type { Expr, Local, Stmt } from "../../tree.js";
import { someExpr } from "../../walk.js";

/** Gives a new node for a value that has been evaluated already. */
export type Operand = () => Expr;

/** A variable for one intermediate value. */
export interface Spare {
  set(x: Expr): Expr;
  get: Operand;
}

const mayAssign = (x: Expr): boolean => x.kind === "call" || x.kind === "wait" || x.kind === "sequence";

/**
 * The variables in which one function keeps operands that it must read more than once. All its expressions share a few,
 * since each variable of a function makes its frame larger.
 */
export class Scratch {
  private readonly locals: Local[] = [];

  constructor(private readonly usages: Usages) {}

  get declarations(): Stmt[] {
    return this.locals.map((local) => declare(local));
  }

  /** Evaluates the operands once each and in order, and then what `build` makes of them. */
  using(operands: readonly Expr[], build: (operands: Operand[], spare: (like: Expr) => Spare) => Expr): Expr {
    const taken = new Set<Local>();
    const stores: Expr[] = [];
    const held = operands.map((x, index): Operand => {
      const later = operands.slice(index + 1);
      if (this.isStable(x, later)) return () => ({ ...x, at: undefined });
      const variable = this.take(x, taken, later);
      stores.push(variable.set(x));
      return variable.get;
    });
    const result = build(held, (like) => this.take(like, taken, []));
    return stores.reduceRight((rest, store) => binary(store, ",", rest, rest.type), result);
  }

  private isStable(x: Expr, later: readonly Expr[]): boolean {
    if (x.kind !== "local") return literalOf(x) !== undefined || x.kind === "symbol";
    return this.usages.isConstant(x.local) || !later.some((other) => someExpr(other, mayAssign));
  }

  /** A variable that is not taken, and that evaluating the `later` operands leaves alone. */
  private take(like: Expr, taken: Set<Local>, later: readonly Expr[]): Spare {
    const isFree = (local: Local): boolean =>
      !taken.has(local) && !later.some((x) => someExpr(x, (part) => part.kind === "local" && part.local === local));
    let local = this.locals.find(isFree);
    if (!local)
      this.locals.push((local = { name: `$${this.locals.length}`, type: noType, role: "variable", inferred: true }));
    taken.add(local);
    return {
      set: (x) => binary(read(local), "=", x, x.type),
      get: () => ({ ...cast(read(local), like.type), range: rangeOf(like) }),
    };
  }
}
