// Runs the programs in testdata/modules, which use third-party modules, and compares what they print with Go's output.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { execute, firstDifference, goferry, projectRoot, runBuilt } from "./harness/processes.js";

const command = new Command()
  .description("The modules must be in the module cache: run `goferry mod download` in testdata/modules.")
  .argument("[programs...]", "folders of testdata/modules; all by default")
  .option("--refresh", "first take the expected output from `go run`")
  .option("--built", "run the output of `build --js` instead of `goferry run`")
  .parse();
const options = command.opts<{ refresh?: true; built?: true }>();
const root = join(projectRoot, "testdata/modules");
const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const programs = command.args.length > 0 ? command.args : folders.map((entry) => entry.name);

async function faultOf(program: string): Promise<string | undefined> {
  const folder = join(root, program);
  const expectedFile = join(folder, "expected.out");
  if (options.refresh) {
    const reference = await execute("go", ["run", `./${program}`], 300, root);
    if (reference.status !== 0) return `Go failed: ${reference.output}`;
    writeFileSync(expectedFile, reference.output);
  }
  const { status, output } = await (options.built ? runBuilt([folder], 600) : goferry(["run", folder], 600));
  if (status !== 0) return `ended with ${status ?? "a timeout"}: ${output.slice(-600)}`;
  const expected = readFileSync(expectedFile, "utf8");
  return output === expected ? undefined : firstDifference(output, expected);
}

let passed = 0;
for (const program of programs) {
  const fault = await faultOf(program);
  if (fault) console.log(`${program}: ${fault}`);
  else passed++;
}
console.log(`${passed} of ${programs.length} programs print what Go prints`);
process.exitCode = passed === programs.length ? 0 : 1;
