// Loads packages from files in memory, for the loader's tests.
import { nodeFileSystem } from "../src/launch/disk/source-files.js";
import { type FileSystem, memoryFileSystem } from "../src/loader/file-system.js";
import { Loader, type SourcePackage, type StandardIndex } from "../src/loader/loader.js";
import { findTargets, type Target } from "../src/loader/targets.js";
import { FileSet } from "../src/parser/source.js";

type Texts = Record<string, string>;

export function memory(files: Texts): FileSystem {
  return { ...memoryFileSystem(new Map(Object.entries(files))), sha256: nodeFileSystem.sha256 };
}

const standard: StandardIndex = {
  has: (path) => ["fmt", "math/rand", "syscall", "internal/abi", "internal/godebug", "internal/xsys"].includes(path),
  lacksPackage: (path) => path === "plugin",
  reaches: (path, other) => path === other,
};

export function open(
  files: Texts,
  patterns = ["."],
  env: Texts = {},
  tags?: string[],
): { targets: readonly Target[]; loader: Loader } {
  const config = { fs: memory(files), directory: "/app", env: { GOMODCACHE: "/cache", ...env }, tags };
  const fileSet = new FileSet();
  const { resolver, targets } = findTargets(config, fileSet, patterns);
  return { targets, loader: new Loader(config, fileSet, resolver, standard) };
}

export function load(...args: Parameters<typeof open>): SourcePackage[] {
  const { targets, loader } = open(...args);
  return targets.flatMap((target) => loader.load(target) ?? []);
}

/** Where main's import of `path` leads: a directory, or a message. */
export function resolve(path: string, files: Texts, env?: Texts): string | undefined {
  const found = load({ "/app/main.go": `package main\nimport "${path}"`, ...files }, ["."], env)[0].imports.get(path);
  return found?.kind === "source" ? found.target.directory : found?.kind === "missing" ? found.message : found?.kind;
}

export function mod(rest = "", go = "1.22"): Texts {
  return { "/app/go.mod": `module example.com/app\ngo ${go}\n${rest}` };
}

/** A module in the cache, whose `id` is spelt as there. */
export function cached(id: string, rest = ""): Texts {
  const path = id.split("@")[0].replace(/!(.)/g, (_, letter: string) => letter.toUpperCase());
  return { [`/cache/${id}/go.mod`]: `module ${path}\n${rest}`, [`/cache/${id}/p.go`]: "package p" };
}

export function names({ files }: SourcePackage): string[] {
  return [...files.keys()].map((file) => file.source.name);
}
