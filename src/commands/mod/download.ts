import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { findGoSource, portablePackages } from "../../loader/go-source.js";
import { ModuleGraph } from "../../loader/module-graph.js";
import { findWorkspace } from "../../loader/workspace.js";
import { FileSet } from "../../parser/source.js";
import { PackageFinder } from "./edit/packages.js";
import { buildList } from "./edit/requirements.js";
import { Downloader } from "./fetch/downloader.js";
import { downloadGoSource } from "./fetch/go-source.js";

/** Fetches the named modules, or all that packages may come from. */
async function downloadModules(downloader: Downloader, paths: readonly string[]): Promise<ModuleGraph> {
  const { store } = downloader;
  const graph = await downloader.complete(() => ModuleGraph.ofWorkspace(store));
  const unknown = paths.find((path) => !graph.selected.has(path));
  if (unknown) throw new UsageError(`module ${unknown} is not a dependency of this module`);
  const required = store.workspace.modules.flatMap(({ file }) => file.require.map(({ path }) => path));
  const considered = buildList(graph).filter(
    (module) => store.replaced(module).version !== "" && (paths.length === 0 || paths.includes(module.path)),
  );
  // go.sum has no checksum for the files of a module that only takes part in version selection.
  const needed = considered.filter(
    (module) =>
      store.sums.expected(store.replaced(module)) || (paths.length > 0 ? paths : required).includes(module.path),
  );
  await Promise.all(needed.map((module) => downloader.directory(module)));
  // Only the go command reads these, to list modules without a network, so a proxy that lacks them is no failure.
  await Promise.allSettled(considered.map((module) => downloader.info(store.replaced(module))));
  downloader.flush();
  return graph;
}

/** Whether the main modules' packages or tests import, however indirectly, a package of the library's second tier. */
async function needsGoSource(
  downloader: Downloader,
  graph: ModuleGraph,
  isBundled: (path: string) => boolean,
): Promise<boolean> {
  const { store } = downloader;
  const finder = new PackageFinder(downloader);
  const start = store.workspace.modules.flatMap((main) => finder.packagesOf(main)).map((path) => [path] as const);
  const atHand = buildList(graph).filter((module) => store.directory(module));
  const selection = { roots: atHand, pruned: true, selected: () => new Map<string, string>() };
  const packages = await finder.load(selection, start, ({ isMain }) => isMain);
  return portablePackages.some((path) => packages.has(path) && !isBundled(path));
}

/** Fills the module cache. The name `std` stands for Go's own source. */
export async function download(
  config: LoadConfig,
  names: readonly string[],
  isBundled: (path: string) => boolean,
): Promise<number> {
  const paths = names.filter((name) => name !== "std");
  let wantsSource = paths.length < names.length;
  if (paths.length > 0 || !wantsSource) {
    const workspace = findWorkspace(config, new FileSet(), config.directory);
    if (!workspace) throw new UsageError("go.mod file not found in this directory or any above it");
    const downloader = new Downloader(config, workspace, false);
    const graph = await downloadModules(downloader, paths);
    wantsSource ||= names.length === 0 && !findGoSource(config) && (await needsGoSource(downloader, graph, isBundled));
  }
  if (wantsSource) await downloadGoSource(config);
  return 0;
}
