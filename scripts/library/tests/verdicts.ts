import { runSandboxed, type Limits } from "./sandbox.js";

/** For each test, what kept it from passing; empty if it passed. A skip is no pass. */
export type Verdicts = Map<string, string>;

interface TestEvent {
  readonly Action: string;
  readonly Test?: string;
  readonly Output?: string;
}

function parseEvent(line: string): TestEvent {
  try {
    if (line.startsWith("{")) return JSON.parse(line) as TestEvent;
  } catch {
    // The process was ended in the middle of the line.
  }
  return { Action: "output", Output: `${line}\n` };
}

function excerpt(outcome: string, output: readonly string[] = []): string {
  const lines = output.join("").split("\n");
  const telling = lines.filter((line) => !/^\s*(?:=== |--- (?:PASS|SKIP|FAIL)|$)/.test(line));
  return [outcome, ...telling.slice(0, 8).map((line) => line.trim().slice(0, 300))].join("\n");
}

/** Reads the events of one run. If that broke off, the test that ran last takes the blame, or all do if none began. */
export function readVerdicts(lines: readonly string[], tests: readonly string[], late: boolean): Verdicts {
  const verdicts: Verdicts = new Map();
  const outputs = new Map<string, string[]>();
  let active = "";
  let failed = false;
  for (const { Action, Test = "", Output } of lines.map(parseEvent)) {
    const [name] = Test.split("/");
    if (tests.includes(name) && (Action === "run" || Action === "cont")) active = name;
    if (Output) {
      const owner = name || active;
      if (!outputs.has(owner)) outputs.set(owner, []);
      outputs.get(owner)?.push(Output);
    }
    if (!tests.includes(Test)) continue;
    if (Action === "pass") verdicts.set(name, "");
    if (Action === "skip" || Action === "fail")
      verdicts.set(name, excerpt(Action === "skip" ? "skipped" : "failed", outputs.get(name)));
    if (verdicts.has(name)) failed = Action === "fail";
  }
  const ending = excerpt(late ? "ran out of time" : "ended the program", outputs.get(active));
  if (!active) return new Map(tests.map((name) => [name, ending]));
  if (!verdicts.has(active) && (late || !failed || verdicts.size === 0)) verdicts.set(active, ending);
  return verdicts;
}

/** Runs the tests with `go` or with goferry, and goes on in another process after a test that ends one. */
export async function runTests(
  tool: readonly string[],
  folder: string,
  tests: readonly string[],
  variables: Readonly<Record<string, string>>,
  limits: Limits,
): Promise<Verdicts> {
  const verdicts: Verdicts = new Map();
  for (let rest = tests; rest.length > 0; rest = rest.filter((name) => !verdicts.has(name))) {
    // Without a timer of its own, a test that waits for ever ends at once as a deadlock.
    const flags = ["-json", "-short", "-vet=off", "-count=1", "-timeout=0", `-run=^(${rest.join("|")})$`];
    const { lines, late } = await runSandboxed([...tool, "test", ...flags, "."], folder, variables, limits);
    for (const [name, fault] of readVerdicts(lines, rest, late)) verdicts.set(name, fault);
  }
  return verdicts;
}
