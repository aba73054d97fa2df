import type * as ast from "../parser/ast.js";
import type { Parsed } from "../parser/index.js";
import type { Diagnostic, FileSet, SourceFile } from "../parser/source.js";
import { goRelease, type LoadConfig } from "./config.js";
import { buildTags, targetsJavaScript } from "./constraints.js";
import { UsageError } from "./errors.js";
import { goEnv, goFlag } from "./go-env.js";
import { portablePackages, suppliedPackages } from "./go-source.js";
import { debugComments, DebugDefaults, noticedSettings } from "./godebug.js";
import { DependencyFiles, type Outline } from "./outline.js";
import { PackageReader } from "./package-reader.js";
import { basename, within } from "./paths.js";
import { unixPackage, unixSupport } from "./portable/x-sys.js";
import type { Location, Resolver } from "./resolver.js";
import { hasLinkName, importPathOf, PackageFiles, withBlankImport } from "./sources.js";
import type { Target } from "./targets.js";

/** What the loader needs to know of the bundled library. */
export interface StandardIndex {
  has(path: string): boolean;
  /** Whether Go has a standard package of this path that is not bundled. */
  lacksPackage(path: string): boolean;
  /** Whether a bundled package is `other`, or imports it however indirectly. */
  reaches(path: string, other: string): boolean;
}

/** Where an import leads. The names of an `overlay` hide those of the package, for this importer. */
export type Import =
  | { readonly kind: "source"; readonly target: SourcePackage; readonly overlay?: SourcePackage }
  | { readonly kind: "standard"; readonly overlay?: SourcePackage }
  | { readonly kind: "missing"; readonly message: string };

/** A parsed package, with its imports resolved. */
export interface SourcePackage extends Location {
  readonly name: string;
  /** What types and traces call it: `main` for a command, and otherwise its import path. */
  readonly path: string;
  /** Each file with its minor language version. */
  readonly files: ReadonlyMap<ast.File, number>;
  readonly imports: ReadonlyMap<string, Import>;
  readonly diagnostics: readonly Diagnostic[];
  /** False after a fault, such as a syntax error, that would make checking only add noise. */
  readonly checkable: boolean;
  readonly hasAssembly?: boolean;
  /** Set for a dependency that the cache may hold. Its `files` are parsed only when they are first asked for. */
  readonly outline?: Outline;
}

/** A package compiled with its own `_test.go` files, and the `_test` package beside it. */
export interface TestPackages {
  readonly internal: SourcePackage | undefined;
  readonly external: SourcePackage | undefined;
}

/** The package that the loader writes to carry the defaults of `GODEBUG`. */
const debugDefaultsPath = "internal/godebug/defaults";

/** The bundled package that has the functions of Go's runtime which `//go:linkname` can bind. */
export const linkedPath = "internal/linked";

/** Whether a package is someone else's: of Go's own source, or of a module that is not being worked on. */
export function isDependency({ module }: Location): boolean {
  return module !== undefined && !("file" in module);
}

function importDebugDefaults(files: PackageFiles): void {
  const [first] = files.parsed.keys();
  files.rewrite((file) => (file === first ? withBlankImport(file, debugDefaultsPath) : file));
}

function missing(message: string): Import {
  return { kind: "missing", message };
}

/** The tree that may import a path with an `internal` element. */
function internalRoot(path: string): string | undefined {
  const at = `/${path}/`.lastIndexOf("/internal/");
  return at < 0 ? undefined : path.slice(0, Math.max(at - 1, 0));
}

function isTestFile(file: ast.File): boolean {
  return file.source.name.endsWith("_test.go");
}

/** Reads and parses packages with all that they import. */
export class Loader {
  /** The bundled packages that the loaded ones import directly. */
  readonly standardImports = new Set<string>();
  private readonly packages = new Map<string, SourcePackage | undefined>();
  private readonly loading: Location[] = [];
  private debug: { readonly defaults: DebugDefaults; carrier?: SourcePackage } | undefined;
  private port: SourcePackage | undefined;
  readonly tags: ReadonlySet<string>;

  constructor(
    private readonly config: LoadConfig,
    private readonly fileSet: FileSet,
    private readonly resolver: Resolver,
    private readonly standard: StandardIndex,
    /** Parses a file that starts with `#!`. */
    private readonly parseScript?: (source: SourceFile) => Parsed,
  ) {
    const tags = config.tags ?? goFlag(config, "tags")?.split(",") ?? [];
    const port = goEnv(config, "GOOS") === "js" && goEnv(config, "GOARCH") === "wasm" ? ["js", "wasm"] : [];
    this.tags = buildTags([...tags, ...port, ...(config.race ? ["race"] : [])]);
  }

  /** Gives nothing for a wildcard's match that has no file in this build. */
  load(target: Target): SourcePackage | undefined {
    const loaded = this.loadDirectory(target);
    if (loaded || target.wildcard) return loaded;
    throw new UsageError(this.explainEmpty(target));
  }

  /**
   * Whatever this loader loads afterwards imports the package with its test files, so each package under test needs a
   * loader of its own.
   */
  loadTests(target: Target): TestPackages {
    const [own, outside] = [this.readFiles(target, true), new PackageFiles(this.tags)];
    if (own.empty && !target.wildcard) throw new UsageError(this.explainEmpty(target));
    this.chooseDebugDefaults(own, true);
    const ordinaryName = [...own.parsed.keys()].find((file) => !isTestFile(file))?.packageName.name;
    for (const [file, language] of own.parsed) {
      const { name } = file.packageName;
      if (!isTestFile(file) || !name.endsWith("_test") || name === ordinaryName) continue;
      own.parsed.delete(file);
      outside.parsed.set(file, language);
    }
    const internal = own.empty ? undefined : this.define(target, own, target.importPath);
    this.packages.set(target.directory, internal);
    const beside = { ...target, importPath: `${target.importPath}_test` };
    return { internal, external: outside.empty ? undefined : this.define(beside, outside) };
  }

  /** Makes a package of files that are parsed already, and loads its imports. */
  define(location: Location, files: PackageFiles, path?: string): SourcePackage {
    const parsed = [...files.parsed.keys()];
    const name = parsed[0]?.packageName.name ?? basename(location.importPath);
    const other = parsed.find((file) => file.packageName.name !== name);
    if (other && files.checkable) {
      const [first, second] = [parsed[0], other].map(
        (file) => `${file.packageName.name} (${basename(file.source.name)})`,
      );
      files.refuse({ pos: other.packageName.pos, message: `found packages ${first} and ${second} in one directory` });
    }
    if (this.loading.length === 0 && path === undefined && !parsed.some(isTestFile))
      this.chooseDebugDefaults(files, name === "main");
    const specs = parsed.flatMap((file) => file.imports);
    for (const { path } of specs.filter((spec) => importPathOf(spec) === "C"))
      files.refuse({ pos: path.pos, message: 'goferry does not support cgo (import "C")' });
    const imports = this.resolveAll(location, specs.map(importPathOf));
    if (this.addDebugDefaults(location, imports, () => noticedSettings(parsed))) importDebugDefaults(files);
    const { importPath, directory, module } = location;
    path ??= name === "main" ? "main" : importPath;
    if (parsed.some(hasLinkName) && this.standard.has(linkedPath)) this.standardImports.add(linkedPath);
    const { diagnostics, checkable, hasAssembly } = files;
    return {
      importPath,
      directory,
      module,
      name,
      path,
      files: files.parsed,
      imports,
      diagnostics,
      checkable,
      hasAssembly,
    };
  }

  /** As `define`, for a dependency whose files `read` parses if they are ever needed. */
  private defineOutlined(location: Location, outline: Outline, read: () => PackageFiles): SourcePackage {
    const { importPath, directory, module } = location;
    const { name, hasAssembly } = outline;
    const imports = this.resolveAll(location, outline.imports);
    const needsDefaults = this.addDebugDefaults(location, imports, () => outline.notices);
    if (outline.hasLinkName && this.standard.has(linkedPath)) this.standardImports.add(linkedPath);
    let files: PackageFiles | undefined;
    const source: SourcePackage = {
      importPath,
      directory,
      module,
      name,
      path: name === "main" ? "main" : importPath,
      get files() {
        if (files) return files.parsed;
        files = read();
        if (needsDefaults) importDebugDefaults(files);
        return files.parsed;
      },
      imports,
      diagnostics: [],
      checkable: true,
      hasAssembly,
    };
    // A copy, which may get other files or imports, must not have the outline.
    return Object.defineProperty(source, "outline", { value: outline, enumerable: false });
  }

  private resolveAll(importer: Location, paths: readonly string[]): Map<string, Import> {
    const imports = new Map<string, Import>();
    this.loading.push(importer);
    for (const path of new Set(paths))
      if (path !== "C" && path !== "unsafe") imports.set(path, this.resolve(importer, path));
    this.loading.pop();
    return imports;
  }

  private chooseDebugDefaults(files: PackageFiles, commented: boolean): void {
    const { workspace } = this.resolver;
    const stated = (workspace?.work ?? workspace?.modules[0].file)?.godebug ?? [];
    const comments = commented ? debugComments([...files.parsed.keys()], (fault) => files.refuse(fault)) : [];
    if (this.debug && comments.length === 0) return;
    this.debug = { defaults: new DebugDefaults(workspace?.language ?? goRelease, [...stated, ...comments]) };
  }

  /** Adds the package that carries the defaults if they can matter, and says whether it did. */
  private addDebugDefaults(
    location: Location,
    imports: Map<string, Import>,
    notices: () => readonly string[],
  ): boolean {
    const uses = (reader: string): boolean =>
      location.importPath === reader ||
      [...imports].some(([path, { kind }]) => kind === "standard" && this.standard.reaches(path, reader));
    const { debug } = this;
    if (location.importPath === debugDefaultsPath || !debug?.defaults.matterTo(notices, uses)) return false;
    if (!debug.carrier) {
      const own = new PackageFiles(this.tags);
      own.add(this.fileSet.add(`${debugDefaultsPath}/defaults.go`, debug.defaults.source()));
      const where = { importPath: debugDefaultsPath, directory: debugDefaultsPath, module: undefined };
      debug.carrier = this.define(where, own, debugDefaultsPath);
    }
    imports.set(debugDefaultsPath, { kind: "source", target: debug.carrier });
    return true;
  }

  /** The constants that stand in for those of package runtime when the files for js/wasm are chosen. */
  private definePort(): SourcePackage {
    const [path, files] = ["goferry/port/runtime", new PackageFiles(this.tags)];
    files.add(this.fileSet.add(`${path}/port.go`, 'package runtime\n\nconst GOOS, GOARCH string = "js", "wasm"\n'));
    return this.define({ importPath: path, directory: path, module: undefined }, files, path);
  }

  private loadDirectory(target: Target): SourcePackage | undefined {
    if (!target.files && this.packages.has(target.directory)) return this.packages.get(target.directory);
    const loaded = this.loadAfresh(target);
    if (!target.files) this.packages.set(target.directory, loaded);
    return loaded;
  }

  private loadAfresh(target: Target): SourcePackage | undefined {
    const { fs } = this.config;
    const isImport = this.loading.length > 0;
    const kept =
      isImport && isDependency(target) && fs.cache ? new DependencyFiles(fs, fs.cache, target, this.tags) : undefined;
    const read = (): PackageFiles => this.readFiles(target, false, kept?.fs);
    const recalled = kept?.recall();
    if (recalled) return this.defineOutlined(target, recalled, read);
    const files = read();
    const outline = kept?.keep(files);
    if (outline) return this.defineOutlined(target, outline, () => files);
    return files.empty ? undefined : this.define(target, files);
  }

  private resolve(importer: Location, path: string): Import {
    const root = internalRoot(path);
    const inLibrary = importer.module?.standard || importer.importPath === debugDefaultsPath;
    if (this.standard.has(path) && !(inLibrary && root !== undefined && !suppliedPackages.includes(path))) {
      const granted = inLibrary || (importer.importPath === unixPackage && path === unixSupport);
      if (root !== undefined && !granted) return missing(`use of internal package ${path} not allowed`);
      this.standardImports.add(path);
      const ported = path === "runtime" && targetsJavaScript(this.tags);
      return ported ? { kind: "standard", overlay: (this.port ??= this.definePort()) } : { kind: "standard" };
    }
    const portable = portablePackages.includes(path);
    if (!portable && this.standard.lacksPackage(path)) return missing(`goferry lacks the standard package ${path}`);
    const found = portable || inLibrary ? this.resolver.locateStandard(path) : this.resolver.locate(path);
    if (typeof found === "string") return missing(found);
    const insider = (from: string): boolean => root === undefined || inLibrary || within(root, from) !== undefined;
    if (!insider(importer.importPath) && !insider(importer.importPath.replace(/_test$/, ""))) {
      return missing(`use of internal package ${path} not allowed`);
    }
    const start = this.loading.findIndex(({ importPath }) => importPath === path);
    if (start >= 0) {
      const cycle = [...this.loading.slice(start), found].map(({ importPath }) => importPath);
      return missing(`import cycle not allowed: ${cycle.join(" imports ")}`);
    }
    const target = this.loadDirectory(found);
    if (!target) return missing(this.explainEmpty(found));
    if (target.path === "main") return missing(`import "${path}" is a program, not an importable package`);
    return { kind: "source", target };
  }

  private readFiles(target: Target, tests: boolean, fs = this.config.fs): PackageFiles {
    const reader = new PackageReader(fs, this.fileSet, target);
    return target.files ? reader.readNamed(this.tags, this.parseScript) : reader.readDirectory(this.tags, tests);
  }

  private explainEmpty(target: Target): string {
    return new PackageReader(this.config.fs, this.fileSet, target).explainEmpty();
  }
}
