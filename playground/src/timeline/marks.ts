import type { Mark } from "../marks.js";
import type { Cast } from "./cast.js";
import { type Step, wordsOf } from "./steps.js";

/** By line, the goroutines that wait there during a step. After a gap, nothing is known of them. */
function waitersAt(steps: readonly Step[], index: number): Map<number, number[]> {
  const latest = new Map<number, Step>();
  for (const step of steps.slice(0, index + 1)) {
    if (step.kind === "gap") latest.clear();
    else if (step.after) latest.set(step.goroutine, step);
  }
  const waiting = new Map<number, number[]>();
  for (const { goroutine, line, after } of latest.values()) {
    if (after !== "waits" || goroutine === steps[index].goroutine || !line) continue;
    if (!waiting.get(line)?.push(goroutine)) waiting.set(line, [goroutine]);
  }
  return waiting;
}

/** The line of a step, that of the other access if it races, and those at which other goroutines wait meanwhile. */
export function marksAt(steps: readonly Step[], index: number, cast: Cast): Mark[] {
  const marks = new Map<number, Mark>();
  const add = (line: number | undefined, kind: Mark["kind"], note: string): void => {
    const known = marks.get(line ?? 0);
    if (line) marks.set(line, known ? { ...known, note: `${known.note}; ${note}` } : { line, kind, note });
  };
  const { rival } = steps[index];
  for (const step of rival === undefined ? [steps[index]] : [steps[index], steps[rival]])
    add(step.line, step.kind === "fault" ? "fault" : "step", `${cast.nameOf(step.goroutine)} ${wordsOf(step)}`);
  for (const [line, ids] of waitersAt(steps, index))
    add(line, "waiting", ids.length === 1 ? `${cast.nameOf(ids[0])} waits` : `${ids.length} goroutines wait`);
  return [...marks.values()];
}
