import type { CompiledPackage, Unit } from "../emit/unit.js";

// Where each declaration goes in a built project. Go ignores files that start with `_`, so those names are free.

// Paths end in `.ts` here, whichever language is written.

export const packageFile = "_package.ts";
export const linksFile = "_links.ts";
const typesFile = "_types.ts";

/** The entry package is at the root, beside `index.ts` and `program.ts`. */
export function directoryOf(pkg: CompiledPackage, entry: CompiledPackage): string {
  return pkg === entry ? "" : `${pkg.standard ? "std" : "packages"}/${pkg.path}/`;
}

/** The output file of the Go file with this index, or of the descriptors. */
export function fileOf(pkg: CompiledPackage, index: Unit["file"], entry: CompiledPackage): string {
  const directory = directoryOf(pkg, entry);
  if (index === undefined) return directory + typesFile;
  const stem = pkg.files[index]
    .replace(/^.*[\\/]/, "")
    .replace(/\.go$/, "")
    .replace(/[<>:"|?*#%]/g, "_");
  const isTaken = /^(index|program|native|_package|_types)$/i.test(stem) || pkg.standard;
  // TypeScript takes `conf.d.ts`, and also `conf.d.go.ts`, for a declaration file.
  return `${directory}${stem.replace(/\.(?=d(\.|$))/gi, "$$")}${isTaken ? ".go" : ""}.ts`;
}

/** The specifier by which one output file imports another. */
export function specifier(from: string, to: string): string {
  const [source, target] = [from.split("/").slice(0, -1), to.split("/")];
  while (source.length > 0 && target.length > 1 && source[0] === target[0]) {
    source.shift();
    target.shift();
  }
  return JSON.stringify(
    (source.length > 0 ? "../".repeat(source.length) : "./") + target.join("/").replace(/\.ts$/, ".js"),
  );
}

/** How a built program names a Go file, with no path of the machine that built it. */
export const portableName = (file: string, pkg: CompiledPackage, entry: CompiledPackage): string =>
  (pkg === entry ? "" : pkg.path + "/") + file.replace(/^.*[\\/]/, "");
