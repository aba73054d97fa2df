import { UsageError } from "../../../loader/errors.js";
import { moduleId, type ModuleVersion } from "../../../loader/mod-file.js";
import { compareVersions } from "../../../loader/versions.js";
import type { Project } from "./project.js";
import { buildList } from "./requirements.js";

/** The versions that were asked for, by path, with `none` for a module to be removed. */
export type Pins = ReadonlyMap<string, string>;

/**
 * Changes the requirements so that the pinned versions are selected, with the `upgrades` as far as those allow. A
 * module that would raise a pinned one goes back to its last version that does not, or goes. Says if anything changed.
 */
export async function applyPins(project: Project, pins: Pins, upgrades: readonly ModuleVersion[]): Promise<boolean> {
  const { requirements, queries } = project;
  const original = requirements.graph.selected;
  const start = requirements.pruned ? requirements.roots : buildList(requirements.graph);
  const versions = new Map<string, string>();
  for (const { path, version } of [...start, ...upgrades])
    if (compareVersions(version, versions.get(path) ?? version) >= 0) versions.set(path, version);
  for (const [path, version] of pins) versions.set(path, version);
  const rejected = new Set<string>();
  const current = (): ModuleVersion[] =>
    [...versions].filter(([, version]) => version !== "none").map(([path, version]) => ({ path, version }));
  const exceeds = ({ path, version }: ModuleVersion): boolean => {
    const pin = pins.get(path);
    return pin === "none" || (pin !== undefined && compareVersions(version, pin) > 0);
  };
  /** The roots, and the later versions of them that they lead to. What those require counts too. */
  const withRaised = async (roots: readonly ModuleVersion[]): Promise<readonly ModuleVersion[]> => {
    const ids = new Set(roots.map(moduleId));
    const raised = buildList(await requirements.graphOf(roots)).filter(
      (it) => versions.has(it.path) && !ids.has(moduleId(it)),
    );
    return raised.length > 0 && requirements.pruned ? withRaised([...roots, ...raised]) : roots;
  };
  /** A version above its pin that a root requires, itself or through others of the `counted` modules. */
  const excessOf = async (
    root: ModuleVersion,
    counted: readonly ModuleVersion[],
  ): Promise<ModuleVersion | undefined> => {
    const reached = new Set([root]);
    for (const module of reached) {
      const graph = await requirements.graphOf([module]);
      const excess = buildList(graph).find(exceeds);
      if (excess) return excess;
      const required = new Set([...graph.read.values()].flatMap(({ file }) => graph.requirements(file).map(moduleId)));
      for (const other of counted) if (required.has(moduleId(other))) reached.add(other);
    }
    return undefined;
  };
  const stepBack = async (module: ModuleVersion): Promise<string> => {
    const [before, previous] = [original.get(module.path), await queries.previous(module)];
    // What was selected may be a commit, which no list of versions has.
    const skipsOriginal =
      before && compareVersions(before, module.version) < 0 && compareVersions(previous ?? before, before) <= 0;
    return skipsOriginal ? before : (previous ?? "none");
  };

  for (let moved = true; moved;) {
    moved = false;
    const counted = await withRaised(current());
    const graph = await requirements.graphOf(counted);
    for (const root of buildList(graph).some(exceeds) ? current() : []) {
      const excess = await excessOf(root, counted);
      if (!excess) continue;
      if (pins.has(root.path))
        throw new UsageError(
          `${moduleId(root)} requires ${moduleId(excess)}, not ${excess.path}@${pins.get(excess.path)}`,
        );
      const raised = graph.raise(root);
      if (raised !== root && !rejected.has(moduleId(raised)) && !(await excessOf(raised, counted))) continue;
      rejected.add(moduleId(root));
      versions.set(root.path, await stepBack(root));
      moved = true;
    }
    for (const root of moved ? [] : current().filter(({ path }) => !pins.has(path))) {
      const { version } = graph.raise(root);
      moved ||= version !== root.version;
      versions.set(root.path, version);
    }
  }
  for (const [path, version] of versions) if (version === "none") requirements.direct.delete(path);
  const changed = await requirements.settle(current(), [...pins.keys()]);
  await requirements.prune();
  return changed;
}
