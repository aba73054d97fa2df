import { fork } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import type { ProgramJob } from "./program-thread.js";
import { jobArgument } from "./job-receiver.js";

const longestTimer = 2 ** 31 - 1;

/** Writes a shell script that runs the job with other arguments, and gives its path. */
function writeExecutable(dist: string, job: ProgramJob, folder: string): string {
  const script = join(folder, job.args[0]);
  writeFileSync(`${script}.job`, JSON.stringify({ ...job, oneStream: false }));
  const words = [process.execPath, join(dist, "cli.cjs"), jobArgument, script].map(
    (word) => `'${word.replaceAll("'", `'\\''`)}'`,
  );
  writeFileSync(script, `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o755 });
  return script;
}

/** Runs a compiled program in a process of its own, with an empty standard input, and kills it after `limit` ms. */
export const runInProcess: typeof runJob = async (dist, job, ...rest) => {
  if (!job.executable.capabilities.includes("commands")) return runJob(dist, job, ...rest);
  // A test may start its own executable, to watch it crash or exit.
  const folder = mkdtempSync(join(tmpdir(), "goferry-test-"));
  try {
    return await runJob(dist, { ...job, args: [writeExecutable(dist, job, folder), ...job.args.slice(1)] }, ...rest);
  } finally {
    rmSync(folder, { recursive: true });
  }
};

function runJob(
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
