// The faults that a search has met, one for each cause, and the findings that are made of them.
import { sameCause, type Fault } from "../instrument/fault.js";
import { acceptancesOf, functionsOf } from "./acceptance.js";
import type { Controlled } from "./controlled.js";
import { evidenceFor, rerun, type Evidence } from "./findings.js";
import type { Assignment } from "./plan.js";
import { together, type Runner } from "./runner.js";
import { compare, complexityOf, shrink, type Complexity } from "./shrink.js";
import type { Conditions, Policy, Setting } from "./steps.js";

export interface Lead {
  fault: Fault;
  run: Controlled;
  complexity: Complexity;
  schedules: number;
  readonly test: string | undefined;
  /** Those of every fault that was merged into it. */
  readonly functions: Set<string>;
}

const maxLeads = 20;

export class Leads {
  readonly all: Lead[] = [];
  /** The indexes of the baseline's entries that accepted a fault. */
  readonly accepted = new Set<number>();

  constructor(
    private readonly runner: Runner,
    private readonly assignment: Assignment,
  ) {}

  /** Those that will fail the run. */
  get count(): number {
    return this.all.filter(({ fault }) => fault.kind !== "orphan" || this.assignment.failsOnOrphans).length;
  }

  /** Takes in the faults of a run, and gives the leads that are new. */
  learn(run: Controlled): Lead[] {
    const [{ all }, { ignored, baseline }] = [this, this.assignment];
    const [seen, known] = [new Set<Lead>(), all.length];
    // Which of two parallel tests meets a fault that they share depends on the schedule.
    const isShared = this.runner.test === together;
    for (const fault of run.faults) {
      if (ignored.includes(fault.kind)) continue;
      const test = run.moments.get(fault)?.test || this.runner.test;
      const entries = acceptancesOf(fault, isShared && fault.kind !== "test" ? together : test, baseline);
      entries.forEach((entry) => this.accepted.add(entry));
      if (entries.length > 0) continue;
      const complexity = complexityOf(run, fault);
      let lead = all.find((other) => sameCause(other.fault, fault));
      if (lead === undefined && all.length >= maxLeads) continue;
      if (lead === undefined) all.push((lead = { fault, run, complexity, schedules: 0, test, functions: new Set() }));
      for (const name of functionsOf(fault)) lead.functions.add(name);
      if (!seen.has(lead)) lead.schedules++;
      seen.add(lead);
      if (compare(complexity, lead.complexity) < 0) Object.assign(lead, { fault, run, complexity });
    }
    return all.slice(known);
  }

  /** Shrinks a lead's schedule for about this long, and tells of it. */
  evidence({ fault, run, schedules, test, functions }: Lead, milliseconds: number): Evidence {
    const { runner } = this;
    const { patience, memory } = run.options;
    const until = (other: Fault): boolean => sameCause(other, fault);
    const conditions: Partial<Conditions> = { patience, memory, until };
    let [deadline, attempts] = [performance.now() + milliseconds, 0];
    const attempt = (policy: Policy, setting: Setting): Controlled => {
      const started = performance.now();
      const result = runner.run(policy, { ...setting, ...conditions });
      // A long run has the time for a few attempts too, or its token would be long.
      if (attempts++ === 0 && milliseconds > 100) deadline += Math.min(10_000, 40 * (performance.now() - started));
      return result;
    };
    const routes = shrink(run, fault, attempt, () => performance.now() < deadline);
    const isWarning = fault.kind === "orphan" && !this.assignment.failsOnOrphans;
    let evidence: Evidence | undefined;
    // What the search only remembered of an earlier schedule is now checked in full, if it is to fail the run.
    for (const route of new Set([...routes.slice(-1), ...routes.slice(0, 1)])) {
      const recorded = rerun(runner, route.taken, route.setting, { patience, memory: isWarning ? memory : undefined });
      const again = recorded.run.faults.find(until);
      if (again !== undefined) evidence = evidenceFor(runner, recorded, again);
      if (again !== undefined) break;
    }
    evidence ??= this.unrepeatable(fault, run);
    const finding = { ...evidence.finding, schedules, test, functions: [...functions] };
    return { ...evidence, finding, marks: [...new Set([...fault.marks, ...evidence.marks])] };
  }

  /** A fault that was seen is told even if it cannot be had again. */
  private unrepeatable(fault: Fault, run: Controlled): Evidence {
    const schedule = { seed: run.options.seed, maxSteps: run.options.maxSteps, test: 0, detours: [] };
    const evidence = evidenceFor(this.runner, { run, schedule, output: "" }, fault);
    const report = `${fault.report}The same schedule did not lead to it again, so the token may not either.\n`;
    return { ...evidence, finding: { ...evidence.finding, report } };
  }
}
