import type { Target } from "../../explore/search/runner.js";
import type { Assignment } from "../../explore/search/plan.js";
import type { ThreadData } from "../../host/node/supervisor.js";
import type { Invocation } from "./invocation.js";

/** The built `entry.ts`. */
export const entryName = "cli.cjs";

/** What a thread is for. One that runs a program waits for its job. */
export type Role =
  | ThreadData
  | { readonly search: SearchPart }
  | { readonly isolateOutput: SharedArrayBuffer }
  | { readonly retry: Invocation["retry"] };

export interface SearchPart {
  readonly target: Target;
  readonly assignment: Assignment;
}

/** Makes a process run a compiled job: one that its parent sends, or with further arguments one that is stored. */
export const jobArgument = "--job";

/** Makes a process serve the API. */
export const isolateArgument = "--isolate";
