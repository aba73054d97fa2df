// Finds the goroutines that can never proceed, by letting the program run on unseen after main has returned.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { budget, refill } from "../../runtime/scheduler/switching.js";
import type { Actor } from "./subject.js";
import { lockCycle } from "./waits.js";
import type { Monitor } from "./monitor.js";

/** How far to run on: a step counts 1, and a whole time slice `sliceCost`. */
const briefly = 200;
const thoroughly = 60_000;
const sliceCost = 500;
/** After this many jumps of the clock, goroutines that only ever sleep and wake are taken to go on so for ever. */
const manyJumps = 10_000;

/** Runs until nothing can happen, or the allowance is spent. Returns the number of jumps, or -1 if all is quiet. */
function runOn(monitor: Monitor, allowance: number): number {
  let jumps = 0;
  for (let spent = 0; spent < allowance && !monitor.lostGoroutine; spent++) {
    const goroutine = monitor.nextInLine();
    if (goroutine === null && monitor.clock.alarms.length === 0) return monitor.hostWaits > 0 ? 0 : -1;
    if (goroutine === null) {
      monitor.clock.jump();
      jumps++;
      continue;
    }
    refill();
    monitor.resumeGoroutine(goroutine);
    if (budget.slice < 0) spent += sliceCost;
  }
  return jumps;
}

function waitsOnNothing({ goroutine }: Actor): boolean {
  return /nil chan|no cases/.test((goroutine as Goroutine).reason);
}

/** Those that waited all along, for channels or conditions that no goroutine still at work has ever used. */
function bystanders(monitor: Monitor, since: number): Actor[] {
  const isIdle = (actor: Actor): boolean => actor.lastStep < since && actor.goroutine?.reason !== "";
  const isForgotten = (actor: Actor): boolean =>
    /^(chan|select|sync\.Cond)/.test((actor.goroutine as Goroutine).reason) &&
    actor.awaited.every(({ users }) => users.every((user) => user.finished || (user.id > 0 && isIdle(user))));
  return [...monitor.actors.values()].filter((actor) => isIdle(actor) && isForgotten(actor));
}

/**
 * The leaked goroutines of a program that has just ended. A thorough look is slow, so `examined` remembers the
 * situations that have had one.
 */
export function findLeaks(monitor: Monitor, examined?: Set<string>): Actor[] {
  monitor.afterMain = monitor.afterExit = true;
  monitor.checking = false;
  const live = (): Actor[] => [...monitor.actors.values()];
  if (runOn(monitor, briefly) < 0) return live();

  const situation = [...new Set(live().map(({ origin, awaited }) => origin + Math.sign(awaited.length)))].sort().join();
  let forgotten: Actor[] = [];
  if (!examined?.has(situation)) {
    examined?.add(situation);
    const alarms = monitor.clock.alarms.map((alarm) => [alarm, alarm.when] as const);
    const since = monitor.step;
    const jumps = runOn(monitor, thoroughly + 4 * monitor.actors.size);
    if (jumps < 0) return live();
    // A distant alarm may yet change everything.
    const distant = alarms.some(([alarm, when]) => alarm.slot >= 0 && alarm.when === when);
    if (jumps >= manyJumps && !distant && monitor.hostWaits === 0) forgotten = bystanders(monitor, since);
  }
  const cycle = lockCycle([...monitor.actors.keys()]);
  const certain = (actor: Actor): boolean => waitsOnNothing(actor) || cycle.includes(actor.goroutine as Goroutine);
  return live().filter((actor) => certain(actor) || forgotten.includes(actor));
}
