// What a schedule asks for and a search cannot give. It is told as a limit, and what follows from it is no finding.
import { MemoryNetwork } from "../../host/memory/network/index.js";
import { active } from "../../runtime/scheduler/instance.js";
import { fromUtf8 } from "../../runtime/values/text.js";
import type { Monitor } from "../instrument/monitor.js";
import { frameOf, shortPosition, type Site } from "../instrument/site.js";
import type { Limit } from "../results.js";

/** What asking for one of these capabilities means. */
const wishes: Readonly<Record<string, string | undefined>> = {
  commands: "start another program",
  javascript: "call JavaScript",
};

/** A crash that is about goferry, or about code that it left out of a dependency. */
const ownCrash = /^(fatal error: )?goferry\b|^fatal error: \S+\.go:\d+: /;

const limitAt = (message: string, site: Site): Limit => ({
  message: site === "" ? message : `${message} at ${shortPosition(site)}`,
  position: frameOf(site),
});

/** The limits that one schedule meets. */
export class Limits {
  private readonly met: Limit[] = [];
  /** How many faults came before the first. */
  private trusted = Infinity;

  /** The running goroutine tries to do what `wish` says. */
  meet(wish: string): void {
    this.add(`a search cannot ${wish}`);
  }

  private add(what: string): void {
    const { actor, faults, afterExit } = active as Monitor;
    if (afterExit) return;
    this.trusted = Math.min(this.trusted, faults.length);
    const limit = limitAt(what, actor.frame.site);
    if (!this.met.some(({ message }) => message === limit.message)) this.met.push(limit);
  }

  /** The schedule has asked for a capability, and gets none. */
  lacks(name: string): void {
    const wish = wishes[name];
    if (wish !== undefined) this.meet(wish);
  }

  /** Package testing fails a test that reaches what goferry cannot run, and keeps the report in a variable. */
  testingNatives(natives: object): object {
    const { containRefusals } = natives as { containRefusals: (report: { value: string }) => void };
    const noting = (report: { value: string }): void => {
      const set = (text: string): void => this.add(fromUtf8((report.value = text)).split("\n")[0]);
      containRefusals(Object.defineProperty({ value: "" }, "value", { set }));
    };
    return { ...natives, containRefusals: noting };
  }

  network(): MemoryNetwork {
    return new MemoryNetwork((host) => this.meet(`reach the host ${host}`));
  }

  /** Gives the limits to the run that has ended, and takes from it the faults that may be their doing. No race is. */
  settle({ faults, limits }: Monitor): void {
    const crash = faults.find(({ kind, message }) => kind === "panic" && ownCrash.test(message));
    if (crash) this.met.push({ message: crash.message, position: frameOf(crash.sites[0]) });
    if (this.met.length === 0) return;
    limits.push(...this.met);
    const kept = faults.filter((fault, index) => fault.kind === "race" || (index < this.trusted && fault !== crash));
    faults.splice(0, faults.length, ...kept);
  }
}

const maxLimits = 20;

/** Each limit once. */
export function distinctLimits(limits: readonly Limit[]): Limit[] {
  return [...new Map(limits.map((limit) => [limit.message, limit])).values()].slice(0, maxLimits);
}

/** How a report tells of one. */
export function describeLimit({ message }: Limit): string {
  return `Limit: ${message}. What follows it is checked only for races.`;
}
