import type { Frame, RunOptions } from "../host.js";
import type { Panic } from "../values/errors.js";
import { fromUtf8 } from "../values/text.js";
import type { Func } from "../values/type.js";
import { isBlocking, step, type Blocking } from "./blocking.js";
import { describeDeadlock, describeFailure } from "./crash.js";
import type { Goroutine } from "./goroutine.js";
import { activate } from "./instance.js";
import { runUntil } from "./reentry.js";
import { Scheduler } from "./scheduler.js";
import { engine, maxFrames, panicFrames } from "./trace.js";

export interface EmbeddingOptions extends RunOptions {
  /** Told whether JavaScript is waiting for a call, so that idle goroutines need not keep the host alive. */
  readonly onBusy?: (busy: boolean) => void;
  /** Sets the timers of a call before it returns, since a test may move its fake clock on the very next line. */
  readonly eager?: boolean;
}

type Deliver<T> = (result: unknown) => T;

/** A call from JavaScript that did not simply return: it may block, or it panicked. */
class Task<T = unknown> {
  goroutine!: Goroutine;
  blocking = false;
  /** Returns its result, or throws. */
  outcome: (() => T) | undefined = undefined;
  onOutcome: (() => void) | undefined = undefined;

  settle(outcome: () => T): void {
    this.outcome = outcome;
    this.onOutcome?.();
  }

  reject(reason: unknown): void {
    this.settle(() => {
      throw reason;
    });
  }

  promise(): Promise<T> {
    return new Promise((resolve, reject) => {
      this.onOutcome = (): void => {
        try {
          resolve((this.outcome as () => T)());
        } catch (reason) {
          reject(reason);
        }
      };
      if (this.outcome) this.onOutcome();
    });
  }
}

/** An error whose message is the first paragraph of what Go would print, and whose stack is all of it. */
function failure(name: string, report: string, frames: readonly Frame[] = []): Error {
  const goTrace = fromUtf8(report).trimEnd();
  // Test runners and editors find a place only in JavaScript's own layout.
  const places = frames.map(({ func, file, line }) => `\n    at ${func} (${file}:${line}:1)`);
  return Object.assign(new Error(goTrace.split("\n\ngoroutine ")[0]), {
    name,
    goTrace,
    stack: `${name}: ${goTrace}${places.join("")}`,
  });
}

/** Runs a package that JavaScript calls into. Each call is a goroutine, and only that call fails if it panics. */
export class Embedding extends Scheduler {
  /** Says whether JavaScript could still wake a goroutine, which is then no deadlock. */
  expectsHost = (): boolean => false;
  private readonly tasks = new Map<Goroutine, Task>();
  /** Why the instance can run no more. */
  private ended: Error | undefined = undefined;
  private stuck = false;
  private holdingClock = false;
  private cancelCheck: (() => void) | undefined = undefined;
  /** How many calls are in a plain function, and so are no tasks. */
  private plainCalls = 0;
  private notifying = false;
  /** The calls that `callNow` gave up on, which go on by themselves. */
  private readonly abandoned = new WeakSet<Goroutine>();
  private readonly options: EmbeddingOptions;

  constructor(options: EmbeddingOptions) {
    super(options);
    this.options = options;
  }

  /**
   * Calls `entry` in a new goroutine, and passes its result through `deliver`. If `entry` is of the kind that may block,
   * the outcome is a promise, whether or not it had to wait.
   */
  call<T>(entry: Func, args: readonly unknown[], deliver: Deliver<T>): T | Promise<T> {
    const begun = this.resumeGoroutineAtOnce(entry, args, deliver);
    if (!(begun instanceof Task)) return begun;
    if (begun.outcome && !begun.blocking) return begun.outcome();
    if (this.options.eager && this.current.id === 0) this.notify();
    return begun.promise();
  }

  /** The same, but the other goroutines run until the call ends. If it must wait for the host, `excuse` is thrown. */
  callNow<T>(entry: Func, args: readonly unknown[], deliver: Deliver<T>, excuse: string): T {
    const task = this.resumeGoroutineAtOnce(entry, args, deliver);
    if (!(task instanceof Task)) return task;
    if (!task.outcome) this.complete(task, excuse);
    return (task.outcome as () => T)();
  }

  private complete(task: Task, excuse: string): void {
    const { stackTraceLimit } = engine;
    engine.stackTraceLimit = maxFrames + 20;
    const previous = activate(this);
    try {
      runUntil(this, () => task.outcome !== undefined);
      if (task.outcome) return;
      // A goroutine beneath this call, which is in a callback, can only go on once JavaScript has returned to it.
      const mayEnd = this.hostWaits > 0 || this.current.id !== 0 || this.expectsHost();
      const waits = mayEnd || (this.timers?.idle() ?? Infinity) < Infinity;
      this.abandoned.add(task.goroutine);
      this.rejectCall(task.goroutine, () =>
        waits ? Object.assign(new Error(excuse), { name: "GoWouldWait" }) : failure("GoDeadlock", describeDeadlock()),
      );
    } finally {
      activate(previous);
      engine.stackTraceLimit = stackTraceLimit;
      this.goOnLater();
    }
  }

  /** Most calls return without blocking, and need no generator and no task. Traces stop at this method's name. */
  private resumeGoroutineAtOnce<T>(entry: Func, args: readonly unknown[], deliver: Deliver<T>): T | Task<T> {
    if (this.ended) throw this.ended;
    const previous = activate(this);
    const beneath = this.current;
    const { stackTraceLimit } = engine;
    engine.stackTraceLimit = maxFrames + 20;
    const goroutine = (this.current = this.start("", entry, args));
    this.runNext = null;
    this.loopSlices = 0;
    this.plainCalls++;
    try {
      let result: unknown;
      try {
        result = entry(...args);
      } catch (thrown) {
        return this.adopt(goroutine, false, deliver, () => {
          throw thrown;
        });
      }
      if (isBlocking(result)) return this.adopt(goroutine, true, deliver, continuation(result));
      try {
        return deliver(result);
      } finally {
        super.retire(goroutine);
      }
    } finally {
      this.plainCalls--;
      this.current = beneath;
      engine.stackTraceLimit = stackTraceLimit;
      activate(previous);
      this.goOnLater();
    }
  }

  /** Hands a goroutine that has begun over to the scheduler. */
  private adopt<T>(
    goroutine: Goroutine,
    blocking: boolean,
    deliver: Deliver<T>,
    rest: () => Blocking<unknown>,
  ): Task<T> {
    if (this.ended) throw this.ended;
    const { tasks } = this;
    const task = Object.assign(new Task<T>(), { goroutine, blocking });
    tasks.set(goroutine, task);
    goroutine.args = [];
    goroutine.entry = function* (): Blocking<void> {
      const result = yield* rest();
      if (!tasks.delete(goroutine)) return;
      try {
        const value = deliver(result);
        task.settle(() => value);
      } catch (error) {
        task.reject(error);
      }
    };
    this.resumeGoroutine(goroutine);
    return task;
  }

  /** Lets the goroutines and timers that a call has left go on. */
  private goOnLater(): void {
    if (this.notifying || this.plainCalls > 0 || (this.goroutines.length === 0 && !this.timers)) return;
    this.notifying = true;
    void Promise.resolve().then(() => ((this.notifying = false), this.notify()));
  }

  protected override runUntilWait(): void {
    this.cancelCheck?.();
    this.cancelCheck = undefined;
    this.noteBusy();
    super.runUntilWait();
    if (!this.stuck) return;
    this.stuck = false;
    this.hostWaits--;
    // JavaScript gets a turn first, in which it may make the call that wakes the others.
    if (this.tasks.size > 0) this.cancelCheck = this.host.wait(1, () => this.rejectStuck());
  }

  /** While nobody waits for a result, virtual time must not run away with a ticker. */
  private noteBusy(): void {
    const idle = this.tasks.size === 0;
    this.clockHolds += Number(idle) - Number(this.holdingClock);
    this.holdingClock = idle;
    this.options.onBusy?.(!idle);
  }

  override deadlock(): void {
    this.stuck = true;
    this.hostWaits++;
  }

  private rejectStuck(): void {
    if (this.expectsHost()) return;
    const previous = activate(this);
    this.rejectAll(failure("GoDeadlock", describeDeadlock()));
    activate(previous);
  }

  private rejectAll(reason: Error): void {
    for (const task of this.tasks.values()) task.reject(reason);
    this.tasks.clear();
    this.noteBusy();
  }

  private rejectCall(goroutine: Goroutine, reason: () => Error): boolean {
    this.tasks.get(goroutine)?.reject(reason());
    return this.tasks.delete(goroutine);
  }

  protected override retire(goroutine: Goroutine): void {
    super.retire(goroutine);
    this.rejectCall(goroutine, () => failure("GoExit", "the call ended with runtime.Goexit"));
    if (this.tasks.size === 0 && !this.holdingClock) this.noteBusy();
  }

  protected override panicked(report: string, raised: Panic): void {
    if (this.abandoned.has(this.current)) this.host.write(2, report);
    else if (!this.rejectCall(this.current, () => failure("GoPanic", report, panicFrames(raised))))
      this.end("GoPanic", report);
  }

  protected override fail(thrown: unknown): void {
    this.end("GoFatalError", describeFailure(thrown));
  }

  /** What would end a Go process ends the instance. It is printed if no call is there to throw it. */
  private end(name: string, report: string): void {
    this.ended ??= failure(name, report);
    if (this.tasks.size === 0 && this.plainCalls === 0) this.crash(report);
    else this.finish(2);
  }

  override finish(exitCode: number): void {
    this.ended ??= Object.assign(failure("GoExit", `the package called os.Exit(${exitCode})`), { exitCode });
    super.finish(exitCode);
    this.rejectAll(this.ended);
  }
}

/** Keeps a call that has just begun. The scheduler's reused iterator holds its state only until the next resumption. */
function continuation(call: Blocking<unknown>): () => Blocking<unknown> {
  const { done, value } = step;
  return () => (Object.assign(step, { done, value }), call);
}
