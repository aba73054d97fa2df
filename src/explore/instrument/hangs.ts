// Tells a program that will never end, though its timers tick on, from one that is only slow.
import type { Fault } from "./fault.js";
import type { Monitor } from "./monitor.js";
import { bystanders, isIdle, RunOn } from "./run-on.js";
import { hangFault } from "./waits.js";

/** As long as `go test` waits, in nanoseconds. */
const timeout = 600e9;
/** After that the clock may leap by this much, so that a slow timer gets as many rounds as a quick one. */
const stride = 60e9;
/** So many rounds are enough once the timeout has passed, and so many in any case. */
const [manyRounds, mostRounds] = [100_000, 400_000];
/** Where rounds are slow, it stops after this long, or half if the timeout has passed. A few must do, with other evidence. */
const maxMilliseconds = 10_000;
const fewRounds = 2000;

/** What each goroutine is doing, in so far as it bears on a hang: where it has waited since a step, or just that it lives. */
export function situationOf(monitor: Monitor, since: number): string {
  const states = Array.from(monitor.actors.values(), (actor) =>
    isIdle(actor, since) ? actor.origin + actor.place + actor.goroutine?.reason : actor.origin,
  );
  return [...new Set(states)].sort().join();
}

/**
 * Runs on to see whether the program ends. Gives the hang if it does not, the number of jumps of the clock that it took
 * if it does, and nothing if that stays unknown. With `mustEnd`, it is a hang even if main keeps waking.
 */
export function foresee(monitor: Monitor, mustEnd: boolean): Fault | number | undefined {
  const { clock, host } = monitor;
  const [on, since, started] = [new RunOn(monitor), monitor.step, host.monotonic()];
  const [main] = monitor.actors.values();
  const hasTimedOut = (): boolean => clock.peek() >= timeout;
  const hasSeenEnough = (): boolean => on.rounds >= (hasTimedOut() ? manyRounds : mostRounds);
  const hasTime = (): boolean => host.monotonic() - started < maxMilliseconds / (hasTimedOut() ? 2 : 1);
  let [earlier, later] = [since, since];
  for (let batch = 1; !on.isOver && !hasSeenEnough() && hasTime(); batch++) {
    if ((batch & (batch - 1)) === 0) [earlier, later] = [later, monitor.step];
    on.advance(1000, hasTimedOut() ? stride : 0);
  }
  if (on.isOver) return on.jumps;
  const stuck = monitor.stuck(monitor.actors.values());
  const idle = stuck.filter(({ goroutine }) => isIdle(monitor.actorOf(goroutine), earlier));
  const forgotten = bystanders(monitor, earlier);
  const hasForgotten = idle.some((each) => !each.relays && forgotten.includes(monitor.actorOf(each.goroutine)));
  if (on.rounds < (hasTimedOut() || hasForgotten ? fewRounds : mostRounds)) return undefined;
  const active = stuck.filter((each) => !idle.includes(each));
  const fault = hangFault(idle, active);
  if (!on.outlastsTimers()) return on.isOver ? on.jumps : undefined;
  return mustEnd || isIdle(main, earlier) ? fault : undefined;
}
