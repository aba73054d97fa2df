// Takes the expected output of the run fixtures from real Go, and holds the marks of the reject fixtures against it.
// An argument is a regular expression that selects fixtures by name.
import fs from "node:fs";
import { join } from "node:path";
import { type Fixture, fixturesIn, inputOf, judgeEnding, judgeErrors, judgeRun } from "../test/fixtures.js";
import { goTestCases, transcript } from "../test/go-test-cases.js";
import { execute, inFolder, type Outcome } from "../test/process.js";

function compile(fixture: Fixture, binary: string): Promise<Outcome> {
  const args = ["build", "-tags=goferry,purego,safe", "-gcflags=-e", "-o", binary, fixture.target];
  return execute("go", args, { cwd: fixture.directory, timeoutMs: 300_000 });
}

async function refresh(fixture: Fixture, binary: string): Promise<string | undefined> {
  const compiled = await compile(fixture, binary);
  if (compiled.status !== 0) return compiled.stderr;
  const outcome = await execute(binary, [], { cwd: fixture.directory, input: inputOf(fixture) });
  const ending = judgeEnding(fixture, outcome);
  if (!ending && judgeRun(fixture, outcome)) {
    fs.writeFileSync(`${fixture.stem}.out`, outcome.stdout, "latin1");
    console.log(`wrote ${fixture.name}.out`);
  }
  return ending;
}

async function confirm(fixture: Fixture, binary: string): Promise<string | undefined> {
  // These hold valid Go that goferry refuses.
  if (fixture.name.startsWith("unsupported_")) return undefined;
  return judgeErrors(fixture, (await compile(fixture, binary)).stderr).join("\n");
}

for (const [kind, judge] of [
  ["run", refresh],
  ["reject", confirm],
] as const) {
  for (const fixture of fixturesIn(kind, process.argv[2])) {
    const fault = await inFolder({}, (folder) => judge(fixture, join(folder, fixture.name)));
    if (!fault) continue;
    console.error(`Go disagrees with ${kind}/${fixture.name}: ${fault}`);
    process.exitCode = 1;
  }
}

for (const { name, args, expectedFile } of goTestCases) {
  if (new RegExp(process.argv[2] ?? "").test(`testing/${name}`))
    fs.writeFileSync(expectedFile, transcript(["go"], args));
}
