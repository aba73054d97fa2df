// Finding and replaying concurrency bugs. Nothing here needs Node.
import { evaluate, type Executable } from "../compiler/executable.js";
import type { Host, RunOptions } from "../runtime/host.js";
import { utf8 } from "../runtime/values/text.js";
import { formatStory, storyOf } from "./report/story.js";
import { timelineOf, type Sources } from "./report/timeline.js";
import { describeLimit } from "./search/limits.js";
import { assignmentFor, combine, type SearchOptions } from "./search/plan.js";
import { Runner, sourceDigest, type Target } from "./search/runner.js";
import { following, fromToken, TokenError } from "./search/schedule.js";
import { Counter, Search } from "./search/search.js";
import { instrumentedRuntime } from "./instrument/hooks.js";
import { instrumentedNatives } from "./instrument/natives.js";
import { raceStatus, InstrumentedRun } from "./instrument/run.js";
import type { Exploration, Timeline } from "./results.js";

export type { StoryLine, Timeline, TimelineEvent, Finding, EventKind, FindingKind } from "./results.js";

export type { Sources } from "./report/timeline.js";
export { TokenError, type Exploration, type SearchOptions, type Target };

/** How long a search keeps the event loop waiting. */
const turnMilliseconds = 50;

/** Searches the schedules of a program that was compiled with `"switches"`, in this thread. */
export async function explore(target: Target, options: SearchOptions = {}): Promise<Exploration> {
  const started = performance.now();
  const assignment = assignmentFor(options, new Int32Array(3));
  const search = new Search(target, assignment, options.onFinding);
  for (let turn = started; !options.signal?.aborted && search.advance();) {
    if (performance.now() - turn < turnMilliseconds) continue;
    options.onProgress?.({ schedules: search.schedules, findings: assignment.counters[Counter.Findings] });
    await new Promise((resolve) => setTimeout(resolve));
    turn = performance.now();
  }
  return combine([search.conclude()], performance.now() - started);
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

/** Runs the one schedule of a token, writing the program's output and then its faults. Throws a `TokenError`. */
export function replay(target: Target, token: string, write: Host["write"]): InstrumentedEnd {
  const schedule = fromToken(token, sourceDigest(target));
  const { seed, maxSteps } = schedule;
  const run = new Runner(target).run(following(schedule), { seed, maxSteps, record: true, write });
  if (run.ending === "abandoned") {
    throw new TokenError("the program left the schedule of this replay token; give it the same arguments and input");
  }
  for (const fault of run.faults) {
    const story = formatStory(storyOf(timelineOf(run, target.sources, fault)));
    // A panic has been printed as it happened.
    const report = fault.kind === "panic" ? "" : fault.report;
    const headline = fault.kind === "deadlock" ? "fatal error: all goroutines are asleep - deadlock!\n" : "";
    write(2, utf8(`${headline}\n${fault.message}\n\n${story}${report && `\n${report}`}`));
  }
  for (const limit of run.limits) write(2, utf8(`${describeLimit(limit)}\n`));
  const has = (kind: string): boolean => run.faults.some((fault) => fault.kind === kind);
  const exitCode = run.exitCode || (has("race") ? raceStatus : has("deadlock") ? 2 : Number(has("leak")));
  return { exitCode, timeline: timelineOf(run, target.sources) };
}
