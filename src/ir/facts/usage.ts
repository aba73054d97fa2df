import { needsCopy, shapeOf } from "../../analysis/shapes.js";
import { withoutCast } from "../build.js";
import type { Expr, Fn, Local, Stmt } from "../tree.js";
import { visitAll, visitExpr, type Visitor } from "../walk.js";

/** How the code uses one local. */
export interface Usage {
  reads: number;
  /** Assignments that give it another value or object. A parameter's first copy is not among them. */
  writes: number;
  /** Its struct or array is changed in place. */
  mutated: boolean;
  /** A closure mentions it. */
  captured: boolean;
  /** It is a temporary for a struct or an array that belongs to another place. */
  borrows: boolean;
  owner: Fn | undefined;
}

/** The expression in whose own storage a place lies: itself, unless it is a part of a struct or an array. */
export function rootOf(place: Expr): Expr {
  for (;;) {
    if (place.kind !== "field" && place.kind !== "element") return place;
    const holder = withoutCast(place.operands[0]);
    if (!needsCopy(holder.type)) return place;
    place = holder;
  }
}

/** The parameter, if the statement makes the function's own copy of one. */
export function copiedParameter(fn: Fn, s: Stmt): Local | undefined {
  if (s.kind !== "assign" || s.at !== fn.at) return undefined;
  const [place, value] = s.operands;
  return place.kind === "local" && value.kind === "copy" && fn.params.includes(place.local) ? place.local : undefined;
}

/** The uses of the locals of some functions and of their closures. */
export class Usages {
  private readonly usages = new Map<Local, Usage>();
  private fn!: Fn;

  constructor(functions: readonly Fn[]) {
    for (const fn of functions) this.enter(fn);
  }

  of(local: Local): Usage {
    let usage = this.usages.get(local);
    if (usage) return usage;
    usage = { reads: 0, writes: 0, mutated: false, captured: false, borrows: false, owner: undefined };
    this.usages.set(local, usage);
    return usage;
  }

  /** It holds one value or object for its whole life. */
  isConstant(local: Local): boolean {
    return this.of(local).writes === 0;
  }

  /** Only statements that name it can change it or what it holds. */
  isPrivate(local: Local): boolean {
    const { captured, borrows, writes, mutated } = this.of(local);
    if (local.addressed || borrows || (local.role === "this" && needsCopy(local.type))) return false;
    return !captured || (writes === 0 && !mutated);
  }

  private enter(fn: Fn): void {
    const outer = this.fn;
    this.fn = fn;
    for (const local of fn.self ? [fn.self, ...fn.params] : fn.params) this.declare(local, false);
    visitAll(fn.body, this.visitor);
    this.fn = outer;
  }

  private declare(local: Local, isFresh: boolean | undefined): void {
    const usage = this.of(local);
    usage.owner = this.fn;
    usage.borrows = local.role === "temporary" && !isFresh && needsCopy(local.type);
  }

  private mention(local: Local): Usage {
    const usage = this.of(local);
    if (usage.owner !== this.fn) usage.captured = true;
    return usage;
  }

  private readonly visitor: Visitor = {
    expr: (x) => {
      if (x.kind === "local") this.mention(x.local).reads++;
      if (x.kind === "operation" && x.name === "swap") this.mutate(x.operands[0]);
      if (x.kind !== "closure") return true;
      this.enter(x.fn);
      return false;
    },
    stmt: (s) => {
      if (s.kind === "declare") this.declare(s.local, s.operands[0]?.fresh);
      else if (s.kind === "each") for (const local of s.locals) void (local && this.declare(local, false));
      else if (s.kind === "defer" || s.kind === "guarded") this.mention(s.list).reads++;
      else if (s.kind === "unpack") {
        for (const target of s.targets) {
          if (target?.declares) this.declare(target.local, s.operands[0].fresh);
          else if (target) this.mention(target.local).writes++;
        }
      } else if (s.kind === "assign") {
        const [place, value] = s.operands;
        if (copiedParameter(this.fn, s)) return false;
        if (place.kind !== "local" || s.inPlace) return this.mutate(place);
        this.mention(place.local).writes++;
        visitExpr(value, this.visitor);
        return false;
      }
      return true;
    },
  };

  private mutate(place: Expr): void {
    const root = rootOf(withoutCast(place));
    if (root.kind === "local" && shapeOf(root.type).kind !== "slice") this.mention(root.local).mutated = true;
  }
}
