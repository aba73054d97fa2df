import { Fatal } from "../values/errors.js";
import { completed, step, suspended, type Blocking } from "./blocking.js";
import { active, halt } from "./instance.js";

/** A time slice is counted in loop iterations, so that it does not depend on the machine. */
const sliceLength = 20_000;
/** What a switch between goroutines counts for. */
export const switchCost = 20;
/** How many operations in one time slice may find that they need not wait. */
const readyOperations = 100_000;
/** What is left of the time slice: for loops that can yield, for those that cannot, and for such operations. */
export const budget = { slice: sliceLength, plain: sliceLength, ready: readyOperations };

/** Starts a new time slice. */
export function refill(): void {
  budget.slice = budget.plain = sliceLength;
  budget.ready = readyOperations;
}

/** The `go` statement. */
export function spawn<A extends unknown[]>(fn: (...args: A) => unknown, ...args: A): void {
  spawnAt("", fn, ...args);
}

/** The `go` statement, with the function and position that traces show for it. */
export function spawnAt<A extends unknown[]>(site: string, fn: (...args: A) => unknown, ...args: A): void {
  if (fn === null) throw new Fatal("go of nil func value");
  active.start(site, fn as (...args: unknown[]) => unknown, args);
}

/** Suspends the running goroutine until something wakes it. The arguments are what traces show. */
export function park<T>(reason: string, nativeCalls?: readonly string[]): Blocking<T> {
  active.current.reason = reason;
  active.current.nativeCalls = nativeCalls;
  return suspended();
}

/** The result of an operation in a program with one goroutine and nothing to wake it, where no caller can wait. */
export function alone<T>(operation: Blocking<T>): T {
  // There are no others for `proceed` to give a turn to.
  if (operation !== (step as unknown)) budget.ready = readyOperations;
  if (step.done) return step.value as T;
  // A lock's own method is still on the stack.
  active.current.nativeCalls = active.current.nativeCalls?.slice(0, -1);
  active.deadlock();
  throw halt;
}

/** Lets the other goroutines run. */
export function gosched(): Blocking<void> {
  active.requeue();
  return suspended();
}

/** The result of an operation that need not wait. A loop of those has no other point where the others get a turn. */
export function proceed(): Blocking<void>;
export function proceed<T>(value: T): Blocking<T>;
export function proceed(value?: unknown): Blocking<unknown> {
  const result = completed(value);
  return --budget.ready < 0 ? afterOthers(value) : result;
}

function* afterOthers<T>(value: T): Blocking<T> {
  budget.slice = -1;
  budget.ready = readyOperations;
  yield* gosched();
  return value;
}

/** Counts iterations of a loop, and says whether the time slice is over. */
export function preempted(rounds = 1): boolean {
  return (budget.slice -= rounds) < 0;
}

/** Where the lock operation that comes next stands. Code at the level `full` says so, for the explanation of a deadlock. */
export const nextLock = { site: "" };

/** Sets `nextLock`, just before the operation. */
export function lockingAt(site: string): void {
  nextLock.site = site;
}
