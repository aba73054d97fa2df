import fs from "node:fs";
import { join } from "node:path";
import { cli, root } from "../../test/process.js";
import { bestTimes, type CommandLine, geometricMean, output, printRow } from "./measure.js";

const folder = join(root, "bench");
const node = process.execPath;

function checked(line: CommandLine, expected: string): () => Promise<void> {
  return async () => {
    if ((await output(line)) !== expected) throw new Error(`${line.join(" ")} printed the wrong output`);
  };
}

/** Each program of `bench`: `goferry run` with its compile time, against Go's precompiled binary and wasm. */
export async function programs(scratch: string, pattern: string): Promise<void> {
  const loader = join((await output(["go", "env", "GOROOT"])).trim(), "lib/wasm/wasm_exec_node.js");
  const names = fs.readdirSync(folder).flatMap((file) => /^(.*)\.out$/.exec(file)?.[1] ?? []);
  const [toNative, toWasm]: number[][] = [[], []];
  printRow("program", "goferry ms", "native ms", "wasm ms", "/ native", "/ wasm");
  const selected = names.filter((it) => new RegExp(pattern).test(it));
  if (selected.length === 0) throw new Error(`no section is named ${pattern}, and no program matches it`);
  for (const name of selected) {
    const [source, binary] = [join(folder, `${name}.go`), join(scratch, name)];
    await output(["go", "build", "-o", binary, source]);
    await output(["go", "build", "-o", `${binary}.wasm`, source], { GOOS: "js", GOARCH: "wasm" });
    const expected = fs.readFileSync(join(folder, `${name}.out`), "latin1");
    const lines: CommandLine[] = [[node, cli, "run", source], [binary], [node, loader, `${binary}.wasm`]];
    const [ours, native, wasm] = await bestTimes(
      3,
      lines.map((line) => checked(line, expected)),
    );
    toNative.push(ours / native);
    toWasm.push(ours / wasm);
    printRow(
      name,
      ...[ours, native, wasm].map((time) => time.toFixed(0)),
      (ours / native).toFixed(2),
      (ours / wasm).toFixed(2),
    );
  }
  printRow("geometric mean", "", "", "", geometricMean(toNative).toFixed(2), geometricMean(toWasm).toFixed(2));
}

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
