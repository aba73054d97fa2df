import type { FileSet } from "../parser/source.js";
import type { LoadConfig } from "./config.js";
import { UsageError } from "./errors.js";
import type { FileSystem } from "./file-system.js";
import { portablePackages } from "./go-source.js";
import { basename, dirname, isAbsolute, join, resolve, within } from "./paths.js";
import { type Location, Resolver } from "./resolver.js";
import { findWorkspace, type MainModule } from "./workspace.js";

/** A package that the command line names. */
export interface Target extends Location {
  /** The files named one by one, to which no build constraint applies. */
  readonly files?: readonly string[];
  /** Found through `...`, and so passed over if constraints exclude all its files. */
  readonly wildcard?: boolean;
}

export interface Targets {
  readonly resolver: Resolver;
  readonly targets: readonly Target[];
}

function isPathPattern(config: LoadConfig, pattern: string): boolean {
  if (isAbsolute(pattern) || /^\.\.?(?:\/|$)/.test(pattern)) return true;
  return config.fs.kind(resolve(config.directory, fixedPart(pattern))) !== undefined;
}

/** The leading elements of a pattern that hold no wildcard. */
export function fixedPart(pattern: string): string {
  const wildcard = pattern.indexOf("...");
  return wildcard < 0 ? pattern : join(pattern.slice(0, pattern.lastIndexOf("/", wildcard) + 1));
}

export function wildcardMatcher(pattern: string): RegExp {
  const escaped = pattern.replace(/[^\w/]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/\/\\\.\\\.\\\.$/, "(?:/.*)?").replaceAll("\\.\\.\\.", ".*")}$`, "s");
}

/** The directories with Go files at and below `directory`, but for those that `...` never matches. */
function* walk(fs: FileSystem, directory: string, enter: (directory: string) => boolean): Generator<string> {
  const entries = fs.readDirectory(directory) ?? [];
  if (entries.some(({ name, kind }) => kind === "file" && name.endsWith(".go"))) yield directory;
  for (const { name, kind, link } of entries) {
    if (kind !== "directory" || link || /^[._]|^(?:testdata|vendor|node_modules)$/.test(name)) continue;
    if (enter(join(directory, name))) yield* walk(fs, join(directory, name), enter);
  }
}

/** Whether an `ignore` directive covers a directory: from the module's root with `./`, and otherwise at any depth. */
export function isIgnored({ directory: root, file }: MainModule, directory: string): boolean {
  const below = within(root, directory);
  const slashed = (path: string): string => `/${path}/`.replace(/\/+/g, "/");
  const covers = (path: string): boolean =>
    path.startsWith("./") ? `/${below}/`.startsWith(slashed(path.slice(2))) : `/${below}/`.includes(slashed(path));
  return !!below && file.ignore.some(covers);
}

function walkWorkspace(config: LoadConfig, resolver: Resolver, start: string): string[] {
  const modules = resolver.workspace?.modules ?? [];
  const ignored = (directory: string): boolean => modules.some((module) => isIgnored(module, directory));
  const foreign = (directory: string): boolean =>
    config.fs.kind(join(directory, "go.mod")) === "file" && !modules.some((module) => module.directory === directory);
  return ignored(start) ? [] : [...walk(config.fs, start, (directory) => !ignored(directory) && !foreign(directory))];
}

function expandPath(config: LoadConfig, resolver: Resolver, pattern: string): Target[] {
  const start = resolve(config.directory, fixedPart(pattern));
  const kind = config.fs.kind(start);
  if (kind === undefined) throw new UsageError(`${pattern}: no such file or directory`);
  if (kind === "file") throw new UsageError(`${pattern} is not a .go file or a directory`);
  if (!pattern.includes("...")) return [resolver.locateDirectory(start)];
  const matcher = wildcardMatcher(resolve(config.directory, pattern));
  return walkWorkspace(config, resolver, start)
    .filter((directory) => matcher.test(directory))
    .map((directory) => ({ ...resolver.locateDirectory(directory), wildcard: true }));
}

function expandImportPath(config: LoadConfig, resolver: Resolver, pattern: string): Target[] {
  if (!pattern.includes("...")) {
    const found = portablePackages.includes(pattern) ? resolver.locateStandard(pattern) : resolver.locate(pattern);
    if (typeof found !== "string") return [found];
    const related =
      portablePackages.includes(pattern) ||
      resolver.modulesAround(pattern).length > 0 ||
      /^[^/]+\.[^/]+\//.test(pattern);
    throw new UsageError(related ? found : `${pattern}: no such file or directory`);
  }
  const matcher = wildcardMatcher(pattern);
  return resolver.modulesAround(fixedPart(pattern)).flatMap((module) =>
    walkWorkspace(config, resolver, module.directory)
      .map((directory) => {
        const importPath = join(module.path, within(module.directory, directory) ?? "");
        return { importPath, directory, module, wildcard: true };
      })
      .filter(({ importPath }) => matcher.test(importPath)),
  );
}

function namedFiles(config: LoadConfig, fileSet: FileSet, names: readonly string[]): Targets {
  const files = [...new Set(names.map((name) => resolve(config.directory, name)))];
  for (const name of names) {
    if (config.fs.kind(resolve(config.directory, name)) === undefined)
      throw new UsageError(`${name}: no such file or directory`);
    if (!isGoFile(config, name)) throw new UsageError(`named files must be .go files: ${name}`);
  }
  const directory = dirname(files[0]);
  const stray = files.find((file) => dirname(file) !== directory);
  if (stray) throw new UsageError(`named files must all be in one directory; have ${directory} and ${dirname(stray)}`);
  // Go looks for go.mod from the working directory alone. The files' own module, if any, serves them better.
  const workspace = findWorkspace(config, fileSet, directory) ?? findWorkspace(config, fileSet, config.directory);
  const resolver = new Resolver(config, fileSet, workspace);
  return { resolver, targets: [{ ...resolver.locateDirectory(directory), files }] };
}

/** Whether an argument names a Go file: by its suffix, or as a script with a `#!` line. */
function isGoFile(config: LoadConfig, name: string): boolean {
  const path = resolve(config.directory, name);
  const kind = config.fs.kind(path);
  if (name.endsWith(".go")) return kind !== "directory";
  if (kind !== "file" || basename(name).includes(".")) return false;
  const [first, second] = config.fs.readFile(path) ?? [];
  return String.fromCharCode(first, second) === "#!";
}

/** Expands a command's arguments: Go files, directories, import paths, and patterns with `...`. */
export function findTargets(config: LoadConfig, fileSet: FileSet, patterns: readonly string[]): Targets {
  if (patterns.some((pattern) => isGoFile(config, pattern))) return namedFiles(config, fileSet, patterns);
  const anchor = isPathPattern(config, patterns[0])
    ? resolve(config.directory, fixedPart(patterns[0]))
    : config.directory;
  const resolver = new Resolver(config, fileSet, findWorkspace(config, fileSet, anchor));
  const expand = (pattern: string): Target[] =>
    (isPathPattern(config, pattern) ? expandPath : expandImportPath)(config, resolver, pattern);
  const targets = new Map(patterns.flatMap(expand).map((target) => [target.directory, target]));
  return { resolver, targets: [...targets.values()] };
}
