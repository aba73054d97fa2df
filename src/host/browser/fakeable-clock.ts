import { webClock } from "./clock.js";

/** What the fake timers of Vitest, Jest and Sinon hang on the `setTimeout` that they install. */
interface FakeClock {
  readonly now: number;
  readonly performance?: { now(): number };
  setTimeout(wake: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
}

function installed(): FakeClock | undefined {
  return (globalThis.setTimeout as { clock?: FakeClock }).clock;
}

/** A clock that follows a test's fake timers while they are installed, and the real ones otherwise. */
export const fakeableClock: typeof webClock = (matters) => {
  const real = webClock(matters);
  let [source, offset, last] = [installed(), 0, 0];
  // In whole milliseconds, so that Go reads exactly the time that a test has set.
  const read = (): number => Math.floor(source ? (source.performance?.now() ?? source.now) : real.monotonic());
  return {
    now: () => installed()?.now ?? Date.now(),
    isExact: () => installed() !== undefined,
    monotonic(): number {
      if (source !== installed()) {
        source = installed();
        offset = last - read();
      }
      // A fake clock starts again when it is reset.
      offset = Math.max(offset, last - read());
      return (last = offset + read());
    },
    wait(milliseconds, wake): () => void {
      const fake = installed();
      if (!fake || milliseconds === 0) return real.wait(milliseconds, wake);
      const timer = fake.setTimeout(wake, milliseconds);
      return () => fake.clearTimeout(timer);
    },
  };
};
