import { buildSync } from "esbuild";
import fs from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { cli, root } from "../../test/process.js";
import { output, printRow } from "./measure.js";

const build = (source: string, folder: string): Promise<string> =>
  output([process.execPath, cli, "build", source, "-o", folder]);

const greetings = {
  fmt: 'package main\n\nimport "fmt"\n\nfunc main() { fmt.Println("Hello, world") }\n',
  println: 'package main\n\nfunc main() { println("Hello, world") }\n',
};

/** Hello world, built, bundled, minified and gzipped. Each bundle is run, so that none is small for being broken. */
export async function bundles(scratch: string): Promise<void> {
  printRow("hello world", "minified KB", "gzipped KB");
  for (const [name, text] of Object.entries(greetings)) {
    const [source, folder, outfile] = [`${name}.go`, name, `${name}.mjs`].map((part) => join(scratch, part));
    fs.writeFileSync(source, text);
    await build(source, folder);
    buildSync({
      entryPoints: [join(folder, "index.ts")],
      outfile,
      bundle: true,
      minify: true,
      format: "esm",
      platform: "node",
    });
    if ((await output([process.execPath, outfile])) !== (name === "fmt" ? "Hello, world\n" : ""))
      throw new Error(`the ${name} bundle is broken`);
    const bundle = fs.readFileSync(outfile);
    printRow(name, ...[bundle, gzipSync(bundle, { level: 9 })].map(({ length }) => (length / 1000).toFixed(1)));
  }
}

/** The TypeScript for the programs of `bench` against their Go, without and with the file of type descriptors. */
export async function expansion(scratch: string): Promise<void> {
  const sizeOf = (file: string): number => (fs.existsSync(file) ? fs.statSync(file).size : 0);
  let [go, code, types] = [0, 0, 0];
  for (const file of fs.readdirSync(join(root, "bench")).filter((name) => name.endsWith(".go"))) {
    const [source, folder] = [join(root, "bench", file), join(scratch, "project")];
    await build(source, folder);
    go += sizeOf(source);
    code += sizeOf(join(folder, `${basename(file, ".go")}.ts`));
    types += sizeOf(join(folder, "_types.ts"));
  }
  printRow("", "Go bytes", "TS bytes", "ratio");
  printRow("the programs' files", String(go), String(code), (code / go).toFixed(2));
  printRow("with _types.ts", String(go), String(code + types), ((code + types) / go).toFixed(2));
}
