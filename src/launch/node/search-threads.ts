// Spreads a search over worker threads.
import { availableParallelism } from "node:os";
import { assignmentFor, combine, type SearchOptions } from "../../explore/search/plan.js";
import type { Target } from "../../explore/search/runner.js";
import { type Assignment, Counter, type Outcome } from "../../explore/search/search.js";
import { UsageError } from "../../loader/errors.js";
import { startThread } from "./start.js";
import type { Exploration } from "../../explore/results.js";

/** A small program is done before more threads would have started. */
const soloMilliseconds = 500;
/** A thread that overruns its time by this much is stuck in a loop that cannot be interrupted. */
const graceMilliseconds = 4000;
const stuck: Outcome = { evidence: [], schedules: 1, cutOff: 1, complete: false };

function searchInWorker(dist: string, target: Target, assignment: Assignment): Promise<Outcome> {
  // Schedules are small, and a young generation that fits the processor's cache runs more of them.
  const resourceLimits = { maxYoungGenerationSizeMb: 24 };
  const worker = startThread(dist, { search: { target, assignment } }, { resourceLimits });
  return new Promise((resolve, reject) => {
    const limit = Math.min(assignment.milliseconds + graceMilliseconds, 2 ** 31 - 1);
    const giveUp = (): void => void worker.terminate().then(() => resolve(stuck));
    let timer = setTimeout(() => {
      // On a busy machine it may only be slow, and findings are worth waiting for.
      if (assignment.counters[Counter.Findings] === 0) giveUp();
      else timer = setTimeout(giveUp, 15 * graceMilliseconds);
    }, limit);
    worker.once("message", resolve).once("exit", () => clearTimeout(timer));
    worker.once("error", (error: NodeJS.ErrnoException) =>
      reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new UsageError("a schedule ran out of memory") : error),
    );
  });
}

/** Like `explore`, on up to `workers` threads. `dist` is the folder of the built package. */
export async function exploreInThreads(
  dist: string,
  target: Target,
  options: SearchOptions,
  workers = Math.min(availableParallelism(), 16),
): Promise<Exploration> {
  const started = performance.now();
  const counters = new Int32Array(new SharedArrayBuffer(12));
  const assignment = assignmentFor(options, counters);
  const parts = [searchInWorker(dist, target, assignment)];
  const helpers = setTimeout(() => {
    const part = { ...assignment, leads: false, milliseconds: assignment.milliseconds - soloMilliseconds };
    const isOver = counters[Counter.Stop] > 0 || counters[Counter.Begun] >= assignment.runs || part.milliseconds <= 0;
    while (!isOver && parts.length < workers) parts.push(searchInWorker(dist, target, part));
    // A helper's failure is awaited below, after the leader has ended.
    void Promise.allSettled(parts);
  }, soloMilliseconds);
  const progress = setInterval(() => {
    if (options.signal?.aborted) Atomics.store(counters, Counter.Stop, 1);
    const schedules = Math.min(counters[Counter.Begun], assignment.runs);
    options.onProgress?.({ schedules, findings: counters[Counter.Findings] });
  }, 100);
  try {
    await parts[0].finally(() => clearTimeout(helpers));
    return combine(await Promise.all(parts), performance.now() - started);
  } finally {
    clearInterval(progress);
  }
}
