import { totalmem } from "node:os";
import { type ResourceLimits, SHARE_ENV, Worker } from "node:worker_threads";
import { outputMemory, SharedOutput } from "./shared-output.js";
import { brokenPipeStatus, writeAll } from "./write-all.js";

/** From the program's thread to its supervisor. */
export type Report = { readonly exit: number } | { readonly signal: string; readonly listen: boolean };

/** What the program's thread starts with. */
export interface ThreadData {
  readonly goferryOutput: SharedArrayBuffer;
}

export const outOfMemory = "fatal error: runtime: out of memory\n";

const megabyte = 1 << 20;

/** The most memory that a program may take, in megabytes. */
export function memoryBudget(): number {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity) / megabyte;
  return Number(process.env.GOFERRY_MAX_MEMORY_MB) || Math.floor(Math.min(machine * 0.75, 8192));
}

/**
 * Every collection scans the whole stack, so with a larger one endless recursion would take too long to overflow it.
 * V8 may abort the whole process when a heap is full, so the heap's limit lies
 * beyond the budget, which the supervisor enforces itself.
 */
export function threadLimits(budget: number): ResourceLimits {
  return { stackSizeMb: 512, maxOldGenerationSizeMb: budget * 1.5 + 1024, maxYoungGenerationSizeMb: 48 };
}

/**
 * Starts the thread that a Go program runs in, and ends this process when the program ends. Only a worker thread can
 * have a large stack, and only another thread can outlive its running out of memory.
 */
export function superviseProgram(entry: string | URL): Worker {
  const budget = memoryBudget();
  const workerData: ThreadData = { goferryOutput: outputMemory() };
  const output = new SharedOutput(workerData.goferryOutput, writeAll);
  // The worker writes to the descriptors itself. Asking for its streams keeps Node from opening this thread's.
  const options = { workerData, stdout: true, stderr: true, resourceLimits: threadLimits(budget) };
  const worker = new Worker(entry, { ...options, env: SHARE_ENV, argv: process.argv.slice(2) });
  const fail = (message: string): never => {
    output.drain();
    writeAll(2, Buffer.from(message));
    process.exit(2);
  };
  const forward = (signal: string): void => worker.postMessage({ signal });
  worker.on("message", (report: Report) => {
    if ("exit" in report) process.exit(report.exit);
    if ("signal" in report) process[report.listen ? "on" : "off"](report.signal, forward);
  });
  worker.on("error", (error: NodeJS.ErrnoException) =>
    fail(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory : `goferry: internal error: ${error.stack}\n`),
  );
  setInterval(() => {
    output.drain();
    if (output.broken) process.exit(brokenPipeStatus);
    if (process.memoryUsage.rss() > budget * megabyte) fail(outOfMemory);
  }, 20).unref();
  return worker;
}
