/** Tells the size of this thread's heap, for `runtime.ReadMemStats`. */
export function create(): { heap(): { used: number; size: number } } {
  return {
    heap() {
      const { heapUsed, heapTotal, arrayBuffers } = process.memoryUsage();
      return { used: heapUsed + arrayBuffers, size: heapTotal + arrayBuffers };
    },
  };
}
