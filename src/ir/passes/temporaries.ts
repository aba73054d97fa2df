// Puts a temporary's value where it is used, if it is used once and nothing that it passes on the way can tell.
import { pointee } from "../../analysis/shapes.js";
import { evaluate } from "../build.js";
import { both, commute, type Effect, effect, isNeedless, May, pure } from "../facts/effect.js";
import type { Effects } from "../facts/effects.js";
import type { Usages } from "../facts/usage.js";
import type { PackageTree } from "../package-tree.js";
import type { Declare, Expr, Local, Stmt } from "../tree.js";
import { rewrite } from "../walk.js";

/** How many statements that stay a value may pass, which keeps the pass linear. */
const mostPassed = 8;

const findsNil = effect(May.FindNil);

/** Where a temporary is read, and what the statement has done by then. */
interface Use {
  readonly operands: Expr[];
  readonly index: number;
  readonly order: number;
  readonly before: Effect;
}

export function temporaries(pkg: PackageTree): void {
  const pass = new Temporaries(pkg.effects, pkg.usages);
  const expr = (x: Expr): Expr => {
    if (x.kind !== "sequence") return x;
    const value = evaluate(x.operands[0]);
    pass.absorb(x.statements, value);
    x.operands = value.operands;
    return x.statements.length > 0 ? x : x.operands[0];
  };
  for (const fn of pkg.functions) rewrite(fn, { expr, statements: (list) => pass.fold(list) });
}

class Temporaries {
  /** What the values of temporaries do, once they are final. */
  private readonly known = new Map<Stmt, Effect>();
  private uses = new Map<Local, Use>();
  private before = pure;

  constructor(
    private readonly effects: Effects,
    private readonly usages: Usages,
  ) {}

  fold(list: Stmt[]): Stmt[] {
    const done: Stmt[] = [];
    for (const s of list) {
      const isDead = this.isTemporary(s) && this.usages.of(s.local).reads === 0;
      if (isDead && isNeedless(this.effects.of(s.operands[0]!))) continue;
      const kept = isDead ? { ...evaluate(s.operands[0]!), at: s.at } : s;
      this.absorb(done, kept);
      done.push(kept);
    }
    return done;
  }

  private isTemporary(s: Stmt): s is Declare {
    return (
      s.kind === "declare" && s.local.role === "temporary" && s.operands.length > 0 && this.usages.isConstant(s.local)
    );
  }

  private effectOf(s: Stmt): Effect {
    let found = this.known.get(s);
    if (!found) this.known.set(s, (found = this.effects.ofSimple(s)));
    return found;
  }

  /** Moves the values of the temporaries at the end of `done` into the statement that follows. */
  absorb(done: Stmt[], s: Stmt): void {
    if (!done.slice(-mostPassed).some((it) => this.isTemporary(it)) || !this.findUses(s)) return;
    const passed: Stmt[] = [];
    let [between, moved, first, left] = [pure, pure, Infinity, this.uses.size];
    while (
      left > 0 &&
      done.length > 0 &&
      passed.length < mostPassed &&
      /^(declare|unpack|assign|evaluate)$/.test(done.at(-1)!.kind)
    ) {
      const earlier = done.pop()!;
      const use = this.isTemporary(earlier) ? this.uses.get(earlier.local) : undefined;
      const own = this.effectOf(earlier);
      if (use) left--;
      if (use && commute(own, use.before) && commute(own, between) && (use.order < first || commute(own, moved))) {
        const [read, value] = [use.operands[use.index], earlier.operands[0]!];
        const keepsType = value.type === read.type || value.kind === "struct" || value.kind === "copy";
        use.operands[use.index] = keepsType ? value : { ...value, type: read.type };
        [moved, first] = [both(moved, own), Math.min(first, use.order)];
      } else {
        passed.push(earlier);
        between = both(between, own);
      }
    }
    done.push(...passed.reverse());
    // A long chain of calls would otherwise be measured again at each link.
    if (s.kind === "declare") this.known.set(s, both(this.before, moved));
  }

  /** Finds the temporaries among the operands that the statement evaluates once, before anything else. */
  private findUses(s: Stmt): boolean {
    this.uses = new Map();
    this.before = pure;
    if (s.kind === "loop") return false;
    if (s.kind === "assign") {
      const [place] = s.operands;
      this.findPlace(place);
      // Only an element, a field or a variable is checked after the value.
      if (s.inPlace && place.kind !== "element") this.pass(effect(this.effects.ofNode(place).may));
      this.find(s.operands, 1);
    } else {
      const count = s.kind === "switch" ? 1 : s.operands.length;
      for (let index = 0; index < count; index++) this.find(s.operands, index);
    }
    return this.uses.size > 0;
  }

  private pass(what: Effect): void {
    this.before = both(this.before, what);
  }

  private findPlace(place: Expr): void {
    if (place.kind === "local") return;
    const operands: Expr[] = place.operands;
    // A map's zero value is evaluated only for a missing key.
    for (let index = 0; index < (place.kind === "entry" ? 2 : operands.length); index++) {
      this.find(operands, index);
      // JavaScript looks a method up before it evaluates the arguments.
      const isMethod = place.kind === "element" || (place.kind === "operation" && place.form === "method");
      if (index === 0 && isMethod && pointee(operands[0].type) && operands[0].kind !== "address") this.pass(findsNil);
    }
  }

  private find(operands: Expr[], index: number): void {
    const x = operands[index];
    if (x.kind === "local" && x.local.role === "temporary" && this.usages.of(x.local).reads === 1)
      this.uses.set(x.local, { operands, index, order: this.uses.size, before: this.before });
    if (x.kind === "sequence") return this.pass(this.effects.of(x));
    if (x.kind === "binary" && (x.op === "&&" || x.op === "||")) {
      this.find(x.operands, 0);
      return this.pass(this.effects.of(x.operands[1]));
    }
    if (x.kind === "address") {
      const [place] = x.operands;
      this.findPlace(place);
      const own = this.effects.ofNode(place);
      return this.pass(place.kind === "local" ? own : effect(own.may));
    }
    this.findPlace(x);
    this.pass(this.effects.ofNode(x));
  }
}
