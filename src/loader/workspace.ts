import type { FileSet } from "../parser/source.js";
import { goRelease, type LoadConfig } from "./config.js";
import { CompileError, UsageError } from "./errors.js";
import { goEnv } from "./go-env.js";
import { type ModFile, type ModFileKind, parseModFile, type Replacement } from "./mod-file.js";
import { ancestors, dirname, join, resolve } from "./paths.js";
import { readSource } from "./sources.js";

export interface Module {
  readonly path: string;
  readonly directory: string;
  /** The minor language version of its files. */
  readonly language: number;
}

export interface MainModule extends Module {
  readonly file: ModFile;
}

/** The modules being worked on: the one around the directory, or those that `go.work` uses. */
export interface Workspace {
  /** Holds `go.work` or `go.mod`, and `vendor` if there is one. */
  readonly directory: string;
  readonly modules: readonly MainModule[];
  /** With absolute directories. Of several for one module, the last counts. */
  readonly replacements: readonly Replacement[];
}

/** Go assumes this version for a module that states none. */
export const assumedLanguage = 16;

export function readModFile(
  config: LoadConfig,
  fileSet: FileSet,
  path: string,
  kind: ModFileKind,
): ModFile | undefined {
  const source = readSource(config.fs, fileSet, path);
  return source && parseModFile(fileSet, source, kind);
}

/** Refuses a module that is written for a later Go. */
export function requireSupported(fileSet: FileSet, { go }: ModFile): void {
  if (!go || go.minor <= goRelease) return;
  const message = `requires go >= ${go.version} (goferry implements go 1.${goRelease})`;
  throw new CompileError(fileSet, [{ pos: go.pos, message }]);
}

function findAbove(config: LoadConfig, directory: string, name: string): string | undefined {
  return [...ancestors(directory)].map((above) => join(above, name)).find((path) => config.fs.kind(path) === "file");
}

function readMainModule(config: LoadConfig, fileSet: FileSet, directory: string): MainModule {
  const file = readModFile(config, fileSet, join(directory, "go.mod"), "main");
  if (file?.module === undefined) throw new UsageError(`go.work uses ${directory}, which has no go.mod`);
  requireSupported(fileSet, file);
  return { path: file.module, directory, language: file.go?.minor ?? assumedLanguage, file };
}

function anchoredReplacements(file: ModFile): Replacement[] {
  const directory = dirname(file.source.name);
  return file.replace.map(({ from, to }) => ({
    from,
    to: to.version === "" ? { path: resolve(directory, to.path), version: "" } : to,
  }));
}

function readWorkFile(config: LoadConfig, fileSet: FileSet, path: string): Workspace {
  const work = readModFile(config, fileSet, path, "work");
  if (!work) throw new UsageError(`GOWORK names ${path}, which does not exist`);
  requireSupported(fileSet, work);
  const directory = dirname(path);
  const modules = work.use.map((use) => readMainModule(config, fileSet, resolve(directory, use)));
  const overridden = new Set(work.replace.map(({ from }) => from.path));
  const inherited = modules.flatMap(({ file }) => anchoredReplacements(file));
  const replacements = [...inherited.filter(({ from }) => !overridden.has(from.path)), ...anchoredReplacements(work)];
  return { directory, modules, replacements };
}

/** The workspace that governs a directory. A module that `go.work` leaves out stands alone. */
export function findWorkspace(config: LoadConfig, fileSet: FileSet, directory: string): Workspace | undefined {
  const setting = goEnv(config, "GOWORK") ?? "auto";
  const modPath = findAbove(config, directory, "go.mod");
  if (setting !== "off") {
    const workPath = setting === "auto" ? findAbove(config, directory, "go.work") : resolve(directory, setting);
    const workspace = workPath === undefined ? undefined : readWorkFile(config, fileSet, workPath);
    if (workspace?.modules.some(({ file }) => modPath === undefined || file.source.name === modPath)) return workspace;
  }
  if (modPath === undefined) return undefined;
  const module = readMainModule(config, fileSet, dirname(modPath));
  return { directory: module.directory, modules: [module], replacements: anchoredReplacements(module.file) };
}
