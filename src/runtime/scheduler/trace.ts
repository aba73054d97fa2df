import type { Frame } from "../host.js";
import type { Panic } from "../values/errors.js";
import { probe } from "./blocking.js";
import type { Goroutine } from "./goroutine.js";
import { active } from "./instance.js";
import { stateOf } from "./panic.js";
import { plainStack } from "./stack-text.js";

/** How many frames a trace shows. */
export const maxFrames = 100;

/** The settings of V8's stack traces. Other engines ignore them. */
export const engine = Error as { stackTraceLimit?: number };

/** Stands between a deferred call and the frames of the panic that runs it. */
const panicFrame: Frame = { func: "panic", file: "runtime/panic.go", line: 1 };

/** The Go frames of the stack that an error holds, which was captured while the panic `during` was in progress. */
export function framesOf(holder: object, during: Panic | null): Frame[] {
  const frames: Frame[] = [];
  for (const line of plainStack(holder).split("\n")) {
    if (/resumeGoroutine|probeCall/.test(line)) break;
    if (during !== null && line.includes("WhilePanicking")) return [...frames, panicFrame, ...panicFrames(during)];
    const site = /^(?:\s+at (?:.*? \((?=.*\)$))?|[^@]*@)(.*):(\d+):(\d+)\)?$/.exec(line);
    const frame = site && active.symbolize?.(site[1], Number(site[2]), Number(site[3]));
    if (frame) frames.push(frame);
  }
  return frames;
}

/** The frames from where a panic was raised, out to the call that it has now reached. */
export function panicFrames(raised: Panic): Frame[] {
  const { origin, during, left } = stateOf(raised);
  return [framesOf(origin, during), ...left.map((stack) => framesOf(stack, null))].flat();
}

/** Completes the frames of a goroutine's innermost call with those of its explicit stack. */
export function withCallers(goroutine: Goroutine, frames: Frame[], wanted = maxFrames + 1): Frame[] {
  const callers = goroutine.callers ?? [];
  for (let i = callers.length - 1; i >= 0 && frames.length < wanted; i--) {
    frames.push(...framesOf(probe(callers[i]), null));
  }
  return frames;
}

/** The frames of any goroutine, innermost first. One that has not started, or runs beneath another, has none. */
export function stackOf(goroutine: Goroutine): Frame[] {
  if (goroutine === active.current) return withCallers(goroutine, framesOf(new Error(), goroutine.panicking));
  if (goroutine.call === null || goroutine.reason === "running") return [];
  return withCallers(goroutine, framesOf(probe(goroutine.call), goroutine.panicking));
}

/** At least `wanted` of the running goroutine's frames, if it has so many. A logger asks for a few, and often. */
export function innermostFrames(wanted: number): Frame[] {
  const { current } = active;
  const { stackTraceLimit } = engine;
  // Each Go frame may lie between some of the runtime's.
  const depth = 3 * wanted + 4;
  if (stackTraceLimit !== undefined && 2 * depth < stackTraceLimit) {
    engine.stackTraceLimit = depth;
    const holder = new Error();
    engine.stackTraceLimit = stackTraceLimit;
    const frames = framesOf(holder, current.panicking);
    if (frames.length >= wanted) return frames;
  }
  return withCallers(current, framesOf(new Error(), current.panicking), Math.min(wanted, maxFrames + 1));
}

/** A goroutine's trace in Go's layout, as JavaScript text. */
export function formatTrace(goroutine: Goroutine, frames: readonly Frame[]): string {
  const state = goroutine.reason || (goroutine === active.current ? "running" : "runnable");
  let text = `goroutine ${goroutine.id} [${state}]:\n`;
  for (const func of (goroutine.reason && goroutine.nativeCalls) || []) text += `${func}()\n\truntime/proc.go:1\n`;
  for (const { func, file, line } of frames.slice(0, maxFrames)) text += `${func}()\n\t${file}:${line}\n`;
  if (frames.length > maxFrames) text += "...additional frames elided...\n";
  const [creator, position] = goroutine.site.split("\n");
  if (creator === "") return text;
  const parent = goroutine.parentId > 0 ? ` in goroutine ${goroutine.parentId}` : "";
  return `${text}created by ${creator}${parent}\n${position ? `\t${position}\n` : ""}`;
}

/** The live goroutines in the order of their creation. */
export function allGoroutines(): Goroutine[] {
  return [...active.goroutines].sort((a, b) => a.id - b.id);
}
