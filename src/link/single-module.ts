// A whole command as one module. Node loads that sooner than a module for each file, and V8 builds the constants of one
// scope into the code, where it must look an import up at each use.
import { symbolOf } from "../analysis/summary.js";
import { portableName, specifier } from "./layout.js";
import type { Module } from "./modules.js";
import type { Program } from "./program.js";
import type { SiteHelpers } from "./renderer.js";
import { FlatProgram } from "./script.js";

/** The module exports `run`, which takes the runtime's options. */
export function renderSingleModule(program: Program, helpers: SiteHelpers, path: string): Module {
  const flat = new FlatProgram(program, helpers, (file, pkg) => portableName(file, pkg, program.entry));
  const { imports, copies, renderer, nameOf } = flat;
  renderer.write(`export const run = (options) => ${nameOf(":runMain")}({ ${flat.entries} }, options);\n`);
  const files = [...imports.keys()].map((owner) => (owner === "" ? "runtime/index.ts" : `std/${owner}/native.ts`));
  const lines = [...imports].flatMap(([owner, names], index) => [
    `import * as from$${index} from ${specifier(path, files[index])};`,
    ...[...names].map((name) => `const ${nameOf(symbolOf(owner, name))} = from$${index}.${name.replace("@", "")};`),
  ]);
  const top = [...lines, ...copies.values(), ""].join("\n");
  const offset = top.split("\n").length - 1;
  return {
    path,
    text: top + renderer.text,
    mappings: renderer.mappings.map((mapping) => ({ ...mapping, line: mapping.line + offset })),
    imports: files,
    uses: [...imports].flatMap(([owner, names]) => [...names].map((name) => symbolOf(owner, name.replace("@", "")))),
  };
}
