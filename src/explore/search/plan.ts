import type { Acceptance } from "./acceptance.js";
import { mergeEvidence } from "./findings.js";
import { distinctLimits } from "./limits.js";
import type { Target } from "./runner.js";
import type { Outcome } from "./search.js";
import { kinds, type Exploration, type Finding, type FindingKind, type TestSearch } from "../results.js";

/** How far to search. With neither `runs` nor `timeMs` it takes up to 5 seconds, and less once it has findings. */
export interface SearchOptions {
  /** The most schedules to try, of each test. */
  readonly runs?: number;
  /** The most time to take, before findings are shrunk. */
  readonly timeMs?: number;
  /** Another seed tries other random schedules. */
  readonly seed?: number;
  /** Does one part of a search that `count` machines share; `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** For how long in all a schedule may hold up goroutines that could run. */
  readonly maxStallMs?: number;
  readonly ignored?: readonly FindingKind[];
  readonly failsOnOrphans?: boolean;
  readonly baseline?: readonly Acceptance[];
  /** Ends the search early, with what it has found. */
  readonly signal?: { readonly aborted: boolean };
  onProgress?(progress: { readonly schedules: number; readonly findings: number }): void;
  /** Hears of each bug as soon as it is found, with a schedule that the result may better. Only for one thread. */
  onFinding?: (finding: Finding) => void;
}

/** The part of a search that one thread does. Plain data. */
export interface Assignment extends Required<
  Pick<SearchOptions, "seed" | "shard" | "runs" | "ignored" | "failsOnOrphans" | "baseline">
> {
  /** In nanoseconds. */
  readonly maxStall: number | undefined;
  /** The time for the search, which grows to this much for each test. */
  readonly milliseconds: number;
  readonly growsBy: number;
  /** How long after the first thread this one starts. */
  readonly lateBy: number;
  /** Whether to stop early once nothing new has turned up for a while. */
  readonly settles: boolean;
  /** Shared among threads. */
  readonly counters: Int32Array;
}

/** The first two are also kept for each test: the number of schedules begun, and a flag that no more will be. */
export const enum Counter {
  Begun,
  Stop,
  Findings,
  Shrunk,
  Milliseconds,
  /** How many thousandths of the schedules that it may try have been begun. */
  Permille,
  Count,
}

/** Where the counters of the test with this index begin. */
export const countersOf = (index: number): number => Counter.Count + 2 * index;

/** How many counters a search needs. The tests together count as one more. */
export const counterCount = ({ tests = [] }: Target): number => countersOf(tests.length + 1);

const defaultMilliseconds = 5000;
const millisecondsForEachTest = 2000;
const mostRuns = 2 ** 30;

/** The assignment of the first thread of a search. */
export function assignmentFor(options: SearchOptions, counters: Int32Array): Assignment {
  const { runs, timeMs, seed = 0, shard = { index: 1, count: 1 }, maxStallMs } = options;
  const { ignored = [], failsOnOrphans = false, baseline = [] } = options;
  const settles = runs === undefined && timeMs === undefined;
  return {
    ...{ seed: Math.abs(seed), shard, ignored, failsOnOrphans, baseline, settles, counters },
    runs: Math.min(runs ?? mostRuns, mostRuns),
    maxStall: maxStallMs === undefined ? undefined : Math.min(Math.round(maxStallMs * 1e6), 2 ** 52),
    milliseconds: timeMs ?? (settles ? defaultMilliseconds : Infinity),
    growsBy: settles ? millisecondsForEachTest : 0,
    lateBy: 0,
  };
}

/** Puts together what the threads of a search found. */
export function combine(
  outcomes: readonly Outcome[],
  { ignored, failsOnOrphans }: Assignment,
  milliseconds: number,
): Exploration {
  const byName = new Map<string, TestSearch>();
  for (const { name, schedules, cutOff, ended, complete } of outcomes.flatMap(({ searched }) => searched)) {
    const sum = byName.get(name) ?? { schedules: 0, cutOff: 0, ended: 0, complete: false };
    byName.set(name, {
      name,
      schedules: sum.schedules + schedules,
      cutOff: sum.cutOff + cutOff,
      ended: sum.ended + ended,
      complete: sum.complete || complete,
    });
  }
  const searched = [...byName.values()];
  const order = ({ test = "" }: Finding): number => searched.findIndex(({ name }) => name === test);
  const all = mergeEvidence(outcomes.flatMap(({ evidence }) => evidence)).sort((a, b) => order(a) - order(b));
  const fails = ({ kind }: Finding): boolean => kind !== "orphan" || failsOnOrphans;
  return {
    findings: all.filter(fails),
    warnings: all.filter((finding) => !fails(finding)),
    checked: kinds.filter((kind) => !ignored.includes(kind)),
    outputs: outcomes.find(({ outputs }) => outputs.length > 0)?.outputs ?? [],
    tests: byName.has("") ? undefined : searched,
    complete: searched.every(({ complete }) => complete),
    schedules: searched.reduce((sum, { schedules }) => sum + schedules, 0),
    cutOff: searched.reduce((sum, { cutOff }) => sum + cutOff, 0),
    limits: distinctLimits(outcomes.flatMap(({ limits }) => limits)),
    milliseconds: Math.round(milliseconds),
    example: outcomes[0].example,
  };
}
