import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { load, run } from "../dist/index.js";
import { execute, goferry, inFolder, root } from "./process.js";

const program = join(root, "testdata/javascript");
const expected = fs.readFileSync(join(program, "expected.txt"), "latin1");
const env = { GOOS: "js", GOARCH: "wasm" };
const asInGo = { status: 2, stdout: expected, stderr: expect.stringContaining("all goroutines are asleep") };

test("a program for Go's wasm port runs unchanged", async () => {
  expect(await goferry(["run", program], { env })).toEqual(asInGo);
});

test("and so does its build", () =>
  inFolder({}, async (folder) => {
    expect((await goferry(["build", program, "-o", folder, "--js"], { env })).stderr).toBe("");
    expect(await execute(process.execPath, [join(folder, "index.js")])).toEqual(asInGo);
  }));

test("a run reaches JavaScript only if that is granted, and leaves nothing behind", async () => {
  const main = (body) => `package main\nimport "syscall/js"\nfunc main() { ${body} }`;
  for (const body of ["js.Global()", "js.ValueOf([]any{})", "js.FuncOf(nil)"])
    expect(await run(main(body))).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("option javascript") });
  const mark = main('g := js.Global(); g.Get("console").Call("log", g.Get("mark")); g.Set("mark", 1)');
  for (let i = 0; i < 2; i++) expect((await run(mark, { javascript: true })).stdout).toBe("undefined\n");
});

test.each(["classic", "data"])("with %s bindings, values cross unchanged and callbacks may wait", async (bindings) => {
  const source = `package p
    import ("syscall/js"; "time")
    type Holder struct{ Value js.Value }
    func Hold(v js.Value) Holder { return Holder{v} }
    func Kind(v any) string { return v.(js.Value).Type().String() }
    func Global() js.Value { return js.Global() }
    func Later() js.Func {
      return js.FuncOf(func(_ js.Value, args []js.Value) any { time.Sleep(time.Duration(args[0].Int())); return "late" })
    }`;
  const go = await load(source, { bindings });
  for (const value of [{}, undefined, null, 1n, "text", Symbol.iterator]) expect(go.Hold(value).Value).toBe(value);
  expect([go.Kind(() => {}), go.Kind(Symbol.iterator)]).toEqual(["function", "symbol"]);
  expect(go.Global).toThrow("option javascript");
  const later = go.Later();
  expect(later(0)).toBe("late");
  expect(await later(5e7)).toBe("late");
  expect((await load(source, { bindings, javascript: true })).Global()).toBe(globalThis);
});
