// The share of the generated programs that the test command runs, and where Go's output for it is stored.
import { join } from "node:path";
import { projectRoot } from "../harness/processes.js";
import { sourceOf } from "./batch.js";
import { generateProgram } from "./program.js";
import { times } from "./random.js";

export const quickOutputPath = join(projectRoot, "testdata/generated/quick.out");

export function quickSource(): string {
  const seeds = times(100, (index) => index + 1);
  return sourceOf(new Map(seeds.map((seed) => [seed, generateProgram(seed)])));
}
