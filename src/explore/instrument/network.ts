// Wraps the natives of the network, to give them their edges in the memory model and their place in a search.
import type { Slice } from "../../runtime/index.js";
import { suspendable, type Action, type Blocking, type MayBlock } from "../../runtime/scheduler/blocking.js";
import { active } from "../../runtime/scheduler/instance.js";
import { span } from "./marks.js";
import type { Monitor } from "./monitor.js";
import { Use, type Subject } from "./subject.js";
import type { VectorClock } from "./thread.js";

type Native = (...args: unknown[]) => unknown;

/** What one of these tells a peer happens before a later one of `hears` returns, as Go has it for all descriptors. */
const tells = ["connect", "write", "writeNow", "send", "closeWrite", "close"];
const hears = ["accept", "read", "readNow", "receive"];
/** Other goroutines may run before these. So a search chooses when bytes arrive, as it does for a channel's values. */
const switches = "listen connect bind accept read write receive send closeWrite close awaitChange".split(" ");
const immediate = ["setDeadline", "closeRead", "readNow", "writeNow"];

/** Adapts the natives of internal/hostnet for one run. */
export function instrumentNetwork(natives: object): object {
  /** The whole network is one subject, so a search takes no two operations on it to commute. */
  let subject: Subject | undefined;
  /** As in Go, the operations on one socket are ordered among themselves. */
  const sockets = new Map<unknown, VectorClock>();

  function touch(monitor: Monitor): void {
    monitor.usesNetwork = true;
    monitor.touch((subject ??= monitor.newSubject()), Use.Change);
  }

  function synchronise({ actor, checking }: Monitor, handle: unknown): void {
    if (!checking || typeof handle !== "number") return;
    const clock = sockets.get(handle) ?? [];
    actor.acquire(clock);
    sockets.set(handle, actor.release(clock));
  }

  function begin(monitor: Monitor, name: string, handle: unknown): void {
    touch(monitor);
    synchronise(monitor, handle);
    if (monitor.checking && tells.includes(name)) monitor.actor.release(monitor.transfers);
  }

  function end(monitor: Monitor, name: string, handle: unknown): void {
    synchronise(monitor, handle);
    if (hears.includes(name)) monitor.actor.acquire(monitor.transfers);
    // Those whom the closing wakes have yet to acquire the socket's clock, so only old ones are forgotten.
    if (name === "close" && sockets.size > 100_000) sockets.delete(sockets.keys().next().value);
  }

  /** Each time that a call is resumed, it looks at the network again. */
  function touching(monitor: Monitor, result: MayBlock<unknown>): Blocking<unknown> {
    const call = suspendable(result);
    const next = (action?: Action): IteratorResult<unknown> => (action || touch(monitor), call.next(action));
    return { [Symbol.iterator]: () => ({ next }) };
  }

  function wrap(name: string, operation: Native): Native {
    if (switches.includes(name)) {
      return function* (...args): Blocking<unknown> {
        const monitor = active as Monitor;
        const sends = (monitor.actor.isSending = name === "write" || name === "send");
        const pause = monitor.switchPoint(false);
        if (pause) yield* pause;
        monitor.actor.isSending = false;
        const buffer = args[1] as Slice<number>;
        if (sends) span(buffer, 0, buffer.length, "read");
        begin(monitor, name, args[0]);
        const result = yield* touching(monitor, operation(...args));
        end(monitor, name, args[0]);
        if (name === "read" || name === "receive") span(buffer, 0, Math.min(result as number, buffer.length), "write");
        return result;
      };
    }
    if (!immediate.includes(name)) return operation;
    return (...args) => {
      begin(active as Monitor, name, args[0]);
      const result = operation(...args);
      end(active as Monitor, name, args[0]);
      return result;
    };
  }

  return new Proxy({}, { get: (_, name: string) => wrap(name, (natives as Record<string, Native>)[name]) });
}
