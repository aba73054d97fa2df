// Wraps the natives of sync, sync/atomic and input and output, to give them their edges in the Go memory model.
import { isBlocking, type Blocking } from "../../runtime/scheduler/blocking.js";
import { active } from "../../runtime/scheduler/instance.js";
import { Type } from "../../runtime/values/type.js";
import { trackLocks, type Natives } from "./locks.js";
import { locate } from "./memory.js";
import { Use, type Subject } from "./subject.js";
import type { Watcher } from "./watcher.js";

type Native = (...args: unknown[]) => unknown;

/** Does an operation on `target`, whose subject is given, by way of `perform`. */
type Rule = (watcher: Watcher, subject: Subject, perform: () => unknown, target: never, argument: unknown) => unknown;

function locking(reads: boolean): Rule {
  return (watcher, subject, perform) => {
    const result = perform();
    watcher.touch(subject, result === false ? Use.Look : reads ? Use.Count : Use.Change);
    if (result === false) return (watcher.note("sync", watcher.actor, subject, undefined, "fails"), result);
    watcher.acquireWhenDone(subject, subject.released);
    if (!reads) watcher.acquireWhenDone(subject, subject.releasedByReaders);
    if (watcher.current.reason === "") watcher.note("lock", watcher.actor, subject);
    else watcher.actor.granted = subject;
    return result;
  };
}

function unlocking(reads: boolean): Rule {
  return (watcher, subject, perform) => {
    watcher.touch(subject, reads ? Use.Count : Use.Change);
    watcher.actor.release(reads ? subject.releasedByReaders : subject.released);
    watcher.note("unlock", watcher.actor, subject);
    return perform();
  };
}

function releasing(use: Use): Rule {
  return (watcher, subject, perform) => {
    watcher.touch(subject, use);
    watcher.actor.release(subject.released);
    watcher.note("sync", watcher.actor, subject);
    return perform();
  };
}

function acquiring(use: Use): Rule {
  return (watcher, subject, perform) => {
    watcher.touch(subject, use);
    const result = perform();
    watcher.acquireWhenDone(subject, subject.released);
    if (watcher.current.reason === "") watcher.note("sync", watcher.actor, subject);
    return result;
  };
}

const done = releasing(Use.Count);
const waited = acquiring(Use.Change);

// An Add that starts from zero must be ordered with Wait. As in Go, the two count as a read and a write.
const add: Rule = (watcher, subject, perform, group: { count: number }, delta) => {
  if ((delta as number) < 0) return done(watcher, subject, perform, group as never, delta);
  watcher.touch(subject, Use.Change);
  if (watcher.checking && group.count === 0 && (delta as number) > 0) {
    watcher.accessObject(group, "read", watcher.actor.site);
  }
  watcher.note("sync", watcher.actor, subject);
  return perform();
};

const wait: Rule = (watcher, subject, perform, group: { count: number; waiting: number }) => {
  if (watcher.checking && group.count > 0 && group.waiting === 0) {
    watcher.accessObject(group, "write", watcher.actor.site);
  }
  return waited(watcher, subject, perform, group as never, undefined);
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
  Cond_draw: (watcher, subject, perform) => (watcher.touch(subject, Use.Change), perform()),
  Cond_await: waited,
  Cond_Signal: releasing(Use.Change),
  Cond_Broadcast: releasing(Use.Change),
  // The library's own pools must not make a search, or a story, any longer.
  Pool_Put: (watcher, subject, perform) => (watcher.actor.release(subject.released), perform()),
  Pool_take(watcher, subject, perform) {
    const spare = perform();
    if (spare !== null) watcher.actor.acquire(subject.released);
    return spare;
  },
};

function watchSync(natives: Natives): Natives {
  const watched: Record<string, Natives[string]> = { ...trackLocks(natives, () => (active as Watcher).actor.site) };
  for (const [name, rule] of Object.entries(syncRules)) {
    const operation = watched[name] as Native;
    watched[name] = (target: object, argument: unknown): unknown => {
      const watcher = active as Watcher;
      return rule(watcher, watcher.subjectOf(target), () => operation(target, argument), target as never, argument);
    };
  }
  return watched;
}

function watchAtomic(name: string, operation: Native): Native {
  const [loads, stores, compares] = [name.includes("Load"), name.includes("Store"), name.includes("Compare")];
  return (...args) => {
    const result = operation(...args);
    const watcher = active as Watcher;
    const { actor } = watcher;
    const [shadow, index] = locate(args[args[0] instanceof Type ? 1 : 0] as object, watcher.run);
    const subject = shadow.atomics?.get(index) ?? watcher.newSubject();
    (shadow.atomics ??= new Map()).set(index, subject);
    const writes = !loads && !(compares && result === false);
    watcher.touch(subject, writes ? Use.Change : Use.Look);
    if (stores) subject.released = [];
    else actor.acquire(subject.released);
    if (watcher.checking) watcher.access(shadow, index, writes ? "atomic write" : "atomic read", actor.site);
    if (writes) actor.release(subject.released);
    if (watcher.notes !== undefined) {
      const shown = /^(number|bigint|boolean)$/.test(typeof result) && /\.(Load|Swap|Compare|Add)/.test(actor.site);
      watcher.note("sync", actor, subject, undefined, shown ? `gives ${result}` : undefined);
    }
    return result;
  };
}

/** As in Go, writing to any file or connection happens before a later read from any. */
function watchTransfer(name: string, operation: Native, onNetwork: boolean): Native {
  const [writes, reads] = [onNetwork || /write|close/i.test(name), onNetwork || /^read(File|Input)/.test(name)];
  function* acquiringAfter(call: Blocking<unknown>, watcher: Watcher): Blocking<unknown> {
    const result = yield* call;
    watcher.actor.acquire(watcher.transfers);
    return result;
  }
  return (...args) => {
    const watcher = active as Watcher;
    if (writes && watcher.checking) watcher.actor.release(watcher.transfers);
    const result = operation(...args);
    if (!reads) return result;
    watcher.actor.acquire(watcher.transfers);
    // A call that has parked already must reach its `yield*` untouched.
    if (watcher.current.reason !== "") watcher.actor.owed.push(watcher.transfers);
    else if (isBlocking(result) && "return" in result) return acquiringAfter(result, watcher);
    return result;
  };
}

/** The goroutine that drives a bubble learns, by looking at it, of all that its goroutines have done. */
function watchBubble(name: string, operation: Native): Native {
  return (...args) => {
    if (name === "state") (active as Watcher).actor.acquire((active as Watcher).bubbles);
    return operation(...args);
  };
}

function wrapEach(natives: object, wrap: (name: string, operation: Native) => Native): object {
  // A program links few of them, and a search asks afresh for each schedule.
  return new Proxy({}, { get: (_, name: string) => wrap(name, (natives as Record<string, Native>)[name]) });
}

/** Adapts a package's natives for a run under a watcher. */
export function watchedNatives(path: string, natives: object): object {
  if (path === "sync") return watchSync(natives as Natives);
  if (path === "sync/atomic") return wrapEach(natives, watchAtomic);
  if (path === "testing/synctest") return wrapEach(natives, watchBubble);
  if (path !== "internal/kernel" && path !== "internal/hostnet") return natives;
  return wrapEach(natives, (name, operation) => watchTransfer(name, operation, path === "internal/hostnet"));
}
