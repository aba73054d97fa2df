let collector: (() => void) | undefined;

/** V8 hands its collector only to a context that is made while a flag is set. */
function findCollector(): () => void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--expose-gc");
  const found = process.getBuiltinModule("node:vm").runInNewContext("globalThis.gc") as (() => void) | undefined;
  setFlagsFromString("--no-expose-gc");
  return found ?? (() => {});
}

/** The bytes in use in the spaces of V8's heap that have such names. */
function usedIn(names: RegExp): number {
  const spaces = process.getBuiltinModule("node:v8").getHeapSpaceStatistics();
  return spaces.reduce((sum, space) => sum + (names.test(space.space_name) ? space.space_used_size : 0), 0);
}

interface Memory {
  /** Without machine code. */
  heap(): { used: number; size: number };
  /** What has outlived the young generation. */
  settled(): number;
  collect(): void;
}

/** Tells the size of this thread's heap, for `runtime.ReadMemStats`. */
export function create(): Memory {
  return {
    heap() {
      const { heapUsed, heapTotal, arrayBuffers } = process.memoryUsage();
      return { used: heapUsed + arrayBuffers - usedIn(/^code_/), size: heapTotal + arrayBuffers };
    },
    settled: () => usedIn(/^(?!new_|code_)/),
    collect() {
      collector ??= globalThis.gc ?? findCollector();
      // The second collection waits until the first has freed its buffers.
      collector();
      collector();
    },
  };
}
