// The keys and the entries under which compiled dependencies are kept. A key covers all that its entry was made from.
import { encodePackage, type PackageData } from "../checker/index.js";
import type { CompiledPackage } from "../emit/unit.js";
import { embedsOf, readEmbedded } from "../loader/embed.js";
import type { Cache, FileSystem } from "../loader/file-system.js";
import { type Import, isDependency, type SourcePackage } from "../loader/loader.js";
import { dependencyOrder } from "./dependencies.js";
import type { Library } from "./library.js";
import type { Linkable } from "./link-names.js";
import { restorePackage, storePackage } from "./stored-package.js";

/** What checking a package tells those that import it or link to it. */
export interface Checked extends Linkable {
  /** The names that were taken out of a dependency, and what each needs. */
  readonly withdrawn: ReadonlyMap<string, string>;
}

/** The first line of an entry of types. The second is the export data, which is parsed only if something looks at it. */
interface TypesHeader {
  readonly linkNames: readonly [string, string][];
  readonly withoutBody: readonly string[];
  readonly withdrawn: readonly [string, string][];
}

export class DependencyCache {
  private readonly keys = new Map<SourcePackage, string>();
  private libraryDigest: string | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly library: Library,
  ) {}

  /** Stands for a package's source, and that of all that it imports. */
  keyOf(source: SourcePackage): string {
    let key = this.keys.get(source);
    if (key === undefined) {
      const { path, importPath, directory, hasAssembly, outline } = source;
      const imports = [...source.imports].map(([name, imported]) => [name, ...this.describe(imported)]);
      key = this.cache.digest([
        (this.libraryDigest ??= this.cache.digest([JSON.stringify(this.library.index)])),
        JSON.stringify([path, importPath, directory, isDependency(source), hasAssembly, imports]),
        ...(outline
          ? [outline.digest]
          : [...source.files].flatMap(([file, language]) => [file.source.name, `${language}`, file.source.text])),
      ]);
      this.keys.set(source, key);
    }
    return key;
  }

  /** Stands for a package's units. `rest` is all else that compiling it reads, as plain data. */
  unitsKey(source: SourcePackage, rest: unknown): string {
    return this.cache.digest(["units", this.keyOf(source), JSON.stringify(rest)]);
  }

  /** Stands for a linked program. `rest` is all that it was compiled and linked with, as plain data. */
  programKey(entry: SourcePackage, fs: FileSystem, rest: unknown): string | undefined {
    const sources = dependencyOrder([entry]);
    // A small program must not pay for hashing, and one without dependencies is taken to be small.
    if (!sources.some(({ outline }) => outline)) return undefined;
    // The loader's faults may lie in files that are no part of any package.
    if (sources.some(({ checkable, diagnostics }) => !checkable || diagnostics.length > 0)) return undefined;
    const embedded = sources
      .filter(({ outline }) => !outline)
      .map(({ files, directory }) => embedsOf([...files.keys()]).map((it) => readEmbedded(fs, directory, it)));
    return this.cache.digest(["program", this.keyOf(entry), JSON.stringify([rest, embedded])]);
  }

  /** The entry under a key, which is made and kept if there is none. It must be plain data. */
  remember<T>(key: string, make: () => T): T {
    const text = this.cache.read(key);
    if (text !== undefined) return JSON.parse(text) as T;
    const made = make();
    this.cache.write(key, JSON.stringify(made));
    return made;
  }

  readTypes(source: SourcePackage, decode: (data: () => PackageData) => Checked["pkg"]): Checked | undefined {
    const text = this.cache.read(this.keyOf(source));
    if (text === undefined) return undefined;
    const end = text.indexOf("\n");
    const { linkNames, withoutBody, withdrawn } = JSON.parse(text.slice(0, end)) as TypesHeader;
    const pkg = decode(() => JSON.parse(text.slice(end)) as PackageData);
    return { pkg, linkNames: new Map(linkNames), withoutBody, withdrawn: new Map(withdrawn) };
  }

  writeTypes(source: SourcePackage, { pkg, linkNames, withoutBody, withdrawn }: Checked): void {
    const header: TypesHeader = { linkNames: [...linkNames], withoutBody, withdrawn: [...withdrawn] };
    this.cache.write(this.keyOf(source), `${JSON.stringify(header)}\n${JSON.stringify(encodePackage(pkg))}`);
  }

  readUnits(key: string): CompiledPackage | undefined {
    const text = this.cache.read(key);
    return text === undefined ? undefined : restorePackage(text);
  }

  /** Every position is kept, so that the output is the same to the byte with and without the cache. */
  writeUnits(key: string, compiled: CompiledPackage): void {
    this.cache.write(key, storePackage(compiled, true));
  }

  private describe(imported: Import): (string | undefined)[] {
    if (imported.kind === "missing") return [imported.kind, imported.message];
    const target = imported.kind === "source" ? imported.target : undefined;
    return [imported.kind, target && this.keyOf(target), imported.overlay && this.keyOf(imported.overlay)];
  }
}
