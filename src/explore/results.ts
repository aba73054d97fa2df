// What instrumented runs and exploring give back. These are part of the public API.
import type { Frame } from "../runtime/host.js";

/** What a goroutine did. `wait` begins a wait that `wake` ends, and `timer` is the clock moving on. */
export type EventKind =
  | "go"
  | "start"
  | "end"
  | "send"
  | "receive"
  | "close"
  | "lock"
  | "unlock"
  | "sync"
  | "wait"
  | "wake"
  | "timer"
  | "fault";

/**
 * What went wrong in a run. `exit` is a non-zero exit code, and `test` a failed test. In a `hang` the program never ends
 * though timers tick on, and an `orphan` is a goroutine that outlives main and loops on timers for ever.
 */
export type FindingKind = "race" | "deadlock" | "hang" | "leak" | "orphan" | "panic" | "exit" | "test";

/** Every kind, in the order of a report. A race is often the cause of the others, so it comes first. */
export const kinds: readonly FindingKind[] = ["race", "deadlock", "hang", "panic", "test", "exit", "leak", "orphan"];

/** One thing that a goroutine did. */
export interface TimelineEvent {
  readonly kind: EventKind;
  /** The goroutine's id; 0 is the clock. */
  readonly goroutine: number;
  /** Events of one step happen with no switch between them. */
  readonly step: number;
  /** Nanoseconds since the start, by the program's clock. */
  readonly time: number;
  readonly position?: Frame;
  /** The source text of the operation, and of its whole line. */
  readonly operation: string;
  readonly source: string;
  /** What came of it, in words. */
  readonly text: string;
  /** Numbers the channel, lock or variable. A `lock` holds it until the next `unlock` of the same number. */
  readonly subject?: number;
  /** The index of the event that led to it: the `go` of a start, the send of a receive, what ended a wait. */
  readonly cause?: number;
  /** For a send or a receive, the value in short, for people to read. */
  readonly value?: string;
  /** For a wait, why, in the words of Go's traces: `chan send`, `select`, `sync.Mutex.Lock`. */
  readonly reason?: string;
  /** For a wait, or a `select` that took its default, the numbers of the channels or locks that it looked to. */
  readonly awaited?: readonly number[];
  /** For the clock, the goroutines that could have run while it moved. */
  readonly heldUp?: readonly number[];
  /** The source text of the case that a `select` took. */
  readonly chosen?: string;
  /** Present if it is the library's doing, within the program's call at the position. */
  readonly inLibrary?: true;
  /** For each access of a race, the index of the other. */
  readonly rival?: number;
}

/** One write to standard output or standard error. */
export interface TimelineOutput {
  /** The index of the event that it comes before. */
  readonly before: number;
  readonly goroutine: number;
  readonly position?: Frame;
  readonly stream: "stdout" | "stderr";
  /** The first 200 characters. */
  readonly text: string;
}

/** What the goroutines of one run did, in order. Plain JSON. */
export interface Timeline {
  readonly version: 1;
  readonly goroutines: readonly { readonly id: number; readonly name: string }[];
  readonly events: readonly TimelineEvent[];
  /** The first 2,000 writes. Absent from a timeline that an earlier release made. */
  readonly output?: readonly TimelineOutput[];
  /** Present if the run had more than 100,000 events: the index at which the rest are missing. Only faults follow. */
  readonly cutAt?: number;
  /** Present if there were more writes than `output` holds. */
  readonly outputCut?: true;
}

/** One operation on the way to a fault. */
export interface StoryLine {
  /** The goroutine's id; 0 is the clock. */
  readonly goroutine: number;
  /** The function that the goroutine runs, without its package. */
  readonly name?: string;
  readonly position?: Frame;
  /** Source text. */
  readonly operation: string;
  /** What came of it. */
  readonly outcome: string;
}

/** A bug, with the simplest schedule found that shows it. */
export interface Finding {
  readonly kind: FindingKind;
  /** One line. */
  readonly message: string;
  /** The race report, the waits of a deadlock or leak, or the panic with its trace. */
  readonly report: string;
  readonly positions: readonly Frame[];
  /** The test in which it happened. */
  readonly test?: string;
  /** The functions by which a baseline knows it. */
  readonly functions: readonly string[];
  /** For how long in all the schedule holds up goroutines that could run, while time passes. The least that was found. */
  readonly stallMs: number;
  readonly story: readonly StoryLine[];
  /** For `goferry run --replay`. */
  readonly token: string;
  /** How often the schedule switches away from a goroutine that could have gone on. */
  readonly preemptions: number;
  /** How many of the schedules tried showed it. */
  readonly schedules: number;
  /** The end of what the program printed. */
  readonly output: string;
  readonly timeline: Timeline;
}

/** Something that the program does and a search cannot, such as starting another program. It is no bug. */
export interface Limit {
  readonly message: string;
  readonly position?: Frame;
}

/** How far one test was searched. */
export interface TestSearch {
  /** `*` stands for the parallel tests together. */
  readonly name: string;
  readonly schedules: number;
  readonly cutOff: number;
  /** How many ran to their end, or to a deadlock or a hang. */
  readonly ended: number;
  readonly complete: boolean;
}

/** What a program printed in some of its schedules. */
export interface OutputSample {
  /** The end of its standard output. */
  readonly output: string;
  readonly token: string;
}

/** The result of a search. */
export interface Exploration {
  readonly findings: readonly Finding[];
  /** Findings that do not fail a run: orphans. */
  readonly warnings: readonly Finding[];
  /** The kinds of finding that were looked for. */
  readonly checked: readonly FindingKind[];
  /** Two outputs of a program whose output differs between schedules; otherwise empty. */
  readonly outputs: readonly OutputSample[];
  /** For a search of tests. */
  readonly tests?: readonly TestSearch[];
  /** Whether it tried every schedule that could behave differently. */
  readonly complete: boolean;
  readonly schedules: number;
  /** How many of them did not end, and were stopped. */
  readonly cutOff: number;
  /** What follows one of these in a schedule is checked only for races. */
  readonly limits: readonly Limit[];
  readonly milliseconds: number;
  /** The timeline of the steadiest schedule, if there is no finding to show. */
  readonly example?: Timeline;
}
