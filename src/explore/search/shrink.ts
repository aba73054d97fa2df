// Looks for a schedule with the same fault and fewer switches.
import { sameCause, type Fault } from "../instrument/fault.js";
import type { Controlled, Policy } from "./controlled.js";
import { calmChoice } from "./policies.js";

/** A goroutine, by its lineage since ids change with the schedule, and how many steps it takes. */
interface Turn {
  readonly lineage: number;
  readonly length: number;
}

function turnsOf(run: Controlled): Turn[] {
  const turns: { lineage: number; length: number }[] = [];
  for (const { actor } of run.steps) {
    const last = turns.at(-1);
    if (last?.lineage === actor.lineage) last.length++;
    else turns.push({ lineage: actor.lineage, length: 1 });
  }
  return turns;
}

/** Follows a plan as far as it fits, with each goroutine choosing in `select` as it did in `model`. */
function looselyFollowing(plan: readonly Turn[], model: Controlled): Policy {
  const choices = new Map<number, number[]>();
  for (const step of model.steps) {
    if (step.choices.length > 0)
      choices.set(step.actor.lineage, [...(choices.get(step.actor.lineage) ?? []), ...step.choices]);
  }
  let [turn, taken] = [0, 0];
  return {
    choose: (run, count) => (choices.get(run.actor.lineage)?.shift() ?? 0) % count,
    next(run, enabled) {
      for (; turn < plan.length; turn++, taken = 0) {
        const actor = enabled.find(({ lineage }) => lineage === plan[turn].lineage);
        if (actor !== undefined && taken++ < plan[turn].length) return actor;
      }
      return calmChoice(run, enabled);
    },
  };
}

/** Plans with a switch less, the boldest first. */
function* simplerPlans(turns: readonly Turn[]): Generator<Turn[]> {
  for (let kept = 0; kept < turns.length; kept = kept * 2 + 1) yield turns.slice(0, kept);
  for (let i = turns.length - 1; i >= 0; i--) {
    const [before, turn, after] = [turns.slice(0, i), turns[i], turns.slice(i + 1)];
    yield before;
    const next = after.findIndex(({ lineage }) => lineage === turn.lineage);
    if (next >= 0) {
      const joined = { lineage: turn.lineage, length: turn.length + after[next].length };
      yield [...before, joined, ...after.slice(0, next), ...after.slice(next + 1)];
      yield [...before, ...after.slice(0, next), joined, ...after.slice(next + 1)];
    }
    yield [...before, ...after];
    yield [...before, { lineage: turn.lineage, length: Infinity }, ...after];
  }
}

/** Less is simpler: preemptions count most, then switches, then steps. */
export function complexity(run: Controlled): number {
  const preemptions = run.steps.filter((step) => step.preempts).length;
  return preemptions * 1e8 + turnsOf(run).length * 1e4 + run.steps.length;
}

const maxAttempts = 1500;

/** The simplest run found with a fault of the same cause. `attempt` runs a policy with the seed of `start`. */
export function shrink(
  start: Controlled,
  fault: Fault,
  attempt: (policy: Policy) => Controlled,
  hasTime: () => boolean,
): Controlled {
  let best = start;
  let attempts = 0;
  for (let improved = true; improved;) {
    improved = false;
    const bar = complexity(best);
    for (const plan of simplerPlans(turnsOf(best))) {
      if (++attempts > maxAttempts || !hasTime()) return best;
      const run = attempt(looselyFollowing(plan, best));
      improved = complexity(run) < bar && run.faults.some((other) => sameCause(other, fault));
      if (improved) {
        best = run;
        break;
      }
    }
  }
  return best;
}
