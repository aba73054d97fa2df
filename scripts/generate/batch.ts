import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, goferry, inScratch, projectRoot, type Outcome } from "../harness/processes.js";
import { generateBatch } from "./program.js";
import { times } from "./random.js";

/** The share that the test command runs, and what Go printed for it. */
export const quickSeeds = times(40, (index) => index + 1);
export const quickOutputPath = join(projectRoot, "testdata/generated/quick.out");

const seconds = 300;

export function runBatch(runner: "go" | "goferry", seeds: readonly number[]): Promise<Outcome> {
  return inScratch((folder) => {
    const path = join(folder, "main.go");
    writeFileSync(path, generateBatch(seeds));
    return runner === "go" ? execute("go", ["run", path], seconds) : goferry(["run", path], seconds);
  });
}
