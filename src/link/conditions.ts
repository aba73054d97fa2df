import type { CallNode } from "../analysis/call-graph.js";
import { arityOf } from "../analysis/signature-keys.js";
import type { CallSite } from "../analysis/summary.js";
import { ConditionKind } from "../emit/template.js";
import type { Unit } from "../emit/unit.js";
import type { Program } from "./program.js";

/** What a program needs in order to wait for the clock. */
const timers = ["time:Sleep", "time:setAlarm"];

/** Answers what a declaration's holes ask about the whole program. */
export class Conditions {
  private readonly functions: readonly CallNode[];

  constructor(
    private readonly program: Program,
    unit: Unit,
  ) {
    this.functions = unit.functions ? program.graph.functionsOf(unit) : [];
  }

  holds(kind: string, argument: string): boolean {
    const { blocking } = this.program;
    if (kind === ConditionKind.TypeBlocks) return blocking.typeMayBlock(argument);
    if (kind === ConditionKind.Ambiguous) return this.program.graph.isAmbiguous(argument);
    if (kind === ConditionKind.SiteBlocks) return blocking.blocks(this.site(argument).target);
    if (kind === ConditionKind.SiteNarrows) {
      const { target, site } = this.site(argument);
      const { callee, through = "" } = site;
      return (
        !blocking.blocks(target) &&
        blocking.typeMayBlock("signature" in callee ? (callee.method ?? arityOf(callee.signature)) : arityOf(through))
      );
    }
    const node = this.functions[Number(argument)];
    switch (kind) {
      case ConditionKind.Generator:
        return blocking.blocks(node);
      case ConditionKind.DefersBlock:
        return node.summary!.calls.some((site, index) => site.mode === "defer" && blocking.blocks(node.sites[index]));
      case ConditionKind.Yields:
        return blocking.concurrent && blocking.blocks(node);
      case ConditionKind.Shares:
        return blocking.concurrent && (blocking.runsInGoroutine(node) || node.summary!.name === "main.main");
      case ConditionKind.RecursionShares:
        return (
          blocking.concurrent && timers.some((symbol) => this.program.live.has(symbol)) && blocking.isRecursive(node)
        );
      default:
        throw new Error(`the linker met an unknown condition ${kind}`);
    }
  }

  /** How a call is consumed: not at all, by `yield*` alone, or by `yield*` on what a runtime function makes of it. */
  awaiting(key: string): "none" | "direct" | "wait" | "recurse" {
    const { blocking } = this.program;
    const { caller, target, site } = this.site(key);
    if (!blocking.blocks(target)) return "none";
    if (blocking.recurses(caller, target)) return "recurse";
    return "signature" in site.callee || site.through ? "wait" : "direct";
  }

  private site(key: string): { caller: CallNode; target: CallNode; site: CallSite } {
    const dot = key.indexOf(".");
    const caller = this.functions[Number(key.slice(0, dot))];
    const index = Number(key.slice(dot + 1));
    return { caller, target: caller.sites[index], site: caller.summary!.calls[index] };
  }
}
