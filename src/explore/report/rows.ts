import type { Frame } from "../../runtime/host.js";
import type { Timeline, TimelineEvent } from "../results.js";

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

/** `file.go:line`, without the folder. */
export function placeOf(position: Frame | undefined): string {
  return position ? `${position.file.replace(/^.*[\\/]/, "")}:${position.line}` : "";
}
