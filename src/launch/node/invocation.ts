import type { Worker } from "node:worker_threads";

/** What the launcher hands to the commands. */
export interface Invocation {
  /** What followed `goferry` on the command line. */
  readonly args: readonly string[];
  /** The folder of the built package. */
  readonly dist: string;
  /** Set when the command runs for the second time, on a large stack. It holds what the first attempt consumed. */
  readonly retry: { readonly stdin: Uint8Array | undefined } | undefined;
  /** Speeds up the next start. To be called once the command's usual work is done. */
  saveCodeCache(): void;
  /** A thread that waits for a `ProgramJob`. The process ends when that program does. */
  programThread(): Worker;
}
