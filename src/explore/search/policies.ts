// Policies that need no memory of earlier schedules.
import type { Random } from "../../runtime/scheduler/random.js";
import { hashOf, type Site } from "../instrument/site.js";
import type { Actor } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";
import { pollingSteps } from "./pace.js";
import type { Policy } from "./steps.js";

/** The choice that makes the fewest switches and holds nobody up. Replay tokens rely on it not changing. */
export function steadyChoice(run: Controlled, enabled: readonly Actor[]): Actor {
  const last = run.steps.at(-1)?.actor;
  const goesOn = run.pausedAt === "access" || (run.pausedAt === "operation" && !run.pace.turnIsOver);
  if (goesOn && last !== undefined && enabled.includes(last)) return last;
  const clockRuns = enabled[0] === run.clockActor;
  if (clockRuns && (enabled.length === 1 || (last !== run.clockActor && run.timeIsFree))) return run.clockActor;
  return enabled.find(({ id }) => id > (last?.id ?? 0)) ?? enabled[Number(clockRuns)];
}

/** The first ready case, until a goroutine has chosen so often that it might be starving another. */
export function steadyCase({ actor }: Controlled, count: number): number {
  return actor.choices < 8 ? 0 : (hashOf(String(actor.choices)) >>> 8) % count;
}

/** Makes the steady choice every time. */
export const steady: Policy = { next: steadyChoice, choose: steadyCase, passes: () => true };

function anyGoroutine(run: Controlled, enabled: readonly Actor[], random: Random): Actor {
  const skip = Number(enabled[0] === run.clockActor && enabled.length > 1);
  return enabled[skip + random.below(enabled.length - skip)];
}

/** Switches at random. Each walk draws how restless it is, and how readily time passes. */
export function randomWalk(random: Random): Policy {
  const switchOdds = [1, 1, 3, 10][random.below(4)];
  const clockOdds = [3, 10, 50, 2 ** 30, 2 ** 30][random.below(5)];
  const onlyPolls = (run: Controlled): boolean => run.pace.idleSteps > pollingSteps;
  return {
    choose: (_run, count) => random.below(count),
    passes: onlyPolls,
    next(run, enabled) {
      if (enabled[0] === run.clockActor && random.below(clockOdds) === 0) return run.clockActor;
      if (random.below(switchOdds) > 0 || onlyPolls(run)) return steadyChoice(run, enabled);
      return anyGoroutine(run, enabled, random);
    },
  };
}

/**
 * Probabilistic concurrency testing (Burckhardt and others, 2010): goroutines run by random priority, and at a few
 * random steps the running one drops to the bottom. `length` estimates the number of steps.
 */
export function priorityWalk(random: Random, length: number): Policy {
  const priorities = new Map<Actor, number>();
  const drops = Array.from({ length: random.below(5) }, () => 1 + random.below(length));
  const clockWaits = random.below(2) === 0;
  // Priorities are unfair, so a schedule that outlasts the estimate must be finished in another way.
  const isOver = ({ steps, pace }: Controlled): boolean =>
    steps.length > 4 * length + 100 || pace.idleSteps > pollingSteps;
  let lowest = 0;
  return {
    choose: (_run, count) => random.below(count),
    passes: isOver,
    next(run, enabled) {
      const { steps, clockActor, pace } = run;
      if (isOver(run)) return steadyChoice(run, enabled);
      const last = steps.at(-1)?.actor;
      const givesWay = pace.yielded || pace.idleSteps >= 8 || (last === clockActor && random.below(2) === 0);
      if (last !== undefined && (givesWay || drops.includes(steps.length))) priorities.set(last, --lowest);
      const skip = Number(clockWaits && enabled[0] === clockActor && enabled.length > 1);
      let best = enabled[skip];
      for (const actor of skip ? enabled.slice(1) : enabled) {
        if (!priorities.has(actor)) priorities.set(actor, 1 + random.uint32());
        if ((priorities.get(actor) as number) > (priorities.get(best) as number)) best = actor;
      }
      return best;
    },
  };
}

/** A goroutine that is kept from running: for so many more steps at most, and until the clock has jumped so often. */
interface Hold {
  steps: number;
  jumps: number;
}

/**
 * Holds up the goroutines that reach a few of `sites`, until the others have done all they can. Each site is as likely
 * as any other, however seldom it is reached, and the rest of the run goes at full speed. `from` operations go first.
 */
export function holdingWalk(random: Random, sites: readonly Site[], from: number): Policy {
  /** How many goroutines are still to pass each site, and how many are then held there. */
  const traps = new Map<Site, { skips: number; catches: number }>();
  for (let count = 1 + random.below(3); count > 0; count--) {
    const trap = { skips: random.below(1 + random.below(5)), catches: random.below(4) === 0 ? 2 : 1 };
    traps.set(sites[random.below(sites.length)], trap);
  }
  const holds = new Map<Actor, Hold>();
  const seenAt = new Map<Actor, number>();
  const shuffles = random.below(2) === 0;
  const spring = (actor: Actor): void => {
    const trap = traps.get(actor.place);
    if (trap === undefined || seenAt.get(actor) === actor.lastStep) return;
    seenAt.set(actor, actor.lastStep);
    if (trap.skips-- > 0) return;
    if (--trap.catches === 0) traps.delete(actor.place);
    const steps = random.below(3) === 0 ? 1 + random.below(12) : 5000;
    holds.set(actor, { steps, jumps: random.below(3) === 0 ? 2 ** random.below(8) : 0 });
  };
  return {
    choose: (_run, count) => random.below(count),
    passes: ({ actor, pace }) => pace.points < from || (holds.size === 0 && !traps.has(actor.place)),
    next(run, enabled) {
      if (traps.size > 0 && run.pace.points >= from) enabled.forEach(spring);
      const free = holds.size === 0 ? enabled : enabled.filter((actor) => !holds.has(actor));
      const clockRuns = enabled[0] === run.clockActor;
      const othersAreDone = free.length === Number(clockRuns) || run.pace.idleSteps > pollingSteps;
      for (const [actor, hold] of holds) {
        if (othersAreDone && clockRuns && hold.jumps-- > 0) return run.clockActor;
        if ((othersAreDone || --hold.steps < 0) && holds.delete(actor) && enabled.includes(actor)) return actor;
      }
      if (free.length === 0) return steadyChoice(run, enabled);
      const choice = steadyChoice(run, free);
      const mayVary = shuffles && run.pausedAt === undefined && choice !== run.clockActor && run.steps.length < 2000;
      return mayVary ? anyGoroutine(run, free, random) : choice;
    },
  };
}

/** For a run of about `length` operations: walks at random in a few short windows, and goes steadily between them. */
export function windowedWalk(random: Random, length: number): Policy {
  const widthOf = (): number => 20 << random.below(5);
  // Goroutines start and stop at the ends of a run.
  const startOf = (width: number): number => [0, length - width, random.below(length)][Math.min(2, random.below(5))];
  const windows = Array.from({ length: 1 + random.below(8) }, widthOf)
    .map((width) => ({ start: startOf(width), width, walk: randomWalk(random) }))
    .sort((a, b) => b.start - a.start);
  const policyFor = ({ pace: { points } }: Controlled): Policy => {
    let window = windows.at(-1);
    for (; window && points >= window.start + window.width; window = windows.at(-1)) windows.pop();
    return window && points >= window.start ? window.walk : steady;
  };
  return {
    choose: (_run, count) => random.below(count),
    passes: (run) => policyFor(run) === steady,
    next: (run, enabled) => policyFor(run).next(run, enabled),
  };
}
