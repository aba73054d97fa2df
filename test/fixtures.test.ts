import { createHash } from "node:crypto";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type * as api from "../src/index.js";
import { type Fixture, fixturesIn, inputOf, judgeErrors, judgeRun } from "./fixtures.js";
import { execute, goferry, inFolder, type Outcome, root } from "./process.js";

const { run } = (await import(join(root, "dist/index.js"))) as typeof api;
const runFixtures = fixturesIn("run").map((fixture) => [fixture.name, fixture] as const);
/** Chosen by name, so that a new fixture changes no other's place in the share. */
const builtShare = runFixtures.filter(([name]) => createHash("sha1").update(name).digest()[0] % 40 === 0);

function runCommand(fixture: Fixture, level: string): Promise<Outcome> {
  return goferry(["run", "--optimize", level, fixture.target], { cwd: fixture.directory, input: inputOf(fixture) });
}

/** A warm compiler costs a fraction of a new process, but its programs have no host, and their output is text. */
async function runWarm(fixture: Fixture): Promise<Outcome> {
  const options = { optimize: "none", stdin: inputOf(fixture), timeoutMs: 20_000 } as const;
  const { exitCode, stdout, stderr } = await run(join(fixture.directory, fixture.target), options);
  const bytes = (text: string): string => Buffer.from(text).toString("latin1");
  return { status: exitCode, stdout: bytes(stdout), stderr: bytes(stderr) };
}

describe.concurrent("run at full", () => {
  test.for(runFixtures)("%s", async ([, fixture]) => {
    expect(judgeRun(fixture, await runCommand(fixture, "full"))).toBeUndefined();
  });
});

describe.concurrent("run at none", () => {
  test.for(runFixtures)("%s", async ([, fixture]) => {
    const warm = await runWarm(fixture);
    const needsHost = judgeRun(fixture, warm) !== undefined;
    expect(judgeRun(fixture, needsHost ? await runCommand(fixture, "none") : warm)).toBeUndefined();
  });
});

describe.concurrent("built", { timeout: 400_000 }, () => {
  test.for(builtShare)("%s", ([, fixture]) =>
    inFolder({}, async (folder) => {
      const cwd = fixture.directory;
      expect(await goferry(["build", fixture.target, "--js", "-o", folder], { cwd, timeoutMs: 300_000 })).toMatchObject(
        { status: 0 },
      );
      const outcome = await execute(process.execPath, [join(folder, "index.js")], { cwd, input: inputOf(fixture) });
      expect(judgeRun(fixture, outcome)).toBeUndefined();
    }),
  );
});

describe.concurrent("reject", () => {
  test.for(fixturesIn("reject").map((fixture) => [fixture.name, fixture] as const))("%s", async ([, fixture]) => {
    const { status, stderr } = await goferry(["check", "--all-errors", fixture.target], { cwd: fixture.directory });
    expect(judgeErrors(fixture, stderr), stderr).toEqual([]);
    expect(status).toBe(1);
  });
});
