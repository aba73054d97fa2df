// Finds the pointers that cannot outlive the statement that makes or passes them.
import { pointee } from "../../analysis/shapes.js";
import type { Callee, Expr, Fn, Local } from "../tree.js";
import { visitAll } from "../walk.js";
import type { EffectScope } from "./effects.js";
import { rootOf, type Usages } from "./usage.js";

/** The local that the expression is as a pointer, or whose struct or array it points to or into. */
function sourceOf(x: Expr): Local | undefined {
  if (x.kind === "receiver") return sourceOf(x.operands[0]);
  if (x.kind === "local") return pointee(x.type) && x.local;
  if (x.kind !== "address") return undefined;
  const root = rootOf(x.operands[0]);
  if (root.kind === "local") return root.local;
  return root.kind === "field" || root.kind === "element" || root.kind === "deref"
    ? sourceOf(root.operands[0])
    : undefined;
}

export class Escapes {
  private readonly escaping = new Map<Fn, ReadonlySet<Local>>();
  private readonly active = new Set<Fn>();

  constructor(
    private readonly scope: EffectScope,
    private readonly usages: Usages,
  ) {}

  /** Whether a pointer that the local is, or that points into it, may be kept. Only the uses listed here keep none. */
  escapes(fn: Fn, local: Local): boolean {
    return this.usages.of(local).captured || this.active.has(fn) || this.within(fn).has(local);
  }

  /** Whether no pointer to a method's receiver outlives the call. */
  releasesReceiver(fn: Fn): boolean {
    if (fn.signature?.receiver?.type.kind !== "pointer") return false;
    if (!fn.self) return !this.escapes(fn, fn.params[0]);
    const [first] = fn.body;
    const isAlias =
      first?.kind === "declare" && first.operands[0]?.kind === "local" && first.operands[0].local === fn.self;
    return !this.escapes(fn, isAlias ? first.local : fn.self);
  }

  private releases(callee: Callee): boolean {
    if (!("symbol" in callee)) return false;
    const declared = this.scope.declared.get(callee.symbol);
    return declared ? this.releasesReceiver(declared.fn) : this.scope.facts(callee.symbol)?.releasesReceiver === true;
  }

  private within(fn: Fn): ReadonlySet<Local> {
    const known = this.escaping.get(fn);
    if (known) return known;
    const [found, harmless] = [new Set<Local>(), new Set<Expr>()];
    this.active.add(fn);
    visitAll(fn.body, {
      expr: (x) => {
        const source = harmless.has(x) ? undefined : sourceOf(x);
        if (source) found.add(source);
        if (x.kind === "field" || x.kind === "element" || x.kind === "deref" || x.kind === "receiver")
          harmless.add(x.operands[0]);
        else if (x.kind === "binary") for (const operand of x.operands) harmless.add(operand);
        else if (x.kind === "call" && x.operands[0].kind === "member" && this.releases(x.callee))
          harmless.add(x.operands[0].form === "own" ? x.operands[0].operands[0] : x.operands[x.leading]);
      },
    });
    this.active.delete(fn);
    this.escaping.set(fn, found);
    return found;
  }
}
