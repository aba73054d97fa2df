// Compares std/math with the installed Go, bit for bit: npx tsx scripts/math-accuracy/main.ts
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import * as math from "../../std/math/native.js";

interface Tally {
  calls: number;
  same: number;
  /** The largest error, relative to the result or to 1 if that is smaller, since some functions cross zero. */
  worst: number;
  worstCall: string;
}

const functions = math as unknown as Record<string, (...args: number[]) => number | number[]>;
const samples = fileURLToPath(new URL("samples.go", import.meta.url));
const lines = execFileSync("go", ["run", samples], { encoding: "utf8", maxBuffer: 2 ** 28 }).trim();
const tallies = new Map<string, Tally>();

for (const line of lines.split("\n")) {
  const [name, ...fields] = line.split(" ");
  const args = fields.map((bits) => math.Float64frombits(BigInt(bits)));
  const want = args.pop() as number;
  const [got] = [functions[name](...args)].flat();
  const tally = tallies.get(name) ?? { calls: 0, same: 0, worst: -1, worstCall: "" };
  tallies.set(name, tally);
  tally.calls++;
  if (Object.is(got, want)) {
    tally.same++;
    continue;
  }
  const error = Math.abs(got - want) / Math.max(1, Math.abs(want));
  if (!(error <= tally.worst)) {
    tally.worst = error === error ? error : Infinity;
    tally.worstCall = `${name}(${args.join(", ")}) = ${got}, in Go ${want}`;
  }
}

const exact: string[] = [];
for (const [name, { calls, same, worst, worstCall }] of [...tallies].sort()) {
  if (same === calls) exact.push(name);
  else
    console.log(
      `${name}: ${((100 * same) / calls).toFixed(2)}% the same; worst ${worst.toExponential(1)}, ${worstCall}`,
    );
}
console.log(`Always the same: ${exact.join(" ")}`);
