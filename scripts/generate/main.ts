// Compares goferry with `go run` on generated programs.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { levels } from "../../src/ir/level.js";
import { dist, firstDifference, inParallel, positiveInteger, type Outcome } from "../harness/processes.js";
import { groupSeeds, sourceOf, type Batch } from "./batch.js";
import { optionalFeatures, type Feature } from "./features.js";
import { generateProgram } from "./program.js";
import { quickOutputPath, quickSource } from "./quick.js";
import { reduce } from "./reduce.js";
import { go, openGoferry, runBatch, unoptimisedGo, type Way } from "./runners.js";

interface Options {
  readonly seed: number;
  readonly count: number;
  readonly ways: Way[];
  readonly without: Feature[];
  readonly reduce: number;
  readonly jobs: number;
  readonly dist: string;
  readonly print?: boolean;
  readonly prepare?: boolean;
  readonly refresh?: boolean;
}

const options = new Command("npm run generated --")
  .option("-s, --seed <n>", "the first program's seed", positiveInteger, 1)
  .option("-n, --count <n>", "how many programs to compare", positiveInteger, 1000)
  .addOption(new Option("-w, --ways <ways...>", "how to run them").choices([...levels, "built"]).default(levels))
  .addOption(new Option("--without <features...>", "features to leave out").choices(optionalFeatures).default([]))
  .option("-r, --reduce <n>", "how many of the failing programs to shorten and print", Number, 1)
  .option("-j, --jobs <n>", "batches to run at once", positiveInteger, availableParallelism())
  .option("--dist <folder>", "the build of goferry to judge", (folder) => resolve(folder), dist)
  .option("--print", "print the program of --seed, and stop")
  .option("--prepare", "only store Go's output, for later runs")
  .option("--refresh", "store Go's output for the share that `npm test` runs")
  .parse()
  .opts<Options>();

/** The seeds that one set of batches, one of each flavour, is made of. */
const span = 500;

function batchOf(seeds: readonly number[]): Batch {
  return new Map(seeds.map((seed) => [seed, generateProgram(seed, (it) => !options.without.includes(it))]));
}

function formatted(source: string): string {
  return spawnSync("gofmt", { input: source, encoding: "utf8" }).stdout || source;
}

async function runWithGo(batch: Batch): Promise<Map<number, Outcome>> {
  const outcomes = await runBatch(go, batch);
  for (const [seed, { status, output }] of outcomes)
    if (status !== 0) throw new Error(`Go fails on the program of seed ${seed}:\n${output.slice(-2000)}`);
  return outcomes;
}

function describe({ status, output }: Outcome, expected: Outcome): string {
  return `${status === 0 ? "" : `exit ${status}, `}${firstDifference(output, expected.output)}`;
}

async function compare(): Promise<void> {
  const goferry = await openGoferry(options.dist);
  const failures = new Map<number, Way>();
  const unsettled = new Set<number>();
  await inParallel(groupSeeds(options.seed, options.count, span), options.jobs, async (seeds) => {
    const batch = batchOf(seeds);
    const expected = await runWithGo(batch);
    const agree = (a: Outcome, b: Outcome): boolean => a.status === b.status && a.output === b.output;
    for (const way of options.ways) {
      const actual = await runBatch(goferry.runner(way), batch);
      const differing = seeds.filter((seed) => !agree(actual.get(seed)!, expected.get(seed)!));
      // Inlining changes Go's own order of evaluation in a few places, and either answer is Go's.
      for (const [seed, other] of await runBatch(unoptimisedGo, batchOf(differing))) {
        if (agree(actual.get(seed)!, other)) {
          unsettled.add(seed);
          continue;
        }
        console.log(`seed ${seed}, ${way}: ${describe(actual.get(seed)!, other)}`);
        if (!failures.has(seed)) failures.set(seed, way);
      }
    }
  });

  for (const [seed, way] of [...failures].slice(0, options.reduce)) {
    const runner = goferry.runner(way);
    const source = formatted(sourceOf(new Map([[seed, await reduce(goferry, runner, batchOf([seed]).get(seed)!)]])));
    const [actual, expected] = [await runner(source), await go(source)];
    const verdict = actual.output === expected.output ? "it fails only in its batch" : describe(actual, expected);
    console.log(`\n// seed ${seed}, ${way}: ${verdict}\n${source}`);
  }
  console.log(`${options.count - failures.size} of ${options.count} programs print what Go prints`);
  if (unsettled.size > 0) console.log(`${unsettled.size} of them print what it prints with -gcflags='-N -l'`);
  process.exitCode = failures.size > 0 ? 1 : 0;
}

if (options.print) {
  process.stdout.write(formatted(sourceOf(batchOf([options.seed]))));
} else if (options.refresh) {
  const { status, output } = await unoptimisedGo(quickSource());
  if (status !== 0) throw new Error(output);
  writeFileSync(quickOutputPath, output);
} else if (options.prepare) {
  const groups = groupSeeds(options.seed, options.count, span);
  await inParallel(groups, options.jobs, async (seeds) => void (await runWithGo(batchOf(seeds))));
} else {
  await compare();
}
