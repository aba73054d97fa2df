import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../harness/processes.js";
import { faultOn, mutant, readFixtures } from "./fuzz.js";

test("mutated fixtures end in diagnostics", { timeout: 120_000 }, async () => {
  const fixtures = readFixtures(join(projectRoot, "testdata"));
  for (let seed = 1; seed <= 500; seed++) {
    expect(await faultOn(mutant(fixtures, seed)), `npm run fuzz -- --print ${seed}`).toBeUndefined();
  }
});
