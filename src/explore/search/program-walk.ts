// A walk for programs that talk over the network, where most steps are the library's and their order seldom matters.
import type { Random } from "../../runtime/scheduler/random.js";
import type { Site } from "../instrument/site.js";
import type { Actor } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";
import { pollingSteps } from "./pace.js";
import { steadyChoice } from "./policies.js";
import type { Policy } from "./steps.js";

/** Whether its next step begins with an operation that the program wrote. */
const isInProgram = (actor: Actor): boolean => (actor.lastStep < 0 ? !actor.frame.isBackground : actor.isAtSite);

/**
 * Lets the library do all it can, so that requests reach their handlers together, and then chooses among the program's
 * own operations. Some sites are slow throughout a walk. `length` estimates the number of operations.
 */
export function programWalk(random: Random, length: number): Policy {
  const sendsLate = random.below(3) > 0;
  const slowOdds = (sendsLate ? [3, 4, 6] : [3, 6, 2 ** 30])[random.below(3)];
  const slow = new Map<Site, boolean>();
  const isQuick = ({ site }: Actor): boolean => {
    if (!slow.has(site)) slow.set(site, random.below(slowOdds) === 0);
    return !slow.get(site);
  };
  // It is unfair, so a schedule that outlasts the estimate must be finished in another way.
  const isOver = ({ pace }: Controlled): boolean => pace.points > 4 * length + 100 || pace.idleSteps > pollingSteps;
  return {
    choose: (_run, count) => random.below(count),
    passes: (run) => isOver(run) || !(isInProgram(run.actor) || run.actor.isSending),
    next(run, enabled) {
      const goroutines = enabled.filter((actor) => actor !== run.clockActor);
      if (isOver(run) || goroutines.length === 0) return steadyChoice(run, enabled);
      const [library, own] = [goroutines.filter((actor) => !isInProgram(actor)), goroutines.filter(isInProgram)];
      // A write orders its goroutine before every later read, which would hide a race between two handlers. So it waits.
      const busy = library.filter(({ isSending }) => !isSending);
      const oldestSender = library.sort((a, b) => a.lastStep - b.lastStep).slice(0, 1);
      const quick = own.filter(isQuick);
      const ranks = sendsLate ? [busy, quick, oldestSender, own] : [busy, library, quick, own];
      const candidates = ranks.find(({ length }) => length > 0) as Actor[];
      return candidates[random.below(candidates.length)];
    },
  };
}
