// Finding and replaying concurrency bugs. Nothing here needs Node.
import { evaluate, type Executable } from "../compiler/executable.js";
import type { RunOptions } from "../runtime/host.js";
import { timelineOf, type Sources } from "./report/timeline.js";
import { assignmentFor, combine, Counter, counterCount, type SearchOptions } from "./search/plan.js";
import type { Target } from "./search/runner.js";
import { Search } from "./search/search.js";
import { TokenError } from "./search/token.js";
import { instrumentedRuntime } from "./instrument/hooks.js";
import { instrumentedNatives } from "./instrument/natives.js";
import { InstrumentedRun } from "./instrument/run.js";
import type { Exploration, Timeline } from "./results.js";

export type { StoryLine, Timeline, TimelineEvent, Finding, EventKind, FindingKind } from "./results.js";

export type { Sources } from "./report/timeline.js";
export { replay } from "./replay.js";
export { TokenError, type Exploration, type SearchOptions, type Target };

/** How long a search keeps the event loop waiting. */
const turnMilliseconds = 50;

/** Searches the schedules of a program that was compiled with `"switches"`, in this thread. */
export async function explore(target: Target, options: SearchOptions = {}): Promise<Exploration> {
  const started = performance.now();
  const assignment = assignmentFor(options, new Int32Array(counterCount(target)));
  const search = new Search(target, assignment, options.onFinding);
  for (let turn = started; !options.signal?.aborted && search.advance();) {
    if (performance.now() - turn < turnMilliseconds) continue;
    options.onProgress?.({ schedules: search.schedules, findings: assignment.counters[Counter.Findings] });
    await new Promise((resolve) => setTimeout(resolve));
    turn = performance.now();
  }
  return combine([search.conclude()], assignment, performance.now() - started);
}

/** How an instrumented run ended. */
export interface InstrumentedEnd {
  readonly exitCode: number;
  /** Empty unless it was asked for. */
  readonly timeline: Timeline;
}

/** What to check in a run. Findings go to standard error. */
export interface Checks {
  readonly race?: boolean;
  readonly leaks?: boolean;
  readonly timeline?: boolean;
}

/** Starts a program that was compiled with `"accesses"`. `stop` ends it from outside, with an exit code. */
export function startInstrumented(
  { executable, sources }: { readonly executable: Executable; readonly sources: Sources },
  options: Omit<RunOptions, "symbolize"> & Checks,
): { readonly ended: Promise<InstrumentedEnd>; stop(exitCode: number): void } {
  const { instantiate, symbolize } = evaluate(executable);
  const { race = false, leaks = false, timeline = false } = options;
  const run = new InstrumentedRun({ ...options, symbolize, race, leaks, record: timeline });
  run.startMain(instantiate(instrumentedRuntime(), instrumentedNatives));
  run.drive();
  return {
    ended: run.exited.then((exitCode) => ({ exitCode, timeline: timelineOf(run, sources) })),
    stop: (exitCode) => run.finish(exitCode),
  };
}
