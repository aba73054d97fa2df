// Policies that need no memory of earlier schedules.
import type { Random } from "../../runtime/scheduler/random.js";
import type { Actor } from "../instrument/subject.js";
import type { Controlled, Policy } from "./controlled.js";

/** A goroutine's turn ends after this many steps, or this many that change nothing. */
const turnLength = 200;
const spinLength = 8;

/** The choice that makes the fewest switches while starving nobody. Replay tokens rely on it not changing. */
export function calmChoice(run: Controlled, enabled: readonly Actor[]): Actor {
  const last = run.steps.at(-1)?.actor;
  const clockRuns = enabled[0] === run.clockActor;
  const spinning = run.idleSteps > 0 && run.idleSteps % spinLength === 0;
  if (clockRuns && (enabled.length === 1 || run.idleSteps >= spinLength * enabled.length * 2)) return run.clockActor;
  const turnIsOver = run.yielded || spinning || run.steps.length % turnLength === 0;
  if (last !== undefined && last !== run.clockActor && !turnIsOver && enabled.includes(last)) return last;
  return enabled.find(({ id }) => id > (last?.id ?? 0)) ?? enabled[Number(clockRuns)];
}

/** Makes the calm choice every time. */
export const calm: Policy = { next: calmChoice, choose: () => 0 };

/** Switches at random. Each walk draws how restless it is, and how readily time passes. */
export function randomWalk(random: Random): Policy {
  const switchOdds = [1, 1, 3, 10][random.below(4)];
  const clockOdds = [3, 10, 50, 2 ** 30][random.below(4)];
  return {
    choose: (_run, count) => random.below(count),
    next(run, enabled) {
      const skip = Number(enabled[0] === run.clockActor);
      if (skip > 0 && (enabled.length === 1 || random.below(clockOdds) === 0)) return run.clockActor;
      if (random.below(switchOdds) > 0 || run.idleSteps > 100) return calmChoice(run, enabled);
      return enabled[skip + random.below(enabled.length - skip)];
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
  let lowest = 0;
  return {
    choose: (_run, count) => random.below(count),
    next(run, enabled) {
      const { steps, clockActor } = run;
      // Priorities are unfair, so a schedule that outlasts the estimate must be finished in another way.
      if (steps.length > 4 * length + 100) return calmChoice(run, enabled);
      const last = steps.at(-1)?.actor;
      const givesWay = run.yielded || run.idleSteps >= spinLength || (last === clockActor && random.below(2) === 0);
      if (last !== undefined && (givesWay || drops.includes(steps.length))) priorities.set(last, --lowest);
      let best = enabled[0];
      for (const actor of enabled) {
        if (!priorities.has(actor)) priorities.set(actor, actor === clockActor && clockWaits ? 0 : 1 + random.uint32());
        if ((priorities.get(actor) as number) > (priorities.get(best) as number)) best = actor;
      }
      return best;
    },
  };
}
