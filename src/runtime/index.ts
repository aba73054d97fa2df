// What emitted code and the library import as `go`. docs/runtime.md describes it.
export * from "./values/index.js";
export type { Frame, Host, Program, RunOptions, Symbolize } from "./host.js";
export { completed, isBlocking, wait, type Blocking, type MayBlock } from "./scheduler/blocking.js";
export { Chan, closed, makeChan, nilChan } from "./scheduler/channel.js";
export { clock, type Nanoseconds } from "./scheduler/clock.js";
export { canRecover, Defers, rangeError, recoverer, recovering } from "./scheduler/defer.js";
export { awaitHost, hostEvents, type HostEvents } from "./scheduler/external.js";
export type { Goroutine } from "./scheduler/goroutine.js";
export { capability, exit, host, instance, print, randomBelow, randomUint32 } from "./scheduler/instance.js";
export { asPanic, goexit, panic } from "./scheduler/panic.js";
export { recurse } from "./scheduler/recursion.js";
export { runMain } from "./scheduler/scheduler.js";
export { received, receivedOk, select, sending, trySelect, type SelectCase } from "./scheduler/select.js";
export { gosched, park, preempted, share, spawn, spawnAt } from "./scheduler/switching.js";
export { channelTimer, funcTimer, sleep, type Timer } from "./scheduler/timer.js";
export { allGoroutines, formatTrace, stackOf } from "./scheduler/trace.js";
export { Waiter, WaitQueue } from "./scheduler/waiter.js";
