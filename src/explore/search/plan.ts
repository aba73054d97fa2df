import { mergeEvidence } from "./findings.js";
import { distinctLimits } from "./limits.js";
import type { Assignment, Outcome } from "./search.js";
import type { Exploration, Finding } from "../results.js";

/** How far to search. With neither `runs` nor `timeMs` it takes up to 5 seconds, and less once it has findings. */
export interface SearchOptions {
  /** The most schedules to try. */
  readonly runs?: number;
  /** The most time to take, before findings are shrunk. */
  readonly timeMs?: number;
  /** Another seed tries other random schedules. */
  readonly seed?: number;
  /** Does one part of a search that `count` machines share; `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** Ends the search early, with what it has found. */
  readonly signal?: { readonly aborted: boolean };
  onProgress?(progress: { readonly schedules: number; readonly findings: number }): void;
  /** Hears of each bug as soon as it is found, with a schedule that the result may better. Only for one thread. */
  onFinding?: (finding: Finding) => void;
}

const defaultMilliseconds = 5000;
const mostRuns = 2 ** 30;

/** The assignment of the thread that leads a search. */
export function assignmentFor(options: SearchOptions, counters: Int32Array): Assignment {
  const { runs, timeMs, seed = 0, shard = { index: 1, count: 1 } } = options;
  return {
    seed: Math.abs(seed),
    shard,
    leads: true,
    runs: Math.min(runs ?? mostRuns, mostRuns),
    milliseconds: timeMs ?? (runs === undefined ? defaultMilliseconds : Infinity),
    settles: runs === undefined && timeMs === undefined,
    counters,
  };
}

/** Puts together what the threads of a search found. */
export function combine(outcomes: readonly Outcome[], milliseconds: number): Exploration {
  const limits = distinctLimits(outcomes.flatMap((outcome) => outcome.limits ?? []));
  return {
    findings: mergeEvidence(outcomes.flatMap(({ evidence }) => evidence)),
    complete: limits.length === 0 && outcomes.some(({ complete }) => complete),
    schedules: outcomes.reduce((sum, { schedules }) => sum + schedules, 0),
    cutOff: outcomes.reduce((sum, { cutOff }) => sum + cutOff, 0),
    limits,
    milliseconds: Math.round(milliseconds),
    example: outcomes[0].example,
  };
}
