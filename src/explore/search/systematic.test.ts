// Partial-order reduction must reach every outcome that trying all schedules reaches.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as atomicNatives from "../../../std/sync/atomic/native.js";
import * as syncNatives from "../../../std/sync/native.js";
import { instrumentedRuntime } from "../instrument/hooks.js";
import { instrumentedNatives } from "../instrument/natives.js";
import { Controlled } from "./controlled.js";
import { Systematic } from "./systematic.js";

const go = instrumentedRuntime();
const sync = instrumentedNatives("sync", syncNatives);
const atomic = instrumentedNatives("sync/atomic", atomicNatives);

/** Each takes the shared state, one of two objects, and a value that names the goroutine. */
const operations = {
  load: (world, i) => atomic.LoadInt32(world.cells[i]),
  store: (world, i, value) => atomic.StoreInt32(world.cells[i], value),
  send: (world, i, value) => world.channels[i].send(value),
  receive: (world, i) => world.channels[i].recv(),
  poll: (world, i) => go.trySelect(world.channels[i]),
  either: (world) => go.select(...world.channels),
  swapRoles: (world, i, value) => go.select(go.sending(world.channels[i], value), world.channels[1 - i]),
  timeout: (world, i) => go.select(world.channels[i], world.timer),
  close: (world, i) => world.channels[i].close(),
  sleep: (_world, i) => go.sleep(1 + i),
  lock: (world) => sync.RWMutex_Lock(world.lock),
  readLock: (world) => sync.RWMutex_RLock(world.lock),
  tryLock: (world) => sync.RWMutex_TryLock(world.lock),
  readUnlock: (world) => sync.RWMutex_RUnlock(world.lock),
  done: (world) => sync.WaitGroup_Done(world.group),
  wait: (world) => sync.WaitGroup_Wait(world.group),
};

function runOnce(scripts, policy) {
  const logs = scripts.map(() => []);
  function* perform(world, index) {
    for (const [name, object] of scripts[index]) {
      yield* go.approach(`main.f\nf.go:${index}`, false);
      logs[index].push(yield* go.wait(operations[name](world, object, index + 1)));
    }
  }
  function* main() {
    const world = {
      cells: [{ value: 0 }, { value: 0 }],
      channels: [go.makeChan(go.int), go.makeChan(go.int, 1)],
      timer: go.channelTimer(go.int, () => 0),
      lock: { writing: 0, readers: 1, waiting: 0 },
      group: { count: 2, waiting: 0 },
    };
    if (scripts.flat().some(([name]) => name === "timeout")) world.timer.reset(3, 0);
    for (let index = 1; index < scripts.length; index++) go.spawn(perform, world, index);
    yield* perform(world, 0);
    yield* go.select();
  }
  const host = { args: [], env: {}, write() {}, now: () => 0, monotonic: () => 0 };
  const limits = { maxSteps: Infinity, deadline: Infinity };
  const run = new Controlled({ host, policy, seed: 0, virtualTime: true, triesLocks: true, ...limits });
  run.startMain({ init() {}, main });
  run.drive();
  const [fault] = run.faults;
  return { run, outcome: fault?.kind === "panic" ? fault.message : JSON.stringify(logs) };
}

/** Undefined if there are too many schedules. */
function everyOutcome(scripts) {
  const outcomes = new Set();
  const path = [];
  for (let runs = 0; runs < 1500; runs++) {
    let depth = 0;
    const choose = (_run, count) => (path[depth++] ??= { value: 0, count }).value;
    outcomes.add(runOnce(scripts, { choose, next: (run, enabled) => enabled[choose(run, enabled.length)] }).outcome);
    while (path.length > 0 && ++path.at(-1).value === path.at(-1).count) path.pop();
    if (path.length === 0) return outcomes;
  }
  return undefined;
}

function reducedOutcomes(scripts) {
  const outcomes = new Set();
  const search = new Systematic();
  while (search.hasMore) {
    const { run, outcome } = runOnce(scripts, search);
    if (run.ending === "finished") outcomes.add(outcome);
    search.advance(run);
  }
  expect(search.missedSome).toBe(false);
  return outcomes;
}

test("the reduced search misses no outcome of a generated program", () => {
  const operation = fc.tuple(fc.constantFrom(...Object.keys(operations)), fc.nat(1));
  const program = fc.array(fc.array(operation, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 3 });
  fc.assert(
    fc.property(program, (scripts) => {
      const all = everyOutcome(scripts);
      fc.pre(all !== undefined);
      expect(reducedOutcomes(scripts)).toEqual(all);
    }),
    { seed: 1, numRuns: Number(process.env.GOFERRY_PROGRAMS ?? 200), unbiased: true },
  );
});

test("goroutines that share nothing need one schedule", () => {
  const search = new Systematic();
  search.advance(runOnce([[["store", 0]], [["store", 1]], [["done", 0]], [["done", 0]]], search).run);
  expect(search.hasMore).toBe(false);
});
