import fs from "node:fs";
import { join } from "node:path";
import type { Exploration } from "../../src/explore/results.js";
import { execute, goferry, inFolder } from "../../test/process.js";
import { type Bug, bugs, serviceWith } from "../service/bugs.js";
import { printRow } from "./measure.js";

/** Either side gives up after this much CPU time. */
const mostSeconds = 10;
/** Go's runs go in batches, so that its timeout, the only way it has to see a hang, can be short. */
const batch = 100;

/** The CPU time of the child processes that have ended, in seconds. */
function spent(): number {
  const fields = fs
    .readFileSync("/proc/self/stat", "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

/** A search cannot stop at its first finding, so this triples its schedules until one is enough. */
async function searching(cwd: string, { test, kinds }: Bug): Promise<string[]> {
  for (let runs = 10; ; runs *= 3) {
    const [before, flags] = [spent(), ["-json", "-run", test, "-workers", "1", "-runs", String(runs)]];
    const { stdout } = await goferry(["test", "-explore", ...flags], { cwd, timeoutMs: 600_000 });
    const seconds = spent() - before;
    const found = (JSON.parse(stdout) as Exploration).findings.some(({ kind }) => kinds.includes(kind));
    if (found || seconds > mostSeconds) return [found ? seconds.toFixed(1) : "none", String(runs)];
  }
}

async function repeating(cwd: string, { test }: Bug): Promise<string[]> {
  const before = spent();
  const built = await execute("go", ["test", "-race", "-c", "-o", "tests"], { cwd, timeoutMs: 600_000 });
  if (built.status !== 0) throw new Error(built.stderr);
  const flags = [`-test.run=${test}`, `-test.count=${batch}`, "-test.failfast", "-test.timeout=20s"];
  const env = { GORACE: "atexit_sleep_ms=0" };
  for (let runs = batch; ; runs += batch) {
    const { status } = await execute(join(cwd, "tests"), flags, { cwd, env });
    const seconds = spent() - before;
    if (status !== 0 || seconds > mostSeconds) return [status === 0 ? "none" : seconds.toFixed(1), String(runs)];
  }
}

/** The CPU time to the first sign of each bug planted in examples/service, in the test that can meet it, compiling included. */
export async function service(_scratch: string, pattern: string): Promise<void> {
  // Go's first build also compiles its library for the race detector.
  await inFolder(serviceWith(), (cwd) => execute("go", ["test", "-race", "-c"], { cwd, timeoutMs: 600_000 }));
  printRow("bug", "-explore s", "schedules", "go -race s", "runs");
  for (const bug of bugs.filter(({ name }) => new RegExp(pattern).test(name))) {
    await inFolder(serviceWith(bug), async (cwd) =>
      printRow(bug.name, ...(await searching(cwd, bug)), ...(await repeating(cwd, bug))),
    );
  }
}
