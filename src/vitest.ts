// `goferry/vitest`: a package's Go tests as Vitest tests.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";
import { coverFlags } from "./api/node/coverage-log.js";
import type { Level } from "./ir/level.js";
import { levelOf } from "./launch/request.js";
import { type PackageResult, resultsOf } from "./testing/results.js";

export interface GoTestOptions {
  /** Flags of `goferry test`, such as `["-short", "-virtual-time"]`. */
  readonly flags?: readonly string[];
  /** How far to optimise. The default is `"full"`. */
  readonly optimize?: Level;
  /** Variables to add to the environment. */
  readonly env?: Readonly<Record<string, string>>;
}

/** The Go output is the message; a JavaScript stack would only point here. */
function failure(output: string): Error {
  return Object.assign(new Error(output.trimEnd()), { name: "GoTestFailure", stack: "" });
}

function declare({ tests, failed, output }: PackageResult): void {
  for (const { name, verdict, output } of tests) {
    (verdict === "skip" ? test.skip : test)(name, () => {
      if (verdict === "fail") throw failure(output);
    });
  }
  // A compile error, a race or TestMain can fail a package whose tests did not fail.
  if (failed && tests.every(({ verdict }) => verdict !== "fail")) {
    test("(package)", () => {
      throw failure(
        [...tests.filter((each) => each.output.includes("DATA RACE")).map((each) => each.output), output].join(""),
      );
    });
  }
}

/**
 * Declares a Vitest test for each Go test, subtest, example and fuzz seed. `packages` is a folder or a pattern such as
 * `"./go/..."`, from the working directory, or a file URL. Go names its subtests only as it runs, so the tests run here.
 */
export function goTests(packages: string | URL, { flags = [], optimize, env }: GoTestOptions = {}): void {
  const pattern = typeof packages === "string" ? resolve(packages) : fileURLToPath(packages);
  const executable = fileURLToPath(new URL("cli.cjs", import.meta.url));
  const level = levelOf(optimize) ? [`-optimize=${optimize}`] : [];
  const { stdout, stderr, error } = spawnSync(
    process.execPath,
    [executable, "test", "-json", ...level, pattern, ...coverFlags(pattern), ...flags],
    {
      encoding: "utf8",
      env: { ...process.env, ...env },
      maxBuffer: Infinity,
    },
  );
  const results = error ? [] : resultsOf(stdout).filter(({ tests, failed }) => failed || tests.length > 0);
  if (results.length === 0) throw error ?? failure(stderr || `goferry: ${pattern} has no Go tests to run`);
  for (const result of results) describe(result.path, () => declare(result));
}
