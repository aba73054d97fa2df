// What each goroutine is called, and which lane it has.
import type { Timeline } from "goferry";

/** Goroutines that are drawn, or shown, together. */
export interface Group {
  readonly label: string;
  readonly members: readonly number[];
}

/** More than this cannot be told apart on a phone. */
const maxLanes = 7;
const colours = 6;

/** `main.split.func1` is `split`, and `main.main.func1` is `func1`. */
function shortName(func: string): string {
  const name = func
    .replace(/^main\./, "")
    .replace(/\(\*?(\w+)(\[\.\.\.\])?\)/, "$1")
    .replace("[...]", "");
  return name.startsWith("main.") ? name.slice("main.".length) : name.replace(/(\.func\d+)(\.\d+)*$/, "");
}

/** By goroutine, the function that it runs. The `go` statement says so, or else the place where it first acts. */
function functionsOf({ goroutines, events, output = [] }: Timeline): Map<number, string> {
  const acting = new Map(goroutines.map(({ id, name }) => [id, name]));
  // A literal in main has no name that tells anything.
  const unnamed = new Set(goroutines.flatMap(({ id, name }) => (name.startsWith("main.main.func") ? [id] : [])));
  for (const { goroutine, kind, position } of events)
    if (kind !== "start" && position && unnamed.delete(goroutine)) acting.set(goroutine, position.func);
  for (const { goroutine, position } of output) if (!acting.get(goroutine)) acting.set(goroutine, position?.func ?? "");
  const functions = new Map(Array.from(acting, ([id, name]) => [id, shortName(name)]));
  const starts = events
    .filter(({ kind }) => kind === "go")
    .map(({ text, operation, position }) => {
      const id = Number(/\d+$/.exec(text)?.[0]);
      const called = /^go (?!func\b)(?:\w+\.)*([\p{L}\w]+)[([]/u.exec(operation)?.[1];
      return { id, name: called ?? functions.get(id), place: position && `${position.file}:${position.line}` };
    });
  // One that never acts is taken for what the others of its `go` statement are.
  const byPlace = new Map(starts.flatMap(({ name, place }) => (name && place ? [[place, name]] : [])));
  for (const { id, name, place = "" } of starts) functions.set(id, name || (byPlace.get(place) ?? ""));
  return new Map(Array.from(functions, ([id, name]) => [id, name || "goroutine"] as const).sort(([a], [b]) => a - b));
}

export class Cast {
  /** A group for each function that goroutines run. */
  readonly byFunction: readonly Group[];
  readonly lanes: readonly Group[];
  private readonly functions: ReadonlyMap<number, string>;
  private readonly laneIndexes = new Map<number, number>();

  constructor(timeline: Timeline) {
    this.functions = functionsOf(timeline);
    const members = new Map<string, number[]>();
    for (const [id, name] of this.functions) {
      const key = id > 1 ? name : `#${id}`;
      if (!members.get(key)?.push(id)) members.set(key, [id]);
    }
    this.byFunction = Array.from(members, ([name, ids]) => this.group(name, ids));
    const lanes = this.functions.size <= maxLanes ? this.each() : this.byFunction;
    const others = lanes.slice(maxLanes - 1).flatMap((lane) => lane.members);
    this.lanes = lanes.length <= maxLanes ? lanes : [...lanes.slice(0, maxLanes - 1), this.group("others", others)];
    for (const [index, lane] of this.lanes.entries()) for (const id of lane.members) this.laneIndexes.set(id, index);
  }

  /** A group for each goroutine. */
  each(): Group[] {
    return Array.from(this.functions.keys(), (id) => this.group("", [id]));
  }

  /** The number is the one that reports and traces use. */
  nameOf(goroutine: number): string {
    return ["clock", "main"][goroutine] ?? `${this.functions.get(goroutine) ?? "goroutine"} #${goroutine}`;
  }

  laneOf(goroutine: number): number {
    return this.laneIndexes.get(goroutine) ?? 0;
  }

  colourOf(goroutine: number): string {
    const lane = this.laneOf(goroutine) - Number(this.functions.has(0));
    return goroutine === 0 ? "var(--muted)" : `var(--lane-${lane % colours})`;
  }

  private group(name: string, members: readonly number[]): Group {
    return { label: members.length === 1 ? this.nameOf(members[0]) : `${name} ×${members.length}`, members };
  }
}
