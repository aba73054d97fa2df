import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { quickOutputPath, quickSeeds, runBatch } from "./batch.js";

test("generated programs print what Go printed", { timeout: 120_000 }, async () => {
  expect(await runBatch("goferry", quickSeeds)).toEqual({ status: 0, output: readFileSync(quickOutputPath, "utf8") });
});
