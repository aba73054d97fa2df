// Schedules as data, and the tokens that carry them.
import type { Controlled, Policy } from "./controlled.js";
import { calmChoice } from "./policies.js";

/** Every choice of a run. Where the lists end, the run goes on by the calm choice and the first ready case. */
export interface Schedule {
  /** Fixes the order of maps and the numbers of math/rand. */
  readonly seed: number;
  /** Where to cut the run off. */
  readonly maxSteps: number;
  /** Pairs of a goroutine's id, or 0 for the clock, and a number of steps. */
  readonly turns: readonly (readonly [number, number])[];
  /** The choices of `select`. */
  readonly choices: readonly number[];
}

/** The schedule that a run followed. */
export function scheduleOf(run: Controlled): Schedule {
  const turns: [number, number][] = [];
  for (const { actor } of run.steps) {
    const last = turns.at(-1);
    if (last?.[0] === actor.id) last[1]++;
    else turns.push([actor.id, 1]);
  }
  const choices = run.steps.flatMap((step) => step.choices);
  while (choices.at(-1) === 0) choices.pop();
  // A run that was not cut off needs no limit.
  return { seed: run.seed, maxSteps: run.ending === "cut" ? run.cost - 1 : Infinity, turns, choices };
}

/** Follows a schedule to the letter, and abandons a run that it does not fit. */
export function following({ turns, choices }: Schedule): Policy {
  let [turn, taken, chosen] = [0, 0, 0];
  return {
    choose: (_run, count) => (choices[chosen++] ?? 0) % count,
    next(run, enabled) {
      if (turn === turns.length) return calmChoice(run, enabled);
      const [id, length] = turns[turn];
      if (++taken >= length) [turn, taken] = [turn + 1, 0];
      return enabled.find((actor) => actor.id === id) ?? null;
    },
  };
}

/** A replay token that cannot be used. */
export class TokenError extends Error {}

const version = "gf1";
const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** Five bits a character, lowest first; the sixth bit says that more follow. */
function encode(numbers: readonly number[]): string {
  const spell = (n: number): string => (n < 32 ? digits[n] : digits[32 + (n % 32)] + spell(Math.floor(n / 32)));
  return numbers.map(spell).join("");
}

function decode(text: string): number[] {
  const words = text.match(/[g-z0-9_-]*[A-Za-f]/g) ?? [];
  return words.map((word) => [...word].reduceRight((value, digit) => value * 32 + (digits.indexOf(digit) % 32), 0));
}

/** FNV-1a, as seven characters. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, "0");
}

/** `gf1.SOURCE.SCHEDULE.CHECK`, where SOURCE is the digest of the program's source. */
export function toToken({ seed, maxSteps, turns, choices }: Schedule, source: string): string {
  const body = `${version}.${source}.${encode([seed, maxSteps < Infinity ? maxSteps : 0, turns.length, ...turns.flat(), ...choices])}`;
  return `${body}.${digest(body).slice(-3)}`;
}

/** The schedule in a token, which must be whole, and made for this source. */
export function fromToken(token: string, source: string): Schedule {
  const [format, madeFor, data = "", check] = token.split(".");
  if (/^gf\d+$/.test(format) && format !== version) throw new TokenError("this replay token needs a newer goferry");
  if (format !== version || check !== digest(`${format}.${madeFor}.${data}`).slice(-3)) {
    throw new TokenError("this is not a replay token, or a part of it is missing");
  }
  if (madeFor !== source) throw new TokenError("the source has changed since this replay token was made");
  const [seed, maxSteps, count, ...rest] = decode(data);
  const turns = Array.from(rest.slice(0, count), (_, i) => [rest[2 * i], rest[2 * i + 1]] as const);
  return { seed, maxSteps: maxSteps || Infinity, turns, choices: rest.slice(2 * count) };
}
