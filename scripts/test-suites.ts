// Runs the test suites of third-party modules, in place in the module cache, and compares each verdict with Go's.
import { join } from "node:path";
import { Command } from "commander";
import { resultsOf, type TestResult } from "../src/testing/results.js";
import { dist, execute, projectRoot } from "./harness/processes.js";

type Verdict = Pick<TestResult, "verdict" | "output">;

const suites = ["github.com/sourcegraph/conc", "golang.org/x/sync", "github.com/Masterminds/semver/v3"];
const floor = 0.98;

const command = new Command()
  .description("The modules must be in the module cache: run `goferry mod download` in testdata/suites.")
  .argument("[modules...]", "modules that testdata/suites/go.mod requires", suites)
  .option("-v, --verbose", "show the output of each test whose verdict differs")
  .parse();

async function verdicts(tool: readonly string[], module: string): Promise<Map<string, Verdict>> {
  const args = [...tool.slice(1), "test", "-json", "-count=1", "-vet=off", "-timeout=5m", "-tags=goferry,purego,safe"];
  const { output } = await execute(tool[0], [...args, `${module}/...`], 1800, join(projectRoot, "testdata/suites"));
  const results = resultsOf(output);
  if (results.length === 0) throw new Error(`${tool.join(" ")} ran nothing of ${module}: ${output}`);
  return new Map<string, Verdict>(
    results.flatMap(({ path, tests, failed, output }): (readonly [string, Verdict])[] => [
      [path, { verdict: failed ? "fail" : "pass", output }] as const,
      ...tests.map((test) => [`${path} ${test.name}`, test] as const),
    ]),
  );
}

for (const module of command.processedArgs[0] as string[]) {
  const expected = await verdicts(["go"], module);
  const actual = await verdicts([process.execPath, join(dist, "cli.cjs")], module);
  const differing = [...expected].filter(([name, { verdict }]) => actual.get(name)?.verdict !== verdict);
  for (const [name, { verdict }] of differing) {
    console.log(`  ${name}: ${actual.get(name)?.verdict ?? "not run"}, in Go ${verdict}`);
    if (command.opts<{ verbose?: true }>().verbose) console.log(actual.get(name)?.output ?? "");
  }
  const countTests = (entries: Iterable<[string, unknown]>): number =>
    [...entries].filter(([name]) => name.includes(" ")).length;
  const [total, wrong] = [countTests(expected), countTests(differing)];
  console.log(`${module}: ${total - wrong} of ${total} tests get Go's verdict`);
  if (!((total - wrong) / total >= floor)) process.exitCode = 1;
}
