// Everyday patterns that must neither take quadratic time nor keep dead memory.
import fs from "node:fs";
import { join } from "node:path";
import { cli, root } from "../../test/process.js";
import { bestTimes, type CommandLine, output, printRow } from "./measure.js";

/** Makes a program print its peak memory in megabytes last, from Linux's `/proc`. */
const reporter = `package main

import (
	"fmt"
	"os"
	"strings"
)

func main() {
	work()
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes int
	fmt.Sscan(rest, &kilobytes)
	fmt.Println(kilobytes / 1024)
}
`;

interface Cost {
  readonly time: number;
  readonly ours: number;
  readonly native: number;
}

async function costOf(source: string, scratch: string): Promise<Cost> {
  const files = [join(scratch, "work.go"), join(scratch, "main.go")];
  fs.writeFileSync(files[0], source.replace("func main()", "func work()"));
  fs.writeFileSync(files[1], reporter);
  const line: CommandLine = [process.execPath, cli, "run", ...files];
  const [ours, native] = [await output(line), await output(["go", "run", ...files])].map((it) => it.trim().split("\n"));
  const memory = { ours: Number(ours.pop()), native: Number(native.pop()) };
  if (ours.join() !== native.join()) throw new Error(`goferry printed ${ours.join()}, and Go ${native.join()}`);
  const [time] = await bestTimes(3, [() => output(line)]);
  return { time, ...memory };
}

/** Each program of `bench/costs` at its size and at ten times that. Time and memory are beyond an empty program's. */
export async function costs(scratch: string, pattern: string): Promise<void> {
  const folder = join(root, "bench/costs");
  const empty = await costOf("package main\n\nfunc main() {}\n", scratch);
  printRow("program", "ms", "ten times", "growth", "goferry MB", "native MB");
  for (const file of fs.readdirSync(folder).filter((it) => new RegExp(pattern).test(it))) {
    const source = fs.readFileSync(join(folder, file), "utf8");
    const small = await costOf(source, scratch);
    const large = await costOf(source.replace("scale = 10", "scale = 100"), scratch);
    const times = [small.time - empty.time, large.time - empty.time];
    const memory = [small.ours - empty.ours, small.native - empty.native];
    printRow(
      file.slice(0, -3),
      ...times.map((it) => it.toFixed(0)),
      (times[1] / times[0]).toFixed(1),
      ...memory.map(String),
    );
  }
}
