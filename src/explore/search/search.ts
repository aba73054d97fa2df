// One thread's part of a search. Each test is searched by itself, and the time goes where new behaviour still appears.
import { sameCause } from "../instrument/fault.js";
import { timelineOf } from "../report/timeline.js";
import type { Finding, Limit, OutputSample, TestSearch, Timeline } from "../results.js";
import type { Evidence } from "./findings.js";
import { Counter, countersOf, type Assignment } from "./plan.js";
import { steady } from "./policies.js";
import { Runner, together, type Target } from "./runner.js";
import { leastStepLimit, SingleSearch } from "./single-search.js";

/** What one thread found. */
export interface Outcome {
  readonly evidence: readonly Evidence[];
  /** For each test; the name of a whole program is empty. */
  readonly searched: readonly TestSearch[];
  /** The indexes of the baseline's entries that accepted a fault. */
  readonly accepted: readonly number[];
  readonly limits: readonly Limit[];
  readonly outputs: readonly OutputSample[];
  readonly example?: Timeline;
}

/** A test, and the time that it has had: in all, and since it last showed anything new. */
interface Share {
  readonly search: SingleSearch;
  /** Where its counters begin. */
  readonly at: number;
  spent: number;
  stale: number;
}

/** For all the findings together, and for each at least. */
const [shrinkMilliseconds, leastShrinkMilliseconds] = [1500, 200];
/** For one finding that is announced while the search goes on. */
const hastyShrinkMilliseconds = 50;
/** A test keeps the thread for this long, which keeps its code warm. */
const turnMilliseconds = 20;
/** Each test gets one schedule, with this long for it, even when the time is up. */
const leastFirstMilliseconds = 2000;

/** The tests that a shard searches. Where there are more shards than tests, several share each. */
function portion(
  names: readonly (string | undefined)[],
  { index, count }: Assignment["shard"],
): [number, Assignment["shard"]][] {
  if (names.length >= count || names.length === 0)
    return names.flatMap((_, at) => (at % count === index - 1 ? [[at, { index: 1, count: 1 }]] : []));
  const at = (index - 1) % names.length;
  return [[at, { index: Math.ceil(index / names.length), count: Math.ceil((count - at) / names.length) }]];
}

export class Search {
  schedules = 0;
  private readonly shares: Share[];
  private open: Share[];
  private current: Share | undefined = undefined;
  private turnEnds = 0;
  private readonly deadline: number;

  constructor(
    target: Target,
    private readonly assignment: Assignment,
    private readonly onFinding?: (finding: Finding) => void,
  ) {
    const started = performance.now();
    const whole = new Runner(target);
    const names = whole.selectedTests();
    this.open = this.shares = portion(names, assignment.shard).map(([at, shard]) => {
      const search = new SingleSearch(whole.only(names[at]), assignment, shard);
      return { search, at: countersOf(at), spent: 0, stale: 0 };
    });
    const { counters, milliseconds, growsBy } = assignment;
    // The thread that comes first sets the time for all.
    const budget = Math.min(Math.max(milliseconds, growsBy * this.shares.length), 12 * milliseconds, 2 ** 31 - 1);
    Atomics.compareExchange(counters, Counter.Milliseconds, 0, Math.ceil(budget));
    this.deadline = started + counters[Counter.Milliseconds] - assignment.lateBy;
  }

  private isOpen({ search, at }: Share): boolean {
    const { counters, runs, settles } = this.assignment;
    if (search.complete || (settles && search.isSettled)) Atomics.store(counters, at + Counter.Stop, 1);
    return Atomics.load(counters, at + Counter.Stop) === 0 && Atomics.load(counters, at + Counter.Begun) < runs;
  }

  /** A test that has not begun, or else the one that has had the least time, with time that showed nothing counting most. */
  private choose(now: number): Share | undefined {
    const { current, assignment } = this;
    if (current !== undefined && now < Math.min(this.turnEnds, this.deadline) && this.isOpen(current)) return current;
    this.open = this.open.filter((share) => this.isOpen(share));
    this.turnEnds = now + turnMilliseconds;
    const fresh = this.open.find(({ at }) => assignment.counters[at + Counter.Begun] === 0);
    if (fresh !== undefined || now > this.deadline) return fresh;
    const dueOf = ({ spent, stale }: Share): number => spent + 4 * stale;
    return this.open.reduce<Share | undefined>(
      (best, share) => (best && dueOf(best) <= dueOf(share) ? best : share),
      undefined,
    );
  }

  /** Tries one more schedule, and says whether there was reason and room to. */
  advance(): boolean {
    const { counters, runs } = this.assignment;
    const now = performance.now();
    const share = Atomics.load(counters, Counter.Stop) ? undefined : (this.current = this.choose(now));
    if (share === undefined) return (Atomics.store(counters, Counter.Stop, 1), false);
    const { search } = share;
    const index = Atomics.add(counters, share.at + Counter.Begun, 1);
    if (index >= runs) return true;
    counters[Counter.Permille] = (1000 * Atomics.add(counters, Counter.Begun, 1)) / (runs * this.shares.length);
    if (index === 0) search.lead();
    const left = (this.deadline - now) / (this.open.length > 1 ? 2 : 1);
    const fresh = search.advance(index, index === 0 ? now + Math.max(left, leastFirstMilliseconds) : this.deadline);
    this.schedules++;
    const taken = performance.now() - now;
    share.spent += taken;
    share.stale = search.lastNews === search.schedules ? 0 : share.stale + taken;
    for (const lead of fresh) {
      // Threads mostly find the same things.
      const count = this.shares.reduce((sum, each) => sum + each.search.leads.count, 0);
      Atomics.store(counters, Counter.Findings, Math.max(counters[Counter.Findings], count));
      if (lead.fault.kind !== "orphan") this.onFinding?.(search.leads.evidence(lead, hastyShrinkMilliseconds).finding);
    }
    return true;
  }

  /** Shrinks what was found, and reports it. */
  conclude(): Outcome {
    const searches = this.shares.map(({ search }) => search);
    const alone = searches.flatMap(({ runner, leads }) => (runner.test === together ? [] : leads.all));
    const leads = searches.flatMap((search) =>
      search.leads.all
        .filter((lead) => alone.includes(lead) || !alone.some(({ fault }) => sameCause(fault, lead.fault)))
        .map((lead) => ({ lead, search })),
    );
    const milliseconds = Math.max(shrinkMilliseconds / leads.length, leastShrinkMilliseconds);
    const evidence = leads.map(({ lead, search }) => {
      Atomics.add(this.assignment.counters, Counter.Shrunk, 1);
      return search.leads.evidence(lead, lead.fault.kind === "orphan" ? hastyShrinkMilliseconds : milliseconds);
    });
    const first = searches.at(0);
    const needsExample = this.assignment.lateBy === 0 && searches.every((each) => each.leads.count === 0);
    return {
      evidence,
      searched: searches.map(({ runner: { test = "" }, schedules, cutOff, ended, complete, limits }) => ({
        name: test,
        schedules,
        cutOff,
        ended,
        complete: complete && limits.length === 0,
      })),
      accepted: searches.flatMap((search) => [...search.leads.accepted]),
      limits: searches.flatMap(({ limits }) => limits),
      outputs: first?.outputs?.samples(first.runner) ?? [],
      example: first && needsExample ? example(first.runner) : undefined,
    };
  }
}

function example(runner: Runner): Timeline {
  const run = runner.run(steady, {
    seed: 0,
    maxSteps: leastStepLimit,
    deadline: performance.now() + 200,
    record: true,
    foresees: false,
  });
  return timelineOf(run, runner.target.sources);
}
