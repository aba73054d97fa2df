import type { PackageData } from "../checker/index.js";
import type { Language } from "../emit/index.js";
import type { CompiledPackage } from "../emit/unit.js";
import type { SiteHelpers } from "../link/index.js";
import type { StandardIndex } from "../loader/loader.js";
import { restorePackage, restoreVariant } from "./stored-package.js";

/** The contents of `std/index.json`. */
export interface LibraryIndex {
  readonly packages: Record<string, LibraryEntry>;
  /** The standard packages of Go that are not bundled. */
  readonly lacking: readonly string[];
  /** The JavaScript of the runtime's site helpers. */
  readonly helpers: SiteHelpers;
}

export interface LibraryEntry {
  readonly imports: readonly string[];
  /** Changes with what is stored of it, so that the index stands for the whole library. */
  readonly digest: string;
  /** For each capability that its native code asks for, the functions that may. Absent if it has no native code. */
  readonly capabilities?: Readonly<Record<string, readonly string[]>>;
}

/** The contents of a package's `types.json`. */
export interface PackageTypes {
  readonly exports: PackageData;
  /** What Go's package has and this one lacks, as `Func` or `Type.Member`. */
  readonly lacking: readonly string[];
}

/** Where the built library comes from. A name is a path below the package's `dist` folder. */
export interface LibraryStore {
  read(name: string): string;
  /** For a store that cannot read at once: called with each name, and awaited, before that name is read. */
  fetch?(names: readonly string[]): Promise<void>;
}

/** The parts of a bundled package. The last holds the TypeScript that `build` copies. */
export type Part =
  "types.json" | "javascript.jsonl" | "instrumented.jsonl" | "typescript.jsonl" | "native.js" | "sources.json";

export const indexName = "std/index.json";

/** Holds the runtime's TypeScript and the host's JavaScript, by their paths in a built project, and their imports. */
export const supportName = "support.json";

/** The body of a function that returns a fresh runtime. */
export const runtimeName = "runtime.js";

/** The bundled standard library, read as it is needed. */
export class Library implements StandardIndex {
  private readonly parsed = new Map<string, unknown>();

  constructor(
    readonly store: LibraryStore,
    readonly index: LibraryIndex = JSON.parse(store.read(indexName)) as LibraryIndex,
  ) {}

  static async open(store: LibraryStore): Promise<Library> {
    await store.fetch?.([indexName]);
    return new Library(store);
  }

  has(path: string): boolean {
    return Object.hasOwn(this.index.packages, path);
  }

  lacksPackage(path: string): boolean {
    return this.index.lacking.includes(path);
  }

  reaches(path: string, other: string): boolean {
    return this.closure([path]).has(other);
  }

  private closure(paths: Iterable<string>): Set<string> {
    const closure = new Set(paths);
    for (const path of closure) for (const imported of this.index.packages[path].imports) closure.add(imported);
    return closure;
  }

  /** The packages that programs may import. */
  publicPaths(): string[] {
    return Object.keys(this.index.packages).filter((path) => !path.split("/").includes("internal"));
  }

  /** Makes these parts of some packages, and of all that those import, readable. */
  async prepare(paths: Iterable<string>, parts: readonly Part[]): Promise<void> {
    if (!this.store.fetch) return;
    const closure = this.closure(paths);
    const exists = (path: string, part: Part): boolean =>
      part !== "native.js" || !!this.index.packages[path].capabilities;
    await this.store.fetch(
      [...closure].flatMap((path) => parts.filter((part) => exists(path, part)).map((part) => `std/${path}/${part}`)),
    );
  }

  types(path: string): PackageTypes {
    return this.parse(`std/${path}/types.json`);
  }

  /** The library's JavaScript is always `full`, and its TypeScript `readable`. */
  compiled(path: string, language: Language = "javascript"): CompiledPackage {
    return this.parse(`std/${path}/${language}.jsonl`, restorePackage);
  }

  /** The JavaScript that reports to the race detector. */
  instrumented(path: string): CompiledPackage {
    const plain = (): string => this.store.read(`std/${path}/javascript.jsonl`);
    return this.parse(`std/${path}/instrumented.jsonl`, (edits) => restoreVariant(plain(), edits));
  }

  /** The body of a function that takes the runtime as `runtime` and returns the exports of the package's `native.ts`. */
  native(path: string): string {
    return this.store.read(`std/${path}/native.js`);
  }

  /** The package's own Go and TypeScript files, by name. */
  sources(path: string): Readonly<Record<string, string>> {
    return this.parse(`std/${path}/sources.json`);
  }

  /** The capabilities that the native code of these packages may ask for, through the functions that are called. */
  capabilities(paths: readonly string[], isCalled: (path: string, name: string) => boolean = () => true): string[] {
    const wanted = paths.flatMap((path) =>
      Object.entries(this.index.packages[path].capabilities ?? {}).filter(([, users]) =>
        users.some((name) => isCalled(path, name)),
      ),
    );
    return [...new Set(wanted.map(([name]) => name))];
  }

  private parse<T>(name: string, parser: (text: string) => T = JSON.parse): T {
    if (!this.parsed.has(name)) this.parsed.set(name, parser(this.store.read(name)));
    return this.parsed.get(name) as T;
  }
}
