// Finds the goroutines that can never proceed, by letting the program run on unseen after main has returned.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { budget, refill } from "../../runtime/scheduler/switching.js";
import type { Actor } from "./subject.js";
import { lockCycle } from "./waits.js";
import type { Watcher } from "./watcher.js";

/** How far to run on: a step counts 1, and a whole time slice `sliceCost`. */
const briefly = 200;
const thoroughly = 60_000;
const sliceCost = 500;
/** After this many jumps of the clock, goroutines that only ever sleep and wake are taken to go on so for ever. */
const manyJumps = 10_000;

/** Runs until nothing can happen, or the allowance is spent. Returns the number of jumps, or -1 if all is quiet. */
function runOn(watcher: Watcher, allowance: number): number {
  let jumps = 0;
  for (let spent = 0; spent < allowance && !watcher.lostGoroutine; spent++) {
    const goroutine = watcher.nextInLine();
    if (goroutine === null && watcher.clock.alarms.length === 0) return watcher.hostWaits > 0 ? 0 : -1;
    if (goroutine === null) {
      watcher.clock.jump();
      jumps++;
      continue;
    }
    refill();
    watcher.resumeGoroutine(goroutine);
    if (budget.slice < 0) spent += sliceCost;
  }
  return jumps;
}

function waitsOnNothing({ goroutine }: Actor): boolean {
  return /nil chan|no cases/.test((goroutine as Goroutine).reason);
}

/** Those that waited all along, for channels or conditions that no goroutine still at work has ever used. */
function bystanders(watcher: Watcher, since: number): Actor[] {
  const isIdle = (actor: Actor): boolean => actor.lastStep < since && actor.goroutine?.reason !== "";
  const isForgotten = (actor: Actor): boolean =>
    /^(chan|select|sync\.Cond)/.test((actor.goroutine as Goroutine).reason) &&
    actor.awaited.every(({ users }) => users.every((user) => user.finished || (user.id > 0 && isIdle(user))));
  return [...watcher.actors.values()].filter((actor) => isIdle(actor) && isForgotten(actor));
}

/**
 * The leaked goroutines of a program that has just ended. A thorough look is slow, so `examined` remembers the
 * situations that have had one.
 */
export function findLeaks(watcher: Watcher, examined?: Set<string>): Actor[] {
  watcher.afterMain = watcher.afterExit = true;
  watcher.checking = false;
  const live = (): Actor[] => [...watcher.actors.values()];
  if (runOn(watcher, briefly) < 0) return live();

  const situation = [...new Set(live().map(({ origin, awaited }) => origin + Math.sign(awaited.length)))].sort().join();
  let forgotten: Actor[] = [];
  if (!examined?.has(situation)) {
    examined?.add(situation);
    const alarms = watcher.clock.alarms.map((alarm) => [alarm, alarm.when] as const);
    const since = watcher.step;
    const jumps = runOn(watcher, thoroughly + 4 * watcher.actors.size);
    if (jumps < 0) return live();
    // A distant alarm may yet change everything.
    const distant = alarms.some(([alarm, when]) => alarm.slot >= 0 && alarm.when === when);
    if (jumps >= manyJumps && !distant && watcher.hostWaits === 0) forgotten = bystanders(watcher, since);
  }
  const cycle = lockCycle([...watcher.actors.keys()]);
  const certain = (actor: Actor): boolean => waitsOnNothing(actor) || cycle.includes(actor.goroutine as Goroutine);
  return live().filter((actor) => certain(actor) || forgotten.includes(actor));
}
