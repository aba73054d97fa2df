// What instrumented code calls to keep its goroutine's chain of calls. Those that change it give the chain as it was.
import { active } from "../../runtime/scheduler/instance.js";
import { Cover, type CallFrame } from "./callers.js";
import { field } from "./marks.js";
import type { Monitor } from "./monitor.js";
import type { Site } from "./site.js";

export function presentCall(): CallFrame {
  return (active as Monitor).actor.frame;
}

export function callFrom(site: Site): CallFrame {
  const { actor } = active as Monitor;
  const { frame } = actor;
  actor.frame = frame.calling(site);
  return frame;
}

export function returnTo<T>(frame: CallFrame, result: T): T {
  (active as Monitor).actor.frame = frame;
  return result;
}

export function guarded(): CallFrame {
  const frame = presentCall();
  return returnTo(frame.under(Cover.Guarded), frame);
}

export function unseen(): CallFrame {
  const frame = presentCall();
  return returnTo(frame.under(Cover.Unseen), frame);
}

export function exclusive(receiver: object | null): CallFrame {
  if (receiver !== null) field(receiver, "", "write");
  return guarded();
}

/** Makes a deferred call run under the frame of its `defer` statement, whatever a panic has left. */
export function deferredFrom(call: () => unknown, site?: Site): () => unknown {
  const frame = site === undefined ? presentCall() : presentCall().calling(site);
  return () => returnTo(frame, call)();
}
