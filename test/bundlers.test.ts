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

      expect(globalThis.goValue({ name: "\xc3\xa9" })).toEqual({ name: "é" });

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

test("in a browser, the HTTP client uses fetch if the network is granted", () =>
  inFolder({ "package.json": '{ "type": "module" }' }, async (folder) => {
    const source = `package p
      import ("fmt"; "io"; "net/http"; "strings")
      func Post(url string) string {
        req, _ := http.NewRequest("POST", url, strings.NewReader("sent"))
        req.Header.Set("X-Name", "é")
        resp, err := http.DefaultClient.Do(req)
        if err != nil { return "failed" }
        body, err := io.ReadAll(resp.Body)
        return fmt.Sprintln(resp.Status, resp.Header.Get("X-Name"), string(body), err)
      }`;
    const contents = `import { load } from "goferry";
      globalThis.fetch = async (url, options) => {
        const request = new Request(url, options);
        const text = [request.method, request.url, await request.text()].join(" ");
        return new Response(text, { status: 201, headers: { "X-Name": request.headers.get("X-Name") } });
      };
      for (const network of [false, true]) {
        const { Post } = await load(${JSON.stringify(source)}, { network });
        console.log((await Post("http://example.test/a")).trim());
      }`;
    const options = { bundle: true, format: "esm", splitting: true, platform: "browser", outdir: folder };
    await build({ ...options, stdin: { contents, resolveDir: root } });
    const { stdout, stderr } = await execute(process.execPath, [join(folder, "stdin.js")]);
    expect(Buffer.from(stdout, "latin1").toString(), stderr).toBe(
      "failed\n201 Created é POST http://example.test/a sent <nil>\n",
    );
  }));
