import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { dist, hash, writeAtomically } from "./files.js";

/** A bundle in the form that `requireCached` loads: its hash, then a function of `module` and `require`. */
async function cacheable(entry: string, name: string): Promise<boolean> {
  const text = await bundle(entry, { format: "cjs", external: ["ts-morph"], supported: { "dynamic-import": false } });
  // It is read as Latin-1, which is faster. esbuild escapes all but comments and regular expressions.
  const ascii = text.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return writeAtomically(join(dist, name), `// ${hash(ascii)}\n(function (module, require) {${ascii}\n});\n`);
}

/** Builds the command line. Says whether its code cache is now out of date. */
export async function buildBundles(): Promise<boolean> {
  const [launcher, ...changed] = await Promise.all([
    bundle("src/commands/launch.ts", { format: "cjs", banner: { js: "#!/usr/bin/env node" } }),
    cacheable("cli.ts", "main.cjs"),
    cacheable("src/host/program-thread.ts", "program.cjs"),
  ]);
  writeAtomically(join(dist, "cli.cjs"), launcher, 0o755);
  return changed.includes(true) || !fs.existsSync(join(dist, "cache"));
}

/** Runs a typical program, so that V8's code for all that it needs is stored in `dist`. */
export function warmCodeCache(): void {
  const folder = join(dist, "cache");
  fs.rmSync(folder, { recursive: true, force: true });
  const env = { ...process.env, GOFERRY_CACHE: folder };
  spawnSync(process.execPath, [join(dist, "cli.cjs"), "run", join(dist, "../scripts/build/warm-up.go")], {
    env,
    timeout: 60_000,
  });
}
