import { ancestors, basename, dirname } from "./paths.js";

export type EntryKind = "file" | "directory";

export interface Entry {
  readonly name: string;
  /** For a symbolic link, the kind of its target. */
  readonly kind: EntryKind;
  readonly link?: boolean;
}

export type Sha256 = (data: Uint8Array, encoding: "hex" | "base64") => string;

/** Keeps text from one command to the next. It may lose any entry, but never gives a damaged one. */
export interface Cache {
  /** A key that differs for other parts, and for another build of the compiler. */
  digest(parts: readonly (string | Uint8Array)[]): string;
  read(key: string): string | undefined;
  write(key: string, text: string): void;
}

/** The files that the compiler may read. Paths are absolute; what does not exist gives `undefined`. */
export interface FileSystem {
  kind(path: string): EntryKind | undefined;
  readFile(path: string): Uint8Array | undefined;
  /** Sorted by name. */
  readDirectory(path: string): readonly Entry[] | undefined;
  /** The path with its symbolic links followed, where there can be any. */
  realPath?(path: string): string | undefined;
  /** Needed where there is a module cache, to verify it. */
  readonly sha256?: Sha256;
  /** Where to keep the dependencies that are compiled from these files. */
  readonly cache?: Cache;
}

export function byName(a: Entry, b: Entry): number {
  return a.name < b.name ? -1 : 1;
}

/** Files held in memory, in front of those of `below`. */
export function memoryFileSystem(files: ReadonlyMap<string, string | Uint8Array>, below?: FileSystem): FileSystem {
  const directories = new Map<string, Map<string, Entry>>();
  for (const file of files.keys()) {
    for (const path of ancestors(file)) {
      const parent = dirname(path);
      if (parent === path) break;
      const entries = directories.get(parent) ?? new Map<string, Entry>();
      entries.set(basename(path), { name: basename(path), kind: path === file ? "file" : "directory" });
      directories.set(parent, entries);
    }
  }
  return {
    realPath: (path) => below?.realPath?.(path),
    sha256: below?.sha256,
    kind: (path) => (files.has(path) ? "file" : directories.has(path) ? "directory" : below?.kind(path)),
    readFile(path) {
      const data = files.get(path);
      return typeof data === "string" ? new TextEncoder().encode(data) : (data ?? below?.readFile(path));
    },
    readDirectory(path) {
      const [own, others] = [directories.get(path), below?.readDirectory(path)];
      if (!own) return others;
      return [...own.values(), ...(others ?? []).filter((entry) => !own.has(entry.name))].sort(byName);
    },
  };
}

/** Gives each file and directory as it was when first asked for, so that a digest of it stays true. */
export function snapshotOf(below: FileSystem): FileSystem {
  function once<T>(read: (path: string) => T): (path: string) => T {
    const known = new Map<string, T>();
    return (path) => (known.has(path) ? known : known.set(path, read(path))).get(path) as T;
  }
  return {
    ...below,
    readFile: once((path) => below.readFile(path)),
    readDirectory: once((path) => below.readDirectory(path)),
  };
}
