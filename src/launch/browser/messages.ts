import type { Command } from "../compile.js";
import type { Event, RunJob } from "../jobs.js";

/** The asset that holds the worker's script. */
export const workerName = "worker.js";

export interface WorkerJob {
  readonly job: RunJob;
  readonly command: Command;
}

/** From the worker to the page. */
export type Message = Event | { readonly fd: 1 | 2; readonly bytes: Uint8Array };
