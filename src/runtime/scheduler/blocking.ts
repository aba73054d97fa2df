/** Runs inside the innermost suspended call of a goroutine as it resumes, so what it throws is thrown there. */
export type Action = () => void;

/** A call that may block, in progress. */
export interface Suspendable<T> {
  next(action?: Action): IteratorResult<unknown, T>;
}

/** The result of a function that may block. Its caller must consume it at once, with `yield*`. */
export interface Blocking<T> {
  [Symbol.iterator](): Iterator<unknown, T, Action | undefined>;
}

/** The result of a function value or interface method that may block. */
export type MayBlock<T> = T | Blocking<T>;

/** The iterator that every blocking operation returns. It is also its own result, so nothing is allocated. */
class Step {
  done = true;
  value: unknown = undefined;

  next(action?: Action): this {
    if (action !== undefined) action();
    return this;
  }

  /** Traces stop at this method, which they find by name. */
  probeCall(call: Suspendable<unknown>): Error {
    let stack: Error | undefined;
    this.done = false;
    call.next(() => (stack = new Error()));
    return stack as Error;
  }
}

/** The one reused iterator. */
export const step: Step = /* @__PURE__ */ makeStep();

function makeStep(): Step {
  // A computed key in the class would keep bundlers from dropping it.
  Object.defineProperty(Step.prototype, Symbol.iterator, {
    value(this: Step): Step {
      return this;
    },
  });
  return new Step();
}

/** The result of a blocking operation that did not have to wait. */
export function completed(): Blocking<void>;
export function completed<T>(value: T): Blocking<T>;
export function completed(value?: unknown): Blocking<unknown> {
  step.done = true;
  step.value = value;
  return step as unknown as Blocking<unknown>;
}

/** Hands control to the scheduler. The `yield*` gives the value that the goroutine is woken with. */
export function suspended<T>(): Blocking<T> {
  step.done = false;
  return step as unknown as Blocking<T>;
}

/** What all generator objects inherit from. Each function's have a class of their own, so reading a property of any is slow. */
export const generators = /* @__PURE__ */ (() => Object.getPrototypeOf(function* () {}).prototype as Generator)();

const AnyGenerator = /* @__PURE__ */ (() => Object.assign(function () {}, { prototype: generators }))();

/** Tells a call in progress from a plain value. No Go value is a generator. */
export function isBlocking<T>(result: MayBlock<T>): result is Blocking<T> {
  if (typeof result !== "object" || result === null) return false;
  if (result === (step as unknown) || result instanceof AnyGenerator) return true;
  // A test runner may load the runtime and the program into different realms.
  return !(result instanceof Object) && (result as Record<symbol, unknown>)[Symbol.toStringTag] === "Generator";
}

/** Lets `yield*` consume the result of a call that may or may not have blocked. */
// A string is iterable, so without its own overload TypeScript takes it for a `Blocking` of nothing.
export function wait(result: MayBlock<string>): Blocking<string>;
export function wait<T>(result: MayBlock<T>): Blocking<T>;
export function wait<T>(result: MayBlock<T>): Blocking<T> {
  return isBlocking(result) ? result : completed(result);
}

/** Every `Blocking` is its own iterator. */
export function suspendable<T>(result: MayBlock<T>): Suspendable<T> {
  return wait(result) as unknown as Suspendable<T>;
}

/** Captures the stack of a suspended call, and leaves it suspended. */
export function probe(call: Suspendable<unknown>): Error {
  return step.probeCall(call);
}
