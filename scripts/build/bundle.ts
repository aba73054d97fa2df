import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type OutputFile } from "esbuild";
import { chevrotainStartUp } from "./chevrotain-start-up.js";
import { filesBelow, hash, root } from "./files.js";

/** Every file that has gone into a bundle. */
export const bundled = new Set<string>();

/** Stands for the compiler in the keys of the cache. It is the same in every bundle, so that they share entries. */
const buildId = hash(
  ...["src", "grammar"]
    .flatMap((folder) => filesBelow(join(root, folder)).map((name) => `${folder}/${name}`))
    .filter((name) => !name.endsWith(".test.ts"))
    .concat("cli.ts", "package-lock.json")
    .flatMap((name) => [name, readFileSync(join(root, name))]),
);

/** Bundles in memory, for Node unless the options say otherwise. */
export async function bundleMany(options: BuildOptions): Promise<OutputFile[]> {
  const { outputFiles = [], metafile } = await build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    target: "node20",
    legalComments: "eof",
    preserveSymlinks: true,
    logLevel: "warning",
    ...options,
    define: { GOFERRY_BUILD: JSON.stringify(buildId), ...options.define },
    plugins: [chevrotainStartUp, ...(options.plugins ?? [])],
  });
  for (const input of Object.keys(metafile!.inputs)) bundled.add(input);
  return outputFiles;
}

export async function bundle(entry: string, options: BuildOptions): Promise<string> {
  return (await bundleMany({ entryPoints: [entry], ...options }))[0].text;
}

/**
 * Bundles a module as the body of a function that returns its exports. It finds the runtime in the variable `runtime`,
 * and Node's modules through the function `builtin`.
 */
export async function bundleAsBody(entry: string): Promise<string> {
  const external = ["*/src/runtime/index.js", "node:*"];
  const text = await bundle(entry, { format: "esm", platform: "neutral", target: "es2022", external });
  const members = (list: string, swap: boolean): string =>
    list.replace(/([\w$]+) as ([\w$]+)/g, swap ? "$2: $1" : "$1: $2");
  const declare = (_: string, bindings: string, path: string): string => {
    const module = path.startsWith("node:") ? `builtin("${path}")` : "runtime";
    const patterns = bindings.replace("* as ", "").split(/, (?=\{)/);
    return patterns.map((pattern) => `const ${members(pattern, false)} = ${module};`).join(" ");
  };
  return text
    .replace(/^import ([^";]+) from "(.*)";$/gm, declare)
    .replace(/^import ".*";$/gm, "")
    .replace(/\bimport\(("node:[\w/]+")\)/g, "Promise.resolve(builtin($1))")
    .replace(/^export (\{[^}]*\});$/m, (_, list: string) => `return ${members(list, true)};`);
}
