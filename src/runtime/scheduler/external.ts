import type { Blocking } from "./blocking.js";
import { activate, active, type Instance } from "./instance.js";
import { park } from "./switching.js";

/** Runs `change` on an instance from outside it, then lets its goroutines go on. */
export function fromOutside(instance: Instance, change: () => void): void {
  if (instance.exitCode !== undefined) return;
  const previous = activate(instance);
  try {
    change();
  } finally {
    activate(previous);
  }
  instance.notify();
}

/**
 * Parks the running goroutine until a promise settles, which is no deadlock; a rejection is thrown in the goroutine.
 * Meanwhile virtual time runs no faster than real time, unless `holdsClock` is false.
 */
export function awaitHost<T>(promise: PromiseLike<T>, holdsClock = true): Blocking<T> {
  const instance = active;
  const goroutine = instance.current;
  const holds = Number(holdsClock);
  instance.hostWaits++;
  instance.clockHolds += holds;
  let waiting = true;
  const release = (): void => {
    waiting = false;
    instance.hostWaits--;
    instance.clockHolds -= holds;
  };
  goroutine.withdrawals?.push(release);
  const settle = (value?: T, action?: () => void): void =>
    fromOutside(instance, () => {
      if (!waiting) return;
      release();
      instance.wake(goroutine, value, action);
    });
  promise.then(settle, (reason: unknown) =>
    settle(undefined, () => {
      throw reason;
    }),
  );
  return park("IO wait", ["internal/poll.runtime_pollWait"]);
}

/** A source of events in the host, such as a server. While it is open the program is not in deadlock. */
export interface HostEvents {
  /** Starts a goroutine from a callback of the host. Does nothing once the program has ended. */
  spawn<A extends unknown[]>(fn: (...args: A) => unknown, ...args: A): void;
  close(): void;
}

/** Opens a source of events for the active instance. */
export function hostEvents(): HostEvents {
  const instance = active;
  let open = true;
  instance.hostWaits++;
  return {
    spawn: (fn, ...args) => fromOutside(instance, () => instance.start("", fn as () => unknown, args)),
    close(): void {
      if (open) fromOutside(instance, () => instance.hostWaits--);
      open = false;
    },
  };
}
