// Uses the built plugin in each major version of Vitest that it claims. Arguments choose other versions.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import type { FileCoverage } from "../src/testing/imported-cover.js";
import { execute, inFolder, root } from "../test/process.js";

const vitest = "node_modules/vitest/vitest.mjs";
const env = { NO_COLOR: "1" };

async function install(folder: string, version: string): Promise<void> {
  fs.cpSync(join(root, "testdata/vitest"), folder, { recursive: true });
  const packages = [`vitest@${version}`, `@vitest/coverage-v8@${version}`];
  const flags = ["--prefer-offline", "--no-audit", "--no-fund"];
  const { status, stderr } = await execute("npm", ["install", ...flags, ...packages], {
    cwd: folder,
    timeoutMs: 900_000,
  });
  assert.equal(status, 0, stderr);
  for (const name of ["dist", "package.json"])
    fs.cpSync(join(root, name), join(folder, "node_modules/goferry", name), { recursive: true });
}

async function checkRun(folder: string): Promise<void> {
  const options = { cwd: folder, env: { ...env, PANIC: "1" }, timeoutMs: 300_000 };
  const { stdout, stderr } = await execute(process.execPath, [vitest, "run", "--coverage"], options);
  assert.match(stdout + stderr, /calc\.Divide calc\/calc\.go:11:1/);
  const report = JSON.parse(fs.readFileSync(join(folder, "coverage/coverage-final.json"), "utf8")) as Record<
    string,
    FileCoverage
  >;
  const missed = Object.values(report).map(({ path, statementMap, s }) => [
    path.slice(folder.length),
    Object.entries(statementMap).flatMap(([index, { start }]) => (s[Number(index)] === 0 ? [start.line] : [])),
  ]);
  assert.deepEqual(Object.fromEntries(missed), { "/calc/calc.go": [5, 15, 19], "/calc/more.go": [8] });
}

async function checkWatch(folder: string): Promise<void> {
  const child = spawn(process.execPath, [vitest, "--watch", "go.test.js"], {
    cwd: folder,
    env: { ...process.env, ...env },
    timeout: 300_000,
  });
  let output = "";
  const printed = (text: string): Promise<void> =>
    new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (data) => (output += data).includes(text) && resolve());
      child.on("close", () => reject(new Error(`Vitest never printed ${text}\n${output}`)));
    });
  try {
    await printed("Waiting for file changes");
    const file = join(folder, "calc/more.go");
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("2 * n", "3 * n"));
    await printed("twice two is not four");
  } finally {
    child.kill("SIGKILL");
  }
}

for (const version of process.argv.length > 2 ? process.argv.slice(2) : ["2", "3", "4"]) {
  await inFolder({ "package.json": '{ "type": "module" }' }, async (folder) => {
    await install(folder, version);
    await checkRun(folder);
    await checkWatch(folder);
    console.log(`ok Vitest ${version}`);
  });
}
