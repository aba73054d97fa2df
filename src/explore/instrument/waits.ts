// Explains why goroutines cannot go on.
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { stackOf } from "../../runtime/scheduler/trace.js";
import { isLibrary } from "./crashes.js";
import type { Fault } from "./fault.js";
import { wanted, type Claim } from "./locks.js";
import { operationOf, positionOf, shortPosition, siteOf, type Site } from "./site.js";
import type { Actor } from "./subject.js";

/** A parked goroutine, and the operation that it is at. */
export interface Stuck {
  readonly goroutine: Goroutine;
  readonly site: Site;
  /** Where it was started. */
  readonly origin?: Site;
  /** The program's own frames, innermost first. */
  readonly stack?: readonly Site[];
  /** Whether it is the library's own, or only waits in package testing for other tests. */
  readonly relays?: boolean;
}

/** The calls of package testing that wait for other tests. */
export const awaitsTests = /\.(Run|Parallel|Fuzz|Test)\(/;

const isOwn = (site: Site): boolean => !isLibrary(site) && !site.includes("_testmain.go");

/** Where a goroutine is, by the program's own lines. */
export function stuckAt(actor: Actor): Stuck {
  const { frame, place, origin, isAtSite } = actor;
  const goroutine = actor.goroutine as Goroutine;
  // A stack is slow to take, but nothing else tells whether a function that the library called has returned.
  const mayHaveLeft = !actor.isInCall && goroutine.id > 1 && operationOf(goroutine.site) === "";
  const frames = mayHaveLeft || place === "" ? stackOf(goroutine).map(siteOf) : frame.stack(place);
  const stack = frames.filter(isOwn);
  if (stack.length === 0) return { goroutine, site: origin || (frames[0] ?? ""), origin, relays: true };
  const relays = !isAtSite && goroutine.reason === "chan receive" && awaitsTests.test(operationOf(place));
  return { goroutine, site: isAtSite || actor.isInCall ? place : stack[0], origin, stack, relays };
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
  "IO wait": "waits for input or output",
  sleep: "sleeps",
  "": "runs",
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

function describe({ goroutine, site, origin = goroutine.site, stack = [] }: Stuck): string {
  let text = `goroutine ${goroutine.id} ${wishOf(goroutine)}${at(site)}\n`;
  if (stack.length > 1) {
    for (const frame of stack.slice(0, maxDescribed))
      text += `    in ${frame.split("\n")[0]} at ${positionOf(frame)}\n`;
  }
  for (const { claim, holds } of obstacles(goroutine).slice(0, maxDescribed)) {
    const other = `goroutine ${claim.goroutine.id}${claim.goroutine.index < 0 ? ", which has finished," : ""}`;
    const how = claim.reads ? " for reading" : "";
    text += holds
      ? `    ${other} holds it${how}${claim.site && `, and locked it${at(claim.site)}`}\n`
      : `    ${other} waits to write${at(claim.site)}, which keeps new readers out\n`;
  }
  return origin.includes("\n") && isOwn(origin) ? `${text}    it was started at ${positionOf(origin)}\n` : text;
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

/** How little a wait says about what went wrong. Workers wait to receive, and others wait for them, when all is well. */
function innocence({ goroutine: { id, reason, site } }: Stuck): number {
  if (reason.includes("Mutex")) return 0;
  if (/chan send|nil chan|Cond/.test(reason)) return 1;
  if (reason.includes("WaitGroup")) return 4;
  return id === 1 || site.startsWith("testing.") ? 2 : 3;
}

/** Those of the program's own goroutines that are not just waiting for other tests, if there are any. */
function ownOf(all: readonly Stuck[]): readonly Stuck[] {
  return all.some(({ relays }) => !relays) ? all.filter(({ relays }) => !relays) : all;
}

/** A deadlock, a leak or a hang of these goroutines. */
export function stuckFault(kind: "deadlock" | "leak" | "hang", all: readonly Stuck[]): Fault {
  const stuck = ownOf(all);
  const cycle = lockCycle(all.map(({ goroutine }) => goroutine));
  // The main goroutine mostly just waits for the others, whatever stopped them.
  let culprits = stuck.filter(({ goroutine }) => (cycle.length > 0 ? cycle.includes(goroutine) : goroutine.id !== 1));
  if (culprits.length === 0) culprits = [...stuck];
  const first = culprits.sort((a, b) => innocence(a) - innocence(b)).at(0);
  const more = stuck.length > 1 ? `, and ${stuck.length - 1} more cannot go on` : "";
  const who = first && `goroutine ${first.goroutine.id} ${wishOf(first.goroutine)} at ${shortPosition(first.site)}`;
  const involved = [...culprits, ...stuck].map(({ goroutine }) => goroutine);
  const holders = culprits.flatMap(({ goroutine }) => obstacles(goroutine).map(({ claim }) => claim.goroutine));
  return {
    kind,
    message: `${kind}: ${who ?? "main called runtime.Goexit, and no goroutine is left"}${more}`,
    report: explainWaits(stuck, cycle),
    sites: [...new Set(culprits.map(({ site }) => site))],
    marks: first ? [...new Set(culprits.map(({ site }) => positionOf(site)))] : [""],
    goroutines: [...new Set([...involved.slice(0, 1), ...holders, ...involved])].map(({ id }) => id),
  };
}

/** A program that never ends, with the goroutines that wait all along and those that keep waking. */
export function hangFault(idle: readonly Stuck[], active: readonly Stuck[]): Fault {
  const ticking = ownOf(active).slice(0, maxDescribed);
  const places = ticking.map(({ goroutine, site }) => `goroutine ${goroutine.id} keeps waking${at(site)}\n`).join("");
  const poller = ticking.find(({ goroutine }) => goroutine.id === 1 || goroutine.site.startsWith("testing."));
  const waiting = idle.filter((each) => !each.relays && (poller === undefined || innocence(each) < 2));
  if (waiting.length > 0 || ticking.length === 0) {
    const fault = stuckFault("hang", waiting.length > 0 ? waiting : idle);
    return { ...fault, message: `${fault.message}, while others tick on`, report: fault.report + places };
  }
  const { goroutine, site } = poller ?? ticking[0];
  const others = idle.filter(({ relays }) => !relays);
  return {
    kind: "hang",
    message: `hang: goroutine ${goroutine.id} polls for ever at ${shortPosition(site)}`,
    report: places + explainWaits(others, []),
    sites: [site],
    marks: [positionOf(site)],
    goroutines: [goroutine.id, ...others.map((other) => other.goroutine.id)],
  };
}

/** A goroutine that outlives main and loops on timers. It may stand anywhere in its loop, so its start names it. */
export function orphanFault({ goroutine, site, origin = "" }: Stuck): Fault {
  return {
    kind: "orphan",
    message: `orphan: goroutine ${goroutine.id}, started at ${shortPosition(origin)}, loops on timers for ever, and nothing can stop it any more`,
    report: `goroutine ${goroutine.id} keeps waking${at(site)}\n    it was started at ${positionOf(origin)}\n`,
    sites: [origin, site],
    marks: [positionOf(origin)],
    goroutines: [goroutine.id],
  };
}
