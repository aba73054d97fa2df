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
  readonly fault?: Fault;
  /** Where among the indexes it belongs, if it was noted late. */
  readonly rank?: number;
}

/** A recording stops here, so that a long run cannot exhaust memory. */
export const maxNotes = 100_000;
