import fs from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type * as goferry from "../../src/index.js";
import { cli } from "../../test/process.js";
import { output, printRow } from "./measure.js";

const source = `package p
import "time"
type Row struct { ID int; Name string; Price float64; Active bool }
type Dated struct { ID int; At time.Time }
var rows = make([]Row, 100_000)
func init() { for i := range rows { rows[i] = Row{i, "name", float64(i) / 4, true} } }
func Add(a, b int) int { return a + b }
func Echo(text string) string { return text }
func Rows() []Row { return rows }
func Count(rows []Row) int { return len(rows) }
func DatedRows(n int) []Dated { return make([]Dated, n) }`;

/** The least processor time of five runs, in milliseconds. */
function cost(work: () => unknown): number {
  const once = (): number => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  return Math.min(...Array.from({ length: 5 }, once));
}

async function measure(label: string, executable: string, bindings?: goferry.Bindings): Promise<void> {
  const { load } = (await import(pathToFileURL(resolve(executable, "../index.js")).href)) as typeof goferry;
  const go = await load(source, { bindings });
  const calls = 100_000;
  const call = cost(() => {
    for (let i = 0; i < calls; i++) go.Add(i, 1);
  });
  const rows: unknown = JSON.parse(JSON.stringify(go.Rows()));
  const json = cost(() => JSON.parse(JSON.stringify(rows)));
  const [ascii, other] = ["a".repeat(2e6), "é€".repeat(4e5)].map((text) => cost(() => go.Echo(text)));
  setFlagsFromString("--expose-gc");
  const heap = (): number => (runInNewContext("gc")(), process.memoryUsage().heapUsed);
  const [before, dated, after] = [heap(), go.DatedRows(5000) as unknown[], heap()];
  const ratios = [cost(go.Rows) / json, cost(() => go.Count(rows)) / json, other / ascii].map((ratio) =>
    ratio.toFixed(2),
  );
  printRow(label, ((call / calls) * 1e6).toFixed(0), ...ratios, ((after - before) / dated.length).toFixed(0));
}

/** What crossing between JavaScript and Go costs. GOFERRY_BASELINE names the `cli.cjs` of another version to compare with. */
export async function bindings(scratch: string): Promise<void> {
  printRow("", "ns a call", "out / JSON", "in / JSON", "text/ASCII", "B a row");
  await measure("classic", cli);
  await measure("data", cli, "data");
  if (process.env.GOFERRY_BASELINE) await measure("baseline", process.env.GOFERRY_BASELINE);

  fs.writeFileSync(join(scratch, "p.go"), source);
  await output([
    process.execPath,
    cli,
    "build",
    join(scratch, "p.go"),
    "-o",
    join(scratch, "p"),
    "--package",
    "p@1.0.0",
  ]);
  printRow("a package's", "KB gzipped");
  for (const name of ["Add", "Count"]) {
    const stdin = { contents: `export { ${name} } from "./p/index.js"`, resolveDir: scratch };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
    printRow(name, (gzipSync(outputFiles[0].contents).length / 1000).toFixed(1));
  }
}
