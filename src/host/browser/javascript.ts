import type { JavaScript } from "../../runtime/javascript.js";

interface Process {
  once?(event: "beforeExit", handler: () => void): unknown;
  off?(event: "beforeExit", handler: () => void): unknown;
}

/** The JavaScript of this thread, in a browser or on Node. */
export function ownJavaScript(): JavaScript {
  const node = (globalThis as { process?: Process }).process;
  return {
    global: globalThis,
    onIdle(handler): () => void {
      node?.once?.("beforeExit", handler);
      return () => node?.off?.("beforeExit", handler);
    },
  };
}
