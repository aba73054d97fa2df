import type { FileSet } from "../parser/source.js";
import { BuildList } from "./build-list.js";
import type { LoadConfig } from "./config.js";
import { ancestors, join, within } from "./paths.js";
import { vendoredModules } from "./vendor.js";
import { assumedLanguage, type Module, requireSupported, type Workspace } from "./workspace.js";

/** A directory of Go files, and the import path that it has. */
export interface Location {
  readonly importPath: string;
  readonly directory: string;
  /** Absent outside every module. */
  readonly module: Module | undefined;
}

/** The path itself, then each shorter one that could name its module. */
function prefixes(importPath: string): string[] {
  const parts = importPath.split("/");
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("/"));
}

/** Maps import paths outside the standard library to directories, and back. */
export class Resolver {
  private dependencies: BuildList | Module[] | undefined;

  constructor(
    private readonly config: LoadConfig,
    private readonly fileSet: FileSet,
    readonly workspace: Workspace | undefined,
  ) {}

  /** The package in a directory of a main module, or in one that belongs to no module. */
  locateDirectory(directory: string): Location {
    for (const module of this.workspace?.modules ?? []) {
      const rest = within(module.directory, directory);
      if (rest === undefined || this.inNestedModule(module, directory)) continue;
      return { importPath: join(module.path, rest), directory, module };
    }
    return { importPath: "command-line-arguments", directory, module: undefined };
  }

  /** Finds an imported package, or says why there is none. */
  locate(importPath: string): Location | string {
    if (/^\.\.?(?:\/|$)/.test(importPath))
      return `"${importPath}" is relative, but relative import paths are not supported in module mode`;
    if (importPath !== join(importPath) || importPath.startsWith("/")) return `malformed import path "${importPath}"`;
    const mains = this.workspace?.modules ?? [];
    for (const prefix of prefixes(importPath)) {
      const module = mains.find(({ path }) => path === prefix) ?? this.dependency(prefix);
      const directory = module && join(module.directory, importPath.slice(prefix.length));
      if (directory && this.holdsGo(directory) && !this.inNestedModule(module, directory)) {
        return { importPath, directory, module };
      }
    }
    return this.explainMissing(importPath);
  }

  /** The modules, main or not, that may hold packages at or below an import path. */
  modulesAround(importPath: string): Module[] {
    const known = this.known();
    const paths = known instanceof BuildList ? [...known.selected.keys()] : known.map(({ path }) => path);
    const related = (path: string): boolean => (within(path, importPath) ?? within(importPath, path)) !== undefined;
    const others = paths.filter(related).flatMap((path) => this.dependency(path) ?? []);
    return [...(this.workspace?.modules ?? []).filter(({ path }) => related(path)), ...others];
  }

  private known(): BuildList | Module[] {
    const { config, fileSet, workspace } = this;
    if (!workspace) return [];
    return (this.dependencies ??= vendoredModules(config, workspace) ?? new BuildList(config, fileSet, workspace));
  }

  private dependency(path: string): Module | undefined {
    const known = this.known();
    if (!(known instanceof BuildList)) return known.find((module) => module.path === path);
    const version = known.selected.get(path);
    const directory = version && known.directory({ path, version });
    if (!directory || this.config.fs.kind(directory) !== "directory") return undefined;
    const file = known.modFile({ path, version });
    if (file) requireSupported(this.fileSet, file);
    return { path, directory, language: file?.go?.minor ?? assumedLanguage };
  }

  private holdsGo(directory: string): boolean {
    return (
      this.config.fs.readDirectory(directory)?.some(({ name, kind }) => kind === "file" && name.endsWith(".go")) ??
      false
    );
  }

  private inNestedModule(module: Module, directory: string): boolean {
    for (const above of ancestors(directory)) {
      if (above === module.directory) break;
      if (this.config.fs.kind(join(above, "go.mod")) === "file") return true;
    }
    return false;
  }

  private explainMissing(importPath: string): string {
    const known = this.known();
    for (const path of prefixes(importPath)) {
      if (this.workspace?.modules.some((module) => module.path === path))
        return `module ${path} has no package ${importPath}`;
      const version = known instanceof BuildList ? known.selected.get(path) : undefined;
      if (version === undefined || !(known instanceof BuildList)) continue;
      if (this.dependency(path)) return `module ${path}@${version} does not contain package ${importPath}`;
      const target = known.replaced({ path, version });
      if (target.version === "") return `replacement directory ${target.path} of module ${path} does not exist`;
      return `module ${target.path}@${target.version} is not in the module cache; run "goferry mod download"`;
    }
    if (!importPath.split("/")[0].includes(".")) return `package ${importPath} is not in std`;
    if (!this.workspace) return `no required module provides package ${importPath}: go.mod file not found`;
    if (known instanceof BuildList)
      return `no required module provides package ${importPath}; add its module to go.mod`;
    return `cannot find package ${importPath} in the vendor directory`;
  }
}
