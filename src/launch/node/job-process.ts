import { constants } from "node:os";
import { withExecutable, writeExecutable } from "./own-executable.js";
import type { ProgramJob } from "./program-thread.js";
import { jobArgument } from "./roles.js";
import { startProcess } from "./start.js";

const longestTimer = 2 ** 31 - 1;

/** Runs a compiled program in a process of its own, with an empty standard input, and kills it after `limit` ms. */
export const runInProcess: typeof runJob = async (dist, given, ...rest) => {
  const job = withExecutable(given);
  if (!job.own) return runJob(dist, job, ...rest);
  // A test may look at its executable or copy it, and may be killed before it can remove it.
  const [known, remove] = writeExecutable(dist, job, job.own.path);
  return runJob(dist, known, ...rest).finally(remove);
};

function runJob(
  dist: string,
  job: ProgramJob,
  directory: string,
  limit: number,
  write: (bytes: Uint8Array) => void,
): Promise<{ status: number; seconds: number }> {
  const started = performance.now();
  const child = startProcess(
    dist,
    [jobArgument],
    {
      cwd: directory,
      env: { ...process.env, PWD: directory },
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    },
    process.execArgv,
  );
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", write);
  // A child that dies early is reported by its status, not by the failure to reach it.
  child.send(job, () => {});
  const timer = setTimeout(
    () => {
      write(Buffer.from(`*** Test killed: ran too long (${limit / 1000}s).\n`));
      child.kill("SIGKILL");
    },
    Math.min(limit, longestTimer),
  );
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => {
      clearTimeout(timer);
      resolve({
        status: signal ? 128 + constants.signals[signal] : (code ?? 1),
        seconds: (performance.now() - started) / 1000,
      });
    });
  });
}
