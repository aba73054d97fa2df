import { setAlarm } from "../analysis/blocking.js";
import type { CallNode } from "../analysis/call-graph.js";
import { arityOf } from "../analysis/signature-keys.js";
import type { CallSite } from "../analysis/summary.js";
import { type CallKey, Condition, type When } from "../emit/doc.js";
import type { Unit } from "../emit/unit.js";
import type { Program } from "./program.js";

/** What a program needs in order to wait for the clock. */
const timers = ["time:Sleep", setAlarm];

/** Answers what a declaration's holes ask about the whole program. */
export class Conditions {
  private readonly functions: readonly CallNode[];

  constructor(
    private readonly program: Program,
    unit: Unit,
  ) {
    this.functions = unit.functions ? program.graph.functionsOf(unit) : [];
  }

  holds({ when: kind, of }: When): boolean {
    const { blocking } = this.program;
    if (kind === Condition.TypeBlocks) return blocking.typeMayBlock(of as string);
    if (kind === Condition.NoPartner) return !blocking.hasPartners;
    if (kind === Condition.Ambiguous) return this.program.graph.isAmbiguous(of as string);
    if (kind === Condition.SiteNarrows) {
      const { target, site } = this.site(of as CallKey);
      const { callee, through = "" } = site;
      return (
        !blocking.blocks(target) &&
        blocking.typeMayBlock("signature" in callee ? (callee.method ?? arityOf(callee.signature)) : arityOf(through))
      );
    }
    const node = this.functions[of as number];
    switch (kind) {
      case Condition.Generator:
        return blocking.blocks(node);
      case Condition.DefersBlock:
        return node.summary!.calls.some((site, index) => site.mode === "defer" && blocking.blocks(node.sites[index]));
      case Condition.Yields:
        return blocking.concurrent && blocking.waits(node);
      case Condition.Shares:
        // What only JavaScript calls has no goroutine beneath it to come back to.
        return blocking.concurrent && (!blocking.hosted || blocking.runsInGoroutine(node));
      case Condition.RecursionShares:
        return (
          blocking.concurrent && timers.some((symbol) => this.program.live.has(symbol)) && blocking.isRecursive(node)
        );
      default:
        throw new Error(`the linker met an unknown condition ${kind}`);
    }
  }

  /** How a call is consumed: not at all, by `yield*` alone, or by `yield*` on what a runtime function makes of it. */
  awaiting(key: CallKey): "none" | "direct" | "wait" | "recurse" {
    const { blocking } = this.program;
    const { caller, target, site } = this.site(key);
    if (!blocking.blocks(target)) return "none";
    if (blocking.recurses(caller, target)) return "recurse";
    return "signature" in site.callee || site.through ? "wait" : "direct";
  }

  private site([fn, index]: CallKey): { caller: CallNode; target: CallNode; site: CallSite } {
    const caller = this.functions[fn];
    return { caller, target: caller.sites[index], site: caller.summary!.calls[index] };
  }
}
