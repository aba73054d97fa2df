// Policies that need no memory of earlier schedules.
import type { Random } from "../../runtime/scheduler/random.js";
import { hashOf } from "../instrument/site.js";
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

export function anyGoroutine(run: Controlled, enabled: readonly Actor[], random: Random): Actor {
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
