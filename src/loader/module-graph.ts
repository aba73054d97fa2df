import { type ModFile, moduleId, type ModuleVersion } from "./mod-file.js";
import type { ModuleStore } from "./module-store.js";
import { compareVersions } from "./versions.js";
import { assumedLanguage } from "./workspace.js";

/** From Go 1.17 on, a `go.mod` lists every module that its packages need, so deeper ones can be left unread. */
export function isPruned(file: ModFile): boolean {
  return (file.go?.minor ?? assumedLanguage) >= 17;
}

/** How far below a module `go.mod` files are read: as its own `go` line says, one level more, or all the way. */
type Depth = "pruned" | "deeper" | "whole";

/** Minimal version selection over the `go.mod` files at hand. */
export class ModuleGraph {
  /** Module path to version, for all but the main modules. */
  readonly selected = new Map<string, string>();
  /** The modules whose `go.mod` took part, by `moduleId`. */
  readonly read = new Map<string, { readonly module: ModuleVersion; readonly file: ModFile }>();
  /** The modules whose `go.mod` the selection needed and did not find. */
  readonly unread: ModuleVersion[] = [];
  private readonly visited = new Set<string>();

  constructor(private readonly store: ModuleStore) {}

  /** The graph below the requirements of one main module. */
  static of(store: ModuleStore, roots: readonly ModuleVersion[], pruned: boolean): ModuleGraph {
    const graph = new ModuleGraph(store);
    for (const root of roots) graph.visit(root, pruned ? "pruned" : "whole");
    return graph;
  }

  /** The graph that builds use. */
  static ofWorkspace(store: ModuleStore): ModuleGraph {
    const { modules, work } = store.workspace;
    const mains = modules.map(({ file }) => file);
    const graph = work ? new ModuleGraph(store) : ModuleGraph.of(store, mains[0].require, isPruned(mains[0]));
    if (work) for (const file of mains) graph.visitBelow(file, "deeper");
    // A version that selection raised is built in place of the one that was asked for, so its requirements count too.
    const followed = new Set<string>();
    for (let before = -1; before < graph.visited.size;) {
      before = graph.visited.size;
      const built = [...followed].flatMap((path) => graph.read.get(`${path}@${graph.selected.get(path)}`)?.file ?? []);
      for (const required of [...mains, ...built].flatMap((file) => graph.requirements(file))) {
        const raised = graph.raise(required);
        if (raised.version === required.version) continue;
        graph.visit(raised, work ? "deeper" : "pruned");
        if (work) followed.add(raised.path);
      }
    }
    return graph;
  }

  /** A module at the version that is selected, if that is later. */
  raise(module: ModuleVersion): ModuleVersion {
    const version = this.selected.get(module.path);
    return version !== undefined && compareVersions(version, module.version) > 0 ? { ...module, version } : module;
  }

  /** What a `go.mod` requires, less the versions that a main module excludes. */
  requirements(file: ModFile): ModuleVersion[] {
    return file.require.filter((required) => !this.isExcluded(required));
  }

  isExcluded({ path, version }: ModuleVersion): boolean {
    return this.store.workspace.modules.some(({ file }) =>
      file.exclude.some((excluded) => excluded.path === path && excluded.version === version),
    );
  }

  private select({ path, version }: ModuleVersion): void {
    const current = this.selected.get(path);
    const newer = current === undefined || compareVersions(version, current) > 0;
    if (newer && !this.store.workspace.modules.some((main) => main.path === path)) this.selected.set(path, version);
  }

  private visit(module: ModuleVersion, depth: Depth): void {
    const id = moduleId(module);
    if (this.visited.has(`${id} ${depth}`) || this.isExcluded(module)) return;
    this.visited.add(`${id} ${depth}`);
    this.select(module);
    const file = this.store.modFile(module);
    if (!file) return void this.unread.push(module);
    this.read.set(id, { module, file });
    this.visitBelow(file, depth);
  }

  private visitBelow(file: ModFile, depth: Depth): void {
    for (const required of this.requirements(file)) {
      if (depth === "whole" || !isPruned(file)) this.visit(required, "whole");
      else if (depth === "deeper") this.visit(required, "pruned");
      else this.select(required);
    }
  }
}
