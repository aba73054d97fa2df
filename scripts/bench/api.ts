import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type * as goferry from "../../src/index.js";
import { root } from "../../test/process.js";
import { bestTimes, output, printRow } from "./measure.js";

/** The resident memory of the processes that run programs for this one, in megabytes, from Linux's `/proc`. */
function isolatesMemory(): number {
  const children = fs.readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").trim().split(" ");
  const isolates = children.filter((pid) => fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("--isolate"));
  return isolates.reduce(
    (sum, pid) => sum + Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024,
    0,
  );
}

/** A warm `run()` of a small program, with a new text each time, and the memory that 1,000 of them leave behind. */
export async function api(): Promise<void> {
  const { run } = (await import(pathToFileURL(join(root, "dist/index.js")).href)) as typeof goferry;
  const text = fs.readFileSync(join(root, "examples/pipeline.go"), "utf8");
  const once = async (): Promise<void> => {
    const { stdout } = await run(`${text}\nfunc init() { _ = fmt.Sprint(${Math.random()}) }\n`);
    if (stdout !== "sum of squares: 385\n") throw new Error(`run printed ${stdout}`);
  };
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;

  printRow("after this many runs", "heap MB", "isolates MB");
  for (let count = 1; count <= 1000; count++) {
    await once();
    if (count % 200 !== 0) continue;
    collect();
    printRow(`${count}`, (process.memoryUsage().heapUsed / 2 ** 20).toFixed(1), isolatesMemory().toFixed(0));
  }
  const [warm, empty] = await bestTimes(15, [once, () => output([process.execPath, "-e", "0"])]);
  printRow("", "run() ms", "node -e 0", "ratio");
  printRow("warm run", warm.toFixed(1), empty.toFixed(1), (warm / empty).toFixed(2));
}
