// Runs Go's own test suite, read in place from the installed toolchain.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import { levels } from "../../src/ir/level.js";
import { goRoot, inParallel, positiveInteger } from "../harness/processes.js";
import { judge, type JudgeOptions, type Verdict } from "./judge.js";
import { compareWithKnown, parseKnownFailures } from "./known-failures.js";
import { findCases, kinds, type Case, type Kind } from "./suite.js";

interface Options extends JudgeOptions {
  readonly kind: Kind[];
  readonly match?: RegExp;
  readonly jobs: number;
  readonly suite?: string;
  readonly verbose?: boolean;
  readonly wording?: boolean;
}

const command = new Command("npm run conformance --")
  .addOption(new Option("-k, --kind <kinds...>", "the kinds of case to run").choices(kinds).default(kinds))
  .option("-m, --match <regexp>", "only the cases whose name matches", (text) => new RegExp(text))
  .addOption(new Option("--optimize <level>", "the level of the run and verify cases").choices(levels))
  .option("--built", "execute the run cases as the output of `build --js`")
  .option("-j, --jobs <n>", "cases to run at once", positiveInteger, availableParallelism())
  .option("-t, --timeout <seconds>", "the time allowed for one case", positiveInteger, 120)
  .option("--in-process", "judge errorcheck, compile and verify cases, and build, in this process")
  .option("--suite <folder>", "the suite's folder (default: GOROOT/test)")
  .option("-v, --verbose", "show known failures too, and all that is wrong with each")
  .option("--wording", "show the errors whose wording differs from Go's")
  .parse();
const options = command.opts<Options>();

const folder = resolve(options.suite ?? join(goRoot(), "test"));
if (!existsSync(folder)) command.error(`${folder} does not exist; name Go's test suite with --suite`);
const known = parseKnownFailures(readFileSync(new URL("known-failures.txt", import.meta.url), "utf8"));
const cases = findCases(folder, isSelected);
if (cases.length === 0) command.error("no case is selected");

const verdicts = new Map<Case, Verdict>();
await inParallel(cases, options.jobs, async (current) => {
  const verdict = await judge(current, options);
  verdicts.set(current, verdict);
  show(keyOf(current), verdict);
});

const passed = new Map([...verdicts].map(([current, { faults }]) => [keyOf(current), faults.length === 0]));
const { fresh, stale } = compareWithKnown(passed, known, (key) => isSelected(...(key.split(" ") as [Kind, string])));
for (const key of stale) console.log(`STALE ${key}: ${passed.has(key) ? "it passes" : "it is not in scope"}`);
for (const kind of kinds) summarize(kind);
console.log(`${fresh.length} new failures, ${stale.length} stale entries`);
process.exitCode = fresh.length + stale.length > 0 ? 1 : 0;

function isSelected(kind: Kind, name: string): boolean {
  return options.kind.includes(kind) && (options.match?.test(name) ?? true);
}

function keyOf({ kind, name }: Case): string {
  return `${kind} ${name}`;
}

function show(key: string, { faults, wrongWording = [] }: Verdict): void {
  if (faults.length > 0 && (options.verbose || !known.has(key))) {
    const detail = options.verbose ? faults.join("\n\t") : faults[0].split("\n")[0].slice(0, 240);
    console.log(`${known.has(key) ? "KNOWN" : "FAIL"} ${key}: ${detail.replaceAll(`${folder}/`, "")}`);
  }
  if (options.wording) for (const difference of wrongWording) console.log(`WORDING ${key}:${difference}`);
}

function summarize(kind: Kind): void {
  const all = [...verdicts].flatMap(([current, verdict]) => (current.kind === kind ? [verdict] : []));
  if (all.length === 0) return;
  const share = (count: number): string => `${count} of ${all.length} (${((100 * count) / all.length).toFixed(1)}%)`;
  const passing = all.filter(({ faults }) => faults.length === 0);
  const worded = passing.filter(({ wrongWording }) => wrongWording?.length === 0);
  console.log(
    `${kind}: ${share(passing.length)}${kind === "errorcheck" ? `; with Go's wording too: ${share(worded.length)}` : ""}`,
  );
}
