import fs from "node:fs";
import { join } from "node:path";
import { cli, root } from "../../test/process.js";
import { bestTimes, type CommandLine, geometricMean, output, printRow } from "./measure.js";

const folder = join(root, "bench");
const node = process.execPath;

const ways = ["run", "built", "readable", "native", "wasm"] as const;
type Way = (typeof ways)[number];

const comparisons: readonly (readonly [Way, Way])[] = [
  ["run", "native"],
  ["run", "wasm"],
  ["built", "run"],
  ["readable", "built"],
];

function checked(line: CommandLine, expected: string): () => Promise<void> {
  return async () => {
    if ((await output(line)) !== expected) throw new Error(`${line.join(" ")} printed the wrong output`);
  };
}

/** The ways to run a program. Only `run` includes the time to compile it. */
async function prepare(source: string, stem: string): Promise<Record<Way, CommandLine>> {
  const loader = join((await output(["go", "env", "GOROOT"])).trim(), "lib/wasm/wasm_exec_node.js");
  await output([node, cli, "build", source, "--js", "-o", `${stem}-built`]);
  await output([node, cli, "build", source, "--js", "--optimize", "readable", "-o", `${stem}-readable`]);
  await output(["go", "build", "-o", stem, source]);
  await output(["go", "build", "-o", `${stem}.wasm`, source], { GOOS: "js", GOARCH: "wasm" });
  return {
    run: [node, cli, "run", source],
    built: [node, join(`${stem}-built`, "index.js")],
    readable: [node, join(`${stem}-readable`, "index.js")],
    native: [stem],
    wasm: [node, loader, `${stem}.wasm`],
  };
}

/** Each program of `bench`, under `goferry run` and as built output, against Go's precompiled binary and wasm. */
export async function programs(scratch: string, pattern: string): Promise<void> {
  const names = fs.readdirSync(folder).flatMap((file) => /^(.*)\.out$/.exec(file)?.[1] ?? []);
  const selected = names.filter((it) => new RegExp(pattern).test(it));
  if (selected.length === 0) throw new Error(`no section is named ${pattern}, and no program matches it`);
  printRow("program", ...ways.map((way) => `${way} ms`), ...comparisons.map(([way]) => `${way} /`));
  printRow("", ...ways.map(() => ""), ...comparisons.map(([, other]) => other));
  const columns = comparisons.map((): number[] => []);
  for (const name of selected) {
    const lines = await prepare(join(folder, `${name}.go`), join(scratch, name));
    const expected = fs.readFileSync(join(folder, `${name}.out`), "latin1");
    const times = await bestTimes(
      3,
      ways.map((way) => checked(lines[way], expected)),
    );
    const ratios = comparisons.map(([way, other]) => times[ways.indexOf(way)] / times[ways.indexOf(other)]);
    ratios.forEach((ratio, index) => columns[index].push(ratio));
    printRow(name, ...times.map((time) => time.toFixed(0)), ...ratios.map((ratio) => ratio.toFixed(2)));
  }
  const summary = (label: string, cell: (column: number[]) => string): void =>
    printRow(label, ...ways.map(() => ""), ...columns.map(cell));
  summary("geometric mean", (column) => geometricMean(column).toFixed(2));
  summary("worst", (column) => Math.max(...column).toFixed(2));
  summary("worst program", (column) => selected[column.indexOf(Math.max(...column))]);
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
