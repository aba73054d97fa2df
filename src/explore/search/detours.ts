// A schedule as the few places where it leaves the steady one. A place is named by what a goroutine is doing there, not by
// a count of steps, so that it is still found when the source has changed a little.
import { keyOf, type Site } from "../instrument/site.js";
import type { Actor } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";
import { steadyCase, steadyChoice } from "./policies.js";
import type { Policy, Step } from "./steps.js";

/** A point at which something is chosen. */
export interface Place<Name> {
  /** The goroutine that ran last, or the clock. */
  readonly who: Name;
  /** The operation that it is at, or 0 if it has ended or is the clock; and how often it has been there before. */
  readonly key: number;
  readonly visit: number;
  /** 0 before the operation. Then odd numbers count its waits, and even ones its choices in `select`. */
  readonly stage: number;
}

/** At a place: lets a goroutine run, holds one up until the clock has jumped so often, or takes a case of a `select`. */
export type Detour<Name = number> = Place<Name> &
  ({ readonly to: Name; readonly jumps: number } | { readonly choice: number });

/** A detour as a run took it, and the number of steps before it. */
export type Taken = Detour<Actor> & { readonly at: number };

/** Ids make short tokens, but lineages stay the same when the schedule changes. */
export type Naming = (actor: Actor) => number;
export const byId: Naming = ({ id }) => id;
export const byLineage: Naming = ({ lineage }) => lineage;

export function named(taken: readonly Taken[], nameOf: Naming): Detour[] {
  return taken.map((detour) => {
    const place = { who: nameOf(detour.who), key: detour.key, visit: detour.visit, stage: detour.stage };
    return "to" in detour
      ? { ...place, to: nameOf(detour.to), jumps: detour.jumps }
      : { ...place, choice: detour.choice };
  });
}

interface Whereabouts {
  key: number;
  visit: number;
  waits: number;
  choices: number;
  readonly visits: Map<number, number>;
}

/** Makes the steady choice unless it is told otherwise, and keeps each detour that it takes. */
export abstract class Detouring implements Policy {
  readonly taken: Taken[] = [];
  private readonly all = new Map<Actor, Whereabouts>();
  private readonly holds = new Map<Actor, number>();

  abstract passes(run: Controlled): boolean;
  protected abstract holdsAt(place: Place<Actor>, run: Controlled, enabled: readonly Actor[]): [Actor, number][];
  protected abstract nextAt(place: Place<Actor>, run: Controlled, enabled: readonly Actor[]): Actor | undefined;
  protected abstract caseAt(place: Place<Actor>, run: Controlled): number | undefined;

  protected whereIs(actor: Actor): Whereabouts {
    let where = this.all.get(actor);
    if (!where) this.all.set(actor, (where = { key: 0, visit: 0, waits: 0, choices: 0, visits: new Map() }));
    return where;
  }

  arrive(actor: Actor, site: Site): void {
    this.reach(this.whereIs(actor), keyOf(site));
  }

  private reach(where: Whereabouts, key: number): void {
    where.visits.set((where.key = key), (where.visit = (where.visits.get(key) ?? -1) + 1));
    where.waits = where.choices = 0;
  }

  next(run: Controlled, enabled: readonly Actor[]): Actor {
    const who = run.steps.at(-1)?.actor ?? run.clockActor;
    const where = this.whereIs(who);
    if (who.finished || who === run.clockActor) this.reach(where, 0);
    const place = { who, key: where.key, visit: where.visit, stage: run.pausedAt ? 0 : 2 * where.waits++ + 1 };
    const [{ holds }, at] = [this, run.steps.length];
    for (const [to, jumps] of this.holdsAt(place, run, enabled)) {
      holds.set(to, jumps);
      this.taken.push({ ...place, to, jumps, at });
    }
    const free = holds.size > 0 ? enabled.filter((actor) => !holds.has(actor)) : enabled;
    const usual = steadyChoice(run, free.length > 0 ? free : enabled);
    const to = this.nextAt(place, run, enabled) ?? usual;
    if (to !== usual) this.taken.push({ ...place, to, jumps: 0, at });
    holds.delete(to);
    if (to !== run.clockActor) return to;
    for (const [held, jumps] of holds) if (jumps > 1 || !holds.delete(held)) holds.set(held, jumps - 1);
    return to;
  }

  choose(run: Controlled, count: number): number {
    const where = this.whereIs(run.actor);
    const place = { who: run.actor, key: where.key, visit: where.visit, stage: 2 * ++where.choices };
    const usual = steadyCase(run, count);
    const choice = (this.caseAt(place, run) ?? usual) % count;
    if (choice !== usual) this.taken.push({ ...place, choice, at: run.steps.length - 1 });
    return choice;
  }
}

/** Takes those of a list of detours that the run comes to. */
export class Following extends Detouring {
  private readonly byPlace = new Map<number, Detour[]>();

  constructor(
    detours: readonly Detour[],
    private readonly nameOf: Naming,
    /** Whether another goroutine may stand in for one that cannot run. */
    private readonly improvises = false,
  ) {
    super();
    for (const detour of detours) {
      const index = detour.visit * 2 ** 15 + detour.key;
      this.byPlace.set(index, [...(this.byPlace.get(index) ?? []), detour]);
    }
  }

  private at({ who, key, visit, stage }: Place<Actor>): Detour[] {
    const near = this.byPlace.get(visit * 2 ** 15 + key);
    return near?.filter((detour) => detour.stage === stage && detour.who === this.nameOf(who)) ?? [];
  }

  passes({ actor }: Controlled): boolean {
    const { key, visit } = this.whereIs(actor);
    return this.at({ who: actor, key, visit, stage: 0 }).length === 0;
  }

  private targets(place: Place<Actor>, enabled: readonly Actor[]): [Actor, number][] {
    return this.at(place).flatMap((detour): [Actor, number][] => {
      const actor = "to" in detour && enabled.find((each) => this.nameOf(each) === detour.to);
      return actor ? [[actor, detour.jumps]] : [];
    });
  }

  protected holdsAt(place: Place<Actor>, _run: Controlled, enabled: readonly Actor[]): [Actor, number][] {
    return this.targets(place, enabled).filter(([, jumps]) => jumps > 0);
  }

  protected nextAt(place: Place<Actor>, _run: Controlled, enabled: readonly Actor[]): Actor | undefined {
    const wanted = this.targets(place, enabled).find(([, jumps]) => jumps === 0)?.[0];
    const wantsSwitch = place.stage === 0 && this.at(place).some((detour) => "to" in detour && detour.to !== 0);
    // What matters is mostly that this goroutine is overtaken, and not by whom.
    return (
      wanted ??
      (wantsSwitch && this.improvises ? enabled.findLast((actor) => actor !== place.who && actor.id > 0) : undefined)
    );
  }

  protected caseAt(place: Place<Actor>): number | undefined {
    return this.at(place).find((detour) => "choice" in detour)?.choice;
  }
}

/** A goroutine that is passed over while the clock jumps this often is told as one hold. */
const leastHold = 2;

/** Repeats the steps of a run, which gives its detours. */
export class Retracing extends Detouring {
  /** By the number of the step from which a goroutine could have run: its id, and the jumps that it let pass. */
  private readonly holdsFrom = new Map<number, [number, number][]>();

  constructor(private readonly model: readonly Step[]) {
    super();
    const jumpsBefore = [0];
    const latest = new Map<Actor, number>();
    for (const [index, { actor, wokenBy }] of model.entries()) {
      jumpsBefore.push(jumpsBefore[index] + Number(actor.id === 0));
      const from = 1 + Math.max(wokenBy, latest.get(actor) ?? -1);
      const jumps = jumpsBefore[index] - jumpsBefore[from];
      if (actor.id > 0 && jumps >= leastHold)
        this.holdsFrom.set(from, [...(this.holdsFrom.get(from) ?? []), [actor.id, jumps]]);
      latest.set(actor, index);
    }
  }

  passes({ steps }: Controlled): boolean {
    const index = steps.length - 1;
    return index >= this.model.length || steps[index].passed < this.model[index].passed;
  }

  protected holdsAt(_place: Place<Actor>, { steps }: Controlled, enabled: readonly Actor[]): [Actor, number][] {
    return (this.holdsFrom.get(steps.length) ?? []).flatMap(([id, jumps]) =>
      enabled.filter((actor) => actor.id === id).map((actor): [Actor, number] => [actor, jumps]),
    );
  }

  protected nextAt(_place: Place<Actor>, { steps }: Controlled, enabled: readonly Actor[]): Actor | undefined {
    return enabled.find(({ id }) => id === this.model.at(steps.length)?.actor.id);
  }

  protected caseAt(_place: Place<Actor>, { steps }: Controlled): number | undefined {
    return this.model.at(steps.length - 1)?.choices?.at(steps[steps.length - 1].choices?.length ?? 0);
  }
}
