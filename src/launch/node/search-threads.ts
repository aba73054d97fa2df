// Spreads a search over worker threads.
import { availableParallelism } from "node:os";
import {
  type Assignment,
  assignmentFor,
  combine,
  Counter,
  counterCount,
  type SearchOptions,
} from "../../explore/search/plan.js";
import type { Target } from "../../explore/search/runner.js";
import type { Outcome } from "../../explore/search/search.js";
import { UsageError } from "../../loader/errors.js";
import { startThread } from "./start.js";
import type { Exploration } from "../../explore/results.js";

/** A small program is done before more threads would have started. */
const soloMilliseconds = 500;
/** A thread that is past its time, and has not got on for this long, is stuck in a loop that cannot be interrupted. */
const graceMilliseconds = 60_000;

function searchInWorker(dist: string, target: Target, assignment: Assignment): Promise<Outcome> {
  // Schedules are small, and a young generation that fits the processor's cache runs more of them.
  const resourceLimits = { maxYoungGenerationSizeMb: 24 };
  const worker = startThread(dist, { search: { target, assignment } }, { resourceLimits });
  return new Promise((resolve, reject) => {
    const [{ counters, milliseconds }, started] = [assignment, performance.now()];
    let progress = -1;
    const watchdog = setInterval(() => {
      const before = progress;
      progress = counters[Counter.Begun] + counters[Counter.Shrunk];
      if (progress > before || performance.now() - started < milliseconds) return;
      reject(new UsageError("a schedule could not be stopped, so the search has no result"));
      void worker.terminate();
    }, graceMilliseconds);
    worker.once("message", resolve).once("exit", () => clearInterval(watchdog));
    worker.once("error", (error: NodeJS.ErrnoException) =>
      reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new UsageError("a schedule ran out of memory") : error),
    );
  });
}

/** How far a search has come. `share` is that of its budget, from 0 to 1. */
export interface ThreadProgress {
  readonly schedules: number;
  readonly findings: number;
  readonly share: number;
}

/**
 * Like `explore`, on up to `workers` threads. `dist` is the folder of the built package. `accepted` has the indexes of the
 * baseline's entries that accepted a fault.
 */
export async function exploreInThreads(
  dist: string,
  target: Target,
  options: SearchOptions,
  onProgress: ((progress: ThreadProgress) => void) | undefined,
  workers = Math.min(availableParallelism(), 16),
): Promise<{ result: Exploration; accepted: ReadonlySet<number> }> {
  const started = performance.now();
  const counters = new Int32Array(new SharedArrayBuffer(4 * counterCount(target)));
  const assignment = assignmentFor(options, counters);
  const parts = [searchInWorker(dist, target, assignment)];
  let searchBegan: number | undefined;
  const timer = setInterval(() => {
    const [now, schedules] = [performance.now(), counters[Counter.Begun]];
    const elapsed = schedules > 0 ? now - (searchBegan ??= now) : 0;
    const share = Math.max(elapsed / (counters[Counter.Milliseconds] || 1), counters[Counter.Permille] / 1000);
    onProgress?.({ schedules, findings: counters[Counter.Findings], share: Math.min(1, share) });
    if (elapsed < soloMilliseconds || share > 0.8 || counters[Counter.Stop] > 0) return;
    while (parts.length < workers) parts.push(searchInWorker(dist, target, { ...assignment, lateBy: elapsed }));
    // A helper's failure is awaited below, after the first thread has ended.
    void Promise.allSettled(parts);
  }, 100);
  await parts[0].finally(() => clearInterval(timer));
  const outcomes = await Promise.all(parts);
  const accepted = new Set(outcomes.flatMap((outcome) => outcome.accepted));
  return { result: combine(outcomes, assignment, performance.now() - started), accepted };
}
