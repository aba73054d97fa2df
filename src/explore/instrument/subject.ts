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
  /** Whether it is about to write to the network. */
  isSending = false;
  /** What it is parked on. */
  awaited: Subject[] = [];
  /** What it will acquire when it resumes. */
  readonly owed: VectorClock[] = [];
  /** The lock that it will hold when it resumes. */
  granted: Subject | undefined = undefined;
  /** Names it by who started it and in what turn, which other schedules agree on more often than on ids. */
  lineage = 0;
  children = 0;
  /** How often its `select` statements have had more than one case to choose from. */
  choices = 0;
  /** The number of the step that last made it runnable, and of the last that it took. */
  wokenAt = -1;
  lastStep = -1;
  /** The case of a `select` that woke it. */
  chosen: number | undefined = undefined;
  /** The call that it was in when it came to its site. */
  arrivedIn: CallFrame | undefined = undefined;

  /** Whether the operation at its site has been recorded as done. */
  isNoted = false;

  /** Whether it is in a call that the program made. */
  get isInCall(): boolean {
    return this.birth !== undefined && this.frame.bare !== this.birth.bare;
  }

  /** Whether it is still at its site, and has not gone on into another call. */
  get isAtSite(): boolean {
    return this.frame.bare === this.arrivedIn?.bare || (this.frame.site === this.site && this.isInCall);
  }

  /** Its site, or else the program's call that it is in. */
  get place(): Site {
    return this.isAtSite ? this.site : this.frame.site;
  }

  arriveAt(site: Site): void {
    this.site = site;
    this.arrivedIn = this.frame;
    this.isNoted = false;
  }
}
