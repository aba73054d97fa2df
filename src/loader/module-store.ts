import type { FileSet } from "../parser/source.js";
import { checksum, Checksums, modFileOf } from "./checksums.js";
import type { LoadConfig } from "./config.js";
import { UsageError } from "./errors.js";
import { downloadPath, escapeCase, moduleCacheDirectory } from "./go-env.js";
import { type ModFile, moduleId, type ModuleVersion } from "./mod-file.js";
import { join } from "./paths.js";
import { readModFile, replacementOf, type Workspace } from "./workspace.js";

/** The dependencies that are on disk: in the module cache, checked against `go.sum`, or where a `replace` points. */
export class ModuleStore {
  readonly cache: string | undefined;
  private readonly modFiles = new Map<string, ModFile>();
  private readonly directories = new Map<string, string>();
  private read: Checksums | undefined;

  constructor(
    private readonly config: LoadConfig,
    private readonly fileSet: FileSet,
    readonly workspace: Workspace,
  ) {
    this.cache = moduleCacheDirectory(config);
  }

  get sums(): Checksums {
    return (this.read ??= new Checksums(this.config, this.workspace));
  }

  /** What stands in for a module: another module, a directory (with no version), or itself. */
  replaced(module: ModuleVersion): ModuleVersion {
    return replacementOf(this.workspace, module) ?? module;
  }

  /** The go command marks a module while it unpacks it, and the mark stays if it is interrupted. */
  isPartial(actual: ModuleVersion): boolean {
    return !!this.cache && this.config.fs.kind(downloadPath(this.cache, actual, "partial")) !== undefined;
  }

  /** Where a module's files are, if all of them are there. */
  directory(module: ModuleVersion): string | undefined {
    const actual = this.replaced(module);
    const id = moduleId(actual);
    if (this.directories.has(id)) return this.directories.get(id);
    const directory = this.place(actual);
    if (!directory || this.config.fs.kind(directory) !== "directory") return undefined;
    if (actual.version !== "") {
      if (this.isPartial(actual)) return undefined;
      this.sums.verify(actual, "the module cache has", () => this.sumOfFiles(actual, directory));
    }
    this.directories.set(id, directory);
    return directory;
  }

  modFile(module: ModuleVersion): ModFile | undefined {
    const id = moduleId(module);
    const file = this.modFiles.get(id) ?? this.readModFile(module);
    if (file) this.modFiles.set(id, file);
    return file;
  }

  /** The checksum of a module in the cache: as it was noted when the module was unpacked, or else of what is there. */
  sumOfFiles(actual: ModuleVersion, directory: string): string {
    const { fs } = this.config;
    const noted = this.cache && fs.readFile(downloadPath(this.cache, actual, "ziphash"));
    const sum = noted ? new TextDecoder().decode(noted).trim() : "";
    if (/^h1:[\w+/]{43}=$/.test(sum)) return sum;
    const files = new Map<string, Uint8Array>();
    const collect = (below: string): void => {
      for (const { name, kind } of fs.readDirectory(directory + below) ?? []) {
        const path = `${below}/${name}`;
        if (kind === "directory") collect(path);
        else files.set(moduleId(actual) + path, fs.readFile(directory + path) ?? new Uint8Array());
      }
    };
    collect("");
    return this.checksum(files);
  }

  private checksum(files: ReadonlyMap<string, Uint8Array>): string {
    const { sha256 } = this.config.fs;
    if (!sha256) throw new UsageError("this host cannot verify the module cache against go.sum");
    return checksum(files, sha256);
  }

  private place(actual: ModuleVersion): string | undefined {
    return actual.version === "" ? actual.path : this.cache && join(this.cache, escapeCase(moduleId(actual)));
  }

  private readModFile(module: ModuleVersion): ModFile | undefined {
    const { config, fileSet, cache } = this;
    const actual = this.replaced(module);
    if (actual.version === "") return readModFile(config, fileSet, join(actual.path, "go.mod"), "dependency");
    if (!cache) return undefined;
    const unpacked = this.isPartial(actual) ? [] : [`${this.place(actual)}/go.mod`];
    for (const path of [downloadPath(cache, actual, "mod"), ...unpacked]) {
      const data = config.fs.readFile(path);
      if (!data) continue;
      this.sums.verify(modFileOf(actual), "the module cache has", () => this.checksum(new Map([["go.mod", data]])));
      const file = readModFile(config, fileSet, path, "dependency");
      if (file?.module === module.path || file?.module === actual.path) return file;
      const fault = file?.module
        ? `module declares its path as ${file.module}, but was required as ${module.path}`
        : "missing module line";
      throw new UsageError(`${moduleId(actual)}: parsing go.mod: ${fault}`);
    }
    return undefined;
  }
}
