import { totalmem } from "node:os";
import { type ResourceLimits, SHARE_ENV, Worker } from "node:worker_threads";
import { signalHeadline } from "../../runtime/signals.js";
import { outputMemory, SharedOutput } from "./shared-output.js";
import { endBySignal, takeSignals } from "./signals.js";
import { tryWrite } from "./write-all.js";

/** From the program's thread to its supervisor. `crash` is a last report, as a Go string. */
export type Report =
  | { readonly exit: number }
  | { readonly crash: string }
  | { readonly endBySignal: string }
  | { readonly subscribe: string; readonly wanted: boolean; readonly done: Int32Array };

/** From the supervisor to the program's thread. */
export interface Notice {
  readonly signal?: string;
  readonly abort?: string;
}

/** The global through which the supervisor asks a busy thread to describe its goroutines. */
export const abortHook = "goferry$abort";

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
  // In the larger young generation, the tree that a parser builds can die before it is moved.
  const maxYoungGenerationSizeMb = budget > 1024 ? 96 : 48;
  return { stackSizeMb: 512, maxOldGenerationSizeMb: budget * 1.5 + 1024, maxYoungGenerationSizeMb };
}

/** A thread in a loop takes no message, but the inspector can run code on top of its stack. */
async function evaluateInThread(expression: string): Promise<string | undefined> {
  const session = new (await import("node:inspector")).Session();
  session.connect();
  const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params: { expression } });
  session.on("NodeWorker.attachedToWorker", ({ params: { sessionId } }) =>
    session.post("NodeWorker.sendMessageToWorker", { sessionId, message }),
  );
  return new Promise((resolve) => {
    session.on("NodeWorker.receivedMessageFromWorker", ({ params }) =>
      resolve(JSON.parse(params.message).result?.result?.value),
    );
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  });
}

/**
 * Starts the thread that a Go program runs in, and ends this process when the program ends. Only a worker thread can
 * have a large stack, and only another thread can outlive its running out of memory.
 */
export function superviseProgram(entry: string | URL): Worker {
  const budget = memoryBudget();
  const workerData: ThreadData = { goferryOutput: outputMemory() };
  const output = new SharedOutput(workerData.goferryOutput, tryWrite);
  // The worker writes to the descriptors itself. Asking for its streams keeps Node from opening this thread's.
  const options = { workerData, stdout: true, stderr: true, resourceLimits: threadLimits(budget) };
  const worker = new Worker(entry, {
    ...options,
    trackUnmanagedFds: false,
    env: SHARE_ENV,
    argv: process.argv.slice(2),
  });
  const fail = (message: string | Uint8Array): never => {
    output.drain();
    tryWrite(2, message);
    process.exit(2);
  };
  const subscribe = takeSignals(
    (signal) => worker.postMessage({ signal } satisfies Notice),
    (abort) => {
      worker.postMessage({ abort } satisfies Notice);
      setTimeout(
        () =>
          evaluateInThread(`${abortHook}("${abort}")`).then(
            (report) => report && fail(report),
            () => {},
          ),
        100,
      );
      setTimeout(() => fail(`${signalHeadline(abort)}the program does not answer\n`), 5000);
    },
  );
  worker.on("message", (report: Report) => {
    if ("exit" in report) process.exit(report.exit);
    if ("crash" in report) fail(report.crash);
    if ("endBySignal" in report) endBySignal(report.endBySignal);
    if ("subscribe" in report) {
      subscribe(report.subscribe, report.wanted);
      Atomics.store(report.done, 0, 1);
      Atomics.notify(report.done, 0);
    }
  });
  worker.on("error", (error: NodeJS.ErrnoException) =>
    fail(
      error.code === "ERR_WORKER_OUT_OF_MEMORY"
        ? outOfMemory
        : Buffer.from(`goferry: internal error: ${error.stack}\n`),
    ),
  );
  setInterval(() => {
    output.drain();
    if (output.broken) endBySignal("SIGPIPE");
    if (process.memoryUsage.rss() > budget * megabyte) fail(outOfMemory);
  }, 20).unref();
  return worker;
}
