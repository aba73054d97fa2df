// Gives every loop that may run for long, and every function that may recurse, a point where other goroutines get a turn.
// Library code is never preempted.
import { contains } from "../../analysis/syntax.js";
import type * as ast from "../../parser/ast.js";
import { evaluate, int, noType, runtime } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Call, Each, Fn, Local, Loop, Preempt, Stmt } from "../tree.js";
import { visitExpr } from "../walk.js";

/** How many iterations of an inner loop pass before it looks at the scheduler: in a plain run, and in a search. */
const roundsPerLook = { plain: 1024, search: 1 << 20 };

export function preemption(pkg: PackageTree): void {
  if (!pkg.standard) for (const fn of pkg.functions) new Preemption(pkg, fn).run();
}

class Preemption {
  private depth = 0;
  private looping: Call["looping"];
  private calls = false;
  private readonly searches: boolean;

  constructor(
    private readonly pkg: PackageTree,
    private readonly fn: Fn,
  ) {
    this.searches = pkg.options.instrument === "switches";
  }

  run(): void {
    const { fn } = this;
    fn.body = this.statements(fn.body);
    if (!fn.signature) return;
    // The point follows what the function's head stands for: its receiver, its copies and its results.
    const start = fn.body.findIndex((s) => s.at !== fn.at);
    if (this.calls)
      fn.body.splice(start < 0 ? fn.body.length : start, 0, this.point("recursion", fn.at, this.searches));
    fn.body.unshift(...this.checkpoint());
  }

  private point(
    point: Preempt["point"],
    at: ast.Node | undefined,
    always: boolean,
    rounds?: Preempt["rounds"],
  ): Preempt {
    return { kind: "preempt", operands: [], blocks: [], point, always, rounds, at };
  }

  /** Where the REPL can interrupt running code. */
  private checkpoint(): Stmt[] {
    return this.pkg.options.interruptible ? [evaluate(runtime("checkpoint", noType))] : [];
  }

  private statements(list: Stmt[]): Stmt[] {
    return list.flatMap((s) => {
      if (s.kind === "loop" || s.kind === "each") return this.loop(s);
      this.operands(s);
      s.blocks.forEach((block, index) => (s.blocks[index] = this.statements(block)));
      return [s];
    });
  }

  private operands(s: Stmt): void {
    this.calls ||= s.kind === "defer" && s.callees.length > 0;
    for (const operand of s.operands) {
      visitExpr(operand, {
        expr: (x) => {
          if (x.kind === "closure") return (new Preemption(this.pkg, x.fn).run(), false);
          if (x.kind === "call" && !x.forwarded) x.looping = this.looping;
          this.calls ||= x.kind === "call" || (x.kind === "operation" && x.starts !== undefined);
        },
      });
    }
  }

  private loop(s: Loop | Each): Stmt[] {
    const { syntax, options } = this.pkg;
    const { pace, at } = s;
    const isInterrupted = options.interruptible && !pace.jumps && (at?.kind === "For" || pace.kind !== "brief");
    const kind = isInterrupted ? "spinning" : pace.kind;
    if (kind === "spinning") this.fn.spins = true;
    const mayPoll =
      kind === "open" && !!at && contains(at, (node) => node.kind === "Call" && !syntax.isConversion(node));
    // Each iteration of these counts towards the time slice, which replay tokens rely on.
    const isPaced = pace.jumps || kind === "spinning" || mayPoll || (kind !== "brief" && this.depth === 0);
    const mayBeLong = !pace.bounded && !pace.waits;
    const { depth, looping } = this;
    if (s.kind === "loop") for (const index of [0, 2] as const) s.blocks[index] = this.statements(s.blocks[index]);
    else this.operands(s);
    if (!pace.receives && !pace.jumps) this.depth++;
    if (kind === "open" && !pace.jumps) this.looping = "open";
    else if (mayBeLong) this.looping ??= "counted";
    if (s.kind === "loop") this.operands(s);
    const index = s.kind === "loop" ? 1 : 0;
    const body = (s.blocks[index] = this.statements(s.blocks[index]!));
    [this.depth, this.looping] = [depth, looping];
    if (isPaced) body.unshift(...this.checkpoint(), this.point("loop", at, this.searches));
    if (isPaced || !mayBeLong) return [s];
    const local: Local = { name: "rounds", type: int, role: "temporary" };
    const counts = this.searches || options.level === "full";
    const rounds = counts ? { local, limit: roundsPerLook[this.searches ? "search" : "plain"] } : undefined;
    body.unshift(this.point("loop", at, this.searches, rounds));
    return rounds ? [this.point("start", at, this.searches, rounds), s] : [s];
  }
}
