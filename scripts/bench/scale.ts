import fs from "node:fs";
import { join } from "node:path";
import { cli } from "../../test/process.js";
import { bestTimes, output, printRow } from "./measure.js";

const repeated = (count: number, part: (index: number) => string, separator = ""): string =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);

/** Twenty-five lines of ordinary code, which call the previous such part. */
const part = (n: number): string => `
type Item${n} struct {
	ID   int
	Name string
	Tags []string
}

func (it *Item${n}) Score(weights map[string]int) (total int, err error) {
	for i, tag := range it.Tags {
		w, ok := weights[tag]
		if !ok {
			return 0, errors.New("no weight for " + tag)
		}
		total += w * (i + ${n})
	}
	return total, nil
}

func step${n + 1}(n int) int {
	it := Item${n}{ID: n, Name: "item", Tags: []string{"a", "b"}}
	if score, err := it.Score(map[string]int{"a": 1, "b": n}); err == nil {
		return step${n}(score % 7)
	}
	return len(it.Name)
}
`;

const program = (declarations: string, result: string): string =>
  `package main\n\nimport "errors"\n\nvar _ = errors.New\n${declarations}\nfunc main() { println(${result}) }\n`;

const lines = (count: number): string =>
  program(`func step0(n int) int { return n }\n${repeated(count / 25, part)}`, `step${count / 25}(1)`);
const literal = (count: number): string =>
  program(`var table = []int{${repeated(count, (n) => `${n},\n`)}}`, "len(table)");
const expression = (count: number): string =>
  program(`func sum(x int) int { return ${repeated(count, (n) => `x*${n % 9}`, " + ")} }`, "sum(1)");

/** Reports the process's peak memory, in kilobytes, as it ends. */
const reportMemory = 'process.on("exit", () => require("fs").writeSync(1, process.resourceUsage().maxRSS + "\\n"))';

/** The time and memory of `run` on programs of one size and of ten times that, which should grow no faster. */
export async function scaling(scratch: string): Promise<void> {
  const [file, preload] = [join(scratch, "main.go"), join(scratch, "memory.cjs")];
  fs.writeFileSync(preload, reportMemory);
  printRow("source", "ms", "MB", "10 times: ms", "MB", "time ratio");
  for (const [name, make, count] of [
    ["lines", lines, 10_000],
    ["elements", literal, 10_000],
    ["terms", expression, 1000],
  ] as const) {
    const results: [time: number, megabytes: number][] = [];
    for (const size of [count, count * 10]) {
      fs.writeFileSync(file, make(size));
      let peak = 0;
      const [time] = await bestTimes(2, [
        async () => (peak = parseInt(await output([process.execPath, "-r", preload, cli, "run", file]))),
      ]);
      results.push([time, peak / 1024]);
    }
    printRow(
      `${count} ${name}`,
      ...results.flat().map((figure) => figure.toFixed(0)),
      (results[1][0] / results[0][0]).toFixed(1),
    );
  }
}

/** `check` on 100,000 lines against `go vet`. The file changes before each run, so that Go's cache does not answer. */
export async function checking(scratch: string): Promise<void> {
  const [file, text] = [join(scratch, "main.go"), lines(100_000)];
  const afterChange =
    (...line: [string, ...string[]]) =>
    (): Promise<string> => {
      fs.writeFileSync(file, `${text}\nvar _ = ${Math.random()}\n`);
      return output([...line, file]);
    };
  const [ours, vet] = await bestTimes(3, [afterChange(process.execPath, cli, "check"), afterChange("go", "vet")]);
  printRow("", "check ms", "go vet ms", "ratio");
  printRow("100,000 lines", ours.toFixed(0), vet.toFixed(0), (ours / vet).toFixed(2));
}
