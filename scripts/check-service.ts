// Checks that `goferry test -explore`, with its default budget, finds each bug planted in examples/service, and
// nothing without one. An argument selects bugs by regular expression.
import type { Exploration } from "../src/explore/results.js";
import { goferry, inFolder } from "../test/process.js";
import { bugs, serviceWith } from "./service/bugs.js";

for (const bug of [undefined, ...bugs]) {
  const name = bug?.name ?? "no bug";
  if (!new RegExp(process.argv[2] ?? "").test(name)) continue;
  const { stdout, stderr } = await inFolder(serviceWith(bug), (cwd) =>
    goferry(["test", "-explore", "-json"], { cwd, timeoutMs: 300_000 }),
  );
  if (!stdout.startsWith("{")) throw new Error(stdout + stderr);
  const { findings, limits, schedules } = JSON.parse(stdout) as Exploration;
  const isRight = bug ? findings.some(({ kind }) => bug.kinds.includes(kind)) : findings.length + limits.length === 0;
  console.log(`${isRight ? "ok  " : "FAIL"} ${name}, in ${schedules} schedules`);
  for (const { message, schedules } of findings) console.log(`       ${message} (${schedules})`);
  if (!isRight) process.exitCode = 1;
}
