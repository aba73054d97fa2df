import fs from "node:fs";
import { describeFailure } from "../../launch/disk/source-files.js";
import { ModuleGraph } from "../../loader/module-graph.js";
import { ModuleStore } from "../../loader/module-store.js";
import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { memoryFileSystem } from "../../loader/file-system.js";
import { downloadPath, escapeCase, moduleCacheDirectory } from "../../loader/go-env.js";
import type { ModuleVersion } from "../../loader/mod-file.js";
import { dirname, join } from "../../loader/paths.js";
import { findWorkspace, type Workspace } from "../../loader/workspace.js";
import { FileSet } from "../../parser/source.js";
import { printLine } from "../report.js";
import { checksum, type Files, unpack } from "./archive.js";
import { fetchFromProxy } from "./proxy.js";

function readSums(config: LoadConfig, workspace: Workspace): Map<string, string> {
  const files = [
    join(workspace.directory, "go.work.sum"),
    ...workspace.modules.map(({ directory }) => join(directory, "go.sum")),
  ];
  const lines = files.flatMap((file) => new TextDecoder().decode(config.fs.readFile(file)).split("\n"));
  const entries = lines.map((line) => line.trim().split(/\s+/)).filter(([, , sum]) => sum?.startsWith("h1:"));
  return new Map(entries.map(([path, version, sum]) => [`${path}@${version}`, sum]));
}

/** Makes a file or folder appear whole or not at all. If another process gets there first, its copy stands. */
function publish(path: string, write: (temporary: string) => void): void {
  const temporary = `${path}.tmp-${process.pid}`;
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    write(temporary);
    fs.renameSync(temporary, path);
  } catch (error) {
    if (!fs.existsSync(path)) throw new UsageError(`cannot write ${path}: ${describeFailure(error)}`);
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { recursive: true });
  }
}

function writeTree(directory: string, files: Files, prefix: string): void {
  fs.mkdirSync(directory);
  for (const [name, data] of files) {
    if (name.endsWith("/")) continue;
    const path = join(directory, name.slice(prefix.length));
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, data, { mode: 0o444 });
  }
}

class Download {
  private readonly sums: Map<string, string>;
  /** Verified `go.mod` files by their place in the cache, kept back until the modules are in. */
  private readonly modFiles = new Map<string, Uint8Array>();

  constructor(
    private readonly config: LoadConfig,
    private readonly workspace: Workspace,
    private readonly cache: string,
  ) {
    this.sums = readSums(config, workspace);
  }

  async run(paths: readonly string[]): Promise<void> {
    const list = await this.selectVersions();
    const unknown = paths.find((path) => !list.selected.has(path));
    if (unknown) throw new UsageError(`module ${unknown} is not a dependency of this module`);
    const required = this.workspace.modules.flatMap(({ file }) => file.require.map(({ path }) => path));
    for (const [path, version] of list.selected) {
      const module = new ModuleStore(this.config, new FileSet(), this.workspace).replaced({ path, version });
      if (module.version === "" || (paths.length > 0 && !paths.includes(path))) continue;
      // go.sum has no checksum for the files of a module that only takes part in version selection.
      const needed =
        this.sums.has(`${module.path}@${module.version}`) || (paths.length > 0 ? paths : required).includes(path);
      if (needed) await this.fetchModule(module);
    }
    for (const [path, data] of this.modFiles) publish(path, (temporary) => fs.writeFileSync(temporary, data));
  }

  /** Each `go.mod` may require more modules, so selection repeats until it lacks none. */
  private async selectVersions(): Promise<ModuleGraph> {
    for (;;) {
      const withFetched = { ...this.config, fs: memoryFileSystem(this.modFiles, this.config.fs) };
      const list = ModuleGraph.ofWorkspace(new ModuleStore(withFetched, new FileSet(), this.workspace));
      const missing = list.unread
        .map((module) => new ModuleStore(this.config, new FileSet(), this.workspace).replaced(module))
        .filter(({ version }) => version !== "");
      if (missing.length === 0) return list;
      for (const module of missing) {
        const expected = this.expectedSum(`${module.path}@${module.version}/go.mod`);
        const data = await fetchFromProxy(this.config, module, "mod");
        expected(checksum(new Map([["go.mod", data]])));
        this.modFiles.set(downloadPath(this.cache, module, "mod"), data);
      }
    }
  }

  private async fetchModule(module: ModuleVersion): Promise<void> {
    const id = `${module.path}@${module.version}`;
    const directory = join(this.cache, escapeCase(id));
    if (fs.existsSync(directory)) return;
    const expected = this.expectedSum(id);
    const zip = await fetchFromProxy(this.config, module, "zip");
    const files = unpack(id, zip);
    const sum = checksum(files);
    expected(sum);
    publish(directory, (temporary) => writeTree(temporary, files, `${id}/`));
    // With these two, the go command accepts the folder as well.
    publish(downloadPath(this.cache, module, "zip"), (temporary) => fs.writeFileSync(temporary, zip));
    publish(downloadPath(this.cache, module, "ziphash"), (temporary) => fs.writeFileSync(temporary, sum));
    printLine(2, `goferry: downloaded ${module.path} ${module.version}`);
  }

  /** Gives a function that refuses any checksum but the one in `go.sum`. */
  private expectedSum(id: string): (actual: string) => void {
    const recorded = this.sums.get(id);
    if (!recorded) throw new UsageError(`${id}: missing go.sum entry, so it cannot be verified`);
    return (actual) => {
      if (actual !== recorded)
        throw new UsageError(`verifying ${id}: checksum mismatch: downloaded ${actual}, but go.sum has ${recorded}`);
    };
  }
}

export async function download(config: LoadConfig, paths: readonly string[]): Promise<number> {
  const workspace = findWorkspace(config, new FileSet(), config.directory);
  if (!workspace) throw new UsageError("go.mod file not found in this directory or any above it");
  const cache = moduleCacheDirectory(config);
  if (!cache) throw new UsageError("there is no module cache: set GOMODCACHE, GOPATH or HOME");
  await new Download(config, workspace, cache).run(paths);
  return 0;
}
