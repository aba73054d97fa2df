import { reportCycle } from "./cycles.js";
import type { Checker } from "../env.js";
import { components, shortestCycle } from "./graph.js";
import type { Entity } from "../objects.js";

/** Entities that depend on each other: in a valid program, one variable or constant, or any number of functions. */
interface Group {
  readonly members: Entity[];
  readonly dependents: Group[];
  waitingFor: number;
}

/** Each costs a search of the group. */
const maxCyclesPerGroup = 16;

/** Repeatedly initialises the earliest variable that depends on no uninitialised one, and refuses cycles. */
export function orderInitialization(checker: Checker): void {
  const { declarations } = checker;
  const references = (entity: Entity): Set<Entity> => declarations.get(entity)!.references;
  const component = components(declarations.keys(), references);
  const groups: Group[] = [];
  const groupOf = (entity: Entity): Group =>
    (groups[component.get(entity)!] ??= { members: [], dependents: [], waitingFor: 0 });
  for (const entity of declarations.keys()) {
    const group = groupOf(entity);
    group.members.push(entity);
    for (const other of references(entity)) {
      if (groupOf(other) === group) continue;
      groupOf(other).dependents.push(group);
      group.waitingFor++;
    }
  }
  for (const { members } of groups) reportCycles(checker, members, references);
  const done = new Set<unknown>();
  for (const variable of readyOrder(groups)) {
    const { entities, initializer } = declarations.get(variable)!;
    if (!initializer || done.has(initializer)) continue;
    done.add(initializer);
    checker.info.initOrder.push({ lhs: entities.filter((entity) => entity.kind === "var"), rhs: initializer });
  }
}

/** Reports a cycle for each value that is still in one when the values before it are set aside. */
function reportCycles(checker: Checker, members: readonly Entity[], references: (entity: Entity) => Set<Entity>): void {
  if (members.length === 1 && !references(members[0]).has(members[0])) return;
  const remaining = new Set(members);
  for (const value of members.filter(({ kind }) => kind !== "func").slice(0, maxCyclesPerGroup)) {
    const cycle = shortestCycle(value, (entity) => [...references(entity)].filter((other) => remaining.has(other)));
    if (cycle.length > 0) reportCycle(checker, cycle, "initialization cycle", " for");
    remaining.delete(value);
  }
}

function readyOrder(groups: readonly Group[]): Entity[] {
  const order: Entity[] = [];
  const immediate: Group[] = [];
  /** Latest first, so that the next one is popped. */
  const variables: Group[] = [];
  const becomeReady = (group: Group): void => {
    const [{ kind, pos }] = group.members;
    if (kind !== "var") return void immediate.push(group);
    let [low, high] = [0, variables.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (variables[middle].members[0].pos > pos) low = middle + 1;
      else high = middle;
    }
    variables.splice(low, 0, group);
  };
  groups
    .filter((group) => group.waitingFor === 0)
    .reverse()
    .forEach(becomeReady);
  for (let group; (group = immediate.pop() ?? variables.pop());) {
    if (group.members[0].kind === "var") order.push(group.members[0]);
    for (const dependent of group.dependents) if (--dependent.waitingFor === 0) becomeReady(dependent);
  }
  return order;
}
