// Replay tokens: `gf2.DATA.CHECK`. Those of the first format are in first-token.ts.
import type { Fault } from "../instrument/fault.js";
import { functionOf, hashOf } from "../instrument/site.js";
import type { FindingKind } from "../results.js";
import type { Detour } from "./detours.js";
import type { Setting } from "./steps.js";

/** A replay token that cannot be used. */
export class TokenError extends Error {}

/** All that a token holds. */
export interface Schedule extends Setting {
  /** See `testKey`. */
  readonly test: number;
  /** The fault that it leads to, unless it is only an example of a run. */
  readonly fault?: { readonly kind: FindingKind; readonly key: number };
  /** With goroutines named by their ids. */
  readonly detours: readonly Detour[];
}

const version = "gf2";
const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
/** A token gives a kind by its place here. */
const kinds = [undefined, "race", "deadlock", "hang", "leak", "orphan", "panic", "exit", "test"] as const;

/** Five bits a character, lowest first; the sixth bit says that more follow. */
function encode(numbers: readonly number[]): string {
  const spell = (n: number): string => (n < 32 ? digits[n] : digits[32 + (n % 32)] + spell(Math.floor(n / 32)));
  return numbers.map(spell).join("");
}

export function decode(text: string): number[] {
  const words = text.match(/[g-z0-9_-]*[A-Za-f]/g) ?? [];
  return words.map((word) => [...word].reduceRight((value, digit) => value * 32 + (digits.indexOf(digit) % 32), 0));
}

/** A hash as seven characters. */
export function digest(text: string): string {
  return hashOf(text).toString(36).padStart(7, "0");
}

/** Stands for the name of a test, and is 0 for a whole program. */
export function testKey(name: string | undefined): number {
  return name === undefined ? 0 : 1 + (hashOf(name) % (2 ** 25 - 1));
}

/** Tells a fault from others of its kind, wherever its lines have moved. */
export function faultKey({ kind, sites, marks }: Fault): number {
  const names =
    kind === "test" ? marks : [...new Set((kind === "race" ? sites : sites.slice(0, 1)).map(functionOf))].sort();
  return hashOf(names.join()) % 2 ** 10;
}

export function toToken({ seed, maxSteps, maxStall, racy = [], test, fault, detours }: Schedule): string {
  const limits = [maxSteps ?? 0, maxStall === undefined ? 0 : maxStall + 1];
  const head = [seed, test, kinds.indexOf(fault?.kind), fault?.key ?? 0, ...limits, racy.length, ...racy];
  const rest = detours.flatMap((detour) => {
    const { who, key, visit, stage } = detour;
    const what =
      "choice" in detour ? [detour.choice] : detour.jumps > 0 ? [2 * detour.to + 1, detour.jumps] : [2 * detour.to];
    return [who, key, visit, stage, ...what];
  });
  const body = `${version}.${encode([...head, ...rest])}`;
  return `${body}.${digest(body).slice(-3)}`;
}

/** The parts of a token, which must be whole, and of a format that is known. */
export function partsOf(token: string): string[] {
  const parts = token.split(".");
  if (/^gf\d+$/.test(parts[0]) && !/^gf[12]$/.test(parts[0]))
    throw new TokenError("this replay token needs a newer goferry");
  const isWhole = parts.length === { gf1: 4, gf2: 3 }[parts[0]] && parts.pop() === digest(parts.join(".")).slice(-3);
  if (!isWhole) throw new TokenError("this is not a replay token, or a part of it is missing");
  return parts;
}

export function fromToken(token: string): Schedule {
  const numbers = decode(partsOf(token)[1]).reverse();
  const next = (): number => numbers.pop() ?? 0;
  const [seed, test, kind, key, maxSteps, maxStall] = [next(), next(), kinds[next()], next(), next(), next()];
  const racy = Array.from({ length: Math.min(next(), numbers.length) }, next);
  const detours: Detour[] = [];
  while (numbers.length > 0) {
    const [place, what] = [{ who: next(), key: next(), visit: next(), stage: next() }, next()];
    if (place.stage > 0 && place.stage % 2 === 0) detours.push({ ...place, choice: what });
    else detours.push({ ...place, to: what >> 1, jumps: what % 2 === 1 ? next() : 0 });
  }
  const limits = { maxSteps: maxSteps || undefined, maxStall: maxStall > 0 ? maxStall - 1 : undefined };
  return { seed, test, fault: kind && { kind, key }, ...limits, racy, detours };
}
