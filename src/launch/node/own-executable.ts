// A Go program may start itself again, by `os.Args[0]` or `os.Executable`. This gives a job a file that does that.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Relaunch } from "../../host/context.js";
import type { ProgramJob } from "./program-thread.js";
import { jobArgument } from "./roles.js";
import { commandLine } from "./start.js";

export interface OwnExecutable {
  readonly path: string;
  /** Whether it exists. Whoever writes it removes it. */
  readonly written: boolean;
}

/** Gives a program that can start others the path of a temporary executable as its name, as `go run` does. */
export function withExecutable(job: ProgramJob): ProgramJob {
  if (!job.executable.capabilities.includes("commands") || job.instrumented?.checks?.replay !== undefined) return job;
  const path = join(tmpdir(), `goferry-${process.pid}${Math.random().toString(36).slice(2)}`, basename(job.args[0]));
  return { ...job, args: [path, ...job.args.slice(1)], own: { path, written: false } };
}

/** Stores the job, and a script that runs it. Gives the job that knows so, and a function that removes them. */
export function writeExecutable(dist: string, job: ProgramJob, path: string): [ProgramJob, () => void] {
  const known = { ...job, own: { path, written: true } };
  const words = [process.execPath, ...commandLine(dist, [jobArgument, path, path])];
  const quoted = words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
  mkdirSync(dirname(path), 0o700);
  writeFileSync(`${path}.job`, JSON.stringify({ ...known, oneStream: false, trace: undefined } satisfies ProgramJob));
  writeFileSync(path, `#!/bin/sh\nexec ${quoted} "$@"\n`, { mode: 0o755 });
  return [known, () => rmSync(dirname(path), { recursive: true, force: true })];
}

export function readStoredJob(path: string, args: readonly string[]): ProgramJob {
  return { ...(JSON.parse(readFileSync(`${path}.job`, "utf8")) as ProgramJob), args };
}

/** Writes the executable only once a child is told of it. The script is for others: the program itself needs no shell. */
export function relauncher(
  dist: string,
  job: ProgramJob,
  { path, written }: OwnExecutable,
): [Relaunch, cleanUp: () => void] {
  let remove: (() => void) | undefined;
  let users = 0;
  const relaunch: Relaunch = async (command, start) => {
    if (![command.path, ...command.args, ...command.env].some((word) => word.includes(path))) return start(command);
    if (!written) remove ??= writeExecutable(dist, job, path)[1];
    const args = [command.args[0], ...commandLine(dist, [jobArgument, path, ...command.args])];
    const child = await start(command.path === path ? { ...command, path: process.execPath, args } : command);
    users++;
    void child.ended.then(() => users--);
    return child;
  };
  // A child that outlives the program may not have read the job yet.
  return [relaunch, () => void (users === 0 && remove?.())];
}
