import type { Host } from "../../runtime/host.js";

/** The real clocks and timers of Node. */
export function nodeClock(): Pick<Host, "now" | "monotonic" | "wait"> {
  // The global `performance` would give the same, but takes milliseconds to load.
  const monotonic = (): number => process.uptime() * 1000;
  const offset = Date.now() - monotonic();
  return {
    monotonic,
    now(): number {
      const [coarse, fine] = [Date.now(), offset + monotonic()];
      return Math.abs(fine - coarse) < 2 ? fine : coarse;
    },
    wait(milliseconds, wake): () => void {
      if (milliseconds > 0) {
        const timer = setTimeout(wake, milliseconds);
        return () => clearTimeout(timer);
      }
      const turn = setImmediate(wake);
      return () => clearImmediate(turn);
    },
  };
}
