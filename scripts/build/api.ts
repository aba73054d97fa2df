import fs from "node:fs";
import { dirname, join, posix, relative } from "node:path";
import type { Plugin } from "esbuild";
import { indexName, type LibraryIndex, runtimeName, supportName } from "../../src/compiler/library.js";
import { workerName } from "../../src/launch/browser/messages.js";
import { bundle, bundleMany } from "./bundle.js";
import { cached, dist, filesBelow, hash, root, writeAtomically } from "./files.js";

/** The modules that `package.json` exports, and what `register` loads. */
const entries = {
  index: "src/index.ts",
  vite: "src/vite.ts",
  vitest: "src/vitest.ts",
  register: "src/register.ts",
  hooks: "src/api/node/hooks.ts",
  "compile-import": "src/api/node/compile-import.ts",
};

function removeAllBut(folder: string, kept: readonly string[], pattern: RegExp): void {
  for (const name of fs.readdirSync(folder))
    if (pattern.test(name) && !kept.includes(name)) fs.rmSync(join(folder, name));
}

export async function buildApi(): Promise<void> {
  const files = await bundleMany({
    entryPoints: entries,
    format: "esm",
    splitting: true,
    external: ["vitest"],
    outdir: dist,
    chunkNames: "chunk-[hash]",
  });
  for (const { path, text } of files) writeAtomically(path, text);
  removeAllBut(
    dist,
    files.map(({ path }) => relative(dist, path)),
    /^chunk-.*\.js$/,
  );
}

/** Declares the entry points, and only what their declarations mention, in `dist/types`. */
export async function buildDeclarations(): Promise<void> {
  const paths = new Set([entries.index, entries.vite, entries.vitest, entries.register]);
  for (const path of paths) {
    const source = fs.readFileSync(join(root, path), "utf8");
    const text = await cached(`${hash(source)}.d.ts`, async () => {
      const { default: ts } = await import("typescript");
      return ts.transpileDeclaration(source, { fileName: path }).outputText;
    });
    writeAtomically(join(dist, "types", posix.relative("src", path).replace(/\.ts$/, ".d.ts")), text);
    for (const [, imported] of text.matchAll(/ from "(\.[^"]+)\.js"/g))
      paths.add(posix.join(dirname(path), `${imported}.ts`));
  }
}

const forBrowser: Plugin = {
  name: "browser-platform",
  setup(build) {
    build.onResolve({ filter: /\/api\/node\/platform\.js$/ }, () => ({
      path: join(root, "src/api/browser/platform.ts"),
    }));
    build.onResolve({ filter: /^goferry:assets$/ }, () => ({ path: "./assets.js", external: true }));
  },
};

/** Builds the API for browsers from the finished library. Each of its files becomes a module that exports its text. */
export async function buildBrowser(): Promise<void> {
  const web = { platform: "browser", target: "es2022" } as const;
  const [index, worker] = await Promise.all([
    bundle(entries.index, { ...web, format: "esm", plugins: [forBrowser] }),
    bundle("src/launch/browser/worker.ts", { ...web, format: "iife", minify: true }),
  ]);
  const read = (name: string): string => fs.readFileSync(join(dist, name), "utf8");
  const { packages } = JSON.parse(read(indexName)) as LibraryIndex;
  const library = filesBelow(join(dist, "std"))
    .filter((name) => dirname(name) in packages)
    .map((name) => `std/${name}`);
  const texts = new Map([indexName, runtimeName, supportName, ...library].map((name) => [name, read(name)])).set(
    workerName,
    worker,
  );
  const fileOf = (name: string): string => `${name.replace(/[/.]/g, "-")}.js`;
  for (const [name, text] of texts)
    writeAtomically(join(dist, "browser/assets", fileOf(name)), `export default ${JSON.stringify(text)};\n`);
  removeAllBut(join(dist, "browser/assets"), [...texts.keys()].map(fileOf), /\.js$/);
  const table = [...texts.keys()].map((name) => `  "${name}": () => import("./assets/${fileOf(name)}"),\n`);
  writeAtomically(join(dist, "browser/assets.js"), `export const assets = {\n${table.join("")}};\n`);
  writeAtomically(join(dist, "browser/index.js"), index);
}
