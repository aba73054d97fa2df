import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { goTestCases, testingFolder, transcript } from "./go-test-cases.js";
import { cli, execute, goferry, inFolder, root } from "./process.js";

const inModule = (...args) => goferry(["test", ...args], { cwd: testingFolder });

describe("goferry test", () => {
  test.each(goTestCases)("answers as go test does: $name", ({ args, expectedFile }) => {
    expect(transcript([process.execPath, cli], args)).toBe(readFileSync(expectedFile, "utf8"));
  });

  test("names the tests that overran the timeout", async () => {
    const { status, stdout } = await inModule("-timeout", "200ms", "-run", "Sound", "./racy");
    expect(stdout).toMatch(/^panic: test timed out after 200ms\n\trunning tests:\n\t\tTestSound\/#00 /);
    expect(status).toBe(1);
  });

  test("sleeps for an hour in virtual time, without a false race or leak", async () => {
    const { status, stdout } = await inModule("-virtual-time", "-race", "-leaks", "-run", "Sound", "./racy");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^ok /)]);
  });

  test("finds a failing schedule, and replays it", async () => {
    const found = await inModule("-explore", "-json", "-runs", "500", "-run", "Lost", "./racy");
    const [finding] = JSON.parse(found.stdout).findings;
    expect([found.status, finding.kind]).toEqual([1, "test"]);
    const replayed = await inModule(...finding.replay.split(" ").slice(2));
    expect([replayed.status, replayed.stdout]).toEqual([1, expect.stringContaining("racy_test.go:22: counted 1")]);
    expect((await inModule("-explore", "-runs", "200", "-run", "Sound", "./racy")).status).toBe(0);
  });

  test.each([
    [["-fuzz", "."], "goferry test does not support -fuzz"],
    [["-count=x"], 'invalid value "x" for flag -count'],
    [["-run"], "flag needs an argument: -run"],
    [["-coverprofile=missing/file", "./passing"], "cannot write"],
  ])("refuses %j", async (args, message) => {
    expect(await inModule(...args)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("fails only the test that reaches what goferry cannot run", async () => {
    const source = `package p
      import ("testing"; "unsafe")
      func TestRefused(t *testing.T) {
        defer t.Log("deferred")
        defer func() { recover() }()
        m := map[int]int{}
        t.Log(**(**int)(unsafe.Pointer(&m)))
      }
      func TestNext(t *testing.T) {}`;
    const { status, stdout } = await inFolder({ "a_test.go": source }, (cwd) => goferry(["test", "-v"], { cwd }));
    expect(stdout).toMatch(
      /deferred\n +fatal error: goferry cannot use .*a_test.go:7\n.*--- FAIL: TestRefused.*--- PASS: TestNext/s,
    );
    expect(status).toBe(1);
  });

  test("takes files outside a module, checks signatures, and skips what it cannot measure", async () => {
    const header = 'package p\nimport "testing"\n';
    const files = {
      "a_test.go": `${header}func TestAllocs(t *testing.T) { testing.AllocsPerRun(1, func() {}); t.Fail() }`,
      "b_test.go": `${header}func TestWrong(b *testing.B) {}`,
    };
    await inFolder(files, async (cwd) => {
      const skipped = await goferry(["test", "-v", "a_test.go"], { cwd });
      expect(skipped.stdout).toMatch(
        /does not support testing.AllocsPerRun\n--- SKIP.*ok {2}\tcommand-line-arguments/s,
      );
      const refused = await goferry(["test"], { cwd });
      expect(refused.stderr).toContain(
        "b_test.go:3:1: wrong signature for TestWrong, must be: func TestWrong(t *testing.T)",
      );
    });
  });
});

test("goferry/vitest declares one test for each of Go's", async () => {
  const entry = pathToFileURL(join(root, "dist/vitest.js"));
  const calls = ["failing", "broken"].map((name) => `goTests(${JSON.stringify(join(testingFolder, name))});`);
  const source = `import { goTests } from "${entry}";\n${calls.join("\n")}`;
  const { stdout } = await inFolder({ "go.test.mjs": source }, (cwd) =>
    execute(process.execPath, [join(root, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json"], { cwd }),
  );
  const results = JSON.parse(stdout).testResults[0].assertionResults;
  expect(results.map(({ title, status }) => `${title} ${status}`)).toEqual([
    "TestNested failed",
    "TestNested/outer failed",
    "TestNested/outer/inner failed",
    "TestNested/outer/fine passed",
    "TestCleanup failed",
    "Example failed",
    "(package) failed",
  ]);
  expect(results[1].failureMessages[0]).toContain("failing_test.go:27: got 1");
  expect(results[6].failureMessages[0]).toContain("undefined: missing");
});
