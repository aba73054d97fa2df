// The executable, `dist/cli.cjs`. It stays tiny, so that a program's thread starts before the compiler is even read.
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { requireCached } from "../host/code-cache.js";
import type { awaitProgram } from "../host/program-thread.js";
import { superviseProgram, type ThreadData } from "../host/supervisor.js";
import type { Invocation, RetryData } from "./invocation.js";

const data = workerData as Partial<ThreadData & RetryData> | null;

if (parentPort && data?.goferryOutput) {
  const bundle = requireCached<{ awaitProgram: typeof awaitProgram }>(
    join(__dirname, "program.cjs"),
    "program",
    require,
  );
  bundle.exports.awaitProgram(parentPort, data as ThreadData, bundle.save);
} else {
  const args = process.argv.slice(2);
  let early = args[0] === "run" ? superviseProgram(__filename) : undefined;
  const use = /^[a-z]+$/.test(args[0] ?? "") ? args[0] : "help";
  const bundle = requireCached<{ main(invocation: Invocation): Promise<void> }>(
    join(__dirname, "main.cjs"),
    use,
    require,
  );
  void bundle.exports.main({
    args,
    dist: __dirname,
    retry: data?.goferryRetry,
    saveCodeCache: bundle.save,
    programThread() {
      const thread = early ?? superviseProgram(__filename);
      early = undefined;
      return thread;
    },
  });
}
