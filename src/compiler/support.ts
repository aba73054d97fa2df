import type { SiteHelpers } from "../link/index.js";
import { basename, dirname } from "../loader/paths.js";
import { type Library, supportName } from "./library.js";

/** The files of a TypeScript project, by their paths within it. */
export type ProjectFiles = Map<string, string>;

/** A statement of one of the runtime's indexes. It is left out of a project that uses none of its names. */
export interface ReExport {
  readonly from: string;
  readonly names: readonly string[];
  /** Where it lies in the index's text, with its line break. */
  readonly span: readonly [start: number, end: number];
}

/** What a file needs. Files go by their paths in a built project. */
export interface SupportModule {
  readonly files: readonly string[];
  readonly runtimeNames: readonly string[];
  readonly reExports: readonly ReExport[];
}

/** Replaces a part of a file. */
export type Edit = readonly [start: number, end: number, text: string];

/** The contents of `support.json`. */
export interface StoredSupport {
  /** The library's native code is not here, but with its package. */
  readonly texts: Readonly<Record<string, string>>;
  /** For each TypeScript file of the runtime, the library and the host. */
  readonly modules: Readonly<Record<string, SupportModule>>;
  /** What makes those of the runtime and the library compile under the strictest flags, in order. */
  readonly edits: Readonly<Record<string, readonly Edit[]>>;
  /** The TypeScript of the runtime's site helpers. */
  readonly helpers: SiteHelpers;
}

/** What emitted modules take from goferry itself. */
export interface Needs {
  /** What they import, as `runtime/index.ts`, `std/os/native.ts` or `host/start.ts`. Their own files may be among it. */
  readonly files: Iterable<string>;
  /** The runtime's exports that they mention, types included. */
  readonly runtimeNames: Iterable<string>;
}

/** What a built project takes from goferry itself: the library's native code, the runtime and the host. */
export class Support {
  readonly texts: StoredSupport["texts"];
  readonly helpers: SiteHelpers;
  private readonly modules: StoredSupport["modules"];
  private readonly edits: StoredSupport["edits"];

  constructor(private readonly library: Library) {
    ({
      texts: this.texts,
      modules: this.modules,
      edits: this.edits,
      helpers: this.helpers,
    } = JSON.parse(library.store.read(supportName)) as StoredSupport);
  }

  /** Adds what the emitted files need, and what that needs. */
  complete(files: ProjectFiles, needs: Needs): void {
    const paths = new Set([...needs.files].flatMap((path) => (files.has(path) ? [] : this.filesFor(path))));
    const names = new Set(needs.runtimeNames);
    const isUsed = (reExport: ReExport): boolean => reExport.names.some((name) => names.has(name));
    // A file that is found late can use a name whose index has been looked at already.
    for (let known = -1; known < names.size;) {
      known = names.size;
      for (const path of paths) {
        const { files: imported = [], runtimeNames = [], reExports = [] } = this.modules[path] ?? {};
        for (const name of runtimeNames) names.add(name);
        for (const next of [...imported, ...reExports.filter(isUsed).map(({ from }) => from)]) paths.add(next);
      }
    }
    for (const path of paths) {
      const unused = this.modules[path]?.reExports.filter((reExport) => !isUsed(reExport)) ?? [];
      const edits = [...unused.map(({ span }): Edit => [...span, ""]), ...(this.edits[path] ?? [])];
      const text = edits.reduceRight(edited, this.texts[path] ?? this.nativeText(path));
      files.set(path, path.startsWith("std/") ? text.replaceAll("../src/runtime/", "../runtime/") : text);
    }
  }

  /** Our files behind an import. The host goes as JavaScript with a declaration. */
  private filesFor(path: string): string[] {
    const suffixes = path.startsWith("runtime/") ? [".ts"] : [".ts", ".js", ".d.ts"];
    const candidates = suffixes.map((suffix) => path.slice(0, -".ts".length) + suffix);
    return candidates.filter((each) => each in this.modules || each in this.texts);
  }

  private nativeText(path: string): string {
    const sources = this.library.sources(dirname(path).slice("std/".length));
    return sources[basename(path)];
  }
}

function edited(text: string, [start, end, replacement]: Edit): string {
  return text.slice(0, start) + replacement + text.slice(end);
}
