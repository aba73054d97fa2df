import type { World } from "../../api/world.js";
import type { Executable } from "../../compiler/executable.js";

/** The asset that holds the worker's script. */
export const workerName = "worker.js";

export interface WorkerJob {
  readonly executable: Executable;
  /** The text of the runtime. */
  readonly runtime: string;
  readonly world: World;
}

/** From the worker to the page. */
export type Message =
  { readonly started: true } | { readonly fd: 1 | 2; readonly bytes: Uint8Array } | { readonly exitCode: number };
