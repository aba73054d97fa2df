import { goRelease } from "../../../loader/config.js";
import { UsageError } from "../../../loader/errors.js";
import { type ModFile, moduleId, type ModuleVersion } from "../../../loader/mod-file.js";
import { ModuleGraph } from "../../../loader/module-graph.js";
import { compareGoVersions, compareVersions, goMinor } from "../../../loader/versions.js";
import type { Downloader } from "../fetch/downloader.js";

export function byPath(a: ModuleVersion, b: ModuleVersion): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}

export function buildList(graph: ModuleGraph): ModuleVersion[] {
  return [...graph.selected].map(([path, version]) => ({ path, version })).sort(byPath);
}

/** The fewest requirements that select the same versions as an unpruned graph, among them those with the `kept` paths. */
export function minimalRoots(graph: ModuleGraph, kept: ReadonlySet<string>): ModuleVersion[] {
  const reach = (module: ModuleVersion, seen: Set<string>, finished?: ModuleVersion[]): void => {
    const file = graph.read.get(moduleId(module))?.file;
    if (seen.has(moduleId(module))) return;
    seen.add(moduleId(module));
    for (const required of file ? graph.requirements(file) : []) reach(required, seen, finished);
    finished?.push(module);
  };
  const [all, order, implied] = [buildList(graph), [] as ModuleVersion[], new Set<string>()];
  const visited = new Set<string>();
  for (const module of all) reach(module, visited, order);
  const roots = all.filter(({ path }) => kept.has(path));
  for (const root of roots) reach(root, implied);
  // A module comes before all that it requires, so none is listed that a later one would have implied.
  for (const module of order.toReversed()) {
    if (graph.selected.get(module.path) !== module.version || implied.has(moduleId(module))) continue;
    roots.push(module);
    reach(module, implied);
  }
  return roots.sort(byPath);
}

/** What the main module requires, while a command changes it. */
export class Requirements {
  roots: readonly ModuleVersion[] = [];
  graph: ModuleGraph;
  /** Follows the `go` line, but only at `prune`. */
  pruned: boolean;

  constructor(
    private readonly downloader: Downloader,
    public goVersion: string,
    /** The paths of the modules that the main module's packages import from. */
    public direct: Set<string>,
  ) {
    this.graph = new ModuleGraph(downloader.store);
    this.pruned = this.language >= 17;
  }

  get language(): number {
    return goMinor(this.goVersion) ?? goRelease;
  }

  graphOf(roots: readonly ModuleVersion[], pruned = this.pruned): Promise<ModuleGraph> {
    return this.downloader.complete(() => ModuleGraph.of(this.downloader.store, roots, pruned));
  }

  /** Takes the roots as they are. */
  async adopt(roots: readonly ModuleVersion[]): Promise<void> {
    this.graph = await this.graphOf(roots);
    this.roots = roots;
  }

  /**
   * Takes the roots at the versions that they select, and raises the `go` line to what they need. Unless the graph is
   * pruned, one that others imply is left out, if it is neither direct nor `kept`. Says whether anything changed.
   */
  async settle(wanted: readonly ModuleVersion[], kept: readonly string[] = []): Promise<boolean> {
    const summary = (): string => [this.goVersion, ...this.roots.map(moduleId)].join();
    const before = summary();
    const graph = await this.graphOf(wanted);
    this.raiseGoVersion(graph);
    const paths = new Set(wanted.map(({ path }) => path));
    const raised = buildList(graph).filter(({ path }) => paths.has(path));
    if (!this.pruned) {
      const unmoved = this.roots.filter(({ path, version }) => graph.selected.get(path) === version);
      await this.adopt(minimalRoots(graph, new Set([...this.direct, ...kept, ...unmoved.map(({ path }) => path)])));
    } else if (raised.map(moduleId).join() === wanted.map(moduleId).join()) {
      [this.roots, this.graph] = [raised, graph];
    } else {
      await this.settle(raised);
    }
    return summary() !== before;
  }

  /** Once the `go` line has passed 1.16, lists every module that the whole graph selected, so that it can be pruned. */
  async prune(): Promise<void> {
    if (this.pruned || this.language < 17) return;
    this.pruned = true;
    await this.adopt(buildList(this.graph));
  }

  /** Whether these modules ask for no later version of any root, or of Go, than `go.mod` lists. */
  async agreeWith(modules: readonly ModuleVersion[]): Promise<boolean> {
    const listed = new Map(this.roots.map(({ path, version }) => [path, version]));
    const files = await Promise.all(modules.map((module) => this.downloader.modFile(module)));
    const isLater = ({ path, version }: ModuleVersion): boolean =>
      compareVersions(version, listed.get(path) ?? version) > 0;
    return files.every((file) => !this.graph.requirements(file).some(isLater) && !this.asksForLaterGo(file));
  }

  /** From Go 1.21 on, a module's `go` line is a demand on all that require it. */
  private asksForLaterGo({ go }: ModFile): boolean {
    return !!go && go.minor >= 21 && compareGoVersions(go.version, this.goVersion) > 0;
  }

  private raiseGoVersion(graph: ModuleGraph): void {
    for (const [id, { file }] of graph.read) {
      if (!file.go || !this.asksForLaterGo(file)) continue;
      if (file.go.minor > goRelease)
        throw new UsageError(`${id} requires go >= ${file.go.version} (goferry implements go 1.${goRelease})`);
      this.goVersion = file.go.version;
    }
  }
}
