// The flags of `goferry test`. Commander cannot read Go's spelling: one dash, `=` or a space, and anywhere on the line.
import { InvalidArgumentError } from "commander";
import { UsageError } from "../../loader/errors.js";
import { type CoverMode, coverModes } from "../../testing/cover.js";
import {
  duration,
  kindList,
  type SearchFlags,
  shard,
  stall,
  traceName,
  type RunningFlags,
  wholeNumber,
} from "../concurrency-flags.js";
import { level, levelHelp } from "../level-flag.js";
import type { CompileFlags } from "../session.js";

export interface TestFlags extends CompileFlags, RunningFlags, SearchFlags {
  readonly v?: boolean;
  readonly bench?: string;
  readonly list?: string;
  readonly failfast?: boolean;
  /** In milliseconds; 0 for none. */
  readonly timeout?: number;
  readonly p?: number;
  readonly cover?: boolean;
  readonly covermode?: CoverMode;
  readonly coverpkg?: string;
  readonly coverprofile?: string;
  readonly artifacts?: boolean;
  readonly outputdir?: string;
  readonly explore?: boolean;
  readonly watch?: boolean;
}

export interface TestRequest {
  readonly flags: TestFlags;
  readonly packages: readonly string[];
  /** For the test program. */
  readonly args: readonly string[];
  /** The words that a replay must repeat, but for the packages. */
  readonly repeated: readonly string[];
}

interface Flag {
  /** The name of its value; a switch has none. */
  readonly value?: string;
  readonly help: string;
  readonly parse?: (text: string) => unknown;
  /** Whether the test program gets it, as `-test.NAME`. */
  readonly passed?: boolean;
}

function goDuration(text: string): number {
  if (/^0+(?:[mun]?s|m|h)?$/.test(text)) return 0;
  if (/[a-z]$/.test(text)) return duration(text);
  throw new InvalidArgumentError("Give a time such as 30s or 2m, or 0.");
}

function coverMode(text: string): string {
  if ((coverModes as readonly string[]).includes(text)) return text;
  throw new InvalidArgumentError(`Give one of ${coverModes.join(", ")}.`);
}

const table: Readonly<Record<string, Flag>> = {
  v: { help: "print every test and its log" },
  run: { value: "regexp", help: "run only the tests, examples and fuzz seeds that match", passed: true },
  skip: { value: "regexp", help: "leave out what matches", passed: true },
  list: { value: "regexp", help: "only list what matches", passed: true },
  count: { value: "n", help: "run everything this many times", parse: wholeNumber(0), passed: true },
  short: { help: "ask long tests to be brief", passed: true },
  failfast: { help: "start no test after a failure", passed: true },
  timeout: {
    value: "duration",
    help: "fail a package that takes longer (default: 10m; 0 for never)",
    parse: goDuration,
  },
  parallel: { value: "n", help: "run this many parallel tests at once", parse: wholeNumber(1), passed: true },
  p: { value: "n", help: "run this many packages at once (default: one for each core)", parse: wholeNumber(1) },
  cpu: { value: "list", help: "run once for each of these GOMAXPROCS", passed: true },
  shuffle: { value: "off|on|seed", help: "shuffle the tests", passed: true },
  fullpath: { help: "show whole paths in the log", passed: true },
  bench: { value: "regexp", help: "run the benchmarks that match", passed: true },
  benchtime: { value: "duration|Nx", help: "run each benchmark for this long (default: 1s)", passed: true },
  benchmem: { help: "accepted; allocations cannot be counted", passed: true },
  json: { help: "print events as go test -json does" },
  cover: { help: "report the share of statements that ran" },
  covermode: { value: "mode", help: "set (the default), count or atomic", parse: coverMode },
  coverpkg: { value: "patterns", help: "measure these packages, not only the tested one" },
  coverprofile: { value: "file", help: "write a profile for go tool cover" },
  artifacts: { help: "keep what tests put in ArtifactDir", passed: true },
  outputdir: { value: "folder", help: "where profiles and artifacts go" },
  tags: { value: "list", help: "build tags to set, separated by commas" },
  optimize: { value: "level", help: levelHelp(), parse: level },
  vet: { value: "off", help: "accepted; goferry never runs go vet" },
  "all-errors": { help: "report every compile error, not only the first ten" },
  watch: { help: "test again whenever a source file changes" },
  race: { help: "report data races; -explore does unless it is false" },
  leaks: { help: "report goroutines that can never proceed; -explore does unless it is false" },
  seed: { value: "n", help: "fix every choice of the scheduler", parse: wholeNumber(0) },
  "virtual-time": { help: "let the clock jump whenever every goroutine waits" },
  trace: { value: "file", help: "draw the run as a page (.html) or for Perfetto (.json)", parse: traceName },
  explore: { help: "search the tests' schedules for failures, races, deadlocks, hangs and leaks" },
  runs: { value: "n", help: "with -explore: try at most this many schedules of each test", parse: wholeNumber(1) },
  time: { value: "duration", help: "with -explore: search each package for at most this long", parse: duration },
  shard: { value: "I/N", help: "with -explore: do part I of a search that N machines share", parse: shard },
  "max-stall": {
    value: "duration",
    help: "with -explore: hold up goroutines that could run for at most this long",
    parse: stall,
  },
  ignore: { value: "kinds", help: "with -explore: leave out these kinds of finding, as in leak,race", parse: kindList },
  orphans: { help: "with -explore: fail if a goroutine outlives the tests and loops on timers for ever" },
  baseline: { value: "file", help: "with -explore: accept the findings that this file lists" },
  "write-baseline": { value: "file", help: "with -explore: add the findings to this file, and exit 0" },
  workers: { value: "n", help: "with -explore: use this many threads", parse: wholeNumber(1) },
  replay: { value: "token", help: "run the schedule that -explore printed" },
};

/** Without -explore, a flag of one of these names is the tests' own. */
const searchOnly = ["max-stall", "ignore", "orphans", "baseline", "write-baseline"];

const unsupported =
  /^(?:fuzz|fuzztime|fuzzminimizetime|c|o|exec|msan|asan|gcflags|ldflags|(?:cpu|mem|block|mutex)profile)$/;

/** The flags as `--help` lists them. */
export function describeFlags(): string {
  const lines = Object.entries(table).map(
    ([name, { value, help }]) => `  ${`-${name} ${value ?? ""}`.padEnd(24)}${help}`,
  );
  return ["\nFlags, with one dash or two:", ...lines, `  ${"-args ...".padEnd(24)}pass the rest to the tests`].join(
    "\n",
  );
}

const keyOf = (name: string): string => name.replace(/-./, (joint) => joint[1].toUpperCase());

function valueOf(name: string, { value, parse }: Flag, text: string): unknown {
  try {
    if (value !== undefined) return parse ? parse(text) : text;
    if (/^(?:1|t|true|0|f|false)$/i.test(text)) return /^[1t]/i.test(text);
    throw new InvalidArgumentError("Give true or false.");
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new UsageError(`invalid value ${JSON.stringify(text)} for flag -${name}. ${error.message}`);
  }
}

/** As in Go, the packages stand together, and an unknown flag and whatever follows them are the tests' own. */
export function parseTestFlags(words: readonly string[]): TestRequest {
  const flags: Record<string, unknown> = {};
  const [packages, passed, own, repeated]: string[][] = [[], [], [], []];
  const explores = words.some((word) => /^--?explore(=[1t].*)?$/i.test(word));
  for (let at = 0; at < words.length; at++) {
    const [, name = "", inline] = /^--?(?:test\.)?([^=]+)(?:=(.*))?$/s.exec(words[at]) ?? [];
    if (name === "args" || words[at] === "--") {
      own.push(...words.slice(at + 1));
      break;
    }
    if (unsupported.test(name)) throw new UsageError(`goferry test does not support -${name}`);
    if (!Object.hasOwn(table, name) || (searchOnly.includes(name) && !explores)) {
      const listed = name === "" && own.length === 0 && (packages.length === 0 || words[at - 1] === packages.at(-1));
      (listed ? packages : own).push(words[at]);
      continue;
    }
    const flag = table[name];
    const text: string | undefined = inline ?? (flag.value === undefined ? "true" : words[++at]);
    if (text === undefined) throw new UsageError(`flag needs an argument: -${name}`);
    const [key, value] = [keyOf(name), valueOf(name, flag, text)];
    flags[key] = Array.isArray(value) ? [flags[key] ?? [], value].flat() : value;
    if (flag.passed) passed.push(`-test.${name}=${text}`);
    if (flag.passed || ["tags", "optimize", "v"].includes(name)) repeated.push(`-${name}=${text}`);
  }
  return {
    flags,
    packages,
    args: [...passed, ...own],
    repeated: own.length > 0 ? [...repeated, "-args", ...own] : repeated,
  };
}
