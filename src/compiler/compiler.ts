import { importsOf } from "../analysis/index.js";
import { splitSymbol } from "../analysis/summary.js";
import { checkDependency, checkPackage, decodePackage } from "../checker/index.js";
import type { CheckedPackage, CheckInput } from "../checker/info.js";
import type { Package } from "../checker/objects.js";
import { type Language, printPackage } from "../emit/index.js";
import { type CompiledPackage, factsIn } from "../emit/unit.js";
import type { Level } from "../ir/level.js";
import type { Instrumentation, TreeOptions } from "../ir/package-tree.js";
import { buildTree } from "../ir/pipeline.js";
import { goRelease } from "../loader/config.js";
import { readEmbedded } from "../loader/embed.js";
import { CompileError } from "../loader/errors.js";
import type { FileSystem } from "../loader/file-system.js";
import { isDependency, linkedPath, type SourcePackage } from "../loader/loader.js";
import type { Diagnostic, FileSet } from "../parser/source.js";
import type { Library } from "./library.js";
import { LinkNames } from "./link-names.js";

function sourceImports(source: SourcePackage): SourcePackage[] {
  return [...source.imports.values()].flatMap((imported) => [
    ...(imported.kind === "source" ? [imported.target] : []),
    ...(imported.kind !== "missing" && imported.overlay ? [imported.overlay] : []),
  ]);
}

/** The packages and all the source that they import, each after its imports. */
export function dependencyOrder(roots: readonly SourcePackage[]): SourcePackage[] {
  const ordered = new Set<SourcePackage>();
  const visit = (source: SourcePackage): void => {
    if (ordered.has(source)) return;
    sourceImports(source).forEach(visit);
    ordered.add(source);
  };
  roots.forEach(visit);
  return [...ordered];
}

/** What to make of a package. Without a choice of the user's, TypeScript is `readable` and JavaScript `full`. */
export interface Output {
  readonly language?: Language;
  readonly instrument?: Instrumentation;
}

/** Checks and compiles loaded packages, each at most once for each output. */
export class Compiler {
  /** The files that `//go:embed` has read. */
  readonly embedded = new Set<string>();
  private readonly checked = new Map<SourcePackage, CheckedPackage>();
  private readonly compiled = new Map<string, Map<SourcePackage, CompiledPackage>>();
  /** By package path: the names that were taken out of a dependency, and what each needs. */
  private readonly withdrawn = new Map<string, Map<string, string>>();
  private readonly bundled = new Map<string, Package>();

  constructor(
    readonly fileSet: FileSet,
    readonly library: Library,
    private readonly fs: FileSystem,
    /** The level that the user chose, if any. */
    readonly optimize: Level | undefined,
    /** Set while the bundled library itself is built. */
    private readonly standard = false,
  ) {}

  /** Checks the packages and their imports, and throws every fault found. An importer of a faulty package is skipped. */
  check(roots: readonly SourcePackage[]): CheckedPackage[] {
    const faults: (readonly Diagnostic[])[] = [];
    for (const source of dependencyOrder(roots)) {
      if (this.checked.has(source)) continue;
      const ready = source.checkable && sourceImports(source).every((imported) => this.checked.has(imported));
      const checked = ready ? this.checkOne(source) : undefined;
      const found = [...source.diagnostics, ...(checked?.diagnostics ?? [])].sort((a, b) => a.pos - b.pos);
      if (checked && found.length === 0) this.checked.set(source, checked);
      faults.push(found);
    }
    const diagnostics = faults.flat();
    if (diagnostics.length > 0) throw new CompileError(this.fileSet, diagnostics);
    return roots.flatMap((root) => this.checked.get(root) ?? []);
  }

  /** What can be learned of a package that may have type errors. Its syntax and its imports must be sound. */
  checkDespiteFaults(source: SourcePackage): CheckedPackage | undefined {
    this.check(sourceImports(source));
    return source.checkable ? this.checkOne(source) : undefined;
  }

  levelFor(language: Language): Level {
    return this.optimize ?? (language === "typescript" ? "readable" : "full");
  }

  /** Checks and compiles a package and its imports. Gives the lookup by path that linking needs. */
  compile(
    entry: SourcePackage,
    { language = "javascript", instrument }: Output = {},
  ): (path: string) => CompiledPackage {
    const sources = dependencyOrder([entry]);
    const checked = this.check(sources);
    const own = new Map<string, CompiledPackage>();
    const lookup = (path: string): CompiledPackage => own.get(path) ?? this.library.compiled(path, language);
    const sealed = !sources.some(({ files }) => importsOf([...files.keys()]).includes("unsafe"));
    const imported = (path: string): boolean => sources.some(({ imports }) => imports.get(path)?.kind === "standard");
    const linkNames = new LinkNames(checked, (path) =>
      path === linkedPath || imported(path) ? this.standardPackage(path) : undefined,
    );
    // A link may lead to a package that is compiled later.
    const facts: TreeOptions["facts"] = (symbol) => {
      const [path, name] = splitSymbol(symbol);
      return own.has(path) || this.library.has(path) ? factsIn(lookup(path), name) : {};
    };
    for (const [index, source] of sources.entries()) {
      const links = this.standard ? undefined : linkNames.linksOf(checked[index]);
      const options = { level: this.levelFor(language), instrument, sealed, imported: source !== entry };
      const targets = [...(links?.values() ?? [])].map((it) => (typeof it === "string" ? it : [it.pkg?.path, it.name]));
      const key = JSON.stringify([language, options, targets]);
      const known = this.compiled.get(key) ?? new Map<SourcePackage, CompiledPackage>();
      const compiled =
        known.get(source) ?? this.compileOne(source, checked[index], language, { ...options, facts, links });
      this.compiled.set(key, known.set(source, compiled));
      own.set(source.path, compiled);
    }
    return lookup;
  }

  /** The types of a bundled package. */
  standardPackage(path: string): Package {
    let found = this.bundled.get(path);
    if (!found) {
      found = decodePackage(this.library.types(path).exports, (other) => this.standardPackage(other));
      this.bundled.set(path, found);
    }
    return found;
  }

  private checkOne(source: SourcePackage): CheckedPackage {
    const input: CheckInput = {
      path: source.path,
      fileSet: this.fileSet,
      files: [...source.files.keys()],
      standard: this.standard,
      languageVersion: (file) => source.files.get(file) ?? goRelease,
      importPackage: (path) => this.importPackage(source, path),
      lacks: (path, name) => this.library.has(path) && this.library.types(path).lacking.includes(name),
      withdrawn: (path, name) => this.withdrawn.get(path)?.get(name),
      dependency: isDependency(source),
      hasAssembly: source.hasAssembly,
    };
    if (!input.dependency) return checkPackage(input);
    const withdrawn = new Map<string, string>();
    this.withdrawn.set(source.path, withdrawn);
    return checkDependency(input, withdrawn);
  }

  private importPackage(importer: SourcePackage, path: string): Package | string {
    const imported = importer.imports.get(path);
    if (!imported || imported.kind === "missing") return imported?.message ?? `malformed import path "${path}"`;
    const typesOf = (source: SourcePackage): Package => (this.checked.get(source) as CheckedPackage).pkg;
    const real = imported.kind === "source" ? typesOf(imported.target) : this.standardPackage(path);
    if (!imported.overlay) return real;
    const overlay = typesOf(imported.overlay);
    return {
      path: real.path,
      name: real.name,
      names: () => real.names(),
      lookup: (name) => overlay.lookup(name) ?? real.lookup(name),
    };
  }

  private compileOne(
    source: SourcePackage,
    checked: CheckedPackage,
    language: Language,
    options: Omit<TreeOptions, "comments">,
  ): CompiledPackage {
    if (checked.bodyless.length > 0) throw new CompileError(this.fileSet, checked.bodyless);
    const tree = buildTree(checked, {
      ...options,
      comments: language === "typescript",
      embed: (patterns, pos) => {
        const files = readEmbedded(this.fs, source.directory, patterns);
        if (typeof files === "string") throw new CompileError(this.fileSet, [{ pos, message: files }]);
        for (const { name } of files) this.embedded.add(`${source.directory}/${name}`);
        return files;
      },
    });
    return printPackage(tree, language);
  }
}
