// Compares `goferry get`, `goferry mod tidy` and version selection with the go command, on made-up modules.
import { writeFileSync } from "node:fs";
import { Command } from "commander";
import { firstDifference, positiveInteger } from "../harness/processes.js";
import { goCommand, goferryInProcess, play } from "./play.js";
import { fingerprint, recordFile } from "./recorded.js";
import { makeScenario } from "./scenario.js";
import { checkToolchainDownload } from "./toolchain.js";

const { from, count, record, verbose, toolchain } = new Command()
  .option("--from <seed>", "the first seed", positiveInteger, 1)
  .option("--count <number>", "how many scenarios to play", positiveInteger, 200)
  .option("--verbose", "print both results in full")
  .option("--record", "save what Go did, for the tests; use it with --count 20")
  .option("--toolchain", "check the download of Go's own source instead")
  .parse()
  .opts<{ from: number; count: number; record?: true; verbose?: true; toolchain?: true }>();

async function compareScenarios(): Promise<string[]> {
  const [faults, prints]: string[][] = [[], []];
  for (let seed = from; seed < from + count; seed++) {
    const scenario = makeScenario(seed);
    const [theirs, ours] = [await play(scenario, goCommand), await play(scenario, goferryInProcess)];
    prints.push(`${fingerprint(theirs)}\n`);
    const at = theirs.findIndex(({ result }, index) => result !== ours[index].result);
    if (at < 0) continue;
    const [want, got] = [theirs[at], ours[at]];
    const before = at > 0 ? theirs[at - 1].result : scenario.files["app/go.mod"];
    const detail = verbose ? `\nBefore:\n${before}\nGo:\n${want.result}\ngoferry:\n${got.result}` : "";
    const reason = (want.failure ?? got.failure)
      ?.replace(/^go: (?:downloading|found|finding).*\n/gm, "")
      .replace(/\s+/g, " ");
    faults.push(`seed ${seed}, ${want.command}: ${firstDifference(got.result, want.result)} ${reason ?? ""}${detail}`);
  }
  if (record) writeFileSync(recordFile, prints.join(""));
  console.log(`${count - faults.length} of ${count} scenarios end as with the go command`);
  return faults;
}

const faults = await (toolchain ? checkToolchainDownload() : compareScenarios());
for (const fault of faults) console.log(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
