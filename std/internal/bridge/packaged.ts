// How an npm package starts. Each export runs the steps of initialisation that it needs, so a bundler can drop the rest.
import * as go from "../../../src/runtime/index.js";
import { openNow } from "./native.js";
import type { OpenOptions } from "./state.js";

type Step = () => unknown;

const done = /* @__PURE__ */ new Set<Step>();

/** Runs the steps that have not run, in order, and gives what has been exported so far. */
export function initialise(options: OpenOptions, steps: readonly (Step | undefined)[]): Record<string, unknown> {
  return openNow(function* () {
    for (const step of steps) {
      if (!step || done.has(step)) continue;
      done.add(step);
      yield* go.wait(step());
    }
  }, options);
}
