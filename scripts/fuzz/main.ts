// Feeds mutated fixtures to the parser and the checker.
import { join } from "node:path";
import { Command } from "commander";
import { positiveInteger, projectRoot } from "../harness/processes.js";
import { faultOn, mutant, readFixtures } from "./fuzz.js";

const command = new Command("npm run fuzz --")
  .option("-s, --seed <n>", "the first input's seed", positiveInteger, 1)
  .option("-n, --count <n>", "how many inputs to try", positiveInteger, 20_000)
  .option("--fixtures <folder>", "the Go files to mutate", join(projectRoot, "testdata"))
  .option("--print <seed>", "print one input and stop", positiveInteger)
  .parse();
const options = command.opts<{ seed: number; count: number; fixtures: string; print?: number }>();

const fixtures = readFixtures(options.fixtures);
if (fixtures.length === 0) command.error(`${options.fixtures} holds no Go files`);
if (options.print) {
  process.stdout.write(mutant(fixtures, options.print));
} else {
  const seen = new Set<string>();
  for (let seed = options.seed; seed < options.seed + options.count; seed++) {
    const fault = (await faultOn(mutant(fixtures, seed)))?.split("\n", 4).join("\n");
    if (fault === undefined || seen.has(fault)) continue;
    seen.add(fault);
    console.log(`seed ${seed}: ${fault}`);
  }
  console.log(`${options.count} inputs, ${seen.size} distinct faults`);
  process.exitCode = seen.size > 0 ? 1 : 0;
}
