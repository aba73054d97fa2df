let collector: (() => void) | undefined;

/** V8 hands its collector only to a context that is made while a flag is set. */
function findCollector(): () => void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--expose-gc");
  const found = process.getBuiltinModule("node:vm").runInNewContext("globalThis.gc") as (() => void) | undefined;
  setFlagsFromString("--no-expose-gc");
  return found ?? (() => {});
}

/** Tells the size of this thread's heap, for `runtime.ReadMemStats`. */
export function create(): { heap(): { used: number; size: number }; collect(): void } {
  return {
    heap() {
      const { heapUsed, heapTotal, arrayBuffers } = process.memoryUsage();
      return { used: heapUsed + arrayBuffers, size: heapTotal + arrayBuffers };
    },
    collect() {
      collector ??= globalThis.gc ?? findCollector();
      // The second collection waits until the first has freed its buffers.
      collector();
      collector();
    },
  };
}
