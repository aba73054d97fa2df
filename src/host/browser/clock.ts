import type { Host } from "../../runtime/host.js";

// Taken now, so that a test's fake timers leave Go's alone.
const { setTimeout: startTimer, clearTimeout: stopTimer, Date: RealDate, performance: timing } = globalThis;
const node = globalThis as { setImmediate?(wake: () => void): unknown };
const immediate = node.setImmediate;

/** One turn of the event loop, without the four milliseconds that a browser adds to nested timers. */
function turn(wake: () => void): void {
  if (immediate) return void immediate(wake);
  // The jsdom of test runners has neither.
  if (typeof MessageChannel === "undefined") return void startTimer(wake, 0);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => (port1.close(), wake());
  port2.postMessage(0);
}

/** The clocks and timers that Node and browsers share. On Node, a timer keeps the process alive only if `matters`. */
export function webClock(matters: () => boolean = () => true): Pick<Host, "now" | "monotonic" | "wait" | "isExact"> {
  const monotonic = timing.now.bind(timing);
  return {
    now: () => RealDate.now(),
    monotonic,
    wait(milliseconds, wake): () => void {
      if (milliseconds > 0 || !matters()) {
        const timer = startTimer(wake, milliseconds);
        if (!matters()) (timer as { unref?(): void }).unref?.();
        return () => stopTimer(timer);
      }
      let cancelled = false;
      turn(() => cancelled || wake());
      return () => void (cancelled = true);
    },
  };
}

/** What a host's `write` is given, as bytes. */
export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== "string") return data;
  const bytes = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) bytes[i] = data.charCodeAt(i);
  return bytes;
}
