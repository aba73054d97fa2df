import { expect, test } from "vitest";
import { Support } from "../../src/compiler/support.js";
import { moduleGraph } from "./module-graph.js";

const runtime = {
  "runtime/index.ts": 'export * from "./values/index.js";\nexport {\n  a as b,\n} from "./a.js";\n',
  "runtime/a.ts": '// import "./values/d.js";\nimport type {\n  C,\n} from "./values/index.js";\nexport const a = 1;\n',
  "runtime/values/index.ts": 'export * from "./c.js";\nexport * from "./d.js";\n',
  "runtime/values/c.ts": "export interface C {}\n",
  "runtime/values/d.ts": "export const [d, { e }] = [1, { e: 2 }], f = 3;\nexport async function g() {}\n",
};

async function project(...runtimeNames) {
  const stored = JSON.stringify({
    texts: runtime,
    edits: {},
    modules: await moduleGraph(new Map(Object.entries(runtime))),
  });
  const files = new Map();
  new Support({ store: { read: () => stored } }).complete(files, { files: ["runtime/index.ts"], runtimeNames });
  return Object.fromEntries(files);
}

test("a project gets the files behind the names that it uses, and those that they use", async () => {
  const files = await project("b");
  expect(Object.keys(files)).not.toContain("runtime/values/d.ts");
  expect(files["runtime/values/index.ts"]).toBe('export * from "./c.js";\n');
  expect(await project("a")).toEqual({ "runtime/index.ts": "" });
});

test.for(["d", "e", "f", "g"])("the export %s is found", async (name) => {
  expect(Object.keys(await project(name))).toContain("runtime/values/d.ts");
});

test("native code must name what it uses of the runtime", async () => {
  const head = 'import * as go from "../../src/runtime/index.js";\n';
  const graph = (text) => moduleGraph(new Map([...Object.entries(runtime), ["std/p/native.ts", head + text]]));
  const named = await graph("// go.d\nconst x: go.C = { go: go.b };");
  expect(named["std/p/native.ts"].runtimeNames).toEqual(["C", "b"]);
  await expect(graph("const { b } = go;")).rejects.toThrow("must name each member");
});
