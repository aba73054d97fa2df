import type { Timeline } from "./timeline.js";
import { traceEvents } from "./trace-events.js";
import { tracePage } from "./trace-page.js";

/** The text of a trace, in the format that the file's name asks for. */
export function traceFile(name: string, timeline: Timeline, title: string): string {
  return /\.json$/i.test(name) ? traceEvents(timeline) : tracePage(timeline, title);
}
