import { createHash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { byName, type Entry, type EntryKind, type FileSystem } from "../../loader/file-system.js";
import { userCache } from "./disk-cache.js";
import { logged } from "./read-log.js";

/** A path of this system as the compiler spells it. */
export function slashed(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** Says what went wrong with a file in the words of the system, without Node's code and call. */
export function describeFailure(error: unknown): string {
  const { message } = error as Error;
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

function unlessAbsent<T>(path: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw new UsageError(`${path}: ${describeFailure(error)}`);
  }
}

function kind(path: string): EntryKind | undefined {
  const status = unlessAbsent(path, () => statSync(path, { throwIfNoEntry: false }));
  return status && (status.isDirectory() ? "directory" : "file");
}

function entry(directory: string, found: Dirent): Entry[] {
  const { name } = found;
  if (!found.isSymbolicLink())
    return found.isFile() || found.isDirectory() ? [{ name, kind: found.isFile() ? "file" : "directory" }] : [];
  const target = kind(`${directory}/${name}`);
  return target ? [{ name, kind: target, link: true }] : [];
}

export const nodeFileSystem: FileSystem = {
  kind,
  get cache() {
    return userCache();
  },
  realPath: (path) => unlessAbsent(path, () => slashed(realpathSync(path))),
  sha256: (data, encoding) => createHash("sha256").update(data).digest(encoding),
  readFile: (path) => unlessAbsent(path, () => readFileSync(path)),
  readDirectory: (path) =>
    unlessAbsent(path, () => readdirSync(path, { withFileTypes: true }))
      ?.flatMap((found) => entry(path, found))
      .sort(byName),
};

/** Loads from the real files, working directory and environment. */
export function nodeConfig(tags?: readonly string[]): LoadConfig {
  return { fs: logged(nodeFileSystem), directory: slashed(process.cwd()), env: process.env, tags };
}
