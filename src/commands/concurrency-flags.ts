// The flags that `run`, `test` and `explore` share for finding concurrency bugs.
import { accessSync, constants } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { type FindingKind, kinds } from "../explore/results.js";

/** The flags of a run with checks. */
export interface RunningFlags {
  readonly seed?: number;
  readonly virtualTime?: boolean;
  readonly race?: boolean;
  readonly leaks?: boolean;
  readonly trace?: string;
  readonly replay?: string;
}

/** The flags of a search. */
export interface SearchFlags extends Pick<RunningFlags, "seed" | "trace" | "race" | "leaks"> {
  readonly runs?: number;
  /** In milliseconds. */
  readonly time?: number;
  readonly workers?: number;
  readonly shard?: { readonly index: number; readonly count: number };
  /** In milliseconds. */
  readonly maxStall?: number;
  readonly ignore?: readonly FindingKind[];
  /** True makes them fail the search, and false silences them. */
  readonly orphans?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly json?: boolean;
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}, of at most 15 digits.`);
  };
}

/** A time such as `30s`, in milliseconds. A bare number is seconds. */
export function duration(text: string): number {
  const units: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
  const parts = /^(\d+(\.\d+)?(ms|s|m|h|$))+$/.test(text) ? [...text.matchAll(/([\d.]+)([a-z]*)/g)] : [];
  const total = parts.reduce((sum, [, count, unit]) => sum + Number(count) * units[unit || "s"], 0);
  if (total > 0) return total;
  throw new InvalidArgumentError("Give a time such as 500ms, 30s or 2m.");
}

/** A time as Go writes one, which may be 0, in milliseconds. */
export function stall(text: string): number {
  const units: Record<string, number> = { ns: 1e-6, us: 1e-3, µs: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
  if (!/^(0|(\d+(\.\d+)?([nuµm]?s|m|h))+)$/.test(text))
    throw new InvalidArgumentError("Give a time such as 0s, 20ms or 1s.");
  return [...text.matchAll(/([\d.]+)([a-zµ]+)/g)].reduce(
    (sum, [, count, unit]) => sum + Number(count) * units[unit],
    0,
  );
}

export function kindList(text: string): FindingKind[] {
  const named = text.split(",").map((word) => kinds.find((kind) => [kind, `${kind}s`].includes(word.trim())));
  if (named.includes(undefined))
    throw new InvalidArgumentError(`Give some of ${kinds.join(", ")}, with commas between.`);
  return named as FindingKind[];
}

export function shard(text: string): NonNullable<SearchFlags["shard"]> {
  const [index, count] = /^\d{1,4}\/\d{1,4}$/.test(text) ? text.split("/").map(Number) : [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N, with I from 1 to N.");
}

export function traceName(text: string): string {
  if (!/\.(html?|json)$/i.test(text)) throw new InvalidArgumentError("The name must end in .html or .json.");
  try {
    accessSync(dirname(resolve(text)), constants.W_OK);
  } catch {
    throw new InvalidArgumentError("Its folder is missing or cannot be written to.");
  }
  return resolve(text);
}

/** Declares `RunningFlags`. */
export function withRunningFlags(command: Command): Command {
  return command
    .option("--seed <n>", "fix every choice: the order of goroutines, select, maps and math/rand", wholeNumber(0))
    .option("--virtual-time", "let the clock jump whenever every goroutine waits")
    .option("--race", "report data races, and exit 66 if there are any")
    .option("--leaks", "report goroutines that can never proceed, and exit 1 if there are any")
    .option("--trace <file>", "draw the run as a page (.html) or for Perfetto (.json)", traceName)
    .option("--replay <token>", "run the schedule that explore printed");
}

/** Declares `SearchFlags`. */
export function withSearchFlags(command: Command): Command {
  return command
    .option("--runs <n>", "try at most this many schedules", wholeNumber(1))
    .option("--time <duration>", "search for at most this long (default: 5s, unless --runs is given)", duration)
    .option("--seed <n>", "try another series of random schedules", wholeNumber(0))
    .option("--shard <I/N>", "do part I of a search that N machines share", shard)
    .option("--max-stall <duration>", "hold up goroutines that could run for at most this long; 0s for never", stall)
    .option(
      "--ignore <kinds>",
      "leave out these kinds of finding, as in leak,race",
      (text, before: FindingKind[] = []) => [...before, ...kindList(text)],
    )
    .option("--orphans", "fail if a goroutine outlives main and loops on timers for ever")
    .option("--baseline <file>", "accept the findings that this file lists")
    .option("--write-baseline <file>", "add the findings to this file, and exit 0")
    .option("--workers <n>", "use this many threads (default: one for each core)", wholeNumber(1))
    .option("--trace <file>", "draw the first finding as a page (.html) or for Perfetto (.json)", traceName)
    .option("--json", "print the result as JSON on standard output");
}
