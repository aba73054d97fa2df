// Wraps the natives of sync, sync/atomic and input and output, to give them their edges in the Go memory model.
import { isBlocking, type Blocking } from "../../runtime/scheduler/blocking.js";
import { active } from "../../runtime/scheduler/instance.js";
import type { Slice } from "../../runtime/index.js";
import { Type } from "../../runtime/values/type.js";
import { trackLocks, type Natives } from "./locks.js";
import { reportingNatives } from "./library-natives.js";
import { locate, span } from "./marks.js";
import { instrumentNetwork } from "./network.js";
import { Use, type Subject } from "./subject.js";
import type { Monitor } from "./monitor.js";

type Native = (...args: unknown[]) => unknown;

/** Does an operation on `target`, whose subject is given, by way of `perform`. */
type Rule = (monitor: Monitor, subject: Subject, perform: () => unknown, target: never, argument: unknown) => unknown;

function locking(reads: boolean): Rule {
  return (monitor, subject, perform) => {
    const result = perform();
    monitor.touch(subject, result === false ? Use.Look : reads ? Use.Count : Use.Change);
    if (result === false) return (monitor.note("sync", monitor.actor, subject, undefined, "fails"), result);
    monitor.acquireWhenDone(subject, subject.released);
    if (!reads) monitor.acquireWhenDone(subject, subject.releasedByReaders);
    if (monitor.current.reason === "") monitor.note("lock", monitor.actor, subject);
    else monitor.actor.granted = subject;
    return result;
  };
}

function unlocking(reads: boolean): Rule {
  return (monitor, subject, perform) => {
    monitor.touch(subject, reads ? Use.Count : Use.Change);
    monitor.actor.release(reads ? subject.releasedByReaders : subject.released);
    monitor.note("unlock", monitor.actor, subject);
    return perform();
  };
}

function releasing(use: Use): Rule {
  return (monitor, subject, perform) => {
    monitor.touch(subject, use);
    monitor.actor.release(subject.released);
    monitor.note("sync", monitor.actor, subject);
    return perform();
  };
}

function acquiring(use: Use): Rule {
  return (monitor, subject, perform) => {
    monitor.touch(subject, use);
    const result = perform();
    monitor.acquireWhenDone(subject, subject.released);
    if (monitor.current.reason === "") monitor.note("sync", monitor.actor, subject);
    return result;
  };
}

const done = releasing(Use.Count);
const waited = acquiring(Use.Change);

// An Add that starts from zero must be ordered with Wait. As in Go, the two count as a read and a write.
const add: Rule = (monitor, subject, perform, group: { count: number }, delta) => {
  if ((delta as number) < 0) return done(monitor, subject, perform, group as never, delta);
  monitor.touch(subject, Use.Change);
  if (monitor.checking && group.count === 0 && (delta as number) > 0) {
    monitor.accessObject(group, "read", monitor.actor.site);
  }
  monitor.note("sync", monitor.actor, subject);
  return perform();
};

const wait: Rule = (monitor, subject, perform, group: { count: number; waiting: number }) => {
  if (monitor.checking && group.count > 0 && group.waiting === 0) {
    monitor.accessObject(group, "write", monitor.actor.site);
  }
  return waited(monitor, subject, perform, group as never, undefined);
};

const syncRules: Readonly<Record<string, Rule>> = {
  Mutex_Lock: locking(false),
  Mutex_TryLock: locking(false),
  Mutex_Unlock: unlocking(false),
  RWMutex_Lock: locking(false),
  RWMutex_TryLock: locking(false),
  RWMutex_Unlock: unlocking(false),
  RWMutex_RLock: locking(true),
  RWMutex_TryRLock: locking(true),
  RWMutex_RUnlock: unlocking(true),
  WaitGroup_Add: add,
  WaitGroup_Done: done,
  WaitGroup_Wait: wait,
  Cond_draw: (monitor, subject, perform) => (monitor.touch(subject, Use.Change), perform()),
  Cond_await: waited,
  Cond_Signal: releasing(Use.Change),
  Cond_Broadcast: releasing(Use.Change),
  // The library's own pools must not make a search, or a story, any longer.
  Pool_Put: (monitor, subject, perform) => (monitor.actor.release(subject.released), perform()),
  Pool_take(monitor, subject, perform) {
    const spare = perform();
    if (spare !== null) monitor.actor.acquire(subject.released);
    return spare;
  },
};

function instrumentSync(natives: Natives): Natives {
  const instrumented: Record<string, Natives[string]> = {
    ...trackLocks(natives, () => (active as Monitor).actor.site),
  };
  for (const [name, rule] of Object.entries(syncRules)) {
    const operation = instrumented[name] as Native;
    instrumented[name] = (target: object, argument: unknown): unknown => {
      const monitor = active as Monitor;
      return rule(monitor, monitor.subjectOf(target), () => operation(target, argument), target as never, argument);
    };
  }
  return instrumented;
}

function instrumentAtomic(name: string, operation: Native): Native {
  const [loads, stores, compares] = [name.includes("Load"), name.includes("Store"), name.includes("Compare")];
  return (...args) => {
    const result = operation(...args);
    const monitor = active as Monitor;
    const { actor } = monitor;
    const [shadow, index] = locate(args[args[0] instanceof Type ? 1 : 0] as object, monitor.run);
    const subject = shadow.atomics?.get(index) ?? monitor.newSubject();
    (shadow.atomics ??= new Map()).set(index, subject);
    const writes = !loads && !(compares && result === false);
    monitor.touch(subject, writes ? Use.Change : Use.Look);
    if (stores) subject.released = [];
    else actor.acquire(subject.released);
    if (monitor.checking) monitor.access(shadow, index, writes ? "atomic write" : "atomic read", actor.site);
    if (writes) actor.release(subject.released);
    if (monitor.notes !== undefined) {
      const shown = /^(number|bigint|boolean)$/.test(typeof result) && /\.(Load|Swap|Compare|Add)/.test(actor.site);
      monitor.note("sync", actor, subject, undefined, shown ? `gives ${result}` : undefined);
    }
    return result;
  };
}

/** As in Go, writing to any file happens before a later read from any. */
function instrumentTransfer(name: string, operation: Native): Native {
  const [writes, reads] = [/write|close/i.test(name), /^read(File|Input)/.test(name)];
  function filled(buffer: unknown, result: unknown): unknown {
    if (Array.isArray(result)) span(buffer as Slice<number>, 0, result[0] as number, "write");
    return result;
  }
  function* acquiringAfter(call: Blocking<unknown>, monitor: Monitor, buffer: unknown): Blocking<unknown> {
    const result = yield* call;
    monitor.actor.acquire(monitor.transfers);
    return filled(buffer, result);
  }
  return (...args) => {
    const monitor = active as Monitor;
    const buffer = args[name.startsWith("readInput") ? 0 : 1] as Slice<number>;
    if (name === "writeFile" || name === "WriteStream") span(buffer, 0, buffer.length, "read");
    if (writes && monitor.checking) monitor.actor.release(monitor.transfers);
    const result = operation(...args);
    if (!reads) return result;
    monitor.actor.acquire(monitor.transfers);
    // A call that has parked already must reach its `yield*` untouched.
    if (monitor.current.reason !== "") monitor.actor.owed.push(monitor.transfers);
    else if (isBlocking(result) && "return" in result) return acquiringAfter(result, monitor, buffer);
    return filled(buffer, result);
  };
}

/** The goroutine that drives a bubble learns, by looking at it, of all that its goroutines have done. */
function instrumentBubble(name: string, operation: Native): Native {
  return (...args) => {
    if (name === "state") (active as Monitor).actor.acquire((active as Monitor).bubbles);
    return operation(...args);
  };
}

function wrapEach(natives: object, wrap: (name: string, operation: Native) => Native): object {
  // A program links few of them, and a search asks afresh for each schedule.
  return new Proxy({}, { get: (_, name: string) => wrap(name, (natives as Record<string, Native>)[name]) });
}

/** Adapts a package's natives for a run under a monitor. */
export function instrumentedNatives(path: string, natives: object): object {
  if (path === "sync") return instrumentSync(natives as Natives);
  if (path === "sync/atomic") return wrapEach(natives, instrumentAtomic);
  if (path === "testing/synctest") return wrapEach(natives, instrumentBubble);
  if (path === "internal/hostnet") return instrumentNetwork(natives);
  if (path === "internal/race") return { Count: () => (active as Monitor).racesToFail() };
  return path === "internal/kernel" ? wrapEach(natives, instrumentTransfer) : reportingNatives(path, natives);
}
