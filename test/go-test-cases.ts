// The command lines in testdata/testing, which `go test` and `goferry test` must answer alike.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const testingFolder = fileURLToPath(new URL("../testdata/testing", import.meta.url));

export const goTestCases = readFileSync(join(testingFolder, "commands.txt"), "utf8")
  .trim()
  .split("\n")
  .map((line) => {
    const [label, ...args] = line.split(" ");
    const name = label.slice(0, -1);
    return { name, args, expectedFile: join(testingFolder, `${name}.out`) };
  });

/** Leaves out times, the processor's name and the frames of a trace. */
function steady(output: string): string {
  return output
    .replace(/\d+\.\d+s|\(cached\)/g, "TIME")
    .replace(/"Time":"[^"]*",|,"Elapsed":[\d.]+|^cpu: .*\n/gm, "")
    .replace(/^goroutine \d+ .*?(?=^FAIL)/ms, "");
}

/** Runs a test command, and gives all that it printed and wrote. */
export function transcript(command: readonly string[], args: readonly string[]): string {
  const scratch = mkdtempSync(join(tmpdir(), "goferry-test-"));
  const profile = join(scratch, "profile");
  const words = [...command.slice(1), "test", ...args.map((arg) => (arg === "PROFILE" ? profile : arg))];
  const { stdout, stderr, status } = spawnSync(command[0], words, { cwd: testingFolder, encoding: "utf8" });
  // Packages run at once, so only each one's own lines have an order.
  const byPackage = (line: string): string => /"Package":"[^"]*"/.exec(line)?.[0] ?? "";
  const lines = stdout.split(/(?<=\n)/).sort((a, b) => byPackage(a).localeCompare(byPackage(b)));
  const blocks = existsSync(profile)
    ? readFileSync(profile, "utf8")
        .split(/(?<=\n)/)
        .sort()
    : [];
  rmSync(scratch, { recursive: true });
  return steady(`${stderr}${lines.join("")}${blocks.join("")}exit ${status}\n`);
}
