import type { Note } from "../instrument/events.js";
import type { Fault } from "../instrument/fault.js";
import { frameOf, operationOf } from "../instrument/site.js";
import type { Timeline, TimelineEvent } from "../results.js";

/** The text of each Go file, by the name that positions use. */
export type Sources = Readonly<Record<string, string>>;

/** Nanoseconds as Go would roughly print them. */
export function formatTime(nanoseconds: number): string {
  const units = [
    [1e9, "s"],
    [1e6, "ms"],
    [1e3, "µs"],
    [1, "ns"],
  ] as const;
  const [size, unit] = units.find(([least]) => nanoseconds >= least) ?? [1, "s"];
  return `${Number((nanoseconds / size).toFixed(3))}${unit}`;
}

function wordsFor({ kind, detail, cause }: Note, notes: readonly Note[]): string {
  const other = cause === undefined ? undefined : notes[cause].goroutine;
  switch (kind) {
    case "go":
      return `starts goroutine ${detail}`;
    case "receive":
      if (detail !== undefined) return detail === "closed" ? "finds the channel closed" : "receives from a timer";
      return other === undefined ? "receives" : `receives from goroutine ${other}`;
    case "wait":
      return detail === "sleep" ? "sleeps" : "waits";
    case "wake":
      return other === undefined ? "wakes" : `is woken by ${other === 0 ? "a timer" : `goroutine ${other}`}`;
    case "timer":
      return `time moves on to ${detail}`;
    case "sync":
    case "fault":
      return detail ?? "";
    default:
      return `${kind}s`;
  }
}

/** The timeline of a run. Given a fault, it ends there and marks no other. */
export function timelineOf(notes: readonly Note[], sources: Sources, fault?: Fault): Timeline {
  const end = fault ? notes.findLastIndex((note) => note.fault === fault) + 1 : notes.length;
  const rank = (index: number): number => notes[index].rank ?? index;
  const order = Array.from({ length: end }, (_, index) => index)
    .filter((index) => !fault || notes[index].kind !== "fault" || notes[index].fault === fault)
    .sort((a, b) => rank(a) - rank(b));
  const newIndex = new Map(order.map((old, index) => [old, index]));
  const lines = new Map<string, string[]>();
  const names = new Map<number, string>();
  const events = order.map((index): TimelineEvent => {
    const note = notes[index];
    const { kind, goroutine, step, time, subject, site } = note;
    const position = frameOf(site);
    if (position && !lines.has(position.file)) lines.set(position.file, sources[position.file]?.split("\n") ?? []);
    const source = (position && lines.get(position.file)?.[position.line - 1]?.trim()) ?? "";
    if (!names.get(goroutine)) names.set(goroutine, kind === "start" ? "" : (position?.func ?? ""));
    const cause = newIndex.get(note.cause ?? -1);
    const text = wordsFor(note, notes);
    return { kind, goroutine, step, time, position, operation: operationOf(site), source, text, subject, cause };
  });
  const goroutines = [...names].map(([id, name]) => ({ id, name: ["clock", "main"][id] ?? name }));
  return { version: 1, goroutines: goroutines.sort((a, b) => a.id - b.id), events };
}
