import { type FileStatus, type FileSystem, type OpenFile, type OpenFlags, systemError } from "../../runtime/files.js";
import { Inode, directoryType, regularType, symlinkType } from "./inode.js";
import type { Underlay } from "./underlay.js";

const umask = 0o022;
const maxLinks = 40;

/** Where a path leads: `node` is missing if only the last name does not exist. */
interface Place {
  readonly parent: Inode;
  readonly name: string;
  readonly node: Inode | undefined;
  readonly path: string;
}

function pathBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

function pathText(bytes: string): string {
  return new TextDecoder().decode(Uint8Array.from(bytes, (unit) => unit.charCodeAt(0)));
}

/** A file system in memory, which behaves as Linux does for root. It starts with `/tmp` and the given files. */
export class MemoryFileSystem implements FileSystem {
  readonly cwd: string;
  private now: () => number = Date.now;
  private inodes = 0;
  private readonly root = this.newInode(directoryType | 0o755);

  /** Relative names are taken from `cwd`. A name that ends in a slash is an empty directory. */
  constructor(
    files: Readonly<Record<string, string | Uint8Array>> = {},
    cwd = "/",
    private readonly underlay?: Underlay,
  ) {
    this.root.original = underlay?.root;
    this.cwd = pathBytes(cwd);
    this.makeDirectories("/tmp/");
    this.makeDirectories(`${this.cwd}/`);
    for (const [name, contents] of Object.entries(files)) {
      const path = pathBytes(name.startsWith("/") ? name : `${cwd}/${name}`);
      this.makeDirectories(path);
      if (path.endsWith("/")) continue;
      const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
      this.open(path, { read: false, write: true, create: true, truncate: true }, 0o644).write(bytes, 0);
    }
  }

  /** A copy of every regular file, by absolute path. */
  snapshot(): Record<string, Uint8Array> {
    const files: Record<string, Uint8Array> = {};
    const visit = (node: Inode, path: string): void => {
      if (node.type === regularType) files[pathText(path)] = node.contents.slice();
      for (const [name, child] of node.entries) visit(child, `${path}/${name}`);
    };
    visit(this.root, "");
    return files;
  }

  useClock(now: () => number): void {
    this.now = now;
    const stamp = (node: Inode): void => {
      node.atimeMs = node.mtimeMs = now();
      node.entries.forEach(stamp);
    };
    stamp(this.root);
  }

  open(path: string, flags: OpenFlags, mode: number): OpenFile {
    const place = this.find(path, !(flags.create && flags.exclusive));
    if (place.node && flags.create && flags.exclusive) throw systemError("EEXIST");
    if (!place.node && !flags.create) throw systemError("ENOENT");
    if (!place.node && path.endsWith("/")) throw systemError("EISDIR");
    const node = place.node ?? this.attach(place, this.newInode(regularType | (mode & 0o7777 & ~umask)));
    if (node.type === directoryType && (flags.write || flags.create)) throw systemError("EISDIR");
    return node.open(flags, () => this.now());
  }

  stat(path: string, followLink: boolean): FileStatus {
    return this.existing(path, followLink).stat();
  }

  readDir(path: string): string[] {
    const node = this.existing(path, true);
    if (node.type !== directoryType) throw systemError("ENOTDIR");
    return [...this.entriesOf(node).keys()];
  }

  mkdir(path: string, mode: number): void {
    this.attach(this.vacant(path), this.newInode(directoryType | (mode & 0o7777 & ~umask)));
  }

  rmdir(path: string): void {
    if (/\/\.\/*$/.test(path)) throw systemError("EINVAL");
    const node = this.existing(path, false);
    if (node.type !== directoryType) throw systemError("ENOTDIR");
    if (node === this.root) throw systemError("EBUSY");
    if (this.entriesOf(node).size > 0) throw systemError("ENOTEMPTY");
    this.detach(this.find(path, false));
  }

  unlink(path: string): void {
    const node = this.existing(path, false);
    if (node.type === directoryType) throw systemError("EISDIR");
    node.nlink--;
    this.detach(this.find(path, false));
  }

  rename(from: string, to: string): void {
    const source = this.find(from, false);
    const target = this.find(to, false);
    const { node } = source;
    if (!node) throw systemError("ENOENT");
    if (node === target.node) return;
    if (node === this.root) throw systemError("EBUSY");
    if (target.path.startsWith(`${source.path}/`)) throw systemError("EINVAL");
    if (source.path.startsWith(`${target.path}/`)) throw systemError("ENOTEMPTY");
    if (target.node) {
      const directory = target.node.type === directoryType;
      if (directory !== (node.type === directoryType)) throw systemError(directory ? "EISDIR" : "ENOTDIR");
      if (this.entriesOf(target.node).size > 0) throw systemError("ENOTEMPTY");
      target.node.nlink--;
    }
    this.detach(source);
    this.attach(target, node);
  }

  link(existing: string, path: string): void {
    const node = this.existing(existing, false);
    const place = this.vacant(path);
    if (node.type === directoryType) throw systemError("EPERM");
    this.attach(place, node).nlink++;
  }

  symlink(target: string, path: string): void {
    if (target === "") throw systemError("ENOENT");
    this.attach(this.vacant(path), this.newInode(symlinkType | 0o777)).target = target;
  }

  readlink(path: string): string {
    const node = this.existing(path, false);
    if (node.type !== symlinkType) throw systemError("EINVAL");
    return node.target;
  }

  realpath(path: string): string {
    this.existing(path, true);
    return this.find(path, true).path;
  }

  chmod(path: string, mode: number): void {
    this.existing(path, true).chmod(mode);
  }

  chown(path: string, uid: number, gid: number, followLink: boolean): void {
    this.existing(path, followLink).chown(uid, gid);
  }

  setTimes(path: string, accessedMs: number, modifiedMs: number): void {
    const node = this.existing(path, true);
    node.atimeMs = accessedMs;
    node.mtimeMs = modifiedMs;
  }

  private newInode(mode: number): Inode {
    return new Inode(++this.inodes, mode, this.now());
  }

  private entryOf(parent: Inode, name: string): Inode | undefined {
    const original = parent.asked.has(name) ? undefined : parent.original?.child(name);
    if (parent.original) parent.asked.add(name);
    if (original && !original.isLive) {
      const node = this.newInode(original.status.mode);
      node.startAs(original);
      parent.entries.set(name, node);
    }
    return parent.entries.get(name);
  }

  private entriesOf(node: Inode): Map<string, Inode> {
    if (node.type === directoryType) for (const name of node.original?.names() ?? []) this.entryOf(node, name);
    return node.entries;
  }

  /** Creates each directory that a slash ends in `path`. */
  private makeDirectories(path: string): void {
    for (let end = path.indexOf("/", 1); end >= 0; end = path.indexOf("/", end + 1)) {
      if (!this.find(path.slice(0, end), true).node) this.mkdir(path.slice(0, end), 0o755);
    }
  }

  private attach({ parent, name }: Place, node: Inode): Inode {
    parent.entries.set(name, node);
    parent.mtimeMs = this.now();
    return node;
  }

  private detach({ parent, name }: Place): void {
    parent.entries.delete(name);
    parent.mtimeMs = this.now();
  }

  private existing(path: string, followLink: boolean): Inode {
    const { node } = this.find(path, followLink);
    if (!node) throw systemError("ENOENT");
    return node;
  }

  private vacant(path: string): Place {
    const place = this.find(path, false);
    if (place.node) throw systemError("EEXIST");
    return place;
  }

  private find(path: string, followLink: boolean): Place {
    const trail: Place[] = [{ parent: this.root, name: "", node: this.root, path: "" }];
    const pending = path.split("/").reverse();
    let links = 0;
    for (let name; (name = pending.pop()) !== undefined;) {
      const { node: parent, path: parentPath } = trail[trail.length - 1];
      if (!parent && name === "") continue;
      if (!parent) throw systemError("ENOENT");
      if (parent.type !== directoryType) throw systemError("ENOTDIR");
      if (name.length > 255) throw systemError("ENAMETOOLONG");
      if (name === ".." && trail.length > 1) trail.pop();
      if (name === "" || name === "." || name === "..") continue;
      const node = this.entryOf(parent, name);
      if (!node && parent.original?.child(name)?.isLive) this.underlay?.onLive(parent.original.child(name)!.path);
      if (node?.type === symlinkType && (followLink || pending.length > 0)) {
        if (++links > maxLinks) throw systemError("ELOOP");
        if (node.target.startsWith("/")) trail.length = 1;
        pending.push(...node.target.split("/").reverse());
      } else {
        trail.push({ parent, name, node, path: `${parentPath}/${name}` });
      }
    }
    const place = trail[trail.length - 1];
    return place.path === "" ? { ...place, path: "/" } : place;
  }
}

/** The `"files"` capability in memory. */
export function memoryFiles(files: Readonly<Record<string, string | Uint8Array>>, cwd?: string): MemoryFileSystem {
  return new MemoryFileSystem(files, cwd);
}
