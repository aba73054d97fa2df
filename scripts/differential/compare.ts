import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import fc from "fast-check";
import { execute, goferry, inScratch, positiveInteger, projectRoot, type Outcome } from "../harness/processes.js";
import type { Case } from "./cases.js";

const bytesOf = (field: Case[number]): Buffer => Buffer.from(field instanceof Uint8Array ? field : String(field));
const encode = ([operation, ...fields]: Case): string =>
  [operation, ...fields.map((f) => bytesOf(f).toString("hex"))].join(" ");
const describe = (fields: Case): string => fields.map((field) => JSON.stringify(bytesOf(field).toString())).join(" ");

export function linesOf(runner: string, { status, output }: Outcome): string[] {
  if (status !== 0) throw new Error(`${runner} failed:\n${output.slice(-2000)}`);
  return output.split("\n");
}

/** The options of the command line. */
export function sampling(): { seed: number; count: number } {
  return new Command()
    .option("-s, --seed <n>", "fixes the cases", positiveInteger, 1)
    .option("-n, --count <n>", "how many cases", positiveInteger, 20000)
    .parse()
    .opts();
}

export function writeCases(file: string, cases: readonly Case[]): void {
  writeFileSync(file, cases.map((one) => encode(one) + "\n").join(""));
}

/** Prints where the lines differ, and fails the script if any do. */
export function report(kind: string, cases: readonly Case[], actual: string[], expected: string[], seed: number): void {
  const wrong = [...cases.keys()].filter((i) => actual[i] !== expected[i]);
  for (const i of wrong.slice(0, 20)) console.log(`${describe(cases[i])}\n  got  ${actual[i]}\n  want ${expected[i]}`);
  console.log(`${cases.length - wrong.length} of ${cases.length} ${kind} agree with Go (seed ${seed})`);
  if (wrong.length > 0) process.exitCode = 1;
}

/** Runs a program of this folder on generated cases, under Go and under goferry, and reports where they differ. */
export async function compareWithGo(program: string, arbitrary: fc.Arbitrary<Case>): Promise<void> {
  const { seed, count } = sampling();
  const cases = fc.sample(arbitrary, { seed, numRuns: count, unbiased: true });
  const [expected, actual] = await inScratch(async (folder) => {
    const args = ["run", join(projectRoot, "scripts/differential", program), join(folder, "cases")];
    writeCases(args[2], cases);
    return [linesOf("Go", await execute("go", args, 300)), linesOf("goferry", await goferry(args, 300))];
  });
  report("cases", cases, actual, expected, seed);
}
