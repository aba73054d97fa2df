import { checkDependency, checkPackage, decodePackage, type PackageData } from "../checker/index.js";
import type { CheckedPackage, CheckInput } from "../checker/info.js";
import type { Package } from "../checker/objects.js";
import { goRelease } from "../loader/config.js";
import { CompileError } from "../loader/errors.js";
import { isDependency, type SourcePackage } from "../loader/loader.js";
import type { Diagnostic, FileSet } from "../parser/source.js";
import { dependencyOrder, sourceImports } from "./dependencies.js";
import type { Checked, DependencyCache } from "./dependency-cache.js";
import type { Library } from "./library.js";
import { linkable } from "./link-names.js";

/** `whole` is absent if the types came from the cache. */
type Known = Checked & { readonly whole?: CheckedPackage };

/** The types of loaded packages: from checking their source, or for a dependency from the cache. */
export class SourceTypes {
  private readonly known = new Map<SourcePackage, Known>();
  /** Those whose syntax is needed, so that the cache's export data will not do. */
  private readonly fromSource = new Set<SourcePackage>();
  private readonly withdrawn = new Map<string, Checked["withdrawn"]>();
  private readonly bundled = new Map<string, Package>();

  constructor(
    private readonly fileSet: FileSet,
    private readonly library: Library,
    private readonly cache: DependencyCache | undefined,
    private readonly standard: boolean,
  ) {}

  /** Checks the packages from their source, finds the types of their imports, and throws every fault found. */
  check(roots: readonly SourcePackage[]): CheckedPackage[] {
    this.require(roots, roots);
    return roots.map((root) => this.of(root).whole!);
  }

  /** Finds the types of the roots and their imports. Those that are `whole` are checked from their source. */
  require(roots: readonly SourcePackage[], whole: readonly SourcePackage[]): void {
    const sources = dependencyOrder(roots);
    this.needSource(whole);
    let faults = this.learn(sources);
    // A message may cite a place in a dependency, and export data has none.
    if (faults.length > 0 && this.needSource(sources)) faults = this.learn(sources);
    if (faults.length > 0) throw new CompileError(this.fileSet, faults);
  }

  /** What can be learned of a package that may have type errors. Its syntax and its imports must be sound. */
  checkDespiteFaults(source: SourcePackage): CheckedPackage | undefined {
    this.require(sourceImports(source), []);
    return source.checkable ? this.checkOne(source).whole : undefined;
  }

  /** Takes a package that has been required. */
  of(source: SourcePackage): Known {
    return this.known.get(source)!;
  }

  standardPackage(path: string): Package {
    let found = this.bundled.get(path);
    if (!found) {
      found = decodePackage(this.library.types(path).exports, (other) => this.standardPackage(other));
      this.bundled.set(path, found);
    }
    return found;
  }

  /**
   * Forgets the types that these packages have from the cache, and says whether there were any. A type is one object, so
   * what imports them is forgotten too.
   */
  private needSource(sources: readonly SourcePackage[]): boolean {
    for (const source of sources) this.fromSource.add(source);
    const forgotten = new Set(sources.filter((source) => this.known.has(source) && !this.of(source).whole));
    if (forgotten.size === 0) return false;
    // Each package became known after its imports.
    for (const source of this.known.keys())
      if (sourceImports(source).some((imported) => forgotten.has(imported))) forgotten.add(source);
    for (const source of forgotten) this.known.delete(source);
    return true;
  }

  /** Takes each package after its imports. An importer of a faulty package is skipped. */
  private learn(sources: readonly SourcePackage[]): Diagnostic[] {
    return sources.flatMap((source) => {
      if (this.known.has(source)) return [];
      if (!source.checkable || !sourceImports(source).every((imported) => this.known.has(imported)))
        return source.diagnostics.toSorted((a, b) => a.pos - b.pos);
      const cache = source.outline && this.cache;
      const cached = cache?.readTypes(source, (data) => this.decode(source, data));
      const known: Known = cached && !this.fromSource.has(source) ? cached : this.checkOne(source);
      const faults = [...source.diagnostics, ...(known.whole?.diagnostics ?? [])].sort((a, b) => a.pos - b.pos);
      this.withdrawn.set(source.path, known.withdrawn);
      if (faults.length > 0) return faults;
      this.known.set(source, known);
      if (!cached) cache?.writeTypes(source, known);
      return [];
    });
  }

  private decode(source: SourcePackage, read: () => PackageData): Package {
    let [data, below]: [PackageData?, Map<string, SourcePackage>?] = [];
    const lazy: PackageData = {
      path: source.path,
      name: source.name,
      get names() {
        return (data ??= read()).names;
      },
      get entities() {
        return (data ??= read()).entities;
      },
    };
    return decodePackage(lazy, (path) => {
      const owner = (below ??= new Map(dependencyOrder([source]).map((it) => [it.path, it]))).get(path);
      return owner ? this.of(owner).pkg : this.standardPackage(path);
    });
  }

  private checkOne(source: SourcePackage): Required<Known> {
    const { files } = source;
    const input: CheckInput = {
      path: source.path,
      fileSet: this.fileSet,
      files: [...files.keys()],
      standard: this.standard,
      languageVersion: (file) => files.get(file) ?? goRelease,
      importPackage: (path) => this.importPackage(source, path),
      lacks: (path, name) => this.library.has(path) && this.library.types(path).lacking.includes(name),
      withdrawn: (path, name) => this.withdrawn.get(path)?.get(name),
      dependency: isDependency(source),
      hasAssembly: source.hasAssembly,
    };
    const withdrawn = new Map<string, string>();
    const whole = input.dependency ? checkDependency(input, withdrawn) : checkPackage(input);
    return { ...linkable(whole), withdrawn, whole };
  }

  private importPackage(importer: SourcePackage, path: string): Package | string {
    const imported = importer.imports.get(path);
    if (!imported || imported.kind === "missing") return imported?.message ?? `malformed import path "${path}"`;
    const real = imported.kind === "source" ? this.of(imported.target).pkg : this.standardPackage(path);
    if (!imported.overlay) return real;
    const overlay = this.of(imported.overlay).pkg;
    return {
      path: real.path,
      name: real.name,
      names: () => real.names(),
      lookup: (name) => overlay.lookup(name) ?? real.lookup(name),
    };
  }
}
