import fs from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { createServer } from "vite";
import { expect, test, vi } from "vitest";
import goferry from "../dist/vite.js";
import { execute, inFolder, root } from "./process.js";

const library = {
  "go.mod": "module m\ngo 1.26",
  "a.go": "package a\n\nfunc N() int {\n\treturn n\n}\n",
  "b.go": "package a\nconst n = 1",
};

test("the Vite plugin maps to Go, reports its errors and follows changes", () =>
  inFolder(library, async (folder) => {
    const server = await createServer({
      root: folder,
      configFile: false,
      logLevel: "silent",
      plugins: [goferry()],
      server: { middlewareMode: true, ws: false },
    });
    const value = async () => (await server.ssrLoadModule("/a.go")).N();
    const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 200 });
    try {
      expect(await value()).toBe(1);
      const { map } = await server.transformRequest("/a.go");
      expect(map.sourcesContent).toContain(library["a.go"]);

      fs.writeFileSync(join(folder, "b.go"), "package a\nconst n = 2");
      await eventually(async () => expect(await value()).toBe(2));
      fs.writeFileSync(join(folder, "b.go"), "package a\nconst n = m");
      await eventually(() => expect(value()).rejects.toThrow("b.go:2:11: undefined: m"));
      fs.writeFileSync(join(folder, "c.go"), "package a\nconst m = 3");
      await eventually(async () => expect(await value()).toBe(3));
      fs.writeFileSync(join(folder, "d.go"), 'package a\nfunc init() { panic("new file") }');
      await eventually(() => expect(value()).rejects.toThrow("new file"));
    } finally {
      await server.close();
    }
  }));

test("a browser bundle needs nothing of Node, and splits the library off", () =>
  inFolder({ "package.json": '{ "type": "module" }' }, async (folder) => {
    const contents = `import { check, load, transpile } from "goferry";
      const { Shout } = await load('package p\\nimport "strings"\\nfunc Shout(s string) string { return strings.ToUpper(s) }');
      console.log(Shout("hi"), (await check("x := 1"))[0].message, "main.ts" in (await transpile("fmt.Println()")).files);`;
    const options = {
      bundle: true,
      format: "esm",
      splitting: true,
      platform: "browser",
      outdir: folder,
      metafile: true,
    };
    const { metafile } = await build({ ...options, stdin: { contents, resolveDir: root } });
    const entry = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint === "<stdin>");
    expect(Object.keys(entry.inputs).filter((path) => path.includes("assets/"))).toEqual([]);
    const { stdout, stderr } = await execute(process.execPath, [join(folder, "stdin.js")]);
    expect(stdout, stderr).toBe("HI declared and not used: x true\n");
  }));
