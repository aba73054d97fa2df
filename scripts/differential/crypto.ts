// Go and goferry each make keys, signatures, certificates and ciphertexts, sound and damaged, and each judges both sets.
// It needs Go, and `npm run build` first.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { execute, goferry, inScratch, positiveInteger, projectRoot } from "../harness/processes.js";
import { linesOf } from "./compare.js";

const { seed, count } = new Command()
  .option("-s, --seed <n>", "fixes the cases, but not their random keys", positiveInteger, 1)
  .option("-n, --count <n>", "how many damaged cases each side makes", positiveInteger, 10000)
  .parse()
  .opts<{ seed: number; count: number }>();

const folder = join(projectRoot, "scripts/differential/crypto");
const program = ["run", ...readdirSync(folder).map((name) => join(folder, name))];
const inGo = async (...args: string[]): Promise<string[]> =>
  linesOf("Go", await execute("go", [...program, ...args], 600)).slice(0, -1);
const inGoferry = async (...args: string[]): Promise<string[]> =>
  linesOf("goferry", await goferry([...program, ...args], 1800)).slice(0, -1);

const cases = [
  ...(await inGo("make", `${2 * seed}`, `${count}`)),
  ...(await inGoferry("make", `${2 * seed + 1}`, `${count}`)),
];
const [expected, actual] = await inScratch(async (scratch) => {
  const file = join(scratch, "cases");
  writeFileSync(file, cases.join("\n"));
  return [await inGo("judge", file), await inGoferry("judge", file)];
});

const isAccepted = (i: number): boolean => expected[i].startsWith("accepted");
// Agreeing to refuse what one of the two has made would be a fault as well.
const wrong = [...cases.keys()].filter(
  (i) => actual[i] !== expected[i] || (cases[i].startsWith("sound") && !isAccepted(i)),
);
const byKind = new Map(wrong.map((i) => [expected[i].slice(0, 40) + actual[i]?.slice(0, 40), i]));
for (const i of [...byKind.values()].slice(0, 20))
  console.log(`${cases[i]}\n  got  ${actual[i]}\n  want ${expected[i]}`);
const accepted = [...cases.keys()].filter(isAccepted).length;
console.log(
  `${cases.length - wrong.length} of ${cases.length} cases agree with Go, which accepts ${accepted} (seed ${seed})`,
);
process.exitCode = wrong.length > 0 ? 1 : 0;
