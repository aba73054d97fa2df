import { modFileOf } from "../../loader/checksums.js";
import type { LoadConfig } from "../../loader/config.js";
import { buildTags } from "../../loader/constraints.js";
import { UsageError } from "../../loader/errors.js";
import { moduleId, type ModuleVersion } from "../../loader/mod-file.js";
import { PackageReader } from "../../loader/package-reader.js";
import { isAbsolute, join, resolve, within } from "../../loader/paths.js";
import { packageDirectory } from "../../loader/resolver.js";
import { fixedPart, wildcardMatcher } from "../../loader/targets.js";
import { compareGoVersions } from "../../loader/versions.js";
import { findWorkspace, type Workspace } from "../../loader/workspace.js";
import { FileSet } from "../../parser/source.js";
import { printLine } from "../report.js";
import { setGoVersion } from "./edit/directives.js";
import { readSections, writeSections } from "./edit/mod-text.js";
import { explain, looksStandard, type Package, selectionOf } from "./edit/packages.js";
import { applyPins } from "./edit/pins.js";
import { Project, readUserFile } from "./edit/project.js";
import { buildList } from "./edit/requirements.js";
import { NoSuchModule } from "./fetch/proxy.js";
import type { Rewrite } from "./fetch/publish.js";
import { isFetchable } from "./fetch/query.js";

export interface GetFlags {
  /** Also upgrade the modules that the named packages import: to their latest versions, or their latest patches. */
  readonly upgrade?: "upgrade" | "patch";
  /** Also get what the tests of the named packages import. */
  readonly tests?: boolean;
}

/** One `goferry get`. */
class Get {
  private readonly pins = new Map<string, string>();
  /** The packages that the arguments name. */
  private readonly named = new Set<string>();
  private readonly initial: ReadonlyMap<string, string>;
  private readonly workspace: Workspace | undefined;
  /** When the last change only marked modules as direct, Go records checksums for the listed modules alone. */
  private rootsSuffice = false;

  constructor(
    private readonly config: LoadConfig,
    private readonly project: Project,
    private readonly flags: GetFlags,
  ) {
    this.initial = project.requirements.graph.selected;
    this.workspace = findWorkspace(config, new FileSet(), config.directory);
  }

  async run(words: readonly string[]): Promise<void> {
    const { project } = this;
    const { requirements, downloader } = project;
    for (const word of words) await this.resolveArgument(word);
    await applyPins(project, this.pins, []);
    const packages = await this.completeImports();
    const recorded = this.rootsSuffice ? requirements.roots : buildList(requirements.graph);
    const actual = recorded.map((module) => downloader.store.replaced(module));
    await Promise.all([
      ...packages.flatMap(({ module }) => (module ? downloader.modFile(module) : [])),
      this.renewSums(),
    ]);
    await this.warnOfRetractions();
    const searched = packages.flatMap((pkg) => pkg.searched.map((module) => downloader.store.replaced(module)));
    project.save(
      [
        ...(this.rootsSuffice ? [] : project.modFilesOf(requirements.graph)),
        ...actual,
        ...actual.map(modFileOf),
        ...searched,
      ],
      false,
      this.raiseWorkFile(),
    );
    project.reportChanges();
  }

  private async resolveArgument(word: string): Promise<void> {
    const { main, finder } = this.project;
    const [, pattern = word, stated] = /^([^@]*)@(.*)$/s.exec(word) ?? [];
    const query = stated ?? this.flags.upgrade ?? "upgrade";
    if (query === "" || pattern === "") throw new UsageError(`invalid module version syntax "${word}"`);
    if (["go", "toolchain", "all", "tool", "work", "std"].includes(pattern))
      throw new UsageError(`goferry get does not take "${pattern}"; name packages or modules, or edit go.mod`);
    const isLocal = isAbsolute(pattern) || /^\.\.?(?:\/|$)/.test(pattern);
    const below = isLocal ? within(main.directory, resolve(this.config.directory, pattern)) : undefined;
    if (isLocal && below === undefined)
      throw new UsageError(`${pattern} is not within the module at ${main.directory}`);
    const path = below === undefined ? pattern : join(main.path, below);
    const own = within(main.path, path) === undefined ? [] : this.matching(finder.packagesOf(main), path);
    if (isLocal || own.length > 0) {
      if (own.length === 0) throw new UsageError(`${pattern} matches no package of the main module`);
      if (stated !== undefined) throw new UsageError(`cannot request version "${stated}" of the main module's ${path}`);
      const wildcard = isLocal && path.includes("...");
      for (const name of own) if (!wildcard || this.buildsHere(name)) this.named.add(name);
    } else if (query === "none") {
      for (const name of this.matching([...this.initial.keys()], path)) this.pin({ path: name, version: query });
    } else {
      await (path.includes("...") ? this.resolveWildcard(path, query) : this.resolvePath(path, query));
    }
  }

  /** A pattern of directories passes over a package that has no file for linux/amd64. */
  private buildsHere(path: string): boolean {
    const { main } = this.project;
    const target = { importPath: path, directory: join(main.directory, path.slice(main.path.length)), module: main };
    return !new PackageReader(this.config.fs, new FileSet(), target).readDirectory(buildTags([]), true).empty;
  }

  private matching(paths: readonly string[], pattern: string): string[] {
    const matcher = wildcardMatcher(pattern);
    return paths.filter((path) => matcher.test(path));
  }

  /** A path names a package, or else a module that has none at its root. */
  private async resolvePath(path: string, query: string): Promise<void> {
    const { queries } = this.project;
    try {
      this.pin(await queries.provider(path, query, this.initial));
      this.named.add(path);
    } catch (error) {
      if (!(error instanceof NoSuchModule) || (!isFetchable(path) && !this.initial.has(path))) throw error;
      const version = await queries.version(path, query, this.initial.get(path)).catch(() => Promise.reject(error));
      this.pin({ path, version });
    }
  }

  /** A pattern names the required modules that it can match in, or else the module around its fixed part. */
  private async resolveWildcard(pattern: string, query: string): Promise<void> {
    const { queries, finder, downloader } = this.project;
    const fixed = fixedPart(pattern);
    const matches = async (module: ModuleVersion): Promise<string[]> =>
      this.matching(finder.packagesOf({ path: module.path, directory: await downloader.directory(module) }), pattern);
    const take = async (module: ModuleVersion): Promise<void> => {
      this.pin(module);
      for (const path of await matches(module)) this.named.add(path);
    };
    let found = false;
    for (const [path, version] of this.initial) {
      if ((within(fixed, path) ?? within(path, fixed)) === undefined) continue;
      if (!wildcardMatcher(pattern).test(path) && (await matches({ path, version })).length === 0) continue;
      await take({ path, version: await queries.version(path, query, version) });
      found = true;
    }
    const accepts = async (module: ModuleVersion): Promise<boolean> => (await matches(module)).length > 0;
    if (!found) await take(await queries.provider(fixed, query, this.initial, accepts));
  }

  private pin({ path, version }: ModuleVersion): void {
    const earlier = this.pins.get(path) ?? version;
    if (path === this.project.main.path) throw new UsageError(`cannot request a version of the main module ${path}`);
    if (earlier !== version) throw new UsageError(`${path}@${version} conflicts with ${path}@${earlier}`);
    this.pins.set(path, version);
  }

  /** Adds what the named packages import, so that they build, and lists each module that provides any of it. */
  private async completeImports(): Promise<Package[]> {
    const { project, pins } = this;
    const { requirements, finder } = project;
    const start = [...this.named].map((path) => [path] as const);
    const withTests = ({ path }: Package): boolean => !!this.flags.tests && this.named.has(path);
    const tried = new Set<string>();
    for (;;) {
      await requirements.prune();
      const found = await finder.load(selectionOf(requirements), start, withTests);
      const packages = [...found.values()];
      const directBefore = requirements.direct.size;
      for (const pkg of packages.filter(({ isMain }) => isMain)) {
        for (const path of [...pkg.imports.own, ...(withTests(pkg) ? pkg.imports.ofTests : [])]) {
          const module = found.get(path)?.module;
          if (module) requirements.direct.add(module.path);
        }
      }
      const providers = requirements.pruned ? packages.flatMap(({ module }) => module ?? []) : [];
      const grew = await requirements.settle([...requirements.roots, ...providers]);
      if (grew || requirements.direct.size > directBefore) this.rootsSuffice = !grew && requirements.pruned;
      if (grew) continue;

      const answers = await Promise.all(packages.map((pkg) => this.lookUp(pkg)));
      const upgrades = answers
        .filter((answer) => typeof answer === "object")
        .filter((module) => !tried.has(moduleId(module)) && !pins.has(module.path));
      const news = upgrades.filter(({ path, version }) => requirements.graph.selected.get(path) !== version);
      for (const module of news) tried.add(moduleId(module));
      if (news.length > 0) {
        if (await applyPins(project, pins, news)) this.rootsSuffice = false;
        continue;
      }
      const faults = packages.flatMap((pkg, at) => {
        const answer = answers[at];
        if (!pkg.fault || (pkg.fault === "missing" && answer === undefined)) return [];
        return explain(
          pkg,
          pkg.fault !== "missing" ? pkg.fault : typeof answer === "string" ? answer : "no module provides it",
        );
      });
      if (faults.length > 0) throw new UsageError(faults.join("\n"));
      // Listing more modules can raise a pinned one, which must then be brought back.
      const strayed = [...pins].some(
        ([path, version]) => (requirements.graph.selected.get(path) ?? "none") !== version,
      );
      if (!strayed || !(await applyPins(project, pins, []))) return packages;
    }
  }

  /** The module that a package should come from, or why there is none. Gives nothing if it is right as it is. */
  private async lookUp({ path, module, fault }: Package): Promise<ModuleVersion | string | undefined> {
    const { queries, requirements, main } = this.project;
    const query = fault ? "latest" : this.flags.upgrade;
    if (!query || (!fault && (!module || this.pins.has(module.path)))) return undefined;
    const siblings = this.workspace?.modules.filter((other) => other.path !== main.path) ?? [];
    if (fault && siblings.some((other) => packageDirectory(this.config.fs, other, path))) return undefined;
    try {
      return await queries.provider(path, query, requirements.graph.selected);
    } catch (error) {
      if (!(error instanceof NoSuchModule)) throw error;
      return looksStandard(path) ? undefined : error.message;
    }
  }

  /** A module whose files had a checksum still needs one after its version has changed. */
  private async renewSums(): Promise<void> {
    const { downloader, requirements } = this.project;
    const { store } = downloader;
    const renewed = buildList(requirements.graph).filter(({ path, version }) => {
      const before = this.initial.get(path);
      return before && before !== version && store.sums.expected(store.replaced({ path, version: before }));
    });
    await Promise.all(renewed.map((module) => downloader.directory(module)));
  }

  private async warnOfRetractions(): Promise<void> {
    for (const [path, version] of this.pins) {
      const retracted =
        version !== "none" && (await this.project.queries.isRetracted({ path, version }).catch(() => false));
      if (retracted) printLine(2, `goferry: warning: ${path}@${version} is retracted by its author`);
    }
  }

  /** The go command refuses a workspace whose `go` line is older than that of a module in it. */
  private raiseWorkFile(): Rewrite[] {
    const work = this.workspace?.work;
    const { goVersion } = this.project.requirements;
    if (!work?.go || compareGoVersions(work.go.version, goVersion) >= 0) return [];
    const file = readUserFile(this.config, work.source.name);
    const sections = readSections(file.text);
    setGoVersion(sections, goVersion);
    return [{ ...file, after: Buffer.from(writeSections(sections), "latin1") }];
  }
}

/** Adds, upgrades, downgrades or removes requirements, so that the named packages build. */
export async function get(config: LoadConfig, words: readonly string[], flags: GetFlags): Promise<number> {
  await new Get(config, await Project.open(config, false), flags).run(words.length > 0 ? words : ["."]);
  return 0;
}
