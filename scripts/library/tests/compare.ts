// Runs Go's own tests of its library under Go and under goferry. docs/conformance.md says which of them count.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { compareWithKnown } from "../../conformance/known-failures.js";
import { dist } from "../../harness/processes.js";
import { writeSuites, type Suite } from "../survey.js";
import { parseKnownFailures } from "./known-failures.js";
import type { Limits } from "./sandbox.js";
import { runTests, type Verdicts } from "./verdicts.js";

interface Options {
  readonly match?: string;
  readonly timeout?: number;
  readonly patience: number;
  readonly verbose?: boolean;
}

const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "goferry-library");

function variablesFor({ path }: Suite): Record<string, string> {
  // The tests of package time set this zone through a private name.
  return { CGO_ENABLED: "0", GOWORK: "off", TZ: path === "time" ? "America/Los_Angeles" : "UTC" };
}

function limitsOf({ timeout = 600, patience }: Options): Limits {
  return { deadline: Date.now() + timeout * 1000, patience };
}

async function passingUnderGo(suite: Suite, options: Options): Promise<string[]> {
  const file = join(cache, `${suite.digest}.json`);
  if (!existsSync(file)) {
    const folder = join(suite.folder, "go");
    const limits = limitsOf(options);
    const verdicts = await runTests(["go"], folder, suite.tests, variablesFor(suite), limits);
    // Neither a busy machine nor a fault of the pruning may make the set smaller.
    if (Date.now() >= limits.deadline) throw new Error(`Go ran out of time for ${suite.path}; raise --timeout`);
    const broken = [...verdicts.values()].find((fault) => fault.startsWith("ended the program\n# "));
    if (broken) throw new Error(`Go cannot compile the tests of ${suite.path}: ${broken}`);
    mkdirSync(cache, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ path: suite.path, verdicts: [...verdicts] }));
    renameSync(`${file}.${process.pid}`, file);
  }
  const { verdicts } = JSON.parse(readFileSync(file, "utf8")) as { verdicts: [string, string][] };
  const stuck = verdicts.flatMap(([name, fault]) => (fault.startsWith("ran out of time") ? [name] : []));
  if (stuck.length > 0) console.log(`under Go, ${suite.path} hung in ${stuck.join(" ")}; to ask again, delete ${file}`);
  return verdicts.flatMap(([name, fault]) => (fault ? [] : [name]));
}

async function runUnderGoferry(suite: Suite, tests: readonly string[], limits: Limits): Promise<Verdicts> {
  const compiled = tests.filter((name) => !suite.refused[name]);
  const tool = [process.execPath, join(dist, "cli.cjs")];
  const verdicts = await runTests(tool, join(suite.folder, "goferry"), compiled, variablesFor(suite), limits);
  for (const name of tests) if (suite.refused[name]) verdicts.set(name, `refused\n${suite.refused[name]}`);
  return verdicts;
}

/** Keyed by `PACKAGE TEST`, with `_` after a name that the package has twice. */
async function judgePackage(suites: readonly Suite[], options: Options): Promise<Verdicts> {
  const wanted: string[][] = [];
  for (const suite of suites) wanted.push(await passingUnderGo(suite, options));
  const limits = limitsOf(options);
  const verdicts: Verdicts = new Map();
  for (const [index, suite] of suites.entries()) {
    const tests = wanted[index].filter((name) => RegExp(options.match ?? "").test(name));
    for (const [name, fault] of await runUnderGoferry(suite, tests, limits)) {
      const key = `${suite.path} ${name}`;
      verdicts.set(verdicts.has(key) ? `${key}_` : key, fault);
    }
  }
  return verdicts;
}

function summary(verdicts: Verdicts, suites: readonly Suite[], options: Options): string {
  const passed = [...verdicts.values()].filter((fault) => !fault).length;
  const share = passed < verdicts.size ? ` (${(Math.floor((1000 * passed) / verdicts.size) / 10).toFixed(1)}%)` : "";
  const inside = suites.reduce((sum, suite) => sum + suite.private, 0);
  const unpassed = suites.reduce((sum, suite) => sum + suite.tests.length, -verdicts.size);
  const leftOut = options.match ? "" : `; left out: ${inside} private, ${unpassed} that Go skips or fails`;
  return `${passed} of ${verdicts.size}${share}${leftOut}`;
}

function printFailures(failures: readonly (readonly [key: string, fault: string])[]): void {
  for (const fault of new Set(failures.map(([, fault]) => fault))) {
    const names = failures.flatMap(([key, other]) => (other === fault ? [key.split(" ")[1]] : []));
    console.log(`  ${names.join(" ")}: ${fault.replaceAll("\n", "\n    ")}`);
  }
}

/** Says whether exactly the known failures failed. */
export async function runGoTests(paths: readonly string[], scratch: string, options: Options): Promise<boolean> {
  const known = parseKnownFailures(readFileSync(new URL("known-failures.txt", import.meta.url), "utf8"));
  const suites = writeSuites(paths, scratch);
  const all: Verdicts = new Map();
  for (const path of paths) {
    const own = suites.filter((suite) => suite.path === path);
    const verdicts = await judgePackage(own, options);
    console.log(`${path}: ${summary(verdicts, own, options)}`);
    printFailures([...verdicts].filter(([key, fault]) => fault && (options.verbose || !known.has(key))));
    for (const [key, fault] of verdicts) all.set(key, fault);
  }
  console.log(`in all: ${summary(all, suites, options)}`);
  const { fresh, stale } = compareWithKnown(new Map([...all].map(([key, fault]) => [key, !fault])), known, (key) => {
    const [path, name] = key.split(" ");
    return paths.includes(path) && RegExp(options.match ?? "").test(name);
  });
  if (fresh.length > 0) console.log(`${fresh.length} of the failures are not in known-failures.txt`);
  for (const key of stale) console.log(`${key} is in known-failures.txt, but did not fail`);
  return fresh.length + stale.length === 0;
}
