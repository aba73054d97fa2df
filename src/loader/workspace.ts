import type { FileSet } from "../parser/source.js";
import { goRelease, type LoadConfig } from "./config.js";
import { CompileError, UsageError } from "./errors.js";
import { goEnv } from "./go-env.js";
import {
  type ModFile,
  type ModFileKind,
  moduleId,
  type ModuleVersion,
  parseModFile,
  type Replacement,
} from "./mod-file.js";
import { ancestors, dirname, join, resolve } from "./paths.js";
import { readSource } from "./sources.js";

export interface Module {
  readonly path: string;
  readonly directory: string;
  /** The minor language version of its files. */
  readonly language: number;
  /** Set for Go's own source. */
  readonly standard?: boolean;
}

export interface MainModule extends Module {
  readonly file: ModFile;
}

/** The modules being worked on: the one around the directory, or those that `go.work` uses. */
export interface Workspace {
  /** Holds `go.work` or `go.mod`, and `vendor` if there is one. */
  readonly directory: string;
  readonly modules: readonly MainModule[];
  /** The `go.work` file, if one is in effect. */
  readonly work: ModFile | undefined;
  /** The minor version of the `go` line of that file, or else of `go.mod`. */
  readonly language: number;
  /** Those of `go.work`, then of each `go.mod`, with absolute directories. */
  readonly replacements: readonly (readonly Replacement[])[];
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

/** Refuses two replacements for one module that differ. */
function requireAgreement(replacements: readonly Replacement[], advice = ""): void {
  const targets = new Map<string, string>();
  for (const { from, to } of replacements) {
    const [id, target] = [moduleId(from), moduleId(to)];
    const earlier = targets.get(id) ?? target;
    if (earlier !== target)
      throw new UsageError(`conflicting replacements for ${id}:\n\t${earlier}\n\t${target}${advice}`);
    targets.set(id, target);
  }
}

function anchoredReplacements(file: ModFile): Replacement[] {
  const directory = dirname(file.source.name);
  return file.replace.map(({ from, to }) => ({
    from,
    to: to.version === "" ? { path: resolve(directory, to.path), version: "" } : to,
  }));
}

const settleInWorkFile = "\n\treplace it in go.work to settle that";

/** What a `replace` puts in a module's place. In each file, one for the very version goes before one for all. */
export function replacementOf(workspace: Workspace, module: ModuleVersion): ModuleVersion | undefined {
  const { work, modules, replacements } = workspace;
  if (module.version === "" && modules.some(({ path }) => path === module.path)) return undefined;
  const found = replacements.map((list) => {
    const find = (version: string): ModuleVersion | undefined =>
      list.findLast(({ from }) => from.path === module.path && from.version === version)?.to;
    return find(module.version) ?? find("");
  });
  if (!work || found[0]) return found[0];
  const rivals = found.flatMap((to) => (to ? [{ from: module, to }] : []));
  requireAgreement(rivals, settleInWorkFile);
  return rivals.at(0)?.to;
}

function readWorkFile(config: LoadConfig, fileSet: FileSet, path: string): Workspace {
  const work = readModFile(config, fileSet, path, "work");
  if (!work) throw new UsageError(`GOWORK names ${path}, which does not exist`);
  requireSupported(fileSet, work);
  const directory = dirname(path);
  const modules = work.use.map((use) => readMainModule(config, fileSet, resolve(directory, use)));
  const twice = modules.find((module, at) => modules.findIndex(({ path }) => path === module.path) < at);
  if (twice) throw new UsageError(`module ${twice.path} appears multiple times in workspace`);
  const replacements = [work, ...modules.map(({ file }) => file)].map(anchoredReplacements);
  const [own, ...inherited] = replacements;
  requireAgreement(own);
  const hidden = own.find(({ from }) => from.version === "" && modules.some(({ path }) => path === from.path));
  if (hidden)
    throw new UsageError(`workspace module ${hidden.from.path} is replaced at all versions in the go.work file`);
  const unsettled = inherited.flat().filter(({ from }) => !own.some((other) => other.from.path === from.path));
  requireAgreement(unsettled, settleInWorkFile);
  return { directory, modules, work, language: work.go?.minor ?? 18, replacements };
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
  const replacements = anchoredReplacements(module.file);
  requireAgreement(replacements);
  const { language } = module;
  return { directory: module.directory, modules: [module], work: undefined, language, replacements: [replacements] };
}
