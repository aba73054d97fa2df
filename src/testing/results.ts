import type { TestEvent } from "./events.js";

export interface TestResult {
  readonly name: string;
  /** A test that never ended has failed. */
  verdict: "pass" | "fail" | "skip";
  output: string;
}

export interface PackageResult {
  readonly path: string;
  readonly tests: TestResult[];
  failed: boolean;
  /** What belongs to no test, compile errors included. */
  output: string;
}

/** Sums up the output of `-json`, goferry's or Go's. */
export function resultsOf(json: string): PackageResult[] {
  const packages = new Map<string, PackageResult>();
  const tests = new Map<string, TestResult>();
  let compileErrors = "";
  for (const line of json.split("\n").filter((each) => each.startsWith("{"))) {
    const { Action, Package: path, Test: name, Output = "", FailedBuild } = JSON.parse(line) as Partial<TestEvent>;
    if (path === undefined) {
      compileErrors += Output;
      continue;
    }
    const pkg = packages.get(path) ?? { path, tests: [], failed: false, output: "" };
    packages.set(path, pkg);
    if (name !== undefined && Action === "run") {
      pkg.tests.push({ name, verdict: "fail", output: "" });
      tests.set(`${path} ${name}`, pkg.tests[pkg.tests.length - 1]);
    }
    const test = tests.get(`${path} ${name}`);
    (test ?? pkg).output += Output;
    if (test && (Action === "pass" || Action === "fail" || Action === "skip")) test.verdict = Action;
    if (!test && Action === "fail") pkg.failed = true;
    if (FailedBuild !== undefined) [pkg.output, compileErrors] = [compileErrors + pkg.output, ""];
  }
  return [...packages.values()];
}
