import { holdsSomewhere } from "../../../loader/constraints.js";
import type { FileSystem } from "../../../loader/file-system.js";
import { visibleFiles } from "../../../loader/package-reader.js";
import { join } from "../../../loader/paths.js";

/** What a package imports on any system and with any tags. */
export interface Imports {
  readonly own: readonly string[];
  readonly ofTests: readonly string[];
}

/** Reads a file only as far as its imports, so that faults further down, and later syntax, do no harm. */
export function importsOf(text: string): string[] {
  const token = /\s+|;|\/\/[^\n]*|\/\*[^]*?\*\/|^#![^\n]*|("[^"\n]*"|`[^`]*`|[\p{L}\p{Nd}_]+|[^])/uy;
  const next = (): string | undefined => {
    for (let found; (found = token.exec(text));) if (found[1]) return found[1];
    return undefined;
  };
  const paths: string[] = [];
  let word = next();
  if (word === "package" && next()) word = next();
  for (; word === "import"; word = next()) {
    const grouped = (word = next()) === "(";
    for (; word !== undefined && word !== ")"; word = next()) {
      if (!/^["`]/.test(word)) continue;
      paths.push(word.slice(1, -1));
      if (!grouped) break;
    }
    if (word === undefined) break;
  }
  return paths;
}

/** Gives nothing for a directory that has no Go file in any build. */
export function scanImports(fs: FileSystem, directory: string): Imports | undefined {
  const [own, ofTests] = [new Set<string>(), new Set<string>()];
  let found = false;
  for (const name of visibleFiles(fs, directory).filter((name) => name.endsWith(".go"))) {
    const text = new TextDecoder().decode(fs.readFile(join(directory, name)));
    if (!holdsSomewhere(text)) continue;
    found = true;
    for (const path of importsOf(text)) (name.endsWith("_test.go") ? ofTests : own).add(path);
  }
  return found ? { own: [...own].sort(), ofTests: [...ofTests].sort() } : undefined;
}
