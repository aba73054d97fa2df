import type { RunOptions } from "../host.js";
import { fromUtf8 } from "../values/text.js";
import { isBlocking, type Blocking } from "./blocking.js";
import { describeDeadlock, describeFailure } from "./crash.js";
import type { Goroutine } from "./goroutine.js";
import { activate } from "./instance.js";
import { Scheduler } from "./scheduler.js";
import { engine, maxFrames } from "./trace.js";

export interface EmbeddingOptions extends RunOptions {
  /** Told whether JavaScript is waiting for a call, so that idle goroutines need not keep the host alive. */
  readonly onBusy?: (busy: boolean) => void;
}

/** A call from JavaScript that has not ended. */
interface Task {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** An error whose message is the first paragraph of what Go would print, and whose stack is all of it. */
function failure(name: string, report: string): Error {
  const goTrace = fromUtf8(report).trimEnd();
  return Object.assign(new Error(goTrace.split("\n\ngoroutine ")[0]), { name, goTrace, stack: `${name}: ${goTrace}` });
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

  constructor(private readonly options: EmbeddingOptions) {
    super(options);
  }

  /**
   * Calls `entry` in a new goroutine, and passes its result through `deliver`. If `entry` is of the kind that may block,
   * the outcome is a promise, whether or not it had to wait.
   */
  call<T>(entry: () => unknown, deliver: (result: unknown) => T): T | Promise<T> {
    if (this.ended) throw this.ended;
    let blocking = false;
    let outcome: (() => T) | undefined;
    const task: Task = {
      resolve: (value) => (outcome = () => value as T),
      reject: (reason) => (outcome = () => rethrow(reason)),
    };
    const settle = (result: unknown): void => {
      this.tasks.delete(this.current);
      try {
        task.resolve(deliver(result));
      } catch (error) {
        task.reject(error);
      }
    };
    this.runAtOnce(task, function* (): Blocking<void> {
      const result = entry();
      blocking = isBlocking(result);
      settle(isBlocking(result) ? yield* result : result);
    });
    if (outcome && !blocking) return outcome();
    return new Promise((resolve, reject) => (outcome ? resolve(outcome()) : Object.assign(task, { resolve, reject })));
  }

  private runAtOnce(task: Task, body: () => Blocking<void>): void {
    const previous = activate(this);
    const { stackTraceLimit } = engine;
    engine.stackTraceLimit = maxFrames + 20;
    const goroutine = this.start("", body, []);
    this.runNext = null;
    this.tasks.set(goroutine, task);
    this.resumeGoroutine(goroutine);
    engine.stackTraceLimit = stackTraceLimit;
    activate(previous);
    if (this.goroutines.length > 0 || this.timers) void Promise.resolve().then(() => this.notify());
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

  protected override deadlock(): void {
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

  protected override panicked(report: string): void {
    if (!this.rejectCall(this.current, () => failure("GoPanic", report))) this.end("GoPanic", report);
  }

  protected override fail(thrown: unknown): void {
    this.end("GoFatalError", describeFailure(thrown));
  }

  /** What would end a Go process ends the instance. It is printed if no call is there to throw it. */
  private end(name: string, report: string): void {
    this.ended ??= failure(name, report);
    if (this.tasks.size === 0) this.crash(report);
    else this.finish(2);
  }

  override finish(exitCode: number): void {
    this.ended ??= Object.assign(failure("GoExit", `the package called os.Exit(${exitCode})`), { exitCode });
    super.finish(exitCode);
    this.rejectAll(this.ended);
  }
}

function rethrow(reason: unknown): never {
  throw reason;
}
