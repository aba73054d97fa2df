// Finds the goroutines that can never proceed, by letting the program run on unseen after main has returned.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { situationOf } from "./hangs.js";
import type { Monitor } from "./monitor.js";
import { bystanders, isIdle, RunOn } from "./run-on.js";
import type { Actor } from "./subject.js";
import { lockCycle } from "./waits.js";

/** How far to run on. */
const briefly = 200;
const thoroughly = 60_000;
/** After this many jumps of the clock, goroutines that only ever sleep and wake are taken to go on so for ever. */
const manyJumps = 10_000;
/** A search takes no more thorough looks than this. */
const maxLooks = 50;

/** What is left of a program for good: goroutines that can never proceed, and those that loop on timers. */
export interface Leftovers {
  readonly leaked: readonly Actor[];
  readonly orphans: readonly Actor[];
}

/** For each situation that has had a thorough look, the places of the leaked and the origins of the orphans. */
export type LeakMemory = Map<string, { readonly leaked: Set<string>; readonly orphans: Set<string> }>;

const placeOf = ({ origin, place }: Actor): string => origin + place;

function waitsOnNothing({ goroutine }: Actor): boolean {
  return /nil chan|no cases/.test((goroutine as Goroutine).reason);
}

function lookThoroughly(monitor: Monitor, on: RunOn): Leftovers {
  const live = (): Actor[] => [...monitor.actors.values()];
  const since = monitor.step;
  on.advance(thoroughly + 4 * monitor.actors.size);
  if (on.isQuiet) return { leaked: live(), orphans: [] };
  if (on.jumps < manyJumps) return { leaked: [], orphans: [] };
  const forgotten = bystanders(monitor, since);
  const ticking = live().filter((actor) => !isIdle(actor, since));
  const before = monitor.step;
  // A distant alarm may yet change everything.
  if (!on.outlastsTimers()) return { leaked: [], orphans: [] };
  return {
    leaked: forgotten.filter((actor) => !actor.finished && isIdle(actor, since)),
    orphans: ticking.filter((actor) => !actor.finished && !isIdle(actor, (before + monitor.step) / 2)),
  };
}

/** The leftovers of a program that has just ended. A thorough look is slow, so `memory` keeps what each has shown. */
export function findLeaks(monitor: Monitor, memory?: LeakMemory): Leftovers {
  monitor.afterMain = true;
  const live = (): Actor[] => [...monitor.actors.values()];
  const [on, start] = [new RunOn(monitor), monitor.step];
  on.advance(briefly);
  if (on.isQuiet) return { leaked: live(), orphans: [] };

  const since = (start + monitor.step) / 2;
  const situation = situationOf(monitor, since);
  const known = memory?.get(situation);
  let found: Leftovers = {
    leaked: live().filter((actor) => known?.leaked.has(placeOf(actor)) && isIdle(actor, since)),
    orphans: live().filter(({ origin }) => known?.orphans.has(origin)),
  };
  if (known === undefined && (memory?.size ?? 0) < maxLooks) {
    found = lookThoroughly(monitor, on);
    const orphans = new Set(found.orphans.map(({ origin }) => origin));
    memory?.set(situation, { leaked: new Set(found.leaked.map(placeOf)), orphans });
  }
  const cycle = lockCycle([...monitor.actors.keys()]);
  const certain = (actor: Actor): boolean => waitsOnNothing(actor) || cycle.includes(actor.goroutine as Goroutine);
  const leaked = new Set(found.leaked);
  return { leaked: live().filter((actor) => certain(actor) || leaked.has(actor)), orphans: found.orphans };
}
