// Dynamic partial-order reduction with source sets and sleep sets (Abdulla and others, 2014): tries one schedule of
// each class of schedules that differ only in the order of steps that commute.
import { Use, type Actor } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";
import { steadyChoice } from "./policies.js";
import type { Policy, Step } from "./steps.js";

/** The use of a step that ends the program, and so conflicts with every other. */
const everything = -4;
/** Any use of the subject 0, which is time. */
const usesTime = (use: number): boolean => use >> 2 === 0;

/** A goroutine whose next step has been tried here already, so that trying it again before a conflict is redundant. */
interface Sleeper {
  readonly id: number;
  readonly uses: number[];
  /** Subjects from this id on were first met after the choice, so other schedules may number them otherwise. */
  readonly firstNew: number;
}

type UsingStep = Step & { readonly uses: number[] };

/** A choice on the present path of the search. */
interface Node {
  readonly enabled: readonly number[];
  readonly sleepers: Sleeper[];
  readonly pending: Set<number>;
  readonly firstNew: number;
  chosen: number;
  /** What the chosen step has used, over all its choices in `select`. */
  uses: number[];
  choices: { value: number; count: number }[];
}

function conflict(a: number, b: number, firstNew = Infinity): boolean {
  if (a === everything || b === everything) return true;
  const sameSubject = a >> 2 === b >> 2 || (a >> 2 >= firstNew && b >> 2 >= firstNew);
  return sameSubject && ((a & 3) !== (b & 3) || (a & 3) === Use.Change);
}

function anyConflict(a: readonly number[], b: readonly number[], firstNew?: number): boolean {
  return a[0] === everything || b[0] === everything || a.some((x) => b.some((y) => conflict(x, y, firstNew)));
}

/** For each goroutine, one more than the index of its latest step that comes before a given step. */
type Past = number[];

function merge(target: Past, source: Past): void {
  for (let id = 0; id < source.length; id++) if (source[id] > target[id]) target[id] = source[id];
}

/** The search gives up on programs with longer schedules or more goroutines than this. */
const maxLength = 2000;
const maxGoroutines = 64;
/** Beside a ticker there is no end to the ways in which time can pass while goroutines could run. */
const maxStalls = 24;

export class Systematic implements Policy {
  readonly needsUses = true;
  /** Whether any class of schedules is still to be tried. */
  hasMore = true;
  /** Whether some schedule could not be followed to its end, so that the search cannot be complete. */
  missedSome = false;
  private readonly path: Node[] = [];
  /** The depth from which the present schedule differs from the last. */
  private branch = 0;
  private choicesMade = 0;

  next(run: Controlled, enabled: readonly Actor[]): Actor | null {
    const depth = run.steps.length;
    this.choicesMade = 0;
    if (depth >= maxLength || run.stalls > maxStalls || enabled[enabled.length - 1].id >= maxGoroutines)
      return this.giveUp();
    if (depth < this.path.length) return enabled.find(({ id }) => id === this.path[depth].chosen) ?? this.giveUp();

    const previous = run.steps.at(-1)?.uses ?? [];
    const sleepers = (this.path.at(-1)?.sleepers ?? []).filter(
      ({ uses, firstNew }) => !anyConflict(uses, previous, firstNew),
    );
    const awake = enabled.filter(({ id }) => !sleepers.some((sleeper) => sleeper.id === id));
    if (awake.length === 0) return null;
    const actor = steadyChoice(run, awake);
    const ids = enabled.map(({ id }) => id);
    const firstNew = run.subjectCount;
    this.path.push({ enabled: ids, sleepers, pending: new Set(), firstNew, chosen: actor.id, uses: [], choices: [] });
    return actor;
  }

  choose(run: Controlled, count: number): number {
    const { choices } = this.path[run.steps.length - 1];
    return (choices[this.choicesMade++] ??= { value: 0, count }).value;
  }

  private giveUp(): null {
    this.missedSome = true;
    this.hasMore = false;
    return null;
  }

  /** Learns from a schedule that has ended, and prepares the next. */
  advance(run: Controlled): void {
    if (run.ending === "cut" || run.ending === "slow") this.giveUp();
    this.missedSome ||= run.lostChoices;
    if (!this.hasMore) return;
    const steps = run.steps as readonly UsingStep[];
    if (run.ending === "finished" && run.endedAbruptly) steps[steps.length - 1].uses.unshift(everything);
    this.findRaces(steps);
    for (let node; (node = this.path.at(-1)); this.path.pop()) {
      this.branch = this.path.length - 1;
      if (nextAlternative(node)) return;
    }
    this.hasMore = false;
  }

  /** Finds the pairs of steps that conflict and could go the other way round, and plans a schedule for each. */
  private findRaces(steps: readonly UsingStep[]): void {
    const width = 1 + Math.max(...steps.map(({ actor }) => actor.id));
    const pasts: Past[] = [];
    const latest: Past[] = [];
    for (const [index, step] of steps.entries()) {
      const past = latest[step.actor.id]?.slice() ?? new Array<number>(width).fill(0);
      if (step.wokenBy >= 0) merge(past, pasts[step.wokenBy]);
      past[step.actor.id] = index + 1;
      latest[step.actor.id] = pasts[index] = past;
      const rivals: number[] = [];
      for (let other = index - 1; other >= 0; other--) {
        if (past[steps[other].actor.id] > other || !anyConflict(steps[other].uses, step.uses)) continue;
        rivals.push(other);
        merge(past, pasts[other]);
      }
      if (index < this.branch) continue;
      for (const rival of rivals) this.reverse(steps, pasts, rival, index);
      this.noteStep(this.path[index], step);
    }
  }

  private noteStep(node: Node, { uses }: UsingStep): void {
    node.uses = [...new Set([...uses, ...node.uses])].sort((a, b) => a - b);
    // These steps keep others from ever happening, so no later race would show the other order.
    if (uses[0] === everything) node.enabled.forEach((id) => node.pending.add(id));
    if (node.enabled[0] === 0 && uses.some(usesTime)) node.pending.add(0);
  }

  /** Plans to start, in place of the step `first`, something that leads to `second` without it. */
  private reverse(steps: readonly Step[], pasts: readonly Past[], first: number, second: number): void {
    const node = this.path[first];
    const firstSeen = new Map<number, number>();
    const starters: number[] = [];
    for (let index = first + 1; index <= second; index++) {
      const { id } = steps[index].actor;
      if (firstSeen.has(id) || (index < second && pasts[index][node.chosen] > first)) continue;
      if ([...firstSeen].every(([other, at]) => pasts[index][other] <= at)) starters.push(id);
      firstSeen.set(id, index);
    }
    const planned = (id: number): boolean => node.pending.has(id) || node.sleepers.some((sleeper) => sleeper.id === id);
    const starter = starters.find((id) => node.enabled.includes(id));
    if (starter !== undefined && !starters.some(planned)) node.pending.add(starter);
  }
}

/** Moves a node on to its next choice in `select`, or else its next goroutine. */
function nextAlternative(node: Node): boolean {
  for (let choice; (choice = node.choices.at(-1)); node.choices.pop()) if (++choice.value < choice.count) return true;
  node.sleepers.push({ id: node.chosen, uses: node.uses, firstNew: node.firstNew });
  const next = [...node.pending].find((id) => !node.sleepers.some((sleeper) => sleeper.id === id));
  if (next === undefined) return false;
  node.chosen = next;
  node.uses = [];
  return true;
}
