import type { Fault } from "./fault.js";
import type { Site } from "./site.js";
import type { EventKind } from "../results.js";

/** An event as the monitor notes it. */
export interface Note {
  readonly kind: EventKind;
  /** Zero for the clock. */
  readonly goroutine: number;
  readonly site: Site;
  readonly step: number;
  /** Nanoseconds since the start. */
  readonly time: number;
  /** Numbers the channel or lock. */
  readonly subject?: number;
  /** The index of the event that led to it: the `go` of a start, the send of a receive, the waker of a wake. */
  readonly cause?: number;
  readonly detail?: string;
  /** What was sent. */
  readonly value?: string;
  readonly fault?: Fault;
  /** Where among the indexes it belongs, if it was noted late. */
  readonly rank?: number;
  /** Whether it is the library's doing, within the program's call at the site. */
  inLibrary?: true;
  /** The subjects that it waits for, or found not to be ready. */
  awaited?: readonly number[];
  /** For the clock: the goroutines that could have run meanwhile. */
  heldUp?: readonly number[];
  /** The index of the case of a `select`. */
  chosen?: number;
}

/** One write to standard output or standard error. */
export interface Print {
  /** How many events had been noted. */
  readonly moment: number;
  readonly goroutine: number;
  readonly site: Site;
  readonly fd: 1 | 2;
  readonly text: string;
}

/** A recording stops at these sizes, so that a long run cannot exhaust memory. */
export const maxNotes = 100_000;
export const maxPrints = 2000;
export const maxPrintLength = 200;

/** What the monitor has recorded of a run. */
export interface Recording {
  readonly notes: readonly Note[] | undefined;
  readonly prints: readonly Print[];
  /** The outermost of the program's functions in each goroutine. */
  readonly names: ReadonlyMap<number, string>;
  /** How many events had been noted when the first event, and the first print, was left out. */
  readonly cutAt: number | undefined;
  readonly printsCutAt: number | undefined;
}
