import type { FileSet } from "../parser/source.js";
import type { LoadConfig } from "./config.js";
import { downloadPath, escapeCase, moduleCacheDirectory } from "./go-env.js";
import type { ModFile, ModuleVersion } from "./mod-file.js";
import { join } from "./paths.js";
import { compareVersions } from "./versions.js";
import { assumedLanguage, readModFile, type Workspace } from "./workspace.js";

/** From this version on, a `go.mod` lists every module that its packages need, so deeper ones can be left unread. */
const firstPrunedLanguage = 17;

/** The versions of a workspace's dependencies, by minimal version selection over the `go.mod` files at hand. */
export class BuildList {
  /** Module path to version. */
  readonly selected = new Map<string, string>();
  /** The modules whose `go.mod` the selection needed and did not find. */
  readonly unread: ModuleVersion[] = [];
  private readonly files = new Map<string, ModFile | undefined>();
  private readonly visited = new Set<string>();
  private readonly cache: string | undefined;

  constructor(
    private readonly config: LoadConfig,
    private readonly fileSet: FileSet,
    private readonly workspace: Workspace,
  ) {
    this.cache = moduleCacheDirectory(config);
    for (const { file, language } of workspace.modules) {
      for (const required of file.require) this.visit(required, language < firstPrunedLanguage);
    }
  }

  /** What stands in for a module: another module, a directory (with no version), or itself. */
  replaced(module: ModuleVersion): ModuleVersion {
    const find = (version: string): ModuleVersion | undefined =>
      this.workspace.replacements.findLast(({ from }) => from.path === module.path && from.version === version)?.to;
    return find(module.version) ?? find("") ?? module;
  }

  /** Where a module's files are, if they are anywhere. */
  directory(module: ModuleVersion): string | undefined {
    const { path, version } = this.replaced(module);
    if (version === "") return path;
    return this.cache && join(this.cache, escapeCase(`${path}@${version}`));
  }

  modFile(module: ModuleVersion): ModFile | undefined {
    const key = `${module.path}@${module.version}`;
    if (!this.files.has(key)) {
      const { path, version } = this.replaced(module);
      const directory = this.directory(module);
      const download = version && this.cache && downloadPath(this.cache, { path, version }, "mod");
      const read = (file: string | undefined): ModFile | undefined =>
        file ? readModFile(this.config, this.fileSet, file, "dependency") : undefined;
      this.files.set(key, read(download) ?? read(directory && join(directory, "go.mod")));
    }
    return this.files.get(key);
  }

  /** Notes a requirement, and says whether it counts. */
  private select({ path, version }: ModuleVersion): boolean {
    const { modules } = this.workspace;
    const excluded = modules.some(({ file }) => file.exclude.some((it) => it.path === path && it.version === version));
    if (excluded) return false;
    const current = this.selected.get(path);
    const newer = current === undefined || compareVersions(version, current) > 0;
    if (newer && !modules.some((main) => main.path === path)) this.selected.set(path, version);
    return true;
  }

  private visit(module: ModuleVersion, unpruned: boolean): void {
    const key = `${module.path}@${module.version} ${unpruned}`;
    if (this.visited.has(key) || !this.select(module)) return;
    this.visited.add(key);
    const file = this.modFile(module);
    if (!file) {
      this.unread.push(module);
      return;
    }
    const descend = unpruned || (file.go?.minor ?? assumedLanguage) < firstPrunedLanguage;
    for (const required of file.require) {
      if (descend) this.visit(required, true);
      else this.select(required);
    }
  }
}
