// Runs the tests of popular modules under Go and under goferry, and holds the difference against the recorded one.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { resultsOf, type TestResult } from "../../src/testing/results.js";
import { dist, execute, projectRoot } from "../harness/processes.js";
import { type Entry, matches, readList, recordCount } from "./list.js";

/** A module works if this share of its tests pass. */
const floor = 0.98;
const secondsForTests = 240;

const command = new Command()
  .description("Needs Go, which also downloads the modules, and `unshare` and `ip` of Linux.")
  .argument("[pattern]", "a regular expression that selects packages", "")
  .option("--record", "write the new counts into the list")
  .option("--recorded", "run nothing, and count by the list")
  .option("-v, --verbose", "show the output of each test that differs")
  .parse();
const options = command.opts<{ record?: true; recorded?: true; verbose?: true }>();

/** The top-level tests. They are other people's, so they get a network with nothing but loopback. */
async function testsOf(tool: readonly string[], pkg: string, folder: string): Promise<TestResult[]> {
  const unshare = process.getuid?.() === 0 ? ["--net"] : ["--net", "--map-root-user"];
  const isolated = [...unshare, "sh", "-c", 'ip link set lo up && exec "$@"', "sh", ...tool];
  const test = ["test", "-json", "-short", `-timeout=${secondsForTests}s`, pkg];
  const { output } = await execute("unshare", [...isolated, ...test], 3 * secondsForTests, folder);
  const tests = resultsOf(output).flatMap((result) => result.tests.filter(({ name }) => !name.includes("/")));
  if (tests.length === 0) console.log(output.slice(-1000));
  return tests;
}

/** The tests that pass under Go. Each module gets a user of its own, so that no other raises its requirements. */
async function passingInGo({ module, pkg }: Entry, folder: string): Promise<string[]> {
  const kept = join(folder, "passing.json");
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8")) as string[];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "go.mod"), "module example.com/user\n\ngo 1.26.0\n");
  for (const words of [`get ${module}`, `list -mod=mod -test -deps ${pkg}`]) {
    const { status, output } = await execute("go", words.split(" "), 900, folder);
    if (status !== 0) throw new Error(`go ${words}: ${output}`);
  }
  const names = (await testsOf(["go"], pkg, folder)).filter((test) => test.verdict === "pass").map((test) => test.name);
  if (names.length === 0) throw new Error(`no test of ${pkg} passes under Go`);
  writeFileSync(kept, JSON.stringify(names));
  return names;
}

async function measure(entry: Entry): Promise<{ passed: number; total: number }> {
  const folder = join(projectRoot, "node_modules/.cache/goferry/popular", entry.module.replaceAll("/", "_"));
  const wanted = await passingInGo(entry, folder);
  const tests = await testsOf([process.execPath, join(dist, "cli.cjs")], entry.pkg, folder);
  const byName = new Map(tests.map((test) => [test.name, test]));
  const differing = wanted.filter((name) => byName.get(name)?.verdict !== "pass");
  const [passed, total] = [wanted.length - differing.length, wanted.length];
  console.log(`${entry.pkg}: ${passed} of ${total}`);
  for (const name of differing) {
    const isKnown = entry.causes.some(({ pattern }) => matches(pattern, name));
    if (!isKnown) process.exitCode = 1;
    if (!isKnown || options.verbose)
      console.log(`  ${name}: ${byName.get(name)?.verdict ?? "not run"}${isKnown ? "" : ", and no cause is listed"}`);
    if (options.verbose) console.log(byName.get(name)?.output ?? "");
  }
  for (const { pattern } of entry.causes)
    if (!differing.some((name) => matches(pattern, name))) console.log(`  ${pattern} is listed, but passed`);
  if (options.record) recordCount(entry, passed, total);
  return { passed, total };
}

const groups = new Map<string, boolean[]>();
for (const entry of readList().filter(({ pkg }) => new RegExp(command.processedArgs[0] as string).test(pkg))) {
  const { passed, total } = options.recorded ? entry : await measure(entry);
  groups.set(entry.group, [...(groups.get(entry.group) ?? []), passed >= floor * total]);
}
if (groups.size === 0) command.error("no package of the list matches");
for (const [group, works] of groups) console.log(`${group}: ${works.filter(Boolean).length} of ${works.length} work`);
