import fs from "node:fs";
import { join } from "node:path";
import { cli, root } from "../../test/process.js";
import { bestTimes, output, printRow } from "./measure.js";

const folder = join(root, "bench");
const node = process.execPath;

/** A small concurrent program from source to output, with a new text each time, against an empty Node process. */
export async function startup(scratch: string): Promise<void> {
  const [text, file] = [fs.readFileSync(join(root, "examples/pipeline.go"), "utf8"), join(scratch, "main.go")];
  const fresh = (): Promise<string> => {
    fs.writeFileSync(file, `${text}\nfunc init() { _ = fmt.Sprint(${Math.random()}) }\n`);
    return output([node, cli, "run", file]);
  };
  const [ours, empty] = await bestTimes(15, [fresh, () => output([node, "-e", "0"])]);
  printRow("", "goferry ms", "node -e 0", "ratio");
  printRow("small program", ours.toFixed(0), empty.toFixed(0), (ours / empty).toFixed(2));
}

/** The peak memory of a process with many goroutines waiting on a channel. The program reads it from Linux's `/proc`. */
export async function goroutines(scratch: string): Promise<void> {
  const [source, binary] = [join(folder, "memory/waiting.go"), join(scratch, "waiting")];
  await output(["go", "build", "-o", binary, source]);
  printRow("waiting goroutines", "goferry MB", "native MB", "ratio");
  for (const count of ["100000", "1000000"]) {
    const [ours, native] = [await output([node, cli, "run", source, count]), await output([binary, count])].map(Number);
    printRow(count, ours.toFixed(0), native.toFixed(0), (ours / native).toFixed(2));
  }
}
