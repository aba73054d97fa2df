import type { FileSet } from "../parser/source.js";
import type { LoadConfig } from "./config.js";
import type { FileSystem } from "./file-system.js";
import { explainMissingSource, findGoSource } from "./go-source.js";
import { moduleId } from "./mod-file.js";
import { isPruned, ModuleGraph } from "./module-graph.js";
import { ModuleStore } from "./module-store.js";
import { ancestors, join, within } from "./paths.js";
import { readVendor, type Vendor } from "./vendor.js";
import { assumedLanguage, type Module, requireSupported, type Workspace } from "./workspace.js";

/** A directory of Go files, and the import path that it has. */
export interface Location {
  readonly importPath: string;
  readonly directory: string;
  /** Absent outside every module. */
  readonly module: Module | undefined;
}

/** The path itself, then each shorter one that could name its module. */
export function prefixes(importPath: string): string[] {
  const parts = importPath.split("/");
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("/"));
}

function inNestedModule(fs: FileSystem, root: string, directory: string): boolean {
  for (const above of ancestors(directory)) {
    if (above === root) break;
    if (fs.kind(join(above, "go.mod")) === "file") return true;
  }
  return false;
}

/** The directory of a package, if the module has one with Go files. */
export function packageDirectory(
  fs: FileSystem,
  module: Pick<Module, "path" | "directory">,
  importPath: string,
): string | undefined {
  const rest = module.path === "" ? importPath : within(module.path, importPath);
  if (rest === undefined) return undefined;
  const directory = join(module.directory, rest);
  const holdsGo = fs.readDirectory(directory)?.some(({ name, kind }) => kind === "file" && name.endsWith(".go"));
  return holdsGo && !inNestedModule(fs, module.directory, directory) ? directory : undefined;
}

export function describeAmbiguity(importPath: string, places: readonly string[]): string {
  return `ambiguous import: found package ${importPath} in multiple modules:${places.map((it) => `\n\t${it}`).join("")}`;
}

const download = 'run "goferry mod download"';

/** Maps import paths outside the bundled library to directories, and back. */
export class Resolver {
  private vendored: { readonly vendor: Vendor | undefined } | undefined;
  private selection: { readonly store: ModuleStore; readonly graph: ModuleGraph } | undefined;
  private goSource: Module | undefined;
  private readonly located = new Map<string, Location | string>();

  constructor(
    private readonly config: LoadConfig,
    private readonly fileSet: FileSet,
    readonly workspace: Workspace | undefined,
  ) {}

  /** The package in a directory of a main module, or in one that belongs to no module. */
  locateDirectory(directory: string): Location {
    for (const module of this.workspace?.modules ?? []) {
      const rest = within(module.directory, directory);
      if (rest === undefined || inNestedModule(this.config.fs, module.directory, directory)) continue;
      return { importPath: join(module.path, rest), directory, module };
    }
    return { importPath: "command-line-arguments", directory, module: undefined };
  }

  /** Finds an imported package, or says why there is none. */
  locate(importPath: string): Location | string {
    const found = this.located.get(importPath) ?? this.search(importPath);
    this.located.set(importPath, found);
    return found;
  }

  /** Finds a package in Go's own source, or says why there is none. */
  locateStandard(path: string): Location | string {
    const module = (this.goSource ??= findGoSource(this.config));
    if (!module) return explainMissingSource(this.config, path);
    const directory = packageDirectory(this.config.fs, { path: "", directory: module.directory }, path);
    return directory ? { importPath: path, directory, module } : `package ${path} is not in ${module.directory}`;
  }

  /** The modules, main or not, that may hold packages at or below an import path. */
  modulesAround(importPath: string): Module[] {
    const { workspace } = this;
    if (!workspace) return [];
    const related = (path: string): boolean => (within(path, importPath) ?? within(importPath, path)) !== undefined;
    const others =
      this.vendor(workspace)?.modules ??
      [...this.select(workspace).graph.selected.keys()]
        .filter(related)
        .flatMap((path) => this.dependency(workspace, path) ?? []);
    return [...workspace.modules, ...others].filter(({ path }) => related(path));
  }

  private search(importPath: string): Location | string {
    if (/^\.\.?(?:\/|$)/.test(importPath))
      return `"${importPath}" is relative, but relative import paths are not supported in module mode`;
    if (importPath !== join(importPath) || importPath.startsWith("/")) return `malformed import path "${importPath}"`;
    const { workspace } = this;
    if (!workspace)
      return this.explainMissing(importPath, "no required module provides package", ": go.mod file not found");
    const vendor = this.vendor(workspace);
    const found = [
      ...this.packagesIn(workspace.modules, importPath),
      ...(vendor ? this.inVendor(workspace, vendor, importPath) : this.inDependencies(workspace, importPath)),
    ];
    if (found.length > 1) {
      const places = found.map(({ module, directory }) => `${module?.path} (${directory})`);
      return describeAmbiguity(importPath, places.sort());
    }
    if (vendor) return found[0] ?? this.explainMissing(importPath, "cannot find package", " in vendor/modules.txt");
    if (workspace.modules.some((module) => module === found[0]?.module)) return found[0];
    return this.explainUnsettled(workspace) ?? found[0] ?? this.explainAbsent(workspace, importPath);
  }

  private packagesIn(modules: readonly Module[], importPath: string): Location[] {
    return modules.flatMap((module) => {
      const directory = packageDirectory(this.config.fs, module, importPath);
      return directory ? [{ importPath, directory, module }] : [];
    });
  }

  private inVendor(workspace: Workspace, vendor: Vendor, importPath: string): Location[] {
    const directory = join(vendor.directory, importPath);
    const listed = vendor.packages.get(importPath);
    // From Go 1.23 on, a package that modules.txt leaves out is not there.
    if (!listed && workspace.language >= 23) return [];
    const module = listed ?? { path: importPath, directory, language: assumedLanguage };
    return packageDirectory(this.config.fs, { path: "", directory }, "") ? [{ importPath, directory, module }] : [];
  }

  /** What a pruned `go.mod` lists has the first say, and the rest of the graph counts only if none of that has it. */
  private inDependencies(workspace: Workspace, importPath: string): Location[] {
    const among = (paths: readonly string[]): Location[] =>
      this.packagesIn(
        paths.flatMap((path) => this.dependency(workspace, path) ?? []),
        importPath,
      );
    const [{ file }] = workspace.modules;
    const own = this.packagesIn(workspace.modules, importPath).length > 0;
    if (workspace.work && own) return [];
    if (workspace.work || !isPruned(file)) return among(prefixes(importPath));
    const listed = among(prefixes(importPath).filter((prefix) => file.require.some(({ path }) => path === prefix)));
    return own || listed.length > 0 ? listed : among(prefixes(importPath));
  }

  private vendor(workspace: Workspace): Vendor | undefined {
    return (this.vendored ??= { vendor: readVendor(this.config, workspace) }).vendor;
  }

  private select(workspace: Workspace): { readonly store: ModuleStore; readonly graph: ModuleGraph } {
    if (!this.selection) {
      const store = new ModuleStore(this.config, this.fileSet, workspace);
      this.selection = { store, graph: ModuleGraph.ofWorkspace(store) };
    }
    return this.selection;
  }

  private dependency(workspace: Workspace, path: string): Module | undefined {
    const { store, graph } = this.select(workspace);
    const version = graph.selected.get(path);
    const directory = version && store.directory({ path, version });
    if (!directory) return undefined;
    const file = store.modFile({ path, version });
    if (file) requireSupported(this.fileSet, file);
    return { path, directory, language: file?.go?.minor ?? assumedLanguage };
  }

  /** Unless one `go.mod` lists all the versions, any `go.mod` that is not at hand could select others. */
  private explainUnsettled(workspace: Workspace): string | undefined {
    if (!workspace.work && isPruned(workspace.modules[0].file)) return undefined;
    const { store, graph } = this.select(workspace);
    const unread = graph.unread.find(
      (module) =>
        store.replaced(module).version !== "" &&
        !workspace.modules.some(({ path }) => path === module.path) &&
        !store.directory(module),
    );
    return unread && `module ${moduleId(store.replaced(unread))} is not in the module cache; ${download}`;
  }

  private explainAbsent(workspace: Workspace, importPath: string): string {
    const { store, graph } = this.select(workspace);
    const candidates = prefixes(importPath).flatMap((path) => {
      const version = graph.selected.get(path);
      return version === undefined ? [] : [{ path, version }];
    });
    const absent = candidates.find((module) => !store.directory(module));
    if (absent) {
      const actual = store.replaced(absent);
      if (actual.version === "") return `replacement directory ${actual.path} of module ${absent.path} does not exist`;
      const state = store.isPartial(actual) ? "is only partly unpacked in" : "is not in";
      return `module ${moduleId(actual)} ${state} the module cache; ${download}`;
    }
    if (candidates.length > 0) return `module ${moduleId(candidates[0])} does not contain package ${importPath}`;
    return this.explainMissing(importPath, "no required module provides package", `; run "goferry get ${importPath}"`);
  }

  private explainMissing(importPath: string, before: string, after: string): string {
    const main = prefixes(importPath).find((prefix) => this.workspace?.modules.some(({ path }) => path === prefix));
    if (main) return `module ${main} has no package ${importPath}`;
    if (!importPath.split("/")[0].includes(".")) return `package ${importPath} is not in std`;
    return `${before} ${importPath}${after}`;
  }
}
