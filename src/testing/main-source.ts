import type { CoverBlock, CoverMode } from "./cover.js";
import type { TestFunction } from "./discover.js";

/** An instrumented file. */
export interface CoveredFile {
  /** As a profile names it: the import path, then the file's name. */
  readonly name: string;
  readonly variable: string;
  readonly blocks: readonly CoverBlock[];
}

/** A package that the main package imports, with what it takes from it. */
export interface Contribution {
  readonly path: string;
  readonly functions: readonly TestFunction[];
  readonly covered: readonly CoveredFile[];
}

export interface CoverSummary {
  readonly mode: CoverMode;
  /** What follows "of statements". */
  readonly suffix: string;
}

/** JSON's escapes are all Go's too. A byte-order mark may not stand in Go source as it is. */
const quote = (text: string): string => JSON.stringify(text).replaceAll("\ufeff", "\\ufeff");

function registerCover(packages: readonly Contribution[], { mode, suffix }: CoverSummary): string {
  const files = packages.flatMap(({ covered }, index) => covered.map((file) => ({ ...file, owner: `p${index}` })));
  const spell = ({ start, end, statements }: CoverBlock): string =>
    `{${[start.line, start.column & 0xffff, end.line, end.column & 0xffff, statements & 0xffff].join(", ")}}`;
  const counters = files.map(({ name, owner, variable }) => `${quote(name)}: ${owner}.${variable}[:],\n`);
  const blocks = files.map(({ name, blocks }) => `${quote(name)}: {${blocks.map(spell).join(", ")}},\n`);
  return `testing.RegisterCover(testing.Cover{
Mode: "${mode}",
Counters: map[string][]uint32{\n${counters.join("")}},
Blocks: map[string][]testing.CoverBlock{\n${blocks.join("")}},
CoveredPackages: ${quote(suffix)},
})`;
}

/** The main package of a test program. */
export function mainSource(importPath: string, packages: readonly Contribution[], cover?: CoverSummary): string {
  const all = packages.flatMap(({ functions }, index) =>
    functions.map((each) => ({ ...each, value: `p${index}.${each.name}` })),
  );
  const list = (kind: TestFunction["kind"], type: string): string => {
    const entries = all
      .filter((each) => each.kind === kind)
      .map((each) => [
        quote(each.name),
        each.value,
        ...(each.kind === "Example" ? [quote(each.output), each.unordered] : []),
      ]);
    return `[]testing.${type}{\n${entries.map((fields) => `{${fields.join(", ")}},\n`).join("")}}`;
  };
  const imports = packages.map(
    ({ path, functions, covered }, index) =>
      `${functions.length + covered.length > 0 ? `p${index}` : "_"} ${quote(path)}`,
  );
  const testMain = all.find(({ kind }) => kind === "TestMain");
  return `package main

import (
"os"
"testing"
${imports.join("\n")}
)

type description struct{ exitCode int }

func (*description) ImportPath() string { return ${quote(importPath)} }
func (d *description) SetExitCode(code int) { d.exitCode = code }

func main() {
${cover ? registerCover(packages, cover) : ""}
d := new(description)
m := testing.MainStart(d, ${list("Test", "InternalTest")}, ${list("Benchmark", "InternalBenchmark")}, ${list("Fuzz", "InternalFuzzTarget")}, ${list("Example", "InternalExample")})
${testMain ? `${testMain.value}(m)` : "m.Run()"}
os.Exit(d.exitCode)
}
`;
}
