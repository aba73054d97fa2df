import { modFileOf } from "../../loader/checksums.js";
import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { moduleId, type ModuleVersion } from "../../loader/mod-file.js";
import type { ModuleGraph } from "../../loader/module-graph.js";
import { prefixes } from "../../loader/resolver.js";
import { compareVersions } from "../../loader/versions.js";
import { explain, looksStandard, type Package, type Selection, selectionOf } from "./edit/packages.js";
import { Project } from "./edit/project.js";
import { byPath, minimalRoots } from "./edit/requirements.js";
import { NoSuchModule } from "./fetch/proxy.js";
import { placeholderVersion } from "./fetch/query.js";

interface Needs {
  /** What the main module's packages, tests and tools import, however indirectly. */
  readonly all: readonly Package[];
  /** Those, and what the tests of those import. */
  readonly everything: ReadonlyMap<string, Package>;
}

async function loadNeeds({ main, finder, requirements }: Project, selection: Selection): Promise<Needs> {
  const start = [...finder.packagesOf(main), ...main.file.tool].map((path) => [path] as const);
  // Before Go 1.16, the tests of every package counted, however far away.
  const everything = await finder.load(selection, start, ({ isMain }) => isMain || requirements.language < 16);
  const all = [...everything.values()];
  const ofTests = all.flatMap((pkg) => pkg.imports.ofTests.map((path) => [path, pkg] as const));
  return { all, everything: await finder.load(selection, ofTests, ({ isMain }) => isMain, everything) };
}

function modulesOf(packages: Iterable<Package>): ModuleVersion[] {
  const modules = [...packages].flatMap(({ module }) => module ?? []);
  return [...new Map(modules.map((module) => [module.path, module])).values()].sort(byPath);
}

/** Lists every module that provides a package of `all`, and of the others those that would not be found without. */
async function prunedRoots({ requirements, finder }: Project, { all, everything }: Needs): Promise<ModuleVersion[]> {
  const roots = modulesOf(all);
  const unlisted = ({ module }: Package): boolean => !!module && !roots.some(({ path }) => path === module.path);
  const seen = new Set(all);
  // What a nearer module requires may spare a farther one its line, so the levels are taken in turn.
  for (let paths = all.flatMap(({ imports }) => imports.ofTests); paths.length > 0;) {
    const level = [...new Set(paths)].flatMap((path) => everything.get(path) ?? []).filter((pkg) => !seen.has(pkg));
    const { selected } = await requirements.graphOf(roots);
    const lacking = modulesOf(level.filter(unlisted)).filter(({ path, version }) => {
      const implied = selected.get(path);
      return implied === undefined || compareVersions(implied, version) < 0;
    });
    roots.push(...lacking);
    for (const pkg of level) seen.add(pkg);
    paths = level.flatMap(({ imports }) => imports.own);
  }
  for (;;) {
    const selection = selectionOf({ graph: await requirements.graphOf(roots), roots, pruned: true });
    const others = [...everything.values()].filter(unlisted);
    const again = await Promise.all(others.map(({ path }) => finder.find(selection, path)));
    const ambiguous = modulesOf(others.filter((_, at) => again[at].fault?.startsWith("ambiguous")));
    if (ambiguous.length === 0) return roots.sort(byPath);
    roots.push(...ambiguous);
  }
}

/** Lists the direct modules, and the fewest others that make the same versions be selected. */
async function unprunedRoots({ requirements }: Project, { everything }: Needs): Promise<ModuleVersion[]> {
  const providers = modulesOf(everything.values());
  const graph = await requirements.graphOf(providers);
  // An older version of a module that was searched in vain might have the package after all.
  const searched = [...everything.values()].flatMap((pkg) => pkg.searched);
  const held = searched.filter(
    ({ path, version }) => compareVersions(graph.selected.get(path) ?? version, version) < 0,
  );
  return minimalRoots(await requirements.graphOf([...providers, ...held]), requirements.direct);
}

/** A module for an import that nothing provides: one that a `replace` names, or the latest that a proxy has. */
async function findProvider(project: Project, { path }: Package): Promise<ModuleVersion | string | undefined> {
  const { queries, requirements } = project;
  const { selected } = requirements.graph;
  const isNews = (module: ModuleVersion): boolean =>
    !selected.has(module.path) || compareVersions(selected.get(module.path) ?? "", module.version) < 0;
  for (const prefix of prefixes(path)) {
    const version = queries
      .replacedVersions(prefix)
      .map((it) => it || placeholderVersion(prefix))
      .sort(compareVersions)
      .at(-1);
    const module = version === undefined ? undefined : { path: prefix, version };
    if (module && isNews(module) && (await queries.provides(module, path))) return module;
  }
  if (looksStandard(path)) return undefined;
  try {
    const module = await queries.provider(path, "latest", new Map());
    return isNews(module) ? module : `${moduleId(module)} has it, but a later version is required`;
  } catch (error) {
    if (error instanceof NoSuchModule) return error.message;
    throw error;
  }
}

/** The modules of tools are settled first, since they may bring versions of what else is missing. */
async function unlistedTools(project: Project, selection: Selection): Promise<ModuleVersion[]> {
  const packages = await Promise.all(project.main.file.tool.map((path) => project.finder.find(selection, path)));
  const answers = await Promise.all(
    packages.map((pkg) => (pkg.fault === "missing" ? findProvider(project, pkg) : pkg.module)),
  );
  const listed = new Set(selection.roots.map(moduleId));
  return answers.filter((answer) => typeof answer === "object").filter((module) => !listed.has(moduleId(module)));
}

/** Grows the requirements until they provide every package, and gives the part of them that is needed. */
async function resolve(project: Project): Promise<{ needs: Needs; roots: ModuleVersion[] }> {
  const { requirements, main } = project;
  // As in Go, a module that is listed but not used raises no version, unless something makes the whole graph count.
  let consulted = !requirements.pruned;
  for (;;) {
    await requirements.prune();
    const { roots: listed, pruned } = requirements;
    let graph: Promise<ModuleGraph> | undefined;
    const selected = async (): Promise<ReadonlyMap<string, string>> =>
      (await (graph ??= requirements.graphOf(listed))).selected;
    const selection = { roots: listed, pruned, selected };
    const tools = pruned ? await unlistedTools(project, selection) : [];
    if (tools.length > 0 && (consulted = await requirements.settle([...listed, ...tools]))) continue;
    const needs = await loadNeeds(project, selection);
    const packages = [...needs.everything.values()];
    const imported = packages
      .filter(({ isMain }) => isMain)
      .flatMap(({ imports }) => [...imports.own, ...imports.ofTests]);
    requirements.direct = new Set(imported.flatMap((path) => needs.everything.get(path)?.module?.path ?? []));
    const roots = await (requirements.pruned ? prunedRoots : unprunedRoots)(project, needs);
    const grows = roots.some((root) => !listed.some((other) => moduleId(other) === moduleId(root)));
    consulted ||= graph !== undefined || grows || !(await requirements.agreeWith(modulesOf(needs.all)));
    if (consulted && (await requirements.settle([...listed, ...roots]))) continue;

    const missing = packages.filter(({ fault }) => fault === "missing");
    const answers = await Promise.all(missing.map((pkg) => findProvider(project, pkg)));
    const found = answers.filter((answer) => typeof answer === "object").filter(({ path }) => path !== main.path);
    if (found.length > 0 && (await requirements.settle([...requirements.roots, ...found]))) continue;

    const faults = packages.flatMap((pkg) => {
      const answer = pkg.fault === "missing" ? answers[missing.indexOf(pkg)] : pkg.fault;
      return answer === undefined ? [] : explain(pkg, typeof answer === "string" ? answer : "no module provides it");
    });
    if (faults.length > 0) throw new UsageError(faults.join("\n"));
    return { needs, roots };
  }
}

/** The entries of `go.sum` that loading the packages takes, each of them fetched. */
async function sumsFor(project: Project, { everything }: Needs, pruned: boolean): Promise<ModuleVersion[]> {
  const { finder, downloader, requirements } = project;
  const { roots } = requirements;
  const graph = await requirements.graphOf(roots, pruned);
  const selection = selectionOf({ roots, pruned, graph });
  const packages = await Promise.all([...everything.keys()].map((path) => finder.find(selection, path)));
  const differing = packages.find(({ path, module }) => module?.version !== everything.get(path)?.module?.version);
  if (differing && !pruned && requirements.pruned) {
    const fault = `Go 1.16 would load it from ${differing.module ? moduleId(differing.module) : "no one module"}`;
    throw new UsageError(`${differing.path}: ${fault}; raise the go line to 1.18, which need not agree with that`);
  }
  const providers = requirements.language >= 21 ? modulesOf(packages) : [];
  await Promise.all(providers.map((module) => downloader.modFile(module)));
  return [
    ...project.modFilesOf(graph),
    ...providers.map((module) => modFileOf(downloader.store.replaced(module))),
    ...packages.flatMap(({ searched }) => searched.map((module) => downloader.store.replaced(module))),
  ];
}

/** Makes `go.mod` and `go.sum` list what the module's packages need on any system, and no more. */
export async function tidy(config: LoadConfig): Promise<number> {
  const project = await Project.open(config, true);
  const { requirements } = project;
  const { needs, roots } = await resolve(project);
  requirements.roots = roots;
  const sums = await sumsFor(project, needs, requirements.pruned);
  // A module for Go 1.17 stays usable by the release before, which reads the whole graph.
  if (requirements.language === 17) sums.push(...(await sumsFor(project, needs, false)));
  project.save(sums, true);
  project.reportChanges();
  return 0;
}
