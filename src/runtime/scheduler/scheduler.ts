import type { Program, RunOptions } from "../host.js";
import type { Panic } from "../values/errors.js";
import { probe, step, suspendable, wait, type Action, type Blocking, type Suspendable } from "./blocking.js";
import { describeDeadlock, describeFailure, describeGoroutines, describePanic } from "./crash.js";
import type { Entry, Goroutine } from "./goroutine.js";
import { activate, halt, Instance } from "./instance.js";
import { maxCallers, TooManyCallers } from "./overflow.js";
import { asPanic, stateOf } from "./panic.js";
import { handover } from "./recursion.js";
import { budget, refill, switchCost } from "./switching.js";
import { engine, maxFrames } from "./trace.js";

/** How long the program may keep the host's event loop waiting. */
const turnMilliseconds = 20;

/** Runs an instance's goroutines, and gives way to the host's event loop between them. */
export class Scheduler extends Instance {
  /** Gives the exit code. */
  readonly exited: Promise<number>;
  private resolve!: (exitCode: number) => void;
  private driving = false;
  private cancelWait: (() => void) | undefined = undefined;
  /** When the event loop last had a turn, and whether it is having one now. */
  private lastTurn = this.host.monotonic();
  private givingTurn = false;

  constructor(options: RunOptions) {
    super(options);
    this.exited = new Promise((resolve) => (this.resolve = resolve));
    this.host.onFatalSignal?.(() => {
      activate(this);
      engine.stackTraceLimit = maxFrames + 20;
      return describeGoroutines();
    });
  }

  /** Starts the main goroutine. */
  startMain(program: Program): void {
    refill();
    this.start("", () => this.runProgram(program), []);
  }

  private *runProgram(program: Program): Blocking<void> {
    yield* wait(program.init());
    yield* wait(program.main());
    this.mainReturned();
  }

  protected mainReturned(): void {
    this.finish(0);
  }

  finish(exitCode: number): void {
    if (this.exitCode !== undefined) return;
    this.exitCode = exitCode;
    this.cancelWait?.();
    this.resolve(exitCode);
    this.flush();
  }

  notify(): void {
    if (!this.givingTurn) this.drive();
  }

  /** Runs goroutines until the program ends, has to wait, or owes the event loop a turn. */
  drive(): void {
    if (this.driving) return;
    this.cancelWait?.();
    this.cancelWait = undefined;
    const previous = activate(this);
    const { stackTraceLimit } = engine;
    engine.stackTraceLimit = maxFrames + 20;
    this.driving = true;
    try {
      this.runUntilWait();
    } finally {
      this.driving = false;
      engine.stackTraceLimit = stackTraceLimit;
      activate(previous);
    }
  }

  protected runUntilWait(): void {
    while (this.exitCode === undefined) {
      if ((budget.slice -= switchCost) < 0) {
        this.endSlice();
        if (this.owesTurn()) return this.sleep(0);
      }
      const goroutine = this.pick();
      if (goroutine !== null) {
        this.resumeGoroutine(goroutine);
        continue;
      }
      const delay = this.timers?.idle() ?? Infinity;
      if (delay === 0) continue;
      if (delay < Infinity || this.hostWaits > 0) return this.sleep(delay);
      this.deadlock();
    }
  }

  protected owesTurn(): boolean {
    return (this.givingTurn = this.host.monotonic() - this.lastTurn > turnMilliseconds);
  }

  endSlice(): void {
    refill();
    this.demote();
    this.timers?.tick();
  }

  private sleep(milliseconds: number): void {
    this.flush();
    if (milliseconds === Infinity || this.exitCode !== undefined) return;
    // A host's timers are too coarse for the shortest waits.
    const delay = milliseconds < 0.25 ? 0 : Math.min(Math.ceil(milliseconds), 2 ** 30);
    this.cancelWait = this.host.wait(delay, () => {
      this.lastTurn = this.host.monotonic();
      this.givingTurn = false;
      this.drive();
    });
  }

  private flush(): void {
    try {
      this.host.flush?.();
    } catch (thrown) {
      if (thrown !== halt) throw thrown;
    }
  }

  /** Traces stop at this method, which they find by name. */
  resumeGoroutine(goroutine: Goroutine): void {
    const previous = this.current;
    this.current = goroutine;
    this.loopSlices = 0;
    let { result, action } = goroutine;
    goroutine.result = goroutine.action = undefined;
    for (;;) {
      try {
        step.done = true;
        step.value = result;
        const outcome = (goroutine.call ?? begin(goroutine)).next(action);
        action = undefined;
        if (!outcome.done) {
          if (handover.calls.length > 0 && adoptCalls(goroutine)) continue;
          break;
        }
        if (!popCaller(goroutine)) {
          this.retire(goroutine);
          break;
        }
        result = outcome.value;
      } catch (thrown) {
        action = this.unwind(goroutine, thrown);
        if (action === undefined) break;
      }
    }
    this.current = previous;
  }

  /** Handles what a goroutine's innermost call threw. Returns an action if the goroutine has more to run. */
  private unwind(goroutine: Goroutine, thrown: unknown): Action | undefined {
    if (this.exitCode !== undefined) return undefined;
    const raised = asPanic(thrown);
    if (raised === null) {
      this.fail(thrown);
    } else if (popCaller(goroutine)) {
      const { left } = stateOf(raised);
      if (left.length < maxFrames) left.push(probe(goroutine.call as Suspendable<unknown>));
      return () => {
        throw raised;
      };
    } else if (stateOf(raised).goexit) {
      this.retire(goroutine);
    } else {
      goroutine.call = suspendable(this.reportPanic(raised));
      return () => {};
    }
    return undefined;
  }

  /** Printing a panic's value calls its methods, which may block. */
  private *reportPanic(raised: Panic): Blocking<void> {
    this.panicked(yield* describePanic(raised), raised);
  }

  /** A panic reached the bottom of the running goroutine. */
  protected panicked(report: string, _raised: Panic): void {
    this.crash(report);
  }

  /** The running goroutine threw something that Go code cannot recover. */
  protected fail(thrown: unknown): void {
    this.crash(describeFailure(thrown));
  }

  deadlock(): void {
    this.crash(describeDeadlock());
  }

  protected crash(report: string): void {
    try {
      if (this.exitCode === undefined) this.host.write(2, report);
    } catch (thrown) {
      if (thrown !== halt) throw thrown;
    }
    this.finish(2);
  }
}

function begin(goroutine: Goroutine): Suspendable<unknown> {
  const entry = goroutine.entry as Entry;
  const args = goroutine.args as never[];
  goroutine.entry = goroutine.args = null;
  return (goroutine.call = suspendable(entry(...args)));
}

/** Moves the recursive calls that just suspended to the explicit stack. Says whether the goroutine can go on at once. */
function adoptCalls(goroutine: Goroutine): boolean {
  const { calls, unstarted } = handover;
  const callers = (goroutine.callers ??= []);
  while (calls.length > 0) {
    callers.push(goroutine.call as Suspendable<unknown>);
    goroutine.call = calls.pop() as Suspendable<unknown>;
  }
  handover.unstarted = false;
  if (callers.length > maxCallers) throw new TooManyCallers();
  return unstarted;
}

function popCaller(goroutine: Goroutine): boolean {
  if (goroutine.callers === null || goroutine.callers.length === 0) return false;
  goroutine.call = goroutine.callers.pop() as Suspendable<unknown>;
  return true;
}

/** Runs a program to its end, and gives its exit code. */
export function runMain(program: Program, options: RunOptions): Promise<number> {
  const scheduler = new Scheduler(options);
  scheduler.startMain(program);
  scheduler.drive();
  return scheduler.exited;
}
