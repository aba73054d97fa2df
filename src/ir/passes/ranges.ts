// Gives each integer expression the range that is proved for it, so that plain operators can stand where they are exact.
// Each variable has one range for its whole life, which assignments, tests and bounds checks narrow for a while.
import { type Interval, intersection, interval, lengthRange, union } from "../../analysis/intervals.js";
import { layoutOf } from "../../checker/index.js";
import { operationOf } from "../build.js";
import { Flows, isInteger } from "../facts/flows.js";
import { rangeOf, Ranges } from "../facts/ranges.js";
import type { Usages } from "../facts/usage.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { leaves, visitAll } from "../walk.js";

/** What is known of private locals at one point of a function. */
type Known = ReadonlyMap<Local, Interval>;

const nothing: Known = new Map();

/** Only the latest facts are kept, which keeps the pass linear. */
const mostKnown = 24;

const opposites: Readonly<Record<string, string>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "===": "!==",
  "!==": "===",
};
const mirrors: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "===": "===" };

export function ranges(pkg: PackageTree): void {
  const pass = new Narrowing(new Ranges(new Flows(pkg)), pkg.usages);
  for (const fn of pkg.functions) pass.within(nothing, fn.body);
}

/** The values that can stand on the left of the comparison. */
function satisfying(op: string | undefined, { low, high }: Interval): Interval | undefined {
  if (op === "<" || op === "<=") return interval(-Infinity, op === "<" ? high - 1 : high);
  if (op === ">" || op === ">=") return interval(op === ">" ? low + 1 : low, Infinity);
  return op === "===" ? interval(low, high) : undefined;
}

class Narrowing {
  private known = nothing;

  constructor(
    private readonly solved: Ranges,
    private readonly usages: Usages,
  ) {}

  /** Follows statements from what is known at their start, and gives what is known at their end. */
  within(start: Known, statements: readonly Stmt[]): Known {
    const outer = this.known;
    this.known = start;
    for (const s of statements) this.statement(s);
    const end = this.known;
    this.known = outer;
    return end;
  }

  private with(known: Known, local: Local, range: Interval | undefined): Known {
    if (!isInteger(local.type) || !this.usages.isPrivate(local)) return known;
    const others = [...known].filter(([other]) => other !== local).slice(-mostKnown);
    return new Map(range ? [...others, [local, range]] : others);
  }

  private narrowed(known: Known, x: Expr, range: Interval | undefined): Known {
    if (x.kind !== "local" || !range) return known;
    return this.with(known, x.local, intersection(intersection(rangeOf(x), known.get(x.local) ?? range), range));
  }

  /** What is known once a test, which has been followed, has this outcome. */
  private assuming(known: Known, test: Expr, outcome: boolean): Known {
    if (test.kind === "unary") return this.assuming(known, test.operands[0], !outcome);
    if (test.kind !== "binary") return known;
    const [x, y] = test.operands;
    if (test.op === (outcome ? "&&" : "||")) return this.assuming(this.assuming(known, x, outcome), y, outcome);
    if (!isInteger(x.type) || !isInteger(y.type)) return known;
    const op = outcome ? test.op : opposites[test.op];
    return this.narrowed(this.narrowed(known, x, satisfying(op, rangeOf(y))), y, satisfying(mirrors[op], rangeOf(x)));
  }

  /** What stays known whichever of the statements run, and however often. */
  private despite(known: Known, statements: readonly Stmt[]): Known {
    if (known.size === 0) return known;
    const kept = new Map(known);
    const stmt = (s: Stmt): void => {
      if (s.kind === "assign" && s.operands[0].kind === "local") kept.delete(s.operands[0].local);
      if (s.kind === "unpack") for (const target of s.targets) kept.delete(target?.local as Local);
    };
    visitAll(statements, { stmt });
    return kept;
  }

  private statement(s: Stmt): void {
    if (s.kind === "loop") {
      const [[test], [init, body, post]] = [s.operands, s.blocks];
      const always = (this.known = this.despite(this.within(this.known, init), [s]));
      const entered = test ? this.test(test, true) : always;
      this.within(entered, body);
      this.within(this.despite(entered, body), post);
      this.known = always;
    } else if (s.kind === "if") {
      const then = this.within(this.test(s.operands[0], true), s.blocks[0]);
      const otherwise = this.within(this.assuming(this.known, s.operands[0], false), s.blocks[1]);
      const shared = [...then].flatMap(([it, range]) =>
        otherwise.has(it) ? [[it, union(range, otherwise.get(it)!)] as const] : [],
      );
      this.known = leaves(s.blocks[0]) ? otherwise : leaves(s.blocks[1]) ? then : new Map(shared);
    } else if (s.blocks.length > 0) {
      const always = this.despite(this.known, [s]);
      for (const operand of s.operands) this.known = (this.expr(operand), always);
      for (const block of s.blocks) this.within(always, block);
      this.known = always;
    } else this.simpleStatement(s);
  }

  private simpleStatement(s: Stmt): void {
    const [first, second] = s.operands as Expr[];
    if (s.kind !== "assign") for (const operand of s.operands) this.expr(operand);
    else for (const operand of [...first.operands, second]) this.expr(operand);
    if (s.kind === "unpack") this.known = this.despite(this.known, [s]);
    else if (s.kind === "declare") this.known = this.with(this.known, s.local, first && rangeOf(first));
    else if (s.kind === "assign" && first.kind === "local")
      this.known = this.with(this.known, first.local, rangeOf(second));
  }

  /** Follows a test, and gives what is known where it has this outcome. */
  private test(x: Expr, outcome: boolean): Known {
    if (x.kind !== "binary" || x.op !== (outcome ? "&&" : "||"))
      return (this.expr(x), this.assuming(this.known, x, outcome));
    const first = this.test(x.operands[0], outcome);
    const certain = this.known;
    this.known = first;
    const both = this.test(x.operands[1], outcome);
    this.known = certain;
    return both;
  }

  private expr(x: Expr): void {
    if (x.kind === "closure") return void this.within(nothing, x.fn.body);
    if (x.kind === "binary" && (x.op === "&&" || x.op === "||")) return void this.test(x, x.op === "&&");
    if (x.kind === "sequence") this.known = this.within(this.known, x.statements);
    for (const operand of x.operands) this.expr(operand);
    if (x.kind !== "literal" && x.kind !== "spelled" && isInteger(x.type)) {
      const always = this.solved.of(x);
      x.range = x.kind === "local" ? intersection(always, this.known.get(x.local) ?? always) : always;
    }
    // An index that has passed its check is below a length, and only elements of size zero can be very many.
    if ((x.kind === "element" && layoutOf(x.type)?.size) || operationOf(x) === "byteAt")
      this.known = this.narrowed(this.known, x.operands[1]!, lengthRange);
  }
}
