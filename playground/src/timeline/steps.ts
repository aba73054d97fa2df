// A timeline as a reader steps through it.
import type { Timeline, TimelineEvent, TimelineOutput } from "goferry";
import { plainText } from "../terminal.js";
import type { Cast } from "./cast.js";

/** What came of an operation: `sends`, `"all"`, `to main`. Where room is short, the value gives way. */
export interface Outcome {
  readonly verb: string;
  readonly value?: string;
  peer?: string;
}

/** One operation of one goroutine, or a gap in the recording. */
export interface Step {
  readonly kind: "operation" | "print" | "fault" | "gap";
  readonly goroutine: number;
  /** Absent if it happened in the library or the scheduler. */
  readonly line: number | undefined;
  readonly operation: string;
  readonly outcomes: Outcome[];
  /** The indexes of the steps of other goroutines that led to it, and that it led to. */
  readonly causes: number[];
  readonly effects: number[];
  /** For an access of a race, the step of the other. */
  rival?: number;
  /** What the goroutine does afterwards. Absent where the step does not tell. */
  after?: "runs" | "waits" | "ended";
}

const wishes: Record<string, string | undefined> = { "chan send": "waits to send", "chan receive": "waits to receive" };

export function wordsOf({ outcomes }: Step): string {
  return outcomes.map(({ verb, value, peer }) => [verb, value, peer].filter(Boolean).join(" ")).join(", ");
}

function lineOf({ position }: Pick<TimelineEvent, "position">): number | undefined {
  return position && /^(\/src\/)?main\.go$/.test(position.file) ? position.line : undefined;
}

function isExchange(event: TimelineEvent | undefined): boolean {
  return event?.kind === "send" || event?.kind === "receive";
}

function continues(before: TimelineEvent | undefined, event: TimelineEvent): boolean {
  if (before?.goroutine !== event.goroutine || before.step !== event.step) return false;
  if ([before, event].some(({ kind }) => kind === "start" || kind === "end" || kind === "fault")) return false;
  // WaitGroup.Go counts and then starts a goroutine.
  if (event.kind === "go") return before.kind === "sync" && lineOf(event) === lineOf(before);
  // After a completed exchange or start, the same line is the next turn of a loop.
  if (isExchange(before) || before.kind === "go") return false;
  // One call of the library may synchronise many times.
  const adds = before.kind !== event.kind || (before.text === "" && event.text === "");
  return adds && lineOf(before) === lineOf(event) && before.operation === event.operation;
}

class Narrator {
  readonly steps: Step[] = [];
  private readonly stepOfEvent: number[] = [];
  /** The index of each goroutine's latest event. */
  private readonly latest = new Map<number, number>();
  /** The event that the last step ends with, if it can go on. */
  private open: TimelineEvent | undefined;

  constructor(
    private readonly events: readonly TimelineEvent[],
    private readonly cast: Cast,
  ) {}

  gap(verb: string): void {
    this.begin("gap", 0, undefined, "").outcomes.push({ verb });
  }

  print(output: TimelineOutput): void {
    const value = JSON.stringify(plainText(output.text).replace(/\n$/, ""));
    this.begin("print", output.goroutine, lineOf(output), "").outcomes.push({ verb: "prints", value });
  }

  event(index: number): void {
    const { events, steps, stepOfEvent } = this;
    const event = events[index];
    const { goroutine, kind, cause, rival } = event;
    const before = this.latest.get(goroutine) ?? -1;
    if (kind !== "fault") this.latest.set(goroutine, index);
    // That a goroutine wakes is no news once its send or receive has been told.
    if (kind === "wake" && isExchange(events[before])) return void stepOfEvent.push(stepOfEvent[before]);
    if (!continues(this.open, event)) {
      const operation = kind === "start" ? "" : (event.operation || event.source).split("\n")[0];
      this.begin(kind === "fault" ? "fault" : "operation", goroutine, lineOf(event), operation);
    }
    this.open = event;
    const [at, step] = [steps.length - 1, steps[steps.length - 1]];
    stepOfEvent.push(at);
    const outcome = this.outcomeOf(event);
    if (outcome.verb && !step.outcomes.some(({ verb }) => verb === outcome.verb)) step.outcomes.push(outcome);
    if (cause !== undefined && cause < index) {
      const origin = steps[stepOfEvent[cause]];
      const sending = kind === "receive" && origin.outcomes.find(({ verb }) => verb === "sends");
      if (sending) sending.peer = `to ${this.cast.nameOf(goroutine)}`;
      if (origin.goroutine !== goroutine) {
        step.causes.push(stepOfEvent[cause]);
        origin.effects.push(at);
      }
    }
    if (rival !== undefined && rival < index) [step.rival, steps[stepOfEvent[rival]].rival] = [stepOfEvent[rival], at];
    if (kind !== "fault") step.after = kind === "end" ? "ended" : kind === "wait" ? "waits" : "runs";
  }

  private outcomeOf({ kind, text, value, reason = "", cause }: TimelineEvent): Outcome {
    const { cast, events } = this;
    if (kind === "send") return { verb: "sends", value };
    if (kind === "receive" && value !== undefined && cause !== undefined)
      return { verb: "receives", value, peer: `from ${cast.nameOf(events[cause].goroutine)}` };
    // The message of a panic is the program's own.
    if (kind === "fault") return { verb: text };
    return { verb: wishes[reason] ?? text.replace(/goroutine (\d+)$/, (_, id) => cast.nameOf(Number(id))) };
  }

  private begin(kind: Step["kind"], goroutine: number, line: number | undefined, operation: string): Step {
    this.open = undefined;
    return this.steps[this.steps.push({ kind, goroutine, line, operation, outcomes: [], causes: [], effects: [] }) - 1];
  }
}

export function stepsOf({ events, output = [], cutAt }: Timeline, cast: Cast): Step[] {
  const narrator = new Narrator(events, cast);
  for (let [index, printed] = [0, 0]; index <= events.length; index++) {
    while (output[printed]?.before === index) narrator.print(output[printed++]);
    if (index === cutAt) narrator.gap("The run goes on, but the recording is full");
    if (index < events.length) narrator.event(index);
  }
  for (const { outcomes } of narrator.steps) if (outcomes.length === 0) outcomes.push({ verb: "synchronizes" });
  return narrator.steps;
}
