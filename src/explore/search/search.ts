// Tries schedules of one program: systematic ones in turn with random ones, until the first kind runs out.
import { Random } from "../../runtime/scheduler/random.js";
import { timelineOf } from "../report/timeline.js";
import { sameCause, type Fault } from "../instrument/fault.js";
import type { Controlled, Policy } from "./controlled.js";
import { evidenceFor, type Evidence } from "./findings.js";
import { distinctLimits } from "./limits.js";
import { calm, priorityWalk, randomWalk } from "./policies.js";
import { Runner, type Target } from "./runner.js";
import { complexity, shrink } from "./shrink.js";
import { Systematic } from "./systematic.js";
import type { Finding, Limit, Timeline } from "../results.js";

/** The part of a search that one thread does. Plain data. */
export interface Assignment {
  readonly seed: number;
  /** Counted from 1. The first shard alone searches systematically, and only in the thread that leads. */
  readonly shard: { readonly index: number; readonly count: number };
  readonly leads: boolean;
  readonly runs: number;
  readonly milliseconds: number;
  /** Whether to stop early once no new finding has turned up for a while. */
  readonly settles: boolean;
  /** Shared among threads: the number of schedules begun, a flag that stops them all, and the number of findings. */
  readonly counters: Int32Array;
}

export const enum Counter {
  Begun,
  Stop,
  Findings,
}

/** What one thread found. */
export interface Outcome {
  readonly evidence: readonly Evidence[];
  readonly schedules: number;
  readonly cutOff: number;
  readonly complete: boolean;
  readonly limits?: readonly Limit[];
  readonly example?: Timeline;
}

interface Lead {
  fault: Fault;
  run: Controlled;
  schedules: number;
}

/** Until one schedule has ended they may be this long; after that, a few times as long as the longest. */
const firstStepLimit = 300_000;
const leastStepLimit = 10_000;
const settlingRuns = 5000;
const maxLeads = 20;
/** For all the findings together. */
const shrinkMilliseconds = 1500;
/** For one finding that is announced while the search goes on. */
const hastyShrinkMilliseconds = 50;

export class Search {
  schedules = 0;
  private cutOff = 0;
  private limits: Limit[] = [];
  private readonly runner: Runner;
  private readonly systematic: Systematic | undefined;
  private readonly leads: Lead[] = [];
  private readonly examined = new Set<string>();
  private readonly deadline: number;
  private longest = 0;
  private typicalLength = 20;
  private lastNews = 0;
  private drewRandom = false;

  constructor(
    target: Target,
    private readonly assignment: Assignment,
    private readonly onFinding?: (finding: Finding) => void,
  ) {
    this.runner = new Runner(target);
    this.systematic = assignment.leads && assignment.shard.index === 1 ? new Systematic() : undefined;
    this.deadline = performance.now() + assignment.milliseconds;
  }

  /** Whether every class of schedules has been tried. The order of maps and random numbers are only ever sampled. */
  private get complete(): boolean {
    return this.systematic !== undefined && !this.systematic.hasMore && !this.systematic.missedSome && !this.drewRandom;
  }

  /** Tries one more schedule, and says whether there was reason and room to. */
  advance(): boolean {
    const { counters, runs, settles } = this.assignment;
    const settled = settles && this.leads.length > 0 && this.schedules - this.lastNews > settlingRuns;
    if (this.complete || settled) Atomics.store(counters, Counter.Stop, 1);
    if (Atomics.load(counters, Counter.Stop) || (this.schedules > 0 && performance.now() > this.deadline)) return false;
    const index = Atomics.add(counters, Counter.Begun, 1);
    if (index >= runs) return false;
    this.learn(this.attempt(index));
    return true;
  }

  private attempt(index: number): Controlled {
    const { systematic, runner, deadline, examined } = this;
    const { seed, shard } = this.assignment;
    const maxSteps = this.schedules === 0 ? firstStepLimit : Math.max(leastStepLimit, 4 * this.longest);
    const limits = { maxSteps, deadline, examined };
    if (systematic?.hasMore && this.schedules % 3 !== 0 && this.schedules % 6 !== 1) {
      const run = runner.run(systematic, { seed: seed % 2 ** 20, ...limits });
      systematic.advance(run);
      return run;
    }
    const random = new Random((seed % 2 ** 20) * 2 ** 32 + index * shard.count + shard.index);
    const walk = (): Policy => (random.below(2) === 0 ? randomWalk(random) : priorityWalk(random, this.typicalLength));
    return runner.run(this.schedules === 0 ? calm : walk(), { seed: random.below(2 ** 15), ...limits });
  }

  private learn(run: Controlled): void {
    this.schedules++;
    this.drewRandom ||= run.drewRandom;
    if (run.limits.length > 0) this.limits = distinctLimits([...this.limits, ...run.limits]);
    if (run.ending === "cut") this.cutOff++;
    if (run.ending === "finished") {
      this.longest = Math.max(this.longest, Math.min(run.cost, firstStepLimit));
      this.typicalLength =
        this.schedules === 1 ? run.steps.length : Math.ceil(0.9 * this.typicalLength + 0.1 * run.steps.length);
    }
    const seen = new Set<Lead>();
    for (const fault of run.faults) {
      const lead = this.leads.find((known) => sameCause(known.fault, fault)) ?? this.addLead(fault, run);
      if (lead === undefined || seen.has(lead)) continue;
      seen.add(lead);
      if (++lead.schedules < 100 && complexity(run) < complexity(lead.run)) Object.assign(lead, { fault, run });
    }
  }

  private addLead(fault: Fault, run: Controlled): Lead | undefined {
    if (this.leads.length >= maxLeads) return undefined;
    this.lastNews = this.schedules;
    const { counters } = this.assignment;
    // Threads mostly find the same things.
    Atomics.store(counters, Counter.Findings, Math.max(counters[Counter.Findings], this.leads.length + 1));
    const early = this.onFinding && this.evidence({ fault, run, schedules: 1 }, hastyShrinkMilliseconds);
    if (early) this.onFinding?.(early.finding);
    return this.leads[this.leads.push({ fault, run, schedules: 0 }) - 1];
  }

  private evidence({ fault, run, schedules }: Lead, milliseconds: number): Evidence | undefined {
    const { runner } = this;
    const deadline = performance.now() + milliseconds;
    const attempt = (policy: Policy): Controlled =>
      runner.run(policy, { seed: run.seed, maxSteps: run.maxSteps, deadline });
    const simplest = shrink(run, fault, attempt, () => performance.now() < deadline);
    return evidenceFor(runner, simplest, fault, schedules) ?? evidenceFor(runner, run, fault, schedules);
  }

  /** Shrinks what was found, and reports it. */
  conclude(): Outcome {
    const { runner, leads, schedules, cutOff, complete, limits } = this;
    const evidence = leads.flatMap((lead) => this.evidence(lead, shrinkMilliseconds / leads.length) ?? []);
    if (evidence.length > 0 || !this.assignment.leads) return { evidence, schedules, cutOff, complete, limits };
    const run = runner.run(calm, {
      seed: 0,
      maxSteps: leastStepLimit,
      deadline: performance.now() + 200,
      record: true,
    });
    return { evidence, schedules, cutOff, complete, limits, example: timelineOf(run, runner.target.sources) };
  }
}
