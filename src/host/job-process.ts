import { fork } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import type { ProgramJob } from "./program-thread.js";
import { jobArgument } from "./supervisor.js";

const longestTimer = 2 ** 31 - 1;

/** Runs a compiled program in a process of its own, with an empty standard input, and kills it after `limit` ms. */
export function runInProcess(
  dist: string,
  job: ProgramJob,
  directory: string,
  limit: number,
  write: (bytes: Uint8Array) => void,
): Promise<{ status: number; seconds: number }> {
  const started = performance.now();
  const child = fork(join(dist, "cli.cjs"), [jobArgument], {
    cwd: directory,
    env: { ...process.env, PWD: directory },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
    serialization: "advanced",
  });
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
