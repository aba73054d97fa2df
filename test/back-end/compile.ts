import { expect, test } from "vitest";
import { splitSymbol } from "../../src/analysis/summary.js";
import type { CheckedPackage } from "../../src/checker/index.js";
import { printPackage } from "../../src/emit/index.js";
import { type CompiledPackage, factsIn } from "../../src/emit/unit.js";
import type { PackageTree, TreeOptions } from "../../src/ir/package-tree.js";
import { lower, passesFor } from "../../src/ir/pipeline.js";
import { verify } from "../../src/ir/verify.js";
import { link, renderModules } from "../../src/link/index.js";
import { checkSource } from "../check-source.js";

export type Options = Partial<Omit<TreeOptions, "facts">>;

/** Runs the passes, and the verifier after lowering and after each of them. */
export function verifiedTree(checked: CheckedPackage, options: TreeOptions): PackageTree {
  const tree = lower(checked, options);
  expect(tree.functions.flatMap(verify), "after lowering").toEqual([]);
  for (const { run } of passesFor(options)) {
    run(tree);
    expect(tree.functions.flatMap(verify), `after ${run.name}`).toEqual([]);
  }
  return tree;
}

/** What the cases can import. */
const packages = {
  sync: "type Mutex struct{ held bool }; func (m *Mutex) Lock() { m.held = true }; func (m *Mutex) Unlock() { m.held = false }",
  reflect: "func Set(any) {}",
  lib: "var Hook func(); type T struct{ N int }; func Twice(n int) int { return n * 2 }; func Call() int { Hook(); return 0 }",
};

/** The TypeScript for the declarations of a command, with each run of white space as one space. */
function typeScriptOf(source: string, given: Options = {}): string {
  const compiled = new Map<string, CompiledPackage>();
  const facts: TreeOptions["facts"] = (symbol) =>
    factsIn(compiled.get(splitSymbol(symbol)[0])!, splitSymbol(symbol)[1]);
  const compile = (checked: CheckedPackage, options: Options): CheckedPackage => {
    expect(checked.diagnostics).toEqual([]);
    const tree = verifiedTree(checked, { level: "readable", comments: false, sealed: true, facts, ...options });
    compiled.set(checked.pkg.path, printPackage(tree, "typescript"));
    return checked;
  };
  const imports = Object.entries(packages)
    .filter(([path]) => source.includes(`"${path}"`))
    .map(([path, text]) => compile(checkSource(`package ${path}\n${text}`, { path }), {}).pkg);
  compile(checkSource(`package main\n${source}\nfunc main() {}`, { path: "main", imports }), given);
  const program = link("main", (path) => compiled.get(path)!, {
    whole: true,
    instrumented: given.instrument !== undefined,
  });
  const helpers = new Proxy({}, { get: () => "() {}" });
  const modules = renderModules(program, { language: "typescript", helpers });
  const text = modules.flatMap((module) => (/^(a|_types)\.ts$/.test(module.path) ? [module.text] : [])).join("\n");
  return text.replace(/(?<=\$[a-zA-Z]+)\$\d+/g, "").replace(/\s+/g, " ");
}

/** A title, some Go, and code that its TypeScript must hold. */
export type Case = readonly [title: string, source: string, expected: string, options?: Options];

export function cases(options: Options, all: readonly Case[]): void {
  test.for(all)("%s", ([, source, expected, own]) => {
    expect(typeScriptOf(source, { ...options, ...own })).toContain(expected);
  });
}
