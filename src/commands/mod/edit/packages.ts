// The packages that a module needs on any system, found in the modules that it requires.
import type { FileSystem } from "../../../loader/file-system.js";
import { moduleId, type ModuleVersion } from "../../../loader/mod-file.js";
import { join, within } from "../../../loader/paths.js";
import { describeAmbiguity, packageDirectory, prefixes } from "../../../loader/resolver.js";
import { isIgnored } from "../../../loader/targets.js";
import type { MainModule } from "../../../loader/workspace.js";
import type { Downloader } from "../fetch/downloader.js";
import { type Imports, scanImports } from "./imports.js";
import type { Requirements } from "./requirements.js";

/** The versions to look in. Where the graph is pruned, it counts only for a package that no root has. */
export interface Selection {
  readonly roots: readonly ModuleVersion[];
  readonly pruned: boolean;
  selected(): Promise<ReadonlyMap<string, string>> | ReadonlyMap<string, string>;
}

export function selectionOf({ roots, pruned, graph }: Pick<Requirements, "roots" | "pruned" | "graph">): Selection {
  return { roots, pruned, selected: () => graph.selected };
}

export interface Package {
  readonly path: string;
  /** The first package found to import it. */
  readonly importer: Package | undefined;
  /** The module that provides it, unless that is a main module or there is no one such. */
  readonly module: ModuleVersion | undefined;
  readonly isMain: boolean;
  /** `missing` if no module provides it, and a message if several do. */
  readonly fault: string | undefined;
  /** The modules that could have had it, by their paths. `go.sum` lists them all, to prove that only one does. */
  readonly searched: readonly ModuleVersion[];
  readonly imports: Imports;
}

/** As in Go, a path without a dot in its first element is taken for the library's, unless a module provides it. */
export function looksStandard(path: string): boolean {
  return !path.split("/")[0].includes(".");
}

/** A fault of a package, after the imports that lead to it. */
export function explain(pkg: Pick<Package, "path" | "importer">, fault: string): string {
  const chain = [pkg.path];
  for (let importer = pkg.importer; importer; importer = importer.importer) chain.unshift(importer.path);
  return `${chain.join(" imports\n\t")}: ${fault}`;
}

function* directoriesBelow(
  fs: FileSystem,
  directory: string,
  enter: (directory: string) => boolean,
): Generator<string> {
  yield directory;
  for (const { name, kind, link } of fs.readDirectory(directory) ?? []) {
    const below = join(directory, name);
    if (kind !== "directory" || link || /^[._]|^(?:testdata|vendor)$/.test(name)) continue;
    if (enter(below) && !fs.kind(join(below, "go.mod"))) yield* directoriesBelow(fs, below, enter);
  }
}

export class PackageFinder {
  private readonly scanned = new Map<string, Imports | undefined>();

  constructor(private readonly downloader: Downloader) {}

  /** The import paths of all the packages of a module. */
  packagesOf(module: { readonly path: string; readonly directory: string } | MainModule): string[] {
    const enter = (directory: string): boolean => !("file" in module && isIgnored(module, directory));
    return [...directoriesBelow(this.downloader.config.fs, module.directory, enter)]
      .filter((directory) => this.scan(directory))
      .map((directory) => join(module.path, within(module.directory, directory) ?? ""));
  }

  /** Adds packages to `found`, with all that they import, and that their tests do where `withTests` says so. */
  async load(
    selection: Selection,
    start: readonly (readonly [path: string, importer?: Package])[],
    withTests: (pkg: Package) => boolean,
    found = new Map<string, Package>(),
  ): Promise<Map<string, Package>> {
    for (let level = start; level.length > 0;) {
      const fresh = new Map<string, Package | undefined>();
      for (const [path, importer] of level) if (!found.has(path) && !fresh.has(path)) fresh.set(path, importer);
      const packages = await Promise.all([...fresh].map(([path, importer]) => this.find(selection, path, importer)));
      for (const pkg of packages) found.set(pkg.path, pkg);
      level = packages.flatMap((pkg) =>
        [...pkg.imports.own, ...(withTests(pkg) ? pkg.imports.ofTests : [])].map((path) => [path, pkg] as const),
      );
    }
    return found;
  }

  async find({ selected, roots, pruned }: Selection, path: string, importer?: Package): Promise<Package> {
    const { config, store } = this.downloader;
    const malformed = path !== join(path) || /^[./]/.test(path);
    const among = (versions: ReadonlyMap<string, string>): ModuleVersion[] =>
      prefixes(malformed ? "" : path).flatMap((prefix) => {
        const version = versions.get(prefix);
        return version === undefined ? [] : [{ path: prefix, version }];
      });
    const providers = async (modules: readonly ModuleVersion[]): Promise<[ModuleVersion | undefined, string][]> => {
      const places = await Promise.all(modules.map((module) => this.downloader.directory(module)));
      const mains = malformed ? [] : store.workspace.modules.map((main) => [undefined, main] as const);
      const others = modules.map((module, at) => [module, { path: module.path, directory: places[at] }] as const);
      return [...mains, ...others].flatMap(([module, place]) => {
        const directory = packageDirectory(config.fs, place, path);
        return directory ? [[module, directory]] : [];
      });
    };
    let searched = among(pruned ? new Map(roots.map((root) => [root.path, root.version])) : await selected());
    let found = await providers(searched);
    if (found.length === 0 && !looksStandard(path)) found = await providers((searched = among(await selected())));
    const [module, directory] = found.length === 1 ? found[0] : [];
    const places = found.map(([owner, place]) => `${owner ? moduleId(owner) : "the main module"} (${place})`);
    const ambiguity = found.length > 1 ? describeAmbiguity(path, places) : undefined;
    const imports = (directory && this.scan(directory)) || { own: [], ofTests: [] };
    const fault = found.length === 0 ? "missing" : ambiguity;
    return { path, importer, module, isMain: found.length === 1 && !module, fault, searched, imports };
  }

  private scan(directory: string): Imports | undefined {
    if (!this.scanned.has(directory)) this.scanned.set(directory, scanImports(this.downloader.config.fs, directory));
    return this.scanned.get(directory);
  }
}
