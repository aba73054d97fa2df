import { splitSymbol } from "../analysis/summary.js";
import type { CheckedPackage } from "../checker/info.js";
import type { Package } from "../checker/objects.js";
import { type Language, printPackage } from "../emit/index.js";
import { type CompiledPackage, factsIn } from "../emit/unit.js";
import type { Level } from "../ir/level.js";
import type { Instrumentation, TreeOptions } from "../ir/package-tree.js";
import { buildTree } from "../ir/pipeline.js";
import { readEmbedded } from "../loader/embed.js";
import { CompileError } from "../loader/errors.js";
import { type FileSystem, snapshotOf } from "../loader/file-system.js";
import { linkedPath, type SourcePackage } from "../loader/loader.js";
import type { FileSet } from "../parser/source.js";
import { dependencyOrder, importsUnsafe, sourceImports } from "./dependencies.js";
import { DependencyCache } from "./dependency-cache.js";
import type { Library } from "./library.js";
import { LinkNames } from "./link-names.js";
import { SourceTypes } from "./source-types.js";

/** What to make of a package. Without a choice of the user's, TypeScript is `readable` and JavaScript `full`. */
export interface Output {
  readonly language?: Language;
  readonly instrument?: Instrumentation;
}

/** All that compiling a package is told of the program, besides its imports and its links. Keys cover it as JSON. */
type Settings = Omit<TreeOptions, "comments" | "embed" | "facts" | "links">;

/** How one package of a program is compiled. */
interface Step {
  readonly source: SourcePackage;
  readonly settings: Settings;
  /** What its units are kept under in this compiler. */
  readonly variant: string;
  /** What they are kept under in the cache, if they may be. */
  readonly key?: string;
}

/** Checks and compiles loaded packages, each at most once for each output. Dependencies come from the cache if they can. */
export class Compiler {
  /** The files that `//go:embed` has read. */
  readonly embedded = new Set<string>();
  private readonly compiled = new Map<SourcePackage, Map<string, CompiledPackage>>();
  private readonly fs: FileSystem;
  private readonly cache: DependencyCache | undefined;
  private readonly types: SourceTypes;

  constructor(
    readonly fileSet: FileSet,
    readonly library: Library,
    fs: FileSystem,
    /** The level that the user chose, if any. */
    readonly optimize: Level | undefined,
    /** Set while the bundled library itself is built. */
    private readonly standard = false,
  ) {
    this.fs = snapshotOf(fs);
    this.cache = fs.cache && new DependencyCache(fs.cache, library);
    this.types = new SourceTypes(fileSet, library, this.cache, standard);
  }

  /**
   * Checks the packages and their imports, and throws every fault found. The types of an import may come from the cache,
   * and be replaced by a later call. To hold on to types, check all the packages of `dependencyOrder` first.
   */
  check(roots: readonly SourcePackage[]): CheckedPackage[] {
    return this.types.check(roots);
  }

  /** What can be learned of a package that may have type errors. Its syntax and its imports must be sound. */
  checkDespiteFaults(source: SourcePackage): CheckedPackage | undefined {
    return this.types.checkDespiteFaults(source);
  }

  /** The types of a bundled package. */
  standardPackage(path: string): Package {
    return this.types.standardPackage(path);
  }

  levelFor(language: Language): Level {
    return this.optimize ?? (language === "typescript" ? "readable" : "full");
  }

  /** Checks and compiles a package and its imports. Gives the lookup by path that linking needs. */
  compile(entry: SourcePackage, output: Output = {}): (path: string) => CompiledPackage {
    const { language = "javascript" } = output;
    const sources = dependencyOrder([entry]);
    this.types.require([entry], []);
    const steps = this.plan(sources, output);
    const missing = steps.filter((step) => !this.recall(step)).map(({ source }) => source);
    this.types.require([entry], missing);
    const own = new Map<string, CompiledPackage>();
    const lookup = (path: string): CompiledPackage => own.get(path) ?? this.library.compiled(path, language);
    // A link may lead to a package that is compiled later.
    const facts: TreeOptions["facts"] = (symbol) => {
      const [path, name] = splitSymbol(symbol);
      return own.has(path) || this.library.has(path) ? factsIn(lookup(path), name) : {};
    };
    const linkNames = this.linkNames(sources);
    for (const { source, settings, variant, key } of steps) {
      const variants = this.variantsOf(source);
      if (!variants.has(variant)) {
        const links = linkNames?.linksOf(this.types.of(source));
        variants.set(variant, this.compileOne(source, language, { ...settings, facts, links }));
        if (key) this.cache?.writeUnits(key, variants.get(variant)!);
      }
      own.set(source.path, variants.get(variant)!);
    }
    return lookup;
  }

  /**
   * What `make` gives for a whole program, from the cache if no file has changed. `settings` is all else that `make`
   * depends on. Both are plain data.
   */
  remember<T>(entry: SourcePackage, settings: unknown, make: () => T): T {
    const key = this.cache?.programKey(entry, this.fs, [this.optimize, settings]);
    return key ? this.cache!.remember(key, make) : make();
  }

  /** `sources` are in the order of dependency, so the entry is last. */
  private plan(sources: readonly SourcePackage[], { language = "javascript", instrument }: Output): Step[] {
    const cache = sources.some(({ outline }) => outline) ? this.cache : undefined;
    const sealed = !sources.some(importsUnsafe);
    const linkNames = this.linkNames(sources);
    const keys = new Map<SourcePackage, string>();
    return sources.map((source) => {
      const settings = { level: this.levelFor(language), instrument, sealed, imported: source !== sources.at(-1) };
      const links = [...(linkNames?.linksOf(this.types.of(source)).values() ?? [])];
      const targets = links.map((it) => (typeof it === "string" ? it : [it.pkg?.path, it.name]));
      const variant = JSON.stringify([language, settings, targets]);
      if (!cache) return { source, settings, variant };
      // It reads the facts of what it imports, and of what it links to if that is compiled first.
      const linked = sources.filter(({ path }) => links.some((it) => typeof it !== "string" && it.pkg?.path === path));
      const read = [...sourceImports(source), ...linked].map((other) => keys.get(other) ?? cache.keyOf(other));
      keys.set(source, cache.unitsKey(source, [variant, read]));
      return { source, settings, variant, key: source.outline && keys.get(source) };
    });
  }

  private linkNames(sources: readonly SourcePackage[]): LinkNames | undefined {
    if (this.standard) return undefined;
    const imported = (path: string): boolean => sources.some(({ imports }) => imports.get(path)?.kind === "standard");
    return new LinkNames(
      sources.map((source) => this.types.of(source)),
      (path) => (path === linkedPath || imported(path) ? this.standardPackage(path) : undefined),
    );
  }

  private variantsOf(source: SourcePackage): Map<string, CompiledPackage> {
    if (!this.compiled.has(source)) this.compiled.set(source, new Map());
    return this.compiled.get(source)!;
  }

  /** Whether the units of a step are at hand, once the cache has been asked. */
  private recall({ source, variant, key }: Step): boolean {
    const variants = this.variantsOf(source);
    const cached = key && !variants.has(variant) && this.cache?.readUnits(key);
    if (cached) {
      variants.set(variant, cached);
      for (const name of source.outline?.embedded ?? []) this.embedded.add(`${source.directory}/${name}`);
    }
    return variants.has(variant);
  }

  private compileOne(
    source: SourcePackage,
    language: Language,
    options: Omit<TreeOptions, "comments">,
  ): CompiledPackage {
    const checked = this.types.of(source).whole!;
    if (checked.bodyless.length > 0) throw new CompileError(this.fileSet, checked.bodyless);
    const tree = buildTree(checked, {
      ...options,
      comments: language === "typescript",
      embed: (patterns, pos) => {
        const files = readEmbedded(source.outline?.fs ?? this.fs, source.directory, patterns);
        if (typeof files === "string") throw new CompileError(this.fileSet, [{ pos, message: files }]);
        for (const { name } of files) this.embedded.add(`${source.directory}/${name}`);
        return files;
      },
    });
    return printPackage(tree, language);
  }
}
