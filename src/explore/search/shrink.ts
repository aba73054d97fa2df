// Looks for a schedule with the same fault, a shorter stall and fewer switches.
import { sameCause, type Fault } from "../instrument/fault.js";
import type { Controlled, Moment } from "./controlled.js";
import { byLineage, Following, named, Retracing, type Detour, type Detouring, type Taken } from "./detours.js";
import type { Setting } from "./steps.js";

/** Less is simpler, and the first number counts most. */
export type Complexity = readonly number[];

export function compare(a: Complexity, b: Complexity): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** How hard it is to believe and to read a run, up to one of its faults: the stall, the preemptions, detours and steps. */
export function complexityOf(run: Controlled, fault: Fault, detours = 0): Complexity {
  const { steps, stall } = run.moments.get(fault) as Moment;
  let preemptions = 0;
  for (let index = 0; index < steps; index++) if (run.steps[index].preempts) preemptions++;
  return [stall, preemptions, detours, steps];
}

/** A schedule that leads to a fault. */
export interface Route {
  readonly setting: Setting;
  readonly taken: readonly Taken[];
  readonly complexity: Complexity;
}

/** Lists with fewer detours or shorter holds, the boldest first. */
function* simplerLists(detours: readonly Detour[]): Generator<Detour[]> {
  if (detours.length === 0) return;
  yield [];
  const timeless = detours.filter((detour) => !("to" in detour) || (detour.to !== 0 && detour.jumps === 0));
  if (timeless.length < detours.length) yield timeless;
  for (let size = detours.length >> 1; size >= 1; size = size > 3 ? size >> 1 : size - 1) {
    for (let end = detours.length; end > 0; end -= size > 3 ? size : 1)
      yield [...detours.slice(0, Math.max(0, end - size)), ...detours.slice(end)];
  }
  for (const [index, detour] of detours.entries()) {
    if (!("to" in detour)) continue;
    const [before, after] = [detours.slice(0, index), detours.slice(index + 1)];
    for (let less = detour.jumps >> 1; less >= 1; less >>= 1)
      yield [...before, { ...detour, jumps: detour.jumps - less }, ...after];
    // Goes straight to where a later detour leads.
    for (const [skipped, later] of after.slice(0, 3).entries()) {
      if ("to" in later && later.to !== detour.to)
        yield [...before, { ...detour, to: later.to, jumps: later.jumps }, ...after.slice(skipped + 1)];
    }
  }
}

const maxAttempts = 1500;

type Attempt = (policy: Detouring, setting: Setting) => Controlled;

function routeOf(policy: Detouring, setting: Setting, cause: Fault, attempt: Attempt): Route | undefined {
  const run = attempt(policy, setting);
  const fault = run.faults.find((other) => sameCause(other, cause));
  if (fault === undefined) return undefined;
  const taken = policy.taken.filter(({ at }) => at < (run.moments.get(fault) as Moment).steps);
  return { setting, taken, complexity: complexityOf(run, fault, taken.length) };
}

/** The route that a run took to a fault, then ever simpler ones to a fault of the same cause. */
export function shrink(start: Controlled, fault: Fault, attempt: Attempt, hasTime: () => boolean): Route[] {
  const { seed, maxSteps, maxStall, racy } = start.options;
  const first = routeOf(new Retracing(start.steps), { seed, maxSteps, maxStall, racy }, fault, attempt);
  if (first === undefined) return [];
  const routes = [first];
  let [best, attempts] = [first, 0];
  const improves = (detours: readonly Detour[], setting = best.setting, slack = 0): boolean => {
    const route = routeOf(new Following(detours, byLineage, true), setting, fault, attempt);
    if (route === undefined || compare(route.complexity, best.complexity) >= slack) return false;
    routes.push((best = route));
    return true;
  };
  const mayGoOn = (): boolean => ++attempts <= maxAttempts && hasTime();
  // After a success it goes on from where it was, since the bolder lists have just failed.
  for (let resume = 0; ;) {
    let [index, improved] = [0, false];
    for (const detours of simplerLists(named(best.taken, byLineage))) {
      if (index++ < resume) continue;
      if (!mayGoOn() || (improved = improves(detours))) break;
    }
    if (!improved && (resume === 0 || !mayGoOn())) break;
    resume = improved ? index - 1 : 0;
  }
  // What the route does not need would only lengthen its token.
  const used = best.setting.racy?.filter((key) => best.taken.some((detour) => detour.key === key));
  for (const change of [{ racy: used }, { seed: 0 }]) {
    const setting = { ...best.setting, ...change };
    if (JSON.stringify(setting) !== JSON.stringify(best.setting)) improves(named(best.taken, byLineage), setting, 1);
  }
  return routes;
}
