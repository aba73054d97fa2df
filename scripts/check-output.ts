// Builds each run fixture with `--js --verify`, and runs the result. An argument selects fixtures by regular expression.
import { join } from "node:path";
import { type Fixture, fixturesIn, inputOf, judgeRun } from "../test/fixtures.js";
import { execute, goferry, inFolder } from "../test/process.js";

async function judge(fixture: Fixture, folder: string): Promise<string | undefined> {
  const cwd = fixture.directory;
  const built = await goferry(["build", fixture.target, "-o", folder, "--js", "--verify"], { cwd, timeoutMs: 300_000 });
  if (built.status !== 0) return built.stderr.split("\n").slice(0, 5).join("\n");
  return judgeRun(
    fixture,
    await execute(process.execPath, [join(folder, "index.js")], { cwd, input: inputOf(fixture) }),
  );
}

const fixtures = fixturesIn("run", process.argv[2]);
let failed = 0;
for (const fixture of fixtures) {
  const fault = await inFolder({}, (folder) => judge(fixture, folder));
  if (fault === undefined) continue;
  console.log(`FAIL ${fixture.name}: ${fault}`);
  failed++;
}
console.log(`${fixtures.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || fixtures.length === 0 ? 1 : 0;
