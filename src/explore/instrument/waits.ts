// Explains why goroutines cannot go on.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import type { Fault } from "./fault.js";
import { wanted, type Claim } from "./locks.js";
import { operationOf, positionOf, shortPosition, type Site } from "./site.js";

/** A parked goroutine, and the operation that it is at. */
export interface Stuck {
  readonly goroutine: Goroutine;
  readonly site: Site;
  /** Where it was started. */
  readonly origin?: Site;
}

const wishes: Readonly<Record<string, string>> = {
  "chan send": "waits to send on a channel",
  "chan receive": "waits to receive from a channel",
  "chan send (nil chan)": "waits to send on a nil channel",
  "chan receive (nil chan)": "waits to receive from a nil channel",
  select: "waits in a select",
  "select (no cases)": "waits in an empty select",
  "sync.Mutex.Lock": "waits to lock a Mutex",
  "sync.RWMutex.Lock": "waits to lock a RWMutex for writing",
  "sync.RWMutex.RLock": "waits to lock a RWMutex for reading",
  "sync.WaitGroup.Wait": "waits for a WaitGroup",
  "sync.Cond.Wait": "waits for a Cond to be signalled",
};

/** How many goroutines an explanation describes. */
const maxDescribed = 20;

/** The claims that keep a goroutine from its lock: the holders', or for a reader that of a writer who waits. */
function obstacles(goroutine: Goroutine): { claim: Claim; holds: boolean }[] {
  const wish = wanted.get(goroutine);
  if (!wish?.lock.waiting.has(wish.claim)) return [];
  const { lock, claim } = wish;
  const writer = claim.reads && lock.writer === null && [...lock.waiting].find((other) => !other.reads);
  return writer ? [{ claim: writer, holds: false }] : lock.holders().map((holder) => ({ claim: holder, holds: true }));
}

/** Goroutines of which each waits for a lock because of the next, and the last because of the first. */
export function lockCycle(goroutines: readonly Goroutine[]): Goroutine[] {
  const cleared = new Set<Goroutine>();
  for (const start of goroutines) {
    const path = [start];
    const onPath = new Set(path);
    while (path.length > 0) {
      const last = path[path.length - 1];
      const next = obstacles(last).find(({ claim }) => !cleared.has(claim.goroutine))?.claim.goroutine;
      if (next === undefined) cleared.add(path.pop() as Goroutine);
      else if (onPath.has(next)) return path.slice(path.indexOf(next));
      else onPath.add(path[path.push(next) - 1]);
    }
  }
  return [];
}

function at(site: Site): string {
  const operation = operationOf(site);
  return site === "" ? "" : ` at ${positionOf(site)}${operation && ` (${operation})`}`;
}

function wishOf({ reason }: Goroutine): string {
  return wishes[reason] ?? `waits (${reason})`;
}

function describe({ goroutine, site, origin = goroutine.site }: Stuck): string {
  let text = `goroutine ${goroutine.id} ${wishOf(goroutine)}${at(site)}\n`;
  for (const { claim, holds } of obstacles(goroutine).slice(0, maxDescribed)) {
    const other = `goroutine ${claim.goroutine.id}${claim.goroutine.index < 0 ? ", which has finished," : ""}`;
    const how = claim.reads ? " for reading" : "";
    text += holds
      ? `    ${other} holds it${how}${claim.site && `, and locked it${at(claim.site)}`}\n`
      : `    ${other} waits to write${at(claim.site)}, which keeps new readers out\n`;
  }
  return origin.includes("\n") ? `${text}    it was started at ${positionOf(origin)}\n` : text;
}

/** What each goroutine waits for and where, who holds its lock, and any cycle among them. */
export function explainWaits(stuck: readonly Stuck[], cycle: readonly Goroutine[]): string {
  const inCycle = ({ goroutine }: Stuck): number => Number(cycle.includes(goroutine));
  const shown = [...stuck].sort((a, b) => inCycle(b) - inCycle(a)).slice(0, Math.max(maxDescribed, cycle.length));
  let text = shown.map(describe).join("");
  if (shown.length < stuck.length) text += `and ${stuck.length - shown.length} more\n`;
  if (cycle.length > 0) text += `cycle: ${[...cycle, cycle[0]].map(({ id }) => `goroutine ${id}`).join(" -> ")}\n`;
  return text;
}

/** A deadlock, or a leak, of these goroutines. */
export function stuckFault(kind: "deadlock" | "leak", stuck: readonly Stuck[]): Fault {
  const cycle = lockCycle(stuck.map(({ goroutine }) => goroutine));
  // The main goroutine mostly just waits for the others, whatever stopped them.
  let culprits = stuck.filter(({ goroutine }) => (cycle.length > 0 ? cycle.includes(goroutine) : goroutine.id !== 1));
  if (culprits.length === 0) culprits = [...stuck];
  const first = culprits.at(0);
  const more = stuck.length > 1 ? `, and ${stuck.length - 1} more cannot go on` : "";
  const who = first && `goroutine ${first.goroutine.id} ${wishOf(first.goroutine)} at ${shortPosition(first.site)}`;
  return {
    kind,
    message: `${kind}: ${who ?? "main called runtime.Goexit, and no goroutine is left"}${more}`,
    report: explainWaits(stuck, cycle),
    sites: [...new Set(culprits.map(({ site }) => site))],
    marks: first ? [...new Set(culprits.map(({ site }) => positionOf(site)))] : [""],
  };
}
