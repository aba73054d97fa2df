// Compares goferry with `go run` on generated programs.
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { firstDifference, inParallel, positiveInteger } from "../harness/processes.js";
import { quickOutputPath, quickSeeds, runBatch } from "./batch.js";
import { generateBatch, outputsBySeed } from "./program.js";
import { times } from "./random.js";

const options = new Command("npm run generated --")
  .option("-s, --seed <n>", "the first program's seed", positiveInteger, 1)
  .option("-n, --count <n>", "how many programs to compare", positiveInteger, 2000)
  .option("-j, --jobs <n>", "batches to run at once", positiveInteger, availableParallelism())
  .option("--print <seed>", "print one program and stop", positiveInteger)
  .option("--refresh", "store Go's output for the share that `npm test` runs")
  .parse()
  .opts<{ seed: number; count: number; jobs: number; print?: number; refresh?: boolean }>();

const batchSize = 50;

async function runWithGo(seeds: readonly number[]): Promise<string> {
  const { status, output } = await runBatch("go", seeds);
  if (status !== 0)
    throw new Error(`Go rejects a program of seeds ${seeds[0]} to ${seeds.at(-1)}:\n${output.slice(-2000)}`);
  return output;
}

/** Returns how many differ. A batch that ends early is split, so that one fault hides no other program. */
async function countDifferences(seeds: readonly number[], expected: ReadonlyMap<number, string>): Promise<number> {
  const { status, output } = await runBatch("goferry", seeds);
  if (status !== 0 && seeds.length > 1) {
    const half = seeds.length >> 1;
    return (
      (await countDifferences(seeds.slice(0, half), expected)) + (await countDifferences(seeds.slice(half), expected))
    );
  }
  const actual = outputsBySeed(output);
  const differing = seeds.filter((seed) => status !== 0 || actual.get(seed) !== expected.get(seed));
  for (const seed of differing) {
    const ending = status === 0 ? "" : `exit ${status}, `;
    console.log(`seed ${seed}: ${ending}${firstDifference(actual.get(seed) ?? output, expected.get(seed)!)}`);
  }
  return differing.length;
}

if (options.print) {
  process.stdout.write(generateBatch([options.print]));
} else if (options.refresh) {
  writeFileSync(quickOutputPath, await runWithGo(quickSeeds));
} else {
  const { seed, count, jobs } = options;
  const batches = times(Math.ceil(count / batchSize), (batch) =>
    times(Math.min(batchSize, count - batch * batchSize), (index) => seed + batch * batchSize + index),
  );
  let differing = 0;
  await inParallel(batches, jobs, async (seeds) => {
    const found = await countDifferences(seeds, outputsBySeed(await runWithGo(seeds)));
    differing += found;
  });
  console.log(`${count - differing} of ${count} programs print what Go prints`);
  process.exitCode = differing > 0 ? 1 : 0;
}
