// The executable, and the start of each of its threads. It stays tiny, so that a program's thread starts before the
// compiler is even read.
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { superviseProgram } from "../../host/node/supervisor.js";
import { type CachedModule, requireCached } from "./code-cache.js";
import type { Invocation } from "./invocation.js";
import { superviseIsolate } from "./isolate/supervise.js";
import type * as isolateThread from "./isolate/thread.js";
import { readStoredJob } from "./own-executable.js";
import type * as programThread from "./program-thread.js";
import { isolateArgument, jobArgument, type Role } from "./roles.js";

const [dist, args] = [__dirname, process.argv.slice(2)];

function load<T>(name: string, use: string): CachedModule<T> {
  return requireCached<T>(join(dist, name), use, require);
}

function runCommand(retry: Invocation["retry"]): void {
  let early = args[0] === "run" ? superviseProgram(__filename) : undefined;
  const use = /^[a-z]+$/.test(args[0] ?? "") ? args[0] : "help";
  const bundle = load<{ main(invocation: Invocation): Promise<void> }>("main.cjs", use);
  void bundle.exports.main({
    args,
    dist,
    retry,
    saveCodeCache: bundle.save,
    programThread() {
      const thread = early ?? superviseProgram(__filename);
      early = undefined;
      return thread;
    },
  });
}

function runJob(): void {
  const thread = superviseProgram(__filename);
  if (args.length > 1) thread.postMessage(readStoredJob(args[1], args.slice(2)));
  else process.once("message", (job) => thread.postMessage(job)).once("disconnect", () => process.exit(1));
}

const role = (workerData ?? {}) as Role;

if (parentPort && "goferryOutput" in role) {
  const bundle = load<typeof programThread>("program.cjs", "program");
  bundle.exports.awaitProgram(parentPort, role, dist, bundle.save);
} else if (parentPort && "search" in role) {
  void load<typeof programThread>("program.cjs", "program").exports.search(parentPort, role.search);
} else if (parentPort && "isolateOutput" in role) {
  const bundle = load<typeof isolateThread>("isolate-thread.cjs", "isolate");
  bundle.exports.serve(parentPort, role.isolateOutput, dist, bundle.save);
} else if (args[0] === isolateArgument) {
  superviseIsolate(dist, Number(args[1]) || undefined);
} else if (args[0] === jobArgument) {
  runJob();
} else {
  runCommand("retry" in role ? role.retry : undefined);
}
