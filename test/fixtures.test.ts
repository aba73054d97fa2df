import { describe, expect, test } from "vitest";
import { fixturesIn, inputOf, judgeErrors, judgeRun } from "./fixtures.js";
import { goferry } from "./process.js";

describe.concurrent("run", () => {
  test.for(fixturesIn("run").map((fixture) => [fixture.name, fixture] as const))("%s", async ([, fixture]) => {
    const outcome = await goferry(["run", fixture.target], { cwd: fixture.directory, input: inputOf(fixture) });
    expect(judgeRun(fixture, outcome)).toBeUndefined();
  });
});

describe.concurrent("reject", () => {
  test.for(fixturesIn("reject").map((fixture) => [fixture.name, fixture] as const))("%s", async ([, fixture]) => {
    const { status, stderr } = await goferry(["check", "--all-errors", fixture.target], { cwd: fixture.directory });
    expect(judgeErrors(fixture, stderr), stderr).toEqual([]);
    expect(status).toBe(1);
  });
});
