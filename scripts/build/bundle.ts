import { build, type BuildOptions } from "esbuild";
import { chevrotainStartUp } from "./chevrotain-start-up.js";
import { root } from "./files.js";

/** Bundles one entry point in memory. */
export async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles = [] } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    legalComments: "eof",
    preserveSymlinks: true,
    logLevel: "warning",
    plugins: [chevrotainStartUp],
    ...options,
  });
  return outputFiles[0].text;
}

/** Bundles a module as the body of a function that returns its exports. It finds the runtime in the variable `runtime`. */
export async function bundleAsBody(entry: string): Promise<string> {
  const text = await bundle(entry, {
    format: "esm",
    platform: "neutral",
    target: "es2022",
    external: ["*/src/runtime/index.js"],
  });
  const members = (list: string, swap: boolean): string =>
    list.replace(/([\w$]+) as ([\w$]+)/g, swap ? "$2: $1" : "$1: $2");
  return text
    .replace(/^import \* as (\S+) from ".*";$/gm, "const $1 = runtime;")
    .replace(/^import (\{[^}]*\}) from ".*";$/gm, (_, list: string) => `const ${members(list, false)} = runtime;`)
    .replace(/^import ".*";$/gm, "")
    .replace(/^export (\{[^}]*\});$/m, (_, list: string) => `return ${members(list, true)};`);
}
