// Whole programs under `goferry run` and as built output, against Go's precompiled binary and wasm.
import fs from "node:fs";
import { join } from "node:path";
import { cli, root } from "../../test/process.js";
import { bestTimes, type CommandLine, geometricMean, output, printRow } from "./measure.js";

const node = process.execPath;

type Way = "run" | "built" | "readable" | "native" | "wasm" | "empty";

type Times = Record<Way, number>;

interface Program {
  readonly name: string;
  /** A file or a package, from the table's folder. */
  readonly source: string;
  readonly expected: string;
}

interface Table {
  readonly folder: string;
  readonly ways: readonly Way[];
  readonly ratios: Readonly<Record<string, (times: Times) => number>>;
}

/** Only `run` includes the time to compile the program, and it finds the dependencies in its cache. */
async function prepare(way: Way, source: string, stem: string, folder: string): Promise<CommandLine> {
  if (way === "empty") return [node, "-e", "0"];
  if (way === "run") return output([node, cli, "run", source], {}, folder).then(() => [node, cli, "run", source]);
  const made = `${stem}-${way}`;
  if (way === "built" || way === "readable") {
    await output(
      [node, cli, "build", source, "--js", "--optimize", way === "built" ? "full" : way, "-o", made],
      {},
      folder,
    );
    return [node, join(made, "index.js")];
  }
  await output(["go", "build", "-o", made, source], way === "wasm" ? { GOOS: "js", GOARCH: "wasm" } : {}, folder);
  if (way === "native") return [made];
  return [node, join((await output(["go", "env", "GOROOT"])).trim(), "lib/wasm/wasm_exec_node.js"), made];
}

async function measure({ name, source, expected }: Program, { folder, ways }: Table, scratch: string): Promise<Times> {
  const tasks: (() => Promise<void>)[] = [];
  for (const way of ways) {
    const line = await prepare(way, source, join(scratch, name), folder);
    const wanted = way === "empty" ? "" : fs.readFileSync(join(folder, expected), "latin1");
    tasks.push(async () => {
      if ((await output(line, {}, folder)) !== wanted) throw new Error(`${line.join(" ")} printed the wrong output`);
    });
  }
  const times = await bestTimes(3, tasks);
  return Object.fromEntries(ways.map((way, index) => [way, times[index]])) as Times;
}

async function compare(all: readonly Program[], pattern: string, table: Table, scratch: string): Promise<void> {
  const { ways, ratios } = table;
  const selected = all.filter(({ name }) => new RegExp(pattern).test(name));
  if (selected.length === 0) throw new Error(`no section is named ${pattern}, and no program matches it`);
  printRow("program", ...ways.map((way) => `${way} ms`), ...Object.keys(ratios));
  const columns = Object.values(ratios).map((): number[] => []);
  for (const program of selected) {
    const times = await measure(program, table, scratch);
    const row = Object.values(ratios).map((ratio) => ratio(times));
    row.forEach((ratio, index) => columns[index].push(ratio));
    printRow(program.name, ...ways.map((way) => times[way].toFixed(0)), ...row.map((ratio) => ratio.toFixed(2)));
  }
  const summary = (label: string, cell: (column: number[]) => string): void =>
    printRow(label, ...ways.map(() => ""), ...columns.map(cell));
  summary("geometric mean", (column) => geometricMean(column).toFixed(2));
  summary("worst", (column) => Math.max(...column).toFixed(2));
  summary("worst program", (column) => selected[column.indexOf(Math.max(...column))].name);
}

const commonRatios: Table["ratios"] = {
  "built/native": ({ built, native }) => built / native,
  "built/wasm": ({ built, wasm }) => built / wasm,
  "run/wasm": ({ run, wasm }) => run / wasm,
};

/** The kernels in `bench`. */
export function programs(scratch: string, pattern: string): Promise<void> {
  const folder = join(root, "bench");
  const names = fs.readdirSync(folder).flatMap((file) => /^(.*)\.out$/.exec(file)?.[1] ?? []);
  const ratios: Table["ratios"] = {
    ...commonRatios,
    "built/run": ({ built, run }) => built / run,
    "read./built": ({ readable, built }) => readable / built,
  };
  const all = names.map((name) => ({ name, source: `${name}.go`, expected: `${name}.out` }));
  return compare(all, pattern, { folder, ways: ["run", "built", "readable", "native", "wasm"], ratios }, scratch);
}

/** The programs on third-party libraries. The last ratio is what `run` may take: the built time and three empty Nodes. */
export function libraries(scratch: string, pattern: string): Promise<void> {
  const folder = join(root, "bench/libraries");
  const names = fs.readdirSync(folder).filter((name) => fs.existsSync(join(folder, name, "main.go")));
  const ratios: Table["ratios"] = {
    ...commonRatios,
    "run/allowed": ({ run, built, empty }) => run / (built + 3 * empty),
  };
  const all = names.map((name) => ({ name, source: `./${name}`, expected: `${name}/output.txt` }));
  return compare(all, pattern, { folder, ways: ["run", "built", "native", "wasm", "empty"], ratios }, scratch);
}
