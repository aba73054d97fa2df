import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { execute, goferry, root } from "./process.js";

const files = {
  "go.mod": "module example.com/kit\ngo 1.26\nrequire example.com/dep v1.0.0\nreplace example.com/dep => ./dep",
  LICENSE: "the kit's licence",
  "dep/go.mod": "module example.com/dep\ngo 1.26",
  "dep/COPYING": "the dependency's licence",
  "dep/dep.go":
    "package dep\nvar Units = map[string]int{}\nfunc Register(name string, n int) bool { Units[name] = n; return true }",
  "kit.go": `package kit
import ("example.com/dep"; "regexp"; "sync")
var (
  word = regexp.MustCompile("only in Match|a+")
  _ = dep.Register("dozen", 12)
  seed uint64
  Count int
  mu sync.Mutex
)
func init() { mu.Lock(); defer mu.Unlock(); seed = 7 }
type Point struct{ X int \`json:"x"\` }
func Add(a, b int) int { return a + b }
func Div(a, b int32) int32 { return a / b }
func Match(s string) bool { return word.MatchString(s) }
func Unit(name string) Point { return Point{dep.Units[name]} }
func Next() uint64 { Count++; seed = seed*3 + 1; return seed }`,
};

const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "goferry-")));
const require = createRequire(join(folder, "app.js"));
const read = (name) => fs.readFileSync(join(folder, "node_modules/kit", name), "utf8");
const pack = (name, ...flags) =>
  goferry(["build", "-o", `node_modules/${name}`, "--package", `${name}@1.2.0`, ...flags], { cwd: folder });

beforeAll(async () => {
  for (const name of ["dep", "node_modules/kit"]) fs.mkdirSync(join(folder, name), { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
  fs.writeFileSync(
    join(folder, "node_modules/kit/package.json"),
    '{ "name": "kit", "version": "1.1.0", "author": "us" }',
  );
  fs.symlinkSync(root, join(folder, "node_modules/goferry"));
  for (const outcome of await Promise.all([pack("kit"), pack("shared", "--shared-runtime")]))
    expect(outcome).toMatchObject({ status: 0, stderr: "" });
}, 180_000);
afterAll(() => fs.rmSync(folder, { recursive: true }));

async function bundled(contents) {
  const options = { bundle: true, minify: true, write: false, format: "iife", globalName: "app", platform: "browser" };
  const [{ text }] = (await build({ ...options, stdin: { contents, resolveDir: folder } })).outputFiles;
  return { text, app: new Function(`${text}; return app`)() };
}

test("a package has its licences and its owner's settings, and no path of this machine", () => {
  const manifest = JSON.parse(read("package.json"));
  expect(manifest).toMatchObject({ name: "kit", version: "1.2.0", author: "us", sideEffects: false });
  expect(read("LICENSE")).toContain("the kit's licence");
  expect(read("THIRD-PARTY-LICENSES.txt")).toMatch(/MIT[^]*# example.com\/dep\n\nthe dependency's licence/);
  expect(manifest.files.filter((name) => read(name).includes(folder) || read(name).includes(root))).toEqual([]);
  expect(read("index.d.cts")).toContain("export declare const Unit: (name: string) => Point;");
});

test("two packages keep their own state, whether or not they share a runtime", () => {
  for (const kit of [require("kit"), require("shared")]) {
    expect([kit.Next(), kit.Match("aa"), kit.Unit("dozen"), kit.Count, kit.default.Count]).toEqual([
      22,
      true,
      { x: 12 },
      0,
      1,
    ]);
    expect(() => kit.Add(1, "2")).toThrow('Add: argument "b" must be an integer (Go int), but is the string "2"');
    expect(() => kit.Div(1, 0)).toThrow("panic: runtime error: integer divide by zero");
  }
  expect(fs.statSync(require.resolve("shared")).size).toBeLessThan(fs.statSync(require.resolve("kit")).size - 50_000);
});

test("a bundle holds only what its imports need, and all of that", async () => {
  const [add, unit, next, match] = await Promise.all(
    ["Add", "Unit", "Next", "Match"].map((name) => bundled(`export { ${name} } from "kit"`)),
  );
  expect([add.app.Add(2 ** 53 - 1, 2), gzipSync(add.text).length < 3000]).toEqual([2n ** 53n + 1n, true]);
  expect([unit.app.Unit("dozen"), next.app.Next(), match.app.Match("a")]).toEqual([{ x: 12 }, 22, true]);
  expect([unit, next, match].map(({ text }) => text.includes("only in Match"))).toEqual([false, false, true]);
  const { app } = await bundled('export { Unit } from "shared"');
  expect(app.Unit("dozen")).toEqual({ x: 12 });
});

test.each([
  ["Kit@1.0.0", "Kit is no name that npm accepts"],
  ["@shop/kit", "needs a version, as in @shop/kit@1.0.0"],
])("--package %s is refused, and nothing is written", async (identity, message) => {
  const { status, stderr } = await goferry(["build", "-o", "out", "--package", identity], { cwd: folder });
  expect([status !== 0, stderr, fs.existsSync(join(folder, "out"))]).toEqual([
    true,
    expect.stringContaining(message),
    false,
  ]);
});

test("a vendored project compiles under the strictest flags, and its types are true", async () => {
  const [source, out] = [join(root, "testdata/bindings"), join(folder, "vendored")];
  expect((await goferry(["build", source, "-o", out, "--bindings", "data"])).stderr).toBe("");
  for (const name of ["strict.json", "types.ts"]) fs.copyFileSync(join(source, name), join(out, name));
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "-p", join(out, "strict.json")];
  expect(await execute(process.execPath, tsc, { timeoutMs: 300_000 })).toMatchObject({ status: 0, stdout: "" });
}, 360_000);
