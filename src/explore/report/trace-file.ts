import { traceEvents } from "./trace-events.js";
import { tracePage } from "./trace-page.js";
import type { Timeline } from "../results.js";

/** The text of a trace, in the format that the file's name asks for. */
export function traceFile(name: string, timeline: Timeline, title: string): string {
  return /\.json$/i.test(name) ? traceEvents(timeline) : tracePage(timeline, title);
}
