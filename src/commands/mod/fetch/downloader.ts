import { createHash } from "node:crypto";
import { checksum, modFileOf } from "../../../loader/checksums.js";
import type { LoadConfig } from "../../../loader/config.js";
import { UsageError } from "../../../loader/errors.js";
import { downloadPath, escapeCase, moduleCacheDirectory } from "../../../loader/go-env.js";
import { type ModFile, moduleId, type ModuleVersion } from "../../../loader/mod-file.js";
import type { ModuleGraph } from "../../../loader/module-graph.js";
import { ModuleStore } from "../../../loader/module-store.js";
import { dirname, join } from "../../../loader/paths.js";
import { canonicalVersion, compareVersions, isVersion } from "../../../loader/versions.js";
import type { Workspace } from "../../../loader/workspace.js";
import { FileSet } from "../../../parser/source.js";
import { printLine } from "../../report.js";
import { type Files, unpack } from "./archive.js";
import { Proxies } from "./proxy.js";
import { publishFile, publishTree, remove } from "./publish.js";

export function sumOf(files: Files): string {
  return checksum(files, (data, encoding) => createHash("sha256").update(data).digest(encoding));
}

export function requireCache(config: LoadConfig): string {
  const cache = moduleCacheDirectory(config);
  if (!cache) throw new UsageError("there is no module cache: set GOMODCACHE, GOPATH or HOME");
  return cache;
}

/** What a proxy says of a version. */
export interface VersionInfo {
  readonly version: string;
  readonly time: number;
}

/** Fills the module cache, in the layout of the go command, with what agrees with `go.sum`. */
export class Downloader {
  readonly store: ModuleStore;
  readonly proxies: Proxies;
  readonly fileSet = new FileSet();
  /** The checksum of each zip and `go.mod` that was asked for, by path and version with a space between them. */
  readonly used = new Map<string, string>();
  private readonly cache: string;
  /** The small files by their place in the cache, kept back until the command has succeeded. */
  private readonly held = new Map<string, Uint8Array>();
  private readonly started = new Map<string, Promise<unknown>>();

  constructor(
    readonly config: LoadConfig,
    workspace: Workspace,
    /** Whether to accept what `go.sum` has no checksum for, which only a command that goes on to record it may. */
    private readonly acceptsNew: boolean,
  ) {
    this.cache = requireCache(config);
    this.proxies = new Proxies(config);
    const fs = { ...config.fs, readFile: (path: string) => this.read(path) };
    this.store = new ModuleStore({ ...config, fs }, this.fileSet, workspace);
  }

  /** Each `go.mod` may require more modules, so selection repeats until it lacks none. */
  async complete(select: () => ModuleGraph): Promise<ModuleGraph> {
    for (;;) {
      const graph = select();
      const met = [...[...graph.read.values()].map(({ module }) => module), ...graph.unread];
      const fetchable = (module: ModuleVersion): boolean =>
        this.acceptsNew || this.store.replaced(module).version !== "";
      await Promise.all(met.filter(fetchable).map((module) => this.modFile(module)));
      if (!graph.unread.some(fetchable)) return graph;
    }
  }

  /** The `go.mod` of a module, or of what replaces it. */
  async modFile(module: ModuleVersion): Promise<ModFile> {
    const actual = this.store.replaced(module);
    if (actual.version !== "") await this.modText(actual);
    const file = this.store.modFile(module);
    if (!file) throw new UsageError(`${moduleId(module)} is replaced by ${actual.path}, which has no go.mod`);
    return file;
  }

  /** The `go.mod` of a version as it was published. */
  modText(actual: ModuleVersion): Promise<Uint8Array> {
    const [path, entry] = [downloadPath(this.cache, actual, "mod"), modFileOf(actual)];
    return this.once(path, async () => {
      const cached = this.read(path);
      if (!cached) this.requireRecorded(entry);
      const data = cached ?? (await this.proxies.fetch(actual, "mod"));
      this.accept(entry, sumOf(new Map([["go.mod", data]])), !cached);
      if (!cached) this.held.set(path, data);
      return data;
    });
  }

  /** Where the files of a module are, once they are there. */
  async directory(module: ModuleVersion): Promise<string> {
    const actual = this.store.replaced(module);
    const directory = actual.version === "" ? actual.path : join(this.cache, escapeCase(moduleId(actual)));
    if (actual.version !== "") await this.once(directory, () => this.fetchFiles(actual, directory));
    else if (this.config.fs.kind(directory) !== "directory")
      throw new UsageError(`replacement directory ${directory} of module ${module.path} does not exist`);
    return directory;
  }

  /** Asks which version a name stands for: itself, if it is one that exists, or that of a branch or commit. */
  info(module: ModuleVersion, kind: "info" | "latest" = "info"): Promise<VersionInfo> {
    const exact = kind === "info" && isVersion(module.version);
    return this.once(`${moduleId(module)} ${kind}`, async () => {
      const cached = exact ? this.read(downloadPath(this.cache, module, "info")) : undefined;
      const data = cached ?? (await this.proxies.fetch(module, kind));
      const { Version: version, Time: time } = parseInfo(data);
      if (typeof version !== "string" || !isVersion(version) || canonicalVersion(version) !== version)
        throw new UsageError(`${moduleId(module)}: the proxy's answer names no valid version`);
      if (!cached) this.held.set(downloadPath(this.cache, { ...module, version }, "info"), data);
      return { version, time: Date.parse(String(time)) };
    });
  }

  /** Writes the files that were kept back, and the lists of versions that let the cache serve as a proxy. */
  flush(): void {
    for (const [path, data] of this.held) publishFile(path, data);
    for (const folder of new Set([...this.held.keys()].filter((path) => path.endsWith(".mod")).map(dirname))) {
      const names = (this.config.fs.readDirectory(folder) ?? []).map(({ name }) => name);
      const versions = names.filter((name) => name.endsWith(".mod")).map((name) => name.slice(0, -".mod".length));
      publishFile(
        `${folder}/list`,
        versions
          .filter(isVersion)
          .sort(compareVersions)
          .map((it) => `${it}\n`)
          .join(""),
      );
    }
    this.held.clear();
  }

  private async fetchFiles(actual: ModuleVersion, directory: string): Promise<void> {
    const [id, { fs }] = [moduleId(actual), this.config];
    const place = (extension: string): string => downloadPath(this.cache, actual, extension);
    const present = fs.kind(directory) !== undefined;
    // Without the noted checksum, the go command takes a folder for unfinished too.
    if (present && !this.store.isPartial(actual) && fs.kind(place("ziphash")))
      return this.accept(actual, this.store.sumOfFiles(actual, directory), false);
    this.requireRecorded(actual);
    const cached = fs.readFile(place("zip"));
    const zip = cached ?? (await this.proxies.fetch(actual, "zip"));
    const files = unpack(id, zip);
    const sum = sumOf(files);
    this.accept(actual, sum, !cached);
    if (present) publishFile(place("partial"), "");
    publishTree(directory, files, `${id}/`, present);
    if (!cached) publishFile(place("zip"), zip);
    publishFile(place("ziphash"), sum);
    remove(place("partial"));
    printLine(2, `goferry: ${cached ? "unpacked" : "downloaded"} ${actual.path} ${actual.version}`);
  }

  private requireRecorded(entry: ModuleVersion): void {
    if (this.acceptsNew || this.store.sums.expected(entry)) return;
    throw new UsageError(`${moduleId(entry)}: missing go.sum entry, so it cannot be verified; run "goferry mod tidy"`);
  }

  private accept(entry: ModuleVersion, sum: string, downloaded: boolean): void {
    this.store.sums.verify(entry, downloaded ? "downloaded" : "the module cache has", () => sum);
    this.used.set(`${entry.path} ${entry.version}`, sum);
  }

  private read(path: string): Uint8Array | undefined {
    return this.held.get(path) ?? this.config.fs.readFile(path);
  }

  private once<T>(key: string, work: () => Promise<T>): Promise<T> {
    if (!this.started.has(key)) this.started.set(key, work());
    return this.started.get(key) as Promise<T>;
  }
}

function parseInfo(data: Uint8Array): { Version?: unknown; Time?: unknown } {
  try {
    return Object(JSON.parse(new TextDecoder().decode(data))) as object;
  } catch {
    return {};
  }
}
