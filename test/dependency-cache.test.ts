import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { installedLibrary } from "../src/launch/disk/installed.js";
import { perform } from "../src/launch/compile.js";
import { Library } from "../src/compiler/library.js";
import { loadInput, partsToRun } from "../src/compiler/request.js";
import { memoryFileSystem } from "../src/loader/file-system.js";
import { goferry, inFolder, root } from "./process.js";

const library = installedLibrary(join(root, "dist"));

const project = {
  "app/go.mod": "module app\ngo 1.26\nrequire x.org/dep v1.0.0\nreplace x.org/dep => ../dep\n",
  "app/main.go": `package main
import "x.org/dep/top"
func main() { println(top.Sum(2), top.Make().Get(), top.Text, top.Linked()) }`,
  "dep/go.mod": "module x.org/dep\ngo 1.26\n",
  "dep/low/low.go": `package low
const Step = 3
type Box[T any] struct{ value T }
func (b *Box[T]) Get() T { return b.value }
type Cell struct{ n int }
func (c *Cell) Read() int { return c.n }
func Secret() int { return 7 }`,
  "dep/top/top.go": `package top
import (_ "embed"; "x.org/dep/low")
//go:embed text.txt
var Text string
var total int8
func Sum(n int) int {
  var fs []func() int
  for i := 0; i < n; i++ { fs = append(fs, func() int { return i }) }
  total = 1
  return fs[0]() + int(total) + low.Step + extra + new(low.Cell).Read()
}
func Make() *low.Box[int] { return new(low.Box[int]) }
func Fail(v any) { panic(v) }`,
  "dep/top/linked.go": "package top\nfunc Linked() int { return 0 }",
  "dep/top/plain.go": "//go:build !fast\n\npackage top\nconst extra = 10",
  "dep/top/fast.go": "//go:build fast\n\npackage top\nconst extra = 20",
  "dep/top/text.txt": "one",
};

function memoryCache() {
  const entries = new Map();
  const digest = (parts) =>
    parts.reduce((hash, part) => hash.update(`${part.length}:`).update(part), createHash("sha256")).digest("hex");
  return { entries, digest, read: (key) => entries.get(key), write: (key, text) => entries.set(key, text) };
}

function disk(files, cache) {
  const present = Object.entries(files).filter(([, text]) => text !== undefined);
  return { ...memoryFileSystem(new Map(present.map(([name, text]) => [`/${name}`, text]))), cache };
}

function compile({ files, request, job, using = library }, cache) {
  const whole = { kind: "command", ...job, request: { path: ".", directory: "/app", env: {}, ...request } };
  return perform(whole, using, disk({ ...project, ...files }, cache));
}

const edit = (name, from, to) => ({ [name]: project[name].replace(from, to) });
const main = (imports, body) => ({ "app/main.go": `package main\nimport (${imports})\n${body}` });
const embedding = main(
  '_ "embed"; "x.org/dep/top"',
  "//go:embed own.txt\nvar own string\nfunc main() { println(own, top.Text) }",
);
const recursive = main('"x.org/dep/top"', "func main() { if top.Sum(1) == 0 { main() } }");
const linked = {
  "dep/top/linked.go": 'package top\nimport _ "unsafe"\n//go:linkname Linked app.mine\nfunc Linked() int',
};
const linkedTo = (body) => ({
  ...linked,
  ...main('"x.org/dep/top"; _ "unsafe"', `//go:linkname mine app.mine\n${body}\nfunc main() { println(top.Linked()) }`),
});

describe("what the cache gives is what compiling gives", () => {
  const changes = {
    "the source": [{}, { files: edit("dep/top/top.go", "total = 1", "total = 2") }],
    "a constant of an import": [{}, { files: edit("dep/low/low.go", "Step = 3", "Step = 4") }],
    "a body in an import": [{}, { files: edit("dep/low/low.go", "return c.n", "if c == nil { return 0 }; return 1") }],
    "a new file": [{}, { files: { "dep/top/more.go": 'package top\nfunc init() { println("more") }' } }],
    "a missing file": [{}, { files: { "dep/top/linked.go": undefined } }],
    "a build constraint": [{}, { files: edit("dep/top/fast.go", "build fast", "build !slow") }],
    "an embedded file": [{}, { files: { "dep/top/text.txt": "two" } }],
    "a missing embedded file": [{}, { files: { "dep/top/text.txt": undefined } }],
    "the language version": [{}, { files: edit("dep/go.mod", "1.26", "1.21") }],
    "the defaults of GODEBUG": [{}, { files: edit("app/go.mod", "go 1.26", "go 1.26\ngodebug panicnil=1") }],
    "a file that the program embeds": [
      { files: { ...embedding, "app/own.txt": "one" } },
      { files: { ...embedding, "app/own.txt": "two" } },
    ],
    "a faulty file of the program": [{}, { files: { "app/bad.go": "//go:build !(\n\npackage main" } }],
    "deep recursion": [{ files: recursive }, { files: recursive, request: { deepRecursion: true } }],
    tags: [{}, { request: { tags: ["fast"] } }],
    "the level": [{}, { request: { optimize: "none" } }],
    instrumentation: [{ job: { instrumentation: "accesses" } }, { job: { instrumentation: "switches" } }],
    "the language of the output": [{}, { job: { kind: "project" } }],
    "unsafe in the program": [{}, { files: edit("app/main.go", 'import "', 'import _ "unsafe"\nimport "') }],
    "the type of a link's target": [
      { files: linkedTo("func mine() int { return 1 }") },
      { files: linkedTo('func mine() string { return "" }') },
    ],
    "a link's target": [{ files: linked }, { files: linkedTo("func mine() int { return 1 }") }],
    "an error that cites a dependency": [
      {},
      { files: main('"x.org/dep/top"', "func main() { top.Sum(); top.Make().value++ }") },
    ],
    bindings: [
      {},
      {
        files: { "app/main.go": 'package app\nimport "x.org/dep/low"\nfunc F(low.Cell) {}' },
        job: { kind: "project" },
      },
    ],
    "a name that was withdrawn": [
      { files: { "dep/low/gone.go": 'package low\nimport "plugin"\nvar Gone *plugin.Plugin' } },
      {
        files: {
          "dep/low/gone.go": 'package low\nimport "plugin"\nvar Gone *plugin.Plugin',
          "dep/top/linked.go": 'package top\nimport "x.org/dep/low"\nfunc Linked() int { _ = low.Gone; return 0 }',
        },
      },
    ],
  };

  test.each(Object.entries(changes))("after a change of %s", async (_, states) => {
    const cache = memoryCache();
    const expected = [await compile(states[0]), await compile(states[1])];
    expect(expected[0]).toHaveProperty("product");
    expect(expected[1]).not.toEqual(expected[0]);
    for (const index of [0, 0, 1, 1, 0]) expect(await compile(states[index], cache)).toEqual(expected[index]);
  });

  test("whichever entry is lost", async () => {
    const full = memoryCache();
    const expected = await compile({}, full);
    // An outline, types and units for each of the two dependencies, and last the linked program.
    expect(full.entries.size).toBe(7);
    const program = [...full.entries.keys()].at(-1);
    for (const lost of full.entries.keys()) {
      const cache = memoryCache();
      for (const [key, text] of full.entries) if (key !== lost && key !== program) cache.write(key, text);
      expect(await compile({}, cache)).toEqual(expected);
      expect(cache.entries).toEqual(full.entries);
    }
  });

  test("with another library", async () => {
    const cache = memoryCache();
    await compile({}, cache);
    await compile({ using: new Library(library.store, { ...library.index, lacking: [] }) }, cache);
    expect(cache.entries.size).toBe(12);
  });
});

test("parses no dependency that it has compiled", async () => {
  const cache = memoryCache();
  await compile({}, cache);
  const config = { fs: disk({ ...project, ...edit("app/main.go", "(2)", "(3)") }, cache), directory: "/app", env: {} };
  const { compiler, roots } = await loadInput(config, library, ["."], partsToRun);
  compiler.compile(roots[0]);
  expect(compiler.fileSet.names().filter((name) => name.endsWith(".go"))).toEqual(["/app/main.go"]);
  expect([...compiler.embedded]).toEqual(["/dep/top/text.txt"]);
});

test("does not link a program again that has not changed", async () => {
  const cache = memoryCache();
  const expected = await compile({}, cache);
  const empty = new Library({ read: (name) => expect.unreachable(name) }, library.index);
  expect(await compile({ using: empty }, cache)).toEqual(expected);
});

describe.concurrent("on disk", () => {
  const answer = { status: 0, stdout: "", stderr: "14 0 one 0\n" };
  const run = (folder, cache) => goferry(["run", "."], { cwd: join(folder, "app"), env: { GOFERRY_CACHE: cache } });

  test("two processes share it, and damage does no harm", () =>
    inFolder(project, async (folder) => {
      const cache = join(folder, "cache");
      expect(await Promise.all([run(folder, cache), run(folder, cache)])).toEqual([answer, answer]);
      const entries = fs.readdirSync(join(cache, "compiled-v1")).map((name) => join(cache, "compiled-v1", name));
      expect(entries.length).toBeGreaterThan(6);
      for (const file of entries)
        fs.writeFileSync(file, fs.readFileSync(file, "latin1").replaceAll("one", "two"), "latin1");
      expect(await run(folder, cache)).toEqual(answer);
    }));

  test("it can be switched off", () =>
    inFolder(project, async (folder) => {
      expect(await run(folder, "off")).toEqual(answer);
      expect(fs.readdirSync(join(folder, "app"))).toEqual(["go.mod", "main.go"]);
    }));
});
