import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import type { CallFrame } from "./callers.js";
import type { Site } from "./site.js";
import { Thread, type VectorClock } from "./thread.js";

/** How an operation uses a subject. Two uses commute if they are the same, unless that is `Change`. */
export const enum Use {
  Change,
  Look,
  /** A change whose order among its like does not matter, such as two calls of `Done`. */
  Count,
}

/** Something that goroutines synchronise on: a channel, a lock, an atomic variable, a timer, time itself. */
export class Subject {
  released: VectorClock = [];
  /** What the readers of a RWMutex have released. */
  readonly releasedByReaders: VectorClock = [];
  /** The goroutines that have used it; the last few, if many have. */
  readonly users: Actor[] = [];

  constructor(readonly id: number) {}
}

/** A monitored goroutine, or the clock, which has the id 0. */
export class Actor extends Thread {
  goroutine: Goroutine | undefined = undefined;
  /** The operation that it is at. */
  site: Site = "";
  /** The innermost call of the program's that it is in. */
  frame!: CallFrame;
  /** What it is parked on. */
  awaited: Subject[] = [];
  /** What it will acquire when it resumes. */
  readonly owed: VectorClock[] = [];
  /** The lock that it will hold when it resumes. */
  granted: Subject | undefined = undefined;
  /** Names it by who started it and in what turn, which other schedules agree on more often than on ids. */
  lineage = 0;
  children = 0;
  /** The number of the step that last made it runnable, and of the last that it took. */
  wokenAt = -1;
  lastStep = -1;
}
