// Every thread and process of goferry's own starts here, and begins in `entry.ts`.
import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { join } from "node:path";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { memoryBudget, threadLimits } from "../../host/node/supervisor.js";
import { entryName, type Role } from "./roles.js";

/** Starts a thread with a large stack. `dist` is the folder of the built package. */
export function startThread(dist: string, role: Role, options: WorkerOptions = {}): Worker {
  const resourceLimits = { ...threadLimits(memoryBudget()), ...options.resourceLimits };
  return new Worker(join(dist, entryName), { ...options, resourceLimits, workerData: role });
}

/** What Node needs to start goferry with these arguments. */
export function commandLine(dist: string, args: readonly string[]): string[] {
  return [join(dist, entryName), ...args];
}

/** Starts a process. `nodeFlags` are for Node itself. */
export function startProcess(
  dist: string,
  args: readonly string[],
  options: SpawnOptions,
  nodeFlags: readonly string[] = [],
): ChildProcess {
  return spawn(process.execPath, [...nodeFlags, ...commandLine(dist, args)], { serialization: "advanced", ...options });
}
