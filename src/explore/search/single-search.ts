// Tries schedules of one test, or of a whole program: systematic ones in turn with random ones, until the first kind runs out.
import { Random } from "../../runtime/scheduler/random.js";
import { keyOf, type Site } from "../instrument/site.js";
import type { Limit } from "../results.js";
import type { Controlled } from "./controlled.js";
import { holdingWalk, randomTraps, Sweep } from "./holding.js";
import { Leads, type Lead } from "./leads.js";
import { distinctLimits } from "./limits.js";
import { Outputs } from "./outputs.js";
import type { Assignment } from "./plan.js";
import { priorityWalk, randomWalk, steady, windowedWalk } from "./policies.js";
import { programWalk } from "./program-walk.js";
import type { Runner } from "./runner.js";
import type { Memory, Policy } from "./steps.js";
import { Systematic } from "./systematic.js";

/** Until one schedule has ended they may be this long; after that, a few times as long as the longest. */
export const mostSteps = 1_000_000;
export const leastStepLimit = 10_000;
/** After this many jumps of the clock, or twice as many as a schedule has needed, it is asked whether a run will end. */
const leastPatience = 64;
/** In a run with more operations than this, only parts are varied. */
const longRun = 2000;
/** The systematic search seldom finishes where runs have more operations than this, or once it has taken so many. */
const [smallRun, manySchedules] = [80, 50_000];
const settlingRuns = 5000;
const maxRacy = 32;

/** The steady schedule, in steps, which show the sites that there are. */
const surveying: Policy = { ...steady, passes: ({ pace }) => pace.points > longRun };

/** One of the `count` shards that share a search, counted from 1. */
type Shard = Assignment["shard"];

export class SingleSearch {
  schedules = 0;
  cutOff = 0;
  ended = 0;
  limits: readonly Limit[] = [];
  readonly leads: Leads;
  readonly outputs: Outputs | undefined;
  /** The number of the schedule that last showed a new fault, and of the one that last showed any new behaviour. */
  private lastFinding = 0;
  lastNews = 0;
  private systematic: Systematic | undefined = undefined;
  private readonly memory: Memory = { leaks: new Map(), hangs: new Map() };
  /** For each site, those at which another goroutine has gone on right after it. */
  private readonly switches = new Map<Site, Set<Site>>();
  private readonly sites: Site[] = [];
  private readonly sweep = new Sweep();
  private sweeps = false;
  private racy: readonly number[] = [];
  private longest = 0;
  private patience = leastPatience;
  private typicalLength = 20;
  private hasSampled = false;
  private usesNetwork = false;

  constructor(
    readonly runner: Runner,
    private readonly assignment: Assignment,
    private readonly shard: Shard,
  ) {
    this.leads = new Leads(runner, assignment);
    this.outputs = runner.target.testing ? undefined : new Outputs();
  }

  /** Makes this the thread that searches systematically, if this is the shard that does. */
  lead(): void {
    if (this.shard.index > 1) return;
    this.systematic = new Systematic();
    this.sweeps = true;
  }

  private get isExhausted(): boolean {
    return this.systematic !== undefined && !this.systematic.hasMore && !this.systematic.missedSome;
  }

  /** Whether every class of schedules has been tried. The order of maps and random numbers are only ever sampled. */
  get complete(): boolean {
    return this.isExhausted && !this.hasSampled;
  }

  /** Whether more schedules are unlikely to tell more. */
  get isSettled(): boolean {
    const { schedules, runner } = this;
    if (this.leads.count > 0 && schedules - this.lastFinding > settlingRuns) return true;
    return runner.test !== undefined && this.isExhausted && schedules - this.lastNews > settlingRuns / 10;
  }

  /** Tries the schedule with this number, and gives the leads that are new. */
  advance(index: number, deadline: number): Lead[] {
    let run = this.attempt(index, deadline);
    while (run.ending === "slow" && this.allowFor(run)) run = this.attempt(index, deadline);
    this.learn(run, index === 0);
    const fresh = this.leads.learn(run);
    if (fresh.length > 0) this.lastFinding = this.lastNews = this.schedules;
    return fresh;
  }

  /** Makes room for a run that was stopped but would have ended, and says whether there is more than before. */
  private allowFor(run: Controlled): boolean {
    this.outputs?.learn(run);
    const jumps = run.quietJumps + run.jumpsToEnd;
    this.patience = Math.max(4 * this.patience, 2 * jumps);
    if (run.cost < (run.options.maxSteps as number)) {
      if (this.longest > 0)
        this.longest = Math.max(this.longest, run.cost * Math.max(1, jumps / (run.quietJumps || 1)));
      return true;
    }
    if (this.longest > 0) this.longest = Math.max(this.longest, run.cost);
    return run.cost < mostSteps && this.schedules === 0;
  }

  private attempt(index: number, deadline: number): Controlled {
    const { systematic, runner, schedules, memory, patience, outputs, shard } = this;
    const { seed, maxStall } = this.assignment;
    const maxSteps =
      schedules === 0 ? mostSteps : Math.min(mostSteps, Math.max(leastStepLimit, Math.ceil(4 * this.longest)));
    const conditions = { maxSteps, maxStall, deadline, memory, patience, write: outputs?.write };
    if (systematic?.hasMore && this.isTurnOfSystematic) {
      const ordersOutput = outputs?.differ === false;
      const run = runner.run(systematic, { ...conditions, seed: seed % 2 ** 20, racy: this.racy, ordersOutput });
      systematic.advance(run);
      return run;
    }
    const random = new Random((seed % 2 ** 20) * 2 ** 32 + index * shard.count + shard.index);
    const trap = schedules > 0 && this.sweeps && random.below(3) > 0 ? this.sweep.next(this.sites) : undefined;
    // Switching at every access that races can crowd out the switches that another bug needs.
    const racy = trap !== undefined || random.below(3) > 0 ? this.racy : undefined;
    const policy = schedules === 0 ? surveying : trap ? holdingWalk(random, [trap]) : this.walk(random);
    return runner.run(policy, { ...conditions, seed: random.below(2 ** 15), racy });
  }

  /** It gets every other schedule of a small program, which it may finish, and few of a large one. */
  private get isTurnOfSystematic(): boolean {
    // No two operations on the network commute, which leaves it little hope there too.
    const period = !this.usesNetwork && this.typicalLength < smallRun && this.schedules < manySchedules ? 2 : 8;
    return this.schedules % period === 1;
  }

  private walk(random: Random): Policy {
    const { sites, typicalLength: length } = this;
    if (this.usesNetwork && random.below(2) === 0) return programWalk(random, length);
    const holding = (from: number): Policy => holdingWalk(random, randomTraps(random, sites), from);
    if (length > longRun)
      return random.below(2) === 0 ? windowedWalk(random, length) : holding(random.below(2) * random.below(length));
    const kind = random.below(3);
    if (kind === 0) return holding(random.below(4) === 0 ? random.below(length) : 0);
    return kind === 1 ? randomWalk(random) : priorityWalk(random, length);
  }

  private learn(run: Controlled, isFirst: boolean): void {
    this.schedules++;
    this.usesNetwork ||= run.usesNetwork;
    this.hasSampled ||= run.random.drawn;
    this.outputs?.learn(run);
    if (run.limits.length > 0) this.limits = distinctLimits([...this.limits, ...run.limits]);
    const hangs = run.faults.some(({ kind }) => kind === "hang" || kind === "deadlock");
    if ((run.ending === "cut" || run.ending === "slow") && !hangs && (!run.isLate || isFirst)) this.cutOff++;
    // It is not known whether this one ends, so the next may go further before it is asked.
    if (run.ending === "cut" && !hangs && run.cost < (run.options.maxSteps as number)) this.patience *= 8;
    if (run.ending === "finished") {
      this.longest = Math.max(this.longest, run.cost);
      this.patience = Math.max(this.patience, 2 * run.quietJumps);
    }
    const { points } = run.pace;
    if (run.ending === "finished" || hangs) this.ended++;
    if (this.schedules === 1 && (run.ending !== "finished" || points > longRun)) this.systematic = undefined;
    if (this.schedules === 1) this.typicalLength = Math.min(points, run.ending === "finished" ? Infinity : longRun / 4);
    else if (run.ending === "finished") this.typicalLength = Math.ceil(0.9 * this.typicalLength + 0.1 * points);
    this.noteSwitches(run);
    this.noteRaces(run);
  }

  private noteSwitches({ steps }: Controlled): void {
    const { switches } = this;
    for (let index = 0; index < steps.length && index < 5 * longRun; index++) {
      const [{ site, actor }, next] = [steps[index], steps.at(index + 1)];
      let followers = switches.get(site);
      if (followers === undefined) {
        switches.set(site, (followers = new Set()));
        if (actor.id > 0) this.sites.push(site);
      }
      if (next === undefined || next.actor === actor || followers.has(next.site)) continue;
      followers.add(next.site);
      this.lastNews = this.schedules;
    }
  }

  /** Once accesses are known to race, their order matters, and the systematic search must begin again. */
  private noteRaces({ faults }: Controlled): void {
    const keys = faults.flatMap(({ kind, sites }) => (kind === "race" ? sites.map(keyOf) : []));
    if (this.racy.length >= maxRacy || keys.every((key) => this.racy.includes(key))) return;
    this.racy = [...new Set([...this.racy, ...keys])];
    if (this.systematic !== undefined) this.systematic = new Systematic();
  }
}
