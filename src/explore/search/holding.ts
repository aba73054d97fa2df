// Schedules that hold a goroutine up at one place, until the others have done all they can. Most bugs need no more, and
// a place that is seldom reached is as likely as any other.
import type { Random } from "../../runtime/scheduler/random.js";
import type { Site } from "../instrument/site.js";
import type { Actor } from "../instrument/subject.js";
import { pollingSteps } from "./pace.js";
import { anyGoroutine, steadyChoice } from "./policies.js";
import type { Policy } from "./steps.js";

/** How long a goroutine is kept from running: for so many steps at most, and until the clock has jumped so often. */
interface Hold {
  steps: number;
  jumps: number;
}

/** So many goroutines pass the site, and then so many are held there. */
export interface Trap extends Readonly<Hold> {
  readonly site: Site;
  skips: number;
  catches: number;
}

const longHold = 5000;

/** One to three traps at random. */
export function randomTraps(random: Random, sites: readonly Site[]): Trap[] {
  return Array.from({ length: 1 + random.below(3) }, () => ({
    site: sites[random.below(sites.length)],
    skips: random.below(1 + random.below(5)),
    catches: random.below(4) === 0 ? 2 : 1,
    steps: random.below(3) === 0 ? 1 + random.below(12) : longHold,
    jumps: random.below(3) === 0 ? 2 ** random.below(8) : 0,
  }));
}

/** The rounds of a sweep: how many goroutines pass, and how many jumps of the clock the next one is held for. */
const rounds = [
  [0, 0],
  [1, 0],
  [0, 2],
  [2, 0],
  [3, 0],
] as const;

/** Gives a trap for each site in turn, and then again for later arrivals. Sites may be added at any time. */
export class Sweep {
  private readonly done = rounds.map(() => 0);

  next(sites: readonly Site[]): Trap | undefined {
    const round = this.done.findIndex((count) => count < sites.length);
    if (round < 0) return undefined;
    const [skips, jumps] = rounds[round];
    return { site: sites[this.done[round]++], skips, catches: 1, steps: longHold, jumps };
  }
}

/** Goes at full speed but for its traps, which are set once `from` operations have been done. */
export function holdingWalk(random: Random, given: readonly Trap[], from = 0): Policy {
  const traps = new Map(given.map((trap) => [trap.site, trap]));
  const holds = new Map<Actor, Hold>();
  const seenAt = new Map<Actor, number>();
  const shuffles = random.below(2) === 0;
  const spring = (actor: Actor): void => {
    const trap = traps.get(actor.place);
    if (trap === undefined || actor.id === 0 || seenAt.get(actor) === actor.lastStep) return;
    seenAt.set(actor, actor.lastStep);
    if (trap.skips-- > 0) return;
    if (--trap.catches === 0) traps.delete(trap.site);
    holds.set(actor, { steps: trap.steps, jumps: trap.jumps });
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
