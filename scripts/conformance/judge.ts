import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Level } from "../../src/ir/level.js";
import { firstDifference, goferry, runBuilt, type Outcome } from "../harness/processes.js";
import { compareWithMarks } from "./marks.js";
import type { Case } from "./suite.js";

export interface Verdict {
  /** Why it failed; empty if it passed. */
  readonly faults: readonly string[];
  readonly wrongWording?: readonly string[];
}

export interface JudgeOptions {
  readonly inProcess?: boolean;
  /** Without it, each command has its own default. */
  readonly optimize?: Level;
  /** Runs the output of `build --js` in place of `goferry run`. */
  readonly built?: boolean;
  /** In seconds. */
  readonly timeout: number;
}

export async function judge({ kind, path }: Case, options: JudgeOptions): Promise<Verdict> {
  switch (kind) {
    case "run": {
      const outcome = await run(path, options);
      const expectedPath = path.replace(/\.go$/, ".out");
      const expected = existsSync(expectedPath) ? readFileSync(expectedPath, "utf8") : "";
      if (outcome.status !== 0 || outcome.output === expected) return succeeds(outcome);
      return { faults: [firstDifference(outcome.output, expected)] };
    }
    case "errorcheck": {
      const outcome = await check(path, options);
      if (outcome.status !== 0 && outcome.status !== 1) return succeeds(outcome);
      const { wrongLines, wrongWording } = compareWithMarks(readFileSync(path, "utf8"), outcome.output);
      return { faults: wrongLines, wrongWording };
    }
    case "compile":
      return succeeds(await check(path, options));
    case "verify":
      return succeeds(await verify(path, options));
  }
}

async function run(path: string, { built, inProcess, optimize, timeout }: JudgeOptions): Promise<Outcome> {
  const args = [...levelFlag({ optimize }), path];
  if (!built) return goferry(["run", ...args], timeout);
  if (!inProcess) return runBuilt(args, timeout);
  return (await import("../harness/build-in-process.js")).runBuiltInProcess(path, optimize, timeout);
}

function levelFlag({ optimize }: Pick<JudgeOptions, "optimize">): string[] {
  return optimize ? ["--optimize", optimize] : [];
}

function succeeds({ status, output }: Outcome): Verdict {
  if (status === 0) return { faults: [] };
  const [first, ...rest] = output.trim().split("\n", 8);
  return { faults: [`${status === undefined ? "timed out" : `exit ${status}`}: ${first}`, ...rest] };
}

async function verify(path: string, { inProcess, optimize, timeout }: JudgeOptions): Promise<Outcome> {
  if (!inProcess) return goferry(["build", ...levelFlag({ optimize }), path, "-o", "out", "--verify"], timeout);
  const { verifyInProcess } = await import("../harness/verify-in-process.js");
  return verifyInProcess(path, optimize).catch((error: Error) => ({ status: 1, output: error.message }));
}

async function check(path: string, { inProcess, timeout }: JudgeOptions): Promise<Outcome> {
  if (!inProcess) return goferry(["check", "--all-errors", path], timeout);
  const { checkInProcess } = await import("../harness/check-in-process.js");
  return checkInProcess(basename(path), readFileSync(path), timeout).catch((error: Error) => ({
    status: 2,
    output: `${(error.cause as Error | undefined)?.stack ?? error.stack}`,
  }));
}
