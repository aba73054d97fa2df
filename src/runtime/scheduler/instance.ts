import type { Host, RunOptions, Symbolize } from "../host.js";
import type { Action } from "./blocking.js";
import { Goroutine, type Entry } from "./goroutine.js";
import { Random } from "./random.js";
import { Ring } from "./ring.js";

/** What the scheduler needs from the clock, which only programs that use time link in. */
export interface Timers {
  /** Called after each time slice: fires every timer that is due. */
  tick(): void;
  /** Called when nothing can run. Returns 0 if it fired a timer, else the milliseconds to wait, or `Infinity`. */
  idle(): number;
}

/** Thrown through a goroutine's stack once the program has ended. No deferred call runs for it. */
export const halt = { halt: true };

/** One run of one program: its goroutines, time and randomness. */
export abstract class Instance {
  readonly host: Host;
  readonly symbolize: Symbolize | undefined;
  readonly virtualTime: boolean;
  /** Whether every choice must follow from the seed, and none from the real clock. */
  readonly seeded: boolean;
  readonly random: Random;
  /** Every goroutine that has not finished, in no order. */
  readonly goroutines: Goroutine[] = [];
  /** The running goroutine. Between goroutines it is a placeholder with id 0. */
  current = new Goroutine(0, -1, null, null, "", 0);
  timers: Timers | undefined = undefined;
  /** How many things outside the program may yet wake it, and how many of those virtual time must not overtake. */
  hostWaits = 0;
  clockHolds = 0;
  exitCode: number | undefined = undefined;
  readonly runQueue = new Ring<Goroutine>();
  /** As in Go, the goroutine that was woken last runs first. */
  runNext: Goroutine | null = null;
  /** How many time slices the running goroutine has spent in plain loops since it was resumed. */
  loopSlices = 0;
  private lastId = 0;

  constructor(options: RunOptions) {
    this.host = options.host;
    this.symbolize = options.symbolize;
    this.virtualTime = options.virtualTime ?? false;
    this.seeded = options.seed !== undefined;
    this.random = new Random(options.seed ?? Math.random() * 2 ** 53);
  }

  /** Starts a goroutine. */
  start(site: string, entry: Entry, args: readonly unknown[]): Goroutine {
    const { goroutines } = this;
    const goroutine = new Goroutine(++this.lastId, goroutines.length, entry, args, site, this.current.id);
    goroutine.bubble = this.current.bubble;
    goroutines.push(goroutine);
    this.wake(goroutine);
    return goroutine;
  }

  /** Makes a parked goroutine runnable. */
  wake(goroutine: Goroutine, result?: unknown, action?: Action): void {
    goroutine.reason = "";
    goroutine.result = result;
    goroutine.action = action;
    if (this.runNext !== null) this.runQueue.push(this.runNext);
    this.runNext = goroutine;
  }

  /** Sends the goroutine that was woken last to the back of the queue. */
  demote(): void {
    if (this.runNext !== null) this.runQueue.push(this.runNext);
    this.runNext = null;
  }

  /** Puts the running goroutine at the back of the queue. */
  requeue(): void {
    this.runQueue.push(this.current);
  }

  /** Chooses among the ready cases of a `select`. */
  chooseCase(count: number): number {
    return this.random.below(count);
  }

  /** Removes and returns the goroutine to run next. */
  pick(): Goroutine | null {
    const { runNext, runQueue } = this;
    if (this.seeded) {
      this.demote();
      return runQueue.length > 0 ? runQueue.pull(this.random.below(runQueue.length)) : null;
    }
    this.runNext = null;
    return runNext ?? (runQueue.length > 0 ? runQueue.shift() : null);
  }

  /** Forgets a goroutine that has finished. */
  protected retire(goroutine: Goroutine): void {
    const last = this.goroutines.pop() as Goroutine;
    if (last !== goroutine) this.goroutines[(last.index = goroutine.index)] = last;
    goroutine.index = -1;
  }

  /** Ends the program, unless it has ended. */
  abstract finish(exitCode: number): void;

  /** Tells the scheduler that something outside made a goroutine runnable. */
  abstract notify(): void;

  /** Runs a goroutine until it suspends or ends. */
  abstract resumeGoroutine(goroutine: Goroutine): void;

  /** Fires the timers that are due, and starts a new time slice. */
  abstract endSlice(): void;

  /** Nothing can run, and nothing will. */
  abstract deadlock(): void;
}

/** The instance whose code is running. Undefined outside any, where only `randomBelow` may be used. */
export let active: Instance;

/** Makes an instance the active one, and returns the one that was. */
export function activate(instance: Instance): Instance {
  const previous = active;
  active = instance;
  return previous;
}

/** The active instance, for the library. */
export function instance(): Instance {
  return active;
}

/** The active instance's host. A program that has ended can no longer reach it. */
export function host(): Host {
  if (active.exitCode !== undefined) throw halt;
  return active.host;
}

/** An optional service of the host, if it grants it. */
export function capability<T>(name: string): T | undefined {
  return host().capability?.(name) as T | undefined;
}

/** Ends the program at once, as `os.Exit` does. */
export function exit(code: number): never {
  active.finish(code);
  throw halt;
}

/** Writes to standard error, for the built-in `print`. */
export function print(text: string): void {
  host().write(2, text);
}

/** A random integer from 0 to `limit - 1`, which the seed fixes. */
export function randomBelow(limit: number): number {
  return active === undefined ? Math.floor(Math.random() * limit) : active.random.below(limit);
}

/** 32 random bits, which the seed fixes. */
export function randomUint32(): number {
  return randomBelow(2 ** 32);
}
