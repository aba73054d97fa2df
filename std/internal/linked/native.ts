import * as go from "../../../src/runtime/index.js";

export * from "./reflect.js";

export function Runtime_throw(message: string): void {
  throw new go.Fatal(message);
}

/** For each processor, the goroutine that has pinned it and how many times. */
const pins: ({ readonly holder: go.Goroutine; depth: number } | undefined)[] = [];

function ownProcessor(): number {
  return pins.findIndex((pinned) => pinned?.holder === go.instance().current);
}

export function pin(count: go.int): go.int {
  let id = ownProcessor();
  if (id < 0) for (id = 0; pins[id];) if (++id >= count) return -1;
  (pins[id] ??= { holder: go.instance().current, depth: 0 }).depth++;
  return id;
}

export function Runtime_procUnpin(): void {
  const id = ownProcessor();
  const pinned = pins[id];
  if (pinned && --pinned.depth === 0) pins[id] = undefined;
}
