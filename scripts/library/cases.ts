import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { dist, firstDifference } from "../harness/processes.js";
import type { Case } from "./survey.js";

/** For each case that ended, what was wrong with it; empty if nothing was. */
type Verdicts = Map<string, string>;

function judgeExamples(stdout: string, cases: readonly Case[]): Verdicts {
  const verdicts: Verdicts = new Map();
  for (const [, name, printed] of stdout.matchAll(/^=== CASE (\S+)\n([^]*?)\n=== DONE$/gm)) {
    const example = cases.find((it) => it.name === name) as Case;
    const normal = (text: string): string =>
      example.unordered ? text.trim().split("\n").sort().join("\n") : text.trim();
    // The copies are renamed, since a program leaves out files named like tests.
    const [got, want] = [normal(printed.replaceAll("_cases.go:", "_test.go:")), normal(example.output)];
    verdicts.set(name, got === want ? "" : firstDifference(got, want));
  }
  return verdicts;
}

/** Runs the cases in one process, and goes on in another after a case that ends it. Gives the failures, by name. */
export function runCases(folder: string, cases: readonly Case[], seconds: number): Map<string, string> {
  const verdicts: Verdicts = new Map(cases.filter((it) => it.refused).map((it) => [it.name, `refused: ${it.refused}`]));
  for (;;) {
    const names = cases.map((it) => it.name).filter((name) => !verdicts.has(name));
    if (names.length === 0) return new Map([...verdicts].filter(([, fault]) => fault));
    const { stdout, stderr, error } = spawnSync(process.execPath, [join(dist, "cli.cjs"), "run", "./main", ...names], {
      cwd: folder,
      // The tests of package time set this zone from inside, and its examples count on it.
      env: folder.endsWith("/time/_") ? { ...process.env, TZ: "America/Los_Angeles" } : process.env,
      encoding: "utf8",
      timeout: seconds * 1000,
      killSignal: "SIGKILL",
      maxBuffer: 2 ** 26,
    });
    const ended = judgeExamples(stdout, cases);
    const crash = error?.message ?? (stderr.trim().split("\n").slice(0, 6).join("\n") || "it ended the program");
    const started = [...stdout.matchAll(/^=== CASE (\S+)$/gm)].map(([, name]) => name);
    for (const name of started.length > 0 ? started : names) verdicts.set(name, ended.get(name) ?? crash);
  }
}
