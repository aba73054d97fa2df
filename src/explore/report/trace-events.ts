// The Trace Event format, which Perfetto and Chrome's profiler open.
import { placeOf } from "./rows.js";
import type { Timeline } from "../results.js";

/** A stretch of a goroutine's life, by the indexes of the events that begin and end it. */
export interface Span {
  readonly kind: "wait" | "lock";
  readonly goroutine: number;
  readonly subject?: number;
  readonly start: number;
  /** The number of events if it never ends. */
  end: number;
}

/** The waits and the holding of locks. */
export function spansOf({ events }: Timeline): Span[] {
  const spans: Span[] = [];
  const waits = new Map<number, Span>();
  const holds = new Map<number | undefined, Span[]>();
  for (const [index, { kind, goroutine, subject }] of events.entries()) {
    if (kind === "wait" || kind === "lock") {
      const span = { kind, goroutine, subject, start: index, end: events.length };
      spans.push(span);
      if (kind === "wait") waits.set(goroutine, span);
      else holds.set(subject, [...(holds.get(subject) ?? []), span]);
    } else if (kind === "wake" || kind === "unlock") {
      const holders = holds.get(subject) ?? [];
      const own = Math.max(
        0,
        holders.findLastIndex((span) => span.goroutine === goroutine),
      );
      const span = kind === "wake" ? waits.get(goroutine) : holders.splice(own, 1).at(0);
      if (span?.end === events.length) span.end = index;
    }
  }
  return spans;
}

/** A timeline as the text of a trace file. Each event takes 10 µs beyond the program's own time, so that all show. */
export function traceEvents(timeline: Timeline): string {
  const { events, goroutines } = timeline;
  const at = (index: number): number => Math.round((events[index] ?? events.at(-1)).time / 1000) + 10 * index;
  const lane = (tid: number): object => ({ pid: 1, tid });
  const records: object[] = goroutines.map(({ id, name }) => {
    const args = { name: id === 0 ? name : `goroutine ${id} ${name}`.trim() };
    return { ph: "M", name: "thread_name", ...lane(id), args };
  });
  for (const [index, { kind, goroutine, operation, text, position, source, cause, value }] of events.entries()) {
    const name = kind === "fault" || operation === "" ? text : operation;
    const args = { position: placeOf(position), source, outcome: text, value };
    records.push({ ph: "X", cat: kind, name, ts: at(index), dur: 8, ...lane(goroutine), args });
    if (cause === undefined) continue;
    const flow = { cat: "flow", name: kind, id: index };
    records.push({ ph: "s", ...flow, ts: at(cause), ...lane(events[cause].goroutine) });
    records.push({ ph: "f", bp: "e", ...flow, ts: at(index), ...lane(goroutine) });
  }
  for (const [id, { kind, goroutine, start, end }] of spansOf(timeline).entries()) {
    const name = `${kind === "wait" ? "waiting in" : "holding"} ${events[start].operation}`;
    const [from, to] = [at(start) + 8, at(end)];
    if (kind === "wait") records.push({ ph: "X", cat: kind, name, ts: from, dur: to - from, ...lane(goroutine) });
    // Locks need not be freed in the order they were taken, which only asynchronous events allow.
    else records.push(...[from, to].map((ts, i) => ({ ph: "be"[i], cat: kind, name, id, ts, ...lane(goroutine) })));
  }
  return `${JSON.stringify({ traceEvents: records, otherData: { generator: "goferry", version: timeline.version } })}\n`;
}
