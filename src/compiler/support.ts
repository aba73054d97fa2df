import { basename, dirname, join } from "../loader/paths.js";
import { type Library, supportName } from "./library.js";

/** The files of a TypeScript project, by their paths within it. */
export type ProjectFiles = Map<string, string>;

const reExport = /^export (?:type )?(\*|\{[^}]*\}) from "(\.[^"]+)\.js";\n/gm;

function importsOf(path: string, text: string): string[] {
  const found = text.matchAll(/^(?:import|export|\})(?:[^\n"]* from)? "(\.\.?\/[^"]+)";?$/gm);
  return [...found].map(([, specifier]) => join(dirname(path), specifier));
}

/** What a built project takes from goferry itself: the library's native code, the runtime and the host. */
export class Support {
  readonly texts: Readonly<Record<string, string>>;

  constructor(private readonly library: Library) {
    this.texts = JSON.parse(library.store.read(supportName)) as Record<string, string>;
  }

  /** Adds what the files import, and what that imports. */
  complete(files: ProjectFiles): void {
    this.addImports(files, (path) => (path.startsWith("runtime/") ? undefined : this.find(path)));
    const code = [...files].flatMap(([path, text]) => (path.endsWith(".ts") ? [text] : []));
    const members = code.flatMap((text) => text.match(/(?<=\bgo[$_]*\s*\.)[\w$]+/g) ?? []);
    const imported = code.flatMap(
      (text) => /\{([^}]*)\} from "[./]+runtime\/index\.js"/.exec(text)?.[1].match(/[\w$]+/g) ?? [],
    );
    const used = new Set([...members, ...imported]);
    this.addImports(files, (path) =>
      /^runtime\/(?:.*\/)?index\.ts$/.test(path) ? this.narrowIndex(path, used) : this.find(path),
    );
  }

  private addImports(files: ProjectFiles, find: (path: string) => string | undefined): void {
    // A map's iterator also visits the entries added on the way.
    for (const [path, text] of files) {
      for (const imported of path.endsWith(".map") ? [] : importsOf(path, text)) {
        for (const candidate of [".ts", ".js", ".d.ts"].map((extension) => imported.replace(/\.js$/, extension))) {
          const found = files.has(candidate) ? undefined : find(candidate);
          if (found !== undefined) files.set(candidate, found);
        }
      }
    }
  }

  private find(path: string): string | undefined {
    const owner = dirname(path).slice("std/".length);
    if (!path.startsWith("std/") || !this.library.has(owner)) return this.texts[path];
    return this.library.sources(owner)[basename(path)]?.replaceAll("../src/runtime/", "../runtime/");
  }

  /** An index of the runtime without the lines whose names nobody uses, so that their files can stay behind. */
  private narrowIndex(path: string, used: ReadonlySet<string>): string {
    const isUsed = (from: string, list: string, specifier: string): boolean => {
      if (list !== "*") return list.match(/[\w$]+(?=\s*[,}])/g)?.some((name) => used.has(name)) ?? false;
      const target = join(dirname(from), `${specifier}.ts`);
      const text = this.texts[target];
      const declared = text.matchAll(/^export (?:declare |abstract )?\w+\*? ([\w$]+)/gm);
      const lists = text.matchAll(/^export (?:type )?(\*|\{[^}]*\})(?: from "(\.[^"]+)\.js")?;/gm);
      return (
        [...declared].some(([, name]) => used.has(name)) ||
        [...lists].some(([, names, next]) => isUsed(target, names, next))
      );
    };
    return this.texts[path].replace(reExport, (line, list: string, specifier: string) =>
      isUsed(path, list, specifier) ? line : "",
    );
  }
}
