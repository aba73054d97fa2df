import fs from "node:fs";
import { join } from "node:path";
import { generatedPositionFor, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { splitSymbol } from "../../src/analysis/summary.js";
import { loadInput } from "../../src/compiler/request.js";
import { factsIn } from "../../src/emit/unit.js";
import type * as api from "../../src/index.js";
import { installedLibrary } from "../../src/launch/disk/installed.js";
import { nodeConfig } from "../../src/launch/disk/source-files.js";
import { verifyInProcess } from "../../scripts/harness/verify-in-process.js";
import { fixturesIn } from "../fixtures.js";
import { root } from "../process.js";
import { verifiedTree } from "./compile.js";

const { transpile } = (await import(join(root, "dist/index.js"))) as typeof api;
const folder = join(root, "testdata/snapshots");

describe("snapshots", () => {
  test.for([
    ["inventory", "readable"],
    ["workers", "readable"],
    ["workers", "none"],
    ["workers", "full"],
  ] as const)("%s at %s", async ([name, optimize]) => {
    const path = join(folder, `${name}.go`);
    const { files } = await transpile(path, { optimize });
    await expect(files[`${name}.ts`]).toMatchFileSnapshot(join(folder, `${name}.${optimize}.ts`));
    expect((await verifyInProcess(path, optimize)).output).toBe("");
  });
});

test("an interface whose Error may wait is still an error to TypeScript", async () => {
  expect((await verifyInProcess(join(root, "testdata/run/lang_error_may_block.go"), "readable")).output).toBe("");
});

test("leaves nothing for noUnusedLocals in variables that are only set", async () => {
  const { files } = await transpile(`package main
    var set, read int
    var first, _ = pair()
    func pair() (int, int) { return 1, 2 }
    func main() { set, read = 1, 2; println(read, first) }`);
  expect(files["main.ts"].match(/^.*let \w+/gm)).toEqual(["export let set", "let read", "let first"]);
  expect(files["main.ts"]).toMatch(/\[\w+\] = pair\(\)/);
});

describe("a source map", async () => {
  const path = join(folder, "inventory.go");
  const { files, sourceMaps } = await transpile(path);
  const map = new TraceMap(sourceMaps["inventory.ts"]);
  const [go, typeScript] = [fs.readFileSync(path, "utf8"), files["inventory.ts"]].map((text) => text.split("\n"));
  test.for([
    ["export let ErrShort", "var ErrShort"],
    ["export type Unit", "type Unit int"],
    ["export const Box", "Box "],
    ["export class Article", "type Article"],
    ["declare Count", "Count int"],
    ['new Article("nut"', '{Name: "nut"'],
    ["this.articles.at(index).Count < amount", "s.articles[index].Count < amount"],
  ])("leads from %s to its Go and back", ([emitted, written]) => {
    const line = typeScript.findIndex((text) => text.includes(emitted)) + 1;
    const origin = originalPositionFor(map, {
      line,
      column: typeScript[line - 1].indexOf(emitted) + emitted.length - 1,
    });
    expect(go[origin.line! - 1]).toContain(written);
    expect(generatedPositionFor(map, origin as never).line).toBe(line);
  });
});

test("the tree of every fixture of the language obeys the verifier after each pass", async () => {
  const library = installedLibrary(join(root, "dist"));
  const facts = (symbol) => factsIn(library.compiled(splitSymbol(symbol)[0]), splitSymbol(symbol)[1]);
  const fixtures = fixturesIn("run", "^(?!lib_)").filter(({ target }) => target !== ".");
  expect(fixtures.length).toBeGreaterThan(30);
  for (const { stem } of fixtures) {
    const { compiler, roots } = await loadInput(nodeConfig(), library, [`${stem}.go`], []);
    for (const instrument of [undefined, "switches"] as const)
      verifiedTree(compiler.check(roots)[0], { level: "full", comments: true, sealed: true, facts, instrument });
  }
});
