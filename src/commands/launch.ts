// The executable, `dist/cli.cjs`. It stays tiny, so that a program's thread starts before the compiler is even read.
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { requireCached } from "../launch/node/code-cache.js";
import type { awaitProgram, search } from "../launch/node/program-thread.js";
import { jobArgument, receiveJob } from "../launch/node/job-receiver.js";
import { superviseProgram, type ThreadData } from "../host/node/supervisor.js";
import type { Invocation, RetryData } from "./invocation.js";
import type { SearchData } from "../launch/node/instrumented-thread.js";

const data = workerData as Partial<ThreadData & RetryData & SearchData> | null;

if (parentPort && data?.goferryOutput) {
  const bundle = requireCached<{ awaitProgram: typeof awaitProgram }>(
    join(__dirname, "program.cjs"),
    "program",
    require,
  );
  bundle.exports.awaitProgram(parentPort, data as ThreadData, bundle.save);
} else if (parentPort && data?.goferrySearch) {
  const bundle = requireCached<{ search: typeof search }>(join(__dirname, "program.cjs"), "program", require);
  void bundle.exports.search(parentPort, data as SearchData);
} else if (process.argv[2] === jobArgument) {
  const thread = superviseProgram(__filename);
  receiveJob(process.argv.slice(3), (job) => thread.postMessage(job));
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
