// A timeline as a reader steps through it.
import type { Timeline, TimelineEvent } from "goferry";
import type { Mark } from "../marks.js";

/** One operation of one goroutine. */
export interface Step {
  readonly goroutine: number;
  /** Absent if it happened in the library or the scheduler. */
  readonly line: number | undefined;
  readonly operation: string;
  readonly outcomes: string[];
  readonly fault: boolean;
  /** The indexes of the steps of other goroutines that led to it. */
  readonly causes: number[];
  /** What the goroutine does afterwards. */
  after: "runs" | "waits" | "ended";
}

function lineOf({ position }: TimelineEvent): number | undefined {
  return position && /^(\/src\/)?main\.go$/.test(position.file) ? position.line : undefined;
}

function continues(before: TimelineEvent | undefined, event: TimelineEvent): boolean {
  if (before?.goroutine !== event.goroutine || before.step !== event.step) return false;
  if ([before, event].some(({ kind }) => kind === "start" || kind === "end" || kind === "fault")) return false;
  // WaitGroup.Go counts and then starts a goroutine.
  if (event.kind === "go") return before.kind === "sync" && lineOf(event) === lineOf(before);
  // After a completed exchange, the same line is the next turn of a loop.
  if (before.kind === "send" || before.kind === "receive") return false;
  return before.kind !== event.kind && lineOf(before) === lineOf(event) && before.operation === event.operation;
}

export function stepsOf({ events }: Timeline): Step[] {
  const steps: Step[] = [];
  const stepOfEvent: number[] = [];
  const states = new Map<number, Step["after"]>();
  for (const [index, event] of events.entries()) {
    const { goroutine, kind, cause } = event;
    const text = event.text.replace(/\bgoroutine 1$/, "main");
    if (!continues(events[index - 1], event)) {
      const line = lineOf(event);
      const operation = kind === "start" ? "" : (event.operation || event.source).split("\n")[0];
      steps.push({ goroutine, line, operation, outcomes: [], fault: kind === "fault", causes: [], after: "runs" });
    }
    const step = steps[steps.length - 1];
    stepOfEvent.push(steps.length - 1);
    if (text && !step.outcomes.includes(text)) step.outcomes.push(text);
    if (cause !== undefined && cause < index && events[cause].goroutine !== goroutine)
      step.causes.push(stepOfEvent[cause]);
    if (kind !== "fault") states.set(goroutine, kind === "end" ? "ended" : kind === "wait" ? "waits" : "runs");
    step.after = states.get(goroutine) ?? "runs";
  }
  for (const { outcomes } of steps) if (outcomes.length === 0) outcomes.push("synchronizes");
  return steps;
}

export function nameOf(goroutine: number): string {
  return ["clock", "main"][goroutine] ?? `goroutine ${goroutine}`;
}

/** The latest step of each goroutine, among those before `end`. */
export function latestSteps(steps: readonly Step[], end: number): Map<number, Step> {
  const latest = new Map<number, Step>();
  for (let index = 0; index < end; index++) latest.set(steps[index].goroutine, steps[index]);
  return latest;
}

/** The line of a step, and the lines at which the other goroutines wait meanwhile. */
export function marksAt(steps: readonly Step[], index: number): Mark[] {
  const { goroutine, line, fault, outcomes } = steps[index];
  const waiting = new Map<number, number[]>();
  for (const other of latestSteps(steps, index).values()) {
    if (other.after !== "waits" || other.goroutine === goroutine || !other.line) continue;
    if (!waiting.get(other.line)?.push(other.goroutine)) waiting.set(other.line, [other.goroutine]);
  }
  const words = (ids: number[]): string =>
    ids.length === 1 ? `${nameOf(ids[0])} waits` : `${ids.length} goroutines wait`;
  const marks = Array.from(waiting, ([line, ids]): Mark => ({ line, kind: "waiting", note: words(ids) }));
  if (!line) return marks;
  const own = `${nameOf(goroutine)} ${outcomes.join(", ")}`;
  const note = [own, ...marks.filter((mark) => mark.line === line).map((mark) => mark.note)].join("; ");
  return [{ line, kind: fault ? "fault" : "step", note }, ...marks.filter((mark) => mark.line !== line)];
}
