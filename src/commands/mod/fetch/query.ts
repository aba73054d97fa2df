// Turns `latest`, `v1.2`, `<v2`, a branch and the like into a version, and an import path into its module.
import { UsageError } from "../../../loader/errors.js";
import { moduleId, type ModuleVersion, parseModFile } from "../../../loader/mod-file.js";
import { packageDirectory, prefixes } from "../../../loader/resolver.js";
import { canonicalVersion, compareVersions, isVersion } from "../../../loader/versions.js";
import type { Downloader } from "./downloader.js";
import { NoSuchModule } from "./proxy.js";

const isPseudo = (version: string): boolean => /[-.]\d{14}-[A-Za-z\d]+(?:\+incompatible)?$/.test(version);
const isPrerelease = (version: string): boolean => version.includes("-");
const isIncompatible = (version: string): boolean => version.endsWith("+incompatible");

function majorOf(path: string): string | undefined {
  return (path.startsWith("gopkg.in/") ? /\.(v\d+)(?:-unstable)?$/ : /\/(v\d+)$/).exec(path)?.[1];
}

/** Whether a proxy can be asked for a module of this path. */
export function isFetchable(path: string): boolean {
  const wellFormed = /^[a-z\d][a-z\d-]*(?:\.[a-z\d-]+)+(?:\/[\w~-](?:[\w.~-]*[\w~-])?)*$/.test(path);
  return wellFormed && (path.startsWith("gopkg.in/") ? majorOf(path) !== undefined : !/\/v(?:[01]|0\d+)$/.test(path));
}

/** The version that Go gives a module of which there is only a replacement. */
export function placeholderVersion(path: string): string {
  return `${majorOf(path) ?? "v0"}.0.0-00010101000000-000000000000`;
}

/** The versions that a query admits, and whether it wants the lowest of them. A branch or an exact version has none. */
function rangeOf(
  query: string,
  current: string | undefined,
): { admits(version: string): boolean; lowest?: boolean } | undefined {
  const notOlder = (version: string): boolean => !current || compareVersions(version, current) >= 0;
  if (query === "latest") return { admits: () => true };
  if (query === "upgrade") return { admits: notOlder };
  if (query === "patch") {
    const prefix = /^v\d+\.\d+\./.exec(current ?? "")?.[0] ?? "";
    return { admits: (version) => notOlder(version) && version.startsWith(prefix) };
  }
  if (/^v\d+(?:\.\d+)?$/.test(query))
    return { admits: (version) => version.startsWith(`${query}.`) && compareVersions(version, query) >= 0 };
  const [, operator, bound] = /^([<>]=?)(.*)/.exec(query) ?? [];
  if (!operator) return undefined;
  if (!isVersion(bound)) throw new UsageError(`invalid semantic version "${bound}" in range "${query}"`);
  if (["<=", ">"].includes(operator) && canonicalVersion(bound) !== bound)
    throw new UsageError(`ambiguous semantic version "${bound}" in range "${query}"`);
  const sign = operator.startsWith("<") ? -1 : 1;
  const least = operator.endsWith("=") ? 0 : 1;
  return { admits: (version) => Math.sign(compareVersions(version, bound)) * sign >= least, lowest: sign > 0 };
}

/** Gives nothing in place of the error that there is no such module. */
async function unlessAbsent<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error: unknown) => (error instanceof NoSuchModule ? undefined : Promise.reject(error)));
}

export class Queries {
  private readonly lists = new Map<string, Promise<string[]>>();
  private readonly retractions = new Map<string, Promise<(readonly [string, string])[]>>();

  constructor(private readonly downloader: Downloader) {}

  async version(path: string, query: string, current?: string): Promise<string> {
    const range = rangeOf(query, current);
    if (!range) return this.exactVersion({ path, version: query });
    if (query === "patch" && !current) throw new NoSuchModule(`${path}@patch: no version of it is required yet`);
    const stays = (query === "upgrade" || query === "patch") && current !== undefined;
    const wantsIncompatible = isIncompatible(current ?? "") || (/v(?![01]\b)\d/.test(query) && !majorOf(path));
    const admitted = (await this.allowedVersions(path, current)).filter(range.admits);
    const best = await this.best(
      path,
      range.lowest ? admitted.toReversed() : admitted,
      wantsIncompatible || !!range.lowest,
    );
    // A commit that is later than the best release is not given up for it.
    if (best && stays && isPseudo(current) && (await this.isOlder({ path, version: best }, current))) return current;
    if (best) return best;
    const tip = query === "latest" || (query === "upgrade" && !current) || (stays && isPseudo(current));
    const untagged = tip ? await this.latestCommit(path) : undefined;
    if (untagged && range.admits(untagged) && (await this.isAllowed({ path, version: untagged }))) return untagged;
    if (stays) return current;
    throw new NoSuchModule(`${path}@${query}: no matching versions for query "${query}"`);
  }

  /** The latest version before this one that may be used. */
  async previous({ path, version }: ModuleVersion): Promise<string | undefined> {
    const versions = (await unlessAbsent(this.allowedVersions(path))) ?? [];
    return versions.findLast((other) => compareVersions(other, version) < 0);
  }

  /** The module that has a package: one that is `selected` already, or else the one with the longest path. */
  async provider(
    importPath: string,
    query: string,
    selected: ReadonlyMap<string, string>,
    accepts = (module: ModuleVersion): Promise<boolean> => this.provides(module, importPath),
  ): Promise<ModuleVersion> {
    const paths = prefixes(importPath).filter((path) => isFetchable(path) || this.replacedVersions(path).length > 0);
    paths.sort((a, b) => Number(selected.has(b)) - Number(selected.has(a)));
    let found: ModuleVersion | undefined;
    let [absence, lacking]: (string | undefined)[] = [];
    for (const path of paths) {
      // The other selected modules are still fetched, so that go.sum can show that they lack the package.
      if (found && !selected.has(path)) break;
      try {
        const module = { path, version: await this.version(path, query, selected.get(path)) };
        if (await accepts(module)) found ??= module;
        lacking ??= `module ${path}@${query} found (${module.version}), but does not contain package ${importPath}`;
      } catch (error) {
        // Some proxies answer "forbidden" for a path that is no module, which matters only if no longer one is.
        if (!(error instanceof NoSuchModule) && !(error instanceof UsageError && lacking)) throw error;
        absence ??= `cannot find module providing package ${importPath}: ${error.message}`;
      }
    }
    if (found) return found;
    throw new NoSuchModule(lacking ?? absence ?? `malformed module path "${importPath}"`);
  }

  async provides(module: ModuleVersion, importPath: string): Promise<boolean> {
    const place = { path: module.path, directory: await this.downloader.directory(module) };
    return packageDirectory(this.downloader.config.fs, place, importPath) !== undefined;
  }

  async isRetracted({ path, version }: ModuleVersion): Promise<boolean> {
    if (!this.retractions.has(path)) this.retractions.set(path, this.readRetractions(path));
    const intervals = (await this.retractions.get(path)) ?? [];
    return intervals.some(([low, high]) => compareVersions(low, version) <= 0 && compareVersions(version, high) <= 0);
  }

  /** The versions that a `replace` names for a module, with "" for all of them. */
  replacedVersions(path: string): string[] {
    const replacements = this.downloader.store.workspace.replacements.flat();
    return replacements.filter(({ from }) => from.path === path).map(({ from }) => from.version);
  }

  private isExcluded(module: ModuleVersion): boolean {
    const [{ file }] = this.downloader.store.workspace.modules;
    return file.exclude.some((excluded) => moduleId(excluded) === moduleId(module));
  }

  private async isAllowed(module: ModuleVersion): Promise<boolean> {
    return !this.isExcluded(module) && !(await this.isRetracted(module));
  }

  private async isOlder(release: ModuleVersion, pseudo: string): Promise<boolean> {
    const stamp = /(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)-[^-]*$/.exec(pseudo)?.slice(1) ?? [];
    const made = Date.parse(`${stamp.slice(0, 3).join("-")}T${stamp.slice(3).join(":")}Z`);
    return ((await unlessAbsent(this.downloader.info(release)))?.time ?? NaN) < made;
  }

  private async exactVersion(module: ModuleVersion): Promise<string> {
    const replaced = isVersion(module.version) && this.downloader.store.replaced(module) !== module;
    const version = replaced ? canonicalVersion(module.version) : (await this.downloader.info(module)).version;
    if (this.isExcluded({ ...module, version })) throw new UsageError(`${module.path}@${version}: excluded by go.mod`);
    return version;
  }

  /** The last release, or else prerelease. A module that has taken up `go.mod` has left its `+incompatible` ones behind. */
  private async best(path: string, versions: readonly string[], anyMajor: boolean): Promise<string | undefined> {
    const compatible = versions.filter((version) => !isIncompatible(version));
    const last = compatible.at(-1);
    let candidates = versions;
    if (last && !anyMajor && compatible.length < versions.length) {
      const text = new TextDecoder().decode(await this.downloader.modText({ path, version: last }));
      if (text !== `module ${path}\n`) candidates = compatible;
    }
    return candidates.findLast((version) => !isPrerelease(version)) ?? candidates.at(-1);
  }

  /** The version in use stays allowed, even if it is retracted. */
  private async allowedVersions(path: string, current?: string): Promise<string[]> {
    const versions = (await this.listed(path)).filter((version) => !isPseudo(version));
    const allowed = await Promise.all(versions.map((version) => this.isAllowed({ path, version })));
    return versions.filter((version, at) => allowed[at] || version === current);
  }

  private listed(path: string): Promise<string[]> {
    const list = this.lists.get(path) ?? this.readList(path);
    this.lists.set(path, list);
    return list;
  }

  private async readList(path: string): Promise<string[]> {
    const replaced = this.replacedVersions(path);
    const data = await this.askUnlessReplaced(path, () => this.downloader.proxies.fetch({ path, version: "" }, "list"));
    const published = new TextDecoder().decode(data).match(/^\S+/gm) ?? [];
    const versions = [...published, ...replaced].filter((it) => isVersion(it) && canonicalVersion(it) === it);
    return [...new Set(versions)].sort(compareVersions);
  }

  /** A module that is replaced need not be published anywhere. */
  private async askUnlessReplaced<T>(path: string, ask: () => Promise<T>): Promise<T | undefined> {
    if (this.replacedVersions(path).length === 0) return ask();
    return isFetchable(path) ? ask().catch(() => undefined) : undefined;
  }

  private async latestCommit(path: string): Promise<string | undefined> {
    const ask = (): Promise<{ version: string }> => this.downloader.info({ path, version: "" }, "latest");
    const tip = (await unlessAbsent(this.askUnlessReplaced(path, ask)))?.version;
    const fallback = this.replacedVersions(path).includes("") ? placeholderVersion(path) : undefined;
    return tip ?? (await this.listed(path)).findLast(isPseudo) ?? fallback;
  }

  /** A module's latest version says which are retracted, even if it is one of them. */
  private async readRetractions(path: string): Promise<(readonly [string, string])[]> {
    const { downloader } = this;
    if (this.replacedVersions(path).includes("")) return [];
    const tagged = (await this.listed(path)).filter((version) => !isPseudo(version));
    const version = (await this.best(path, tagged, false)) ?? (await this.latestCommit(path));
    if (!version) return [];
    const actual = downloader.store.replaced({ path, version });
    if (actual.version === "") return downloader.store.modFile({ path, version })?.retract ?? [];
    // It may have moved to another path, which is no fault until it is required.
    const text = new TextDecoder().decode(await unlessAbsent(downloader.modText(actual)));
    return parseModFile(downloader.fileSet, downloader.fileSet.add(`${moduleId(actual)}/go.mod`, text), "dependency")
      .retract;
  }
}
