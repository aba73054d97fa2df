// Replays `gf1.SOURCE.SCHEDULE.CHECK`, which lists every turn of a run, and holds a digest of the program's source.
import type { Actor } from "../instrument/subject.js";
import type { Sources } from "../report/timeline.js";
import type { Controlled } from "./controlled.js";
import type { Conditions, Policy } from "./steps.js";
import { decode, digest, partsOf, TokenError } from "./token.js";

/** A goroutine's turn ends after this many steps, or this many that change nothing. */
const turnLength = 200;
const spinLength = 8;

/** How the run goes on where the token's list ends. */
function calmChoice(run: Controlled, enabled: readonly Actor[]): Actor {
  const { idleSteps, yielded } = run.pace;
  const last = run.steps.at(-1)?.actor;
  const clockRuns = enabled[0] === run.clockActor;
  const spinning = idleSteps > 0 && idleSteps % spinLength === 0;
  if (clockRuns && (enabled.length === 1 || idleSteps >= spinLength * enabled.length * 2)) return run.clockActor;
  const turnIsOver = yielded || spinning || run.steps.length % turnLength === 0;
  if (last !== undefined && last !== run.clockActor && !turnIsOver && enabled.includes(last)) return last;
  return enabled.find(({ id }) => id > (last?.id ?? 0)) ?? enabled[Number(clockRuns)];
}

/** Identifies the source, wherever it lies and however its lines end. */
function sourceDigest(sources: Sources): string {
  const digests = Object.values(sources).map((text) => digest(text.replaceAll("\r", "")));
  return digest(digests.sort().join());
}

/** The policy follows the token to the letter, and abandons a run that it does not fit. */
export function fromFirstToken(token: string, sources: Sources): [Policy, Conditions] {
  const [, madeFor, data] = partsOf(token);
  if (madeFor !== sourceDigest(sources))
    throw new TokenError("the source has changed since this replay token was made");
  // Pairs of a goroutine's id, or 0 for the clock, and a number of steps; then the choices of `select`.
  const [seed, maxSteps, count, ...rest] = decode(data);
  let [turn, taken, chosen] = [0, 0, 2 * count];
  const policy: Policy = {
    choose: (_run, cases) => (rest[chosen++] ?? 0) % cases,
    next(run, enabled) {
      if (turn === count) return calmChoice(run, enabled);
      const [id, length] = [rest[2 * turn], rest[2 * turn + 1]];
      if (++taken >= length) [turn, taken] = [turn + 1, 0];
      return enabled.find((actor) => actor.id === id) ?? null;
    },
  };
  return [policy, { seed, maxSteps: maxSteps || Infinity, firstRules: true }];
}
