import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { dist, hash, root, writeAtomically } from "./files.js";
import { lazyBuiltins } from "./lazy-builtins.js";

const hashes: string[] = [];

/** A bundle in the form that `requireCached` loads: its hash, then a function of `module` and `require`. */
async function cacheable(entry: string, name: string): Promise<void> {
  const text = await bundle(entry, {
    format: "cjs",
    external: ["ts-morph", "esbuild"],
    supported: { "dynamic-import": false },
    plugins: [lazyBuiltins],
    minify: true,
    lineLimit: 200,
  });
  // It is read as Latin-1, which is faster. esbuild escapes all but comments and regular expressions.
  const ascii = text.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  hashes.push(hash(ascii));
  writeAtomically(join(dist, name), `// ${hashes.at(-1)}\n(function (module, require) {${ascii}\n});\n`);
}

export async function buildBundles(): Promise<void> {
  const [launcher] = await Promise.all([
    bundle("src/launch/node/entry.ts", {
      format: "cjs",
      plugins: [lazyBuiltins],
      banner: { js: "#!/usr/bin/env node" },
    }),
    cacheable("cli.ts", "main.cjs"),
    cacheable("src/launch/node/program-thread.ts", "program.cjs"),
  ]);
  writeAtomically(join(dist, "cli.cjs"), launcher, 0o755);
}

export async function buildIsolate(): Promise<void> {
  await cacheable("src/launch/node/isolate/thread.ts", "isolate-thread.cjs");
}

/** Runs a typical program, so that `dist/cache` holds V8's code for all that it needs of the present bundles. */
export function warmCodeCache(withApi: boolean): void {
  const [folder, program] = [join(dist, "cache"), join(root, "scripts/build/warm-up.go")];
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(folder)) {
    if (!hashes.some((current) => name.includes(current))) fs.rmSync(join(folder, name), { force: true });
  }
  const warm = (uses: readonly string[], ...args: string[]): void => {
    if (uses.every((use) => fs.readdirSync(folder).some((name) => name.startsWith(use)))) return;
    spawnSync(process.execPath, args, { cwd: dist, env: { ...process.env, GOFERRY_CACHE: folder }, timeout: 60_000 });
  };
  warm(["run", "program"], "cli.cjs", "run", program);
  if (!withApi) return;
  warm(["check"], "cli.cjs", "check", program);
  warm(["isolate"], "-e", "import('./index.js').then(({ run }) => run(process.argv[1]))", program);
}
