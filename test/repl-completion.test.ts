import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { installedLibrary } from "../src/launch/disk/installed.js";
import { nodeConfig } from "../src/launch/disk/source-files.js";
import { complete, describe } from "../src/repl/completion.js";
import { Entries } from "../src/repl/entries.js";
import { root } from "./process.js";

let entries: Entries;

beforeAll(() => {
  entries = new Entries(nodeConfig(), installedLibrary(join(root, "dist")));
  const text = "type Pair[T any] struct{ left T; When time.Time }; func (*Pair[T]) Swap() {}; pairs := []Pair[int]{}";
  entries.compile(text).commit(Infinity);
});

test.each([
  ["x := pai", ["pairs"]],
  ["strc", ["strconv"]],
  ["f(strings.HasP", ["HasPrefix"]],
  ["pairs[0].", ["Swap", "When", "left"]],
  ["1 + pairs[len(pairs)-1].When.Yea", ["Year", "YearDay"]],
  ["time.Now().wal", []],
  ["nope.", []],
  [".", []],
  [`import "strc`, ["strconv"]],
])("completes %s", (line, expected) => expect(complete(entries, line)[0]).toEqual(expected));

test("describes names", () => {
  expect([...entries.names].map(([name, entity]) => describe(entries, name, entity))).toEqual([
    `import "time"`,
    "type Pair[T any] struct{left T; When time.Time}",
    "var pairs []Pair[int]",
  ]);
});
