import type { Frame } from "../../runtime/host.js";
import type { StoryLine, Timeline, TimelineEvent } from "../results.js";

/** Events of one operation, with the index of the first. */
export interface Row {
  readonly first: number;
  readonly events: TimelineEvent[];
}

function sameOperation(a: TimelineEvent, b: TimelineEvent): boolean {
  const samePlace = a.position?.line === b.position?.line && a.operation === b.operation;
  const standsAlone = [a.kind, b.kind].some((kind) => /^(start|end|fault)$/.test(kind));
  return a.goroutine === b.goroutine && a.step === b.step && samePlace && !standsAlone;
}

/** Groups the events that the library or the scheduler made of one operation in the source. */
export function rowsOf({ events }: Timeline): Row[] {
  const rows: Row[] = [];
  for (const [index, event] of events.entries()) {
    const last = rows.at(-1);
    if (last && sameOperation(last.events[0], event)) last.events.push(event);
    else rows.push({ first: index, events: [event] });
  }
  return rows;
}

/** What came of a row's operation. */
export function outcomeOf({ events }: Row): string {
  return [...new Set(events.map(({ text }) => text))].filter(Boolean).join(", ");
}

/** A story keeps at most this many lines from the end. */
const maxLines = 60;

/** The operations of a run, without the starts and ends of goroutines but for that of main. */
export function storyOf(timeline: Timeline): StoryLine[] {
  const told = ({ events: [{ kind, goroutine, operation }] }: Row): boolean =>
    kind === "end" ? goroutine === 1 : kind !== "start" && (operation !== "" || /go|timer|fault/.test(kind));
  const latest = new Map<number, TimelineEvent>();
  // That a goroutine wakes is no news once its send or receive has been told.
  const isNews = ({ events }: Row): boolean => {
    const before = latest.get(events[0].goroutine)?.kind;
    latest.set(events[0].goroutine, events[events.length - 1]);
    return events[0].kind !== "wake" || (before !== "send" && before !== "receive");
  };
  const rows = rowsOf(timeline).filter((row) => isNews(row) && told(row));
  const lines = rows.map((row): StoryLine => {
    const { goroutine, position, operation, source, kind } = row.events[0];
    const outcome = kind === "end" ? "main returns" : outcomeOf(row);
    return { goroutine, position, operation: operation || source.slice(0, 60), outcome };
  });
  const { cutAt } = timeline;
  if (cutAt !== undefined) {
    const gap = { goroutine: 0, operation: "", outcome: "the operations after these were too many to record" };
    lines.splice(rows.filter(({ first }) => first < cutAt).length, 0, gap);
  }
  if (lines.length <= maxLines) return lines;
  const omitted = {
    goroutine: 0,
    operation: "",
    outcome: `${lines.length - maxLines} earlier operations are left out`,
  };
  return [omitted, ...lines.slice(-maxLines)];
}

/** `file.go:line`, without the folder. */
export function placeOf(position: Frame | undefined): string {
  return position ? `${position.file.replace(/^.*[\\/]/, "")}:${position.line}` : "";
}

/** A story in columns, naming a goroutine only where it takes over. */
export function formatStory(story: readonly StoryLine[]): string {
  const cells = story.map(({ goroutine, position, operation, outcome }, index) => {
    const name = goroutine === 0 ? "" : `goroutine ${goroutine}`;
    return [goroutine === story[index - 1]?.goroutine ? "" : name, placeOf(position), operation, outcome];
  });
  const widths = [0, 1, 2].map((column) => Math.min(40, Math.max(...cells.map((row) => row[column].length))));
  return cells
    .map((row) => `${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd() + "\n")
    .join("");
}
