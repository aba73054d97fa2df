import { type FileStatus, type OpenFile, type OpenFlags, systemError } from "../../runtime/files.js";
import type { Original } from "./underlay.js";

export const regularType = 0o100000;
export const directoryType = 0o040000;
export const symlinkType = 0o120000;

const typeMask = 0o170000;
const maxFileSize = 2 ** 31 - 1;

/** A file, directory or symbolic link in memory. */
export class Inode {
  readonly entries = new Map<string, Inode>();
  /** The host's file that it started as. A regular file forgets it when it is changed. */
  original: Original | undefined;
  /** The names that have been looked for in the original. */
  readonly asked = new Set<string>();
  target = "";
  nlink = 1;
  uid = 0;
  gid = 0;
  atimeMs: number;
  mtimeMs: number;
  private bytes: Uint8Array = new Uint8Array(0);
  private size = 0;

  constructor(
    readonly ino: number,
    private mode: number,
    now: number,
  ) {
    this.atimeMs = this.mtimeMs = now;
  }

  get type(): number {
    return this.mode & typeMask;
  }

  startAs(original: Original): void {
    if (this.type === symlinkType) this.target = original.target();
    else this.original = original;
    if (this.type === regularType) this.size = original.status.size;
  }

  get contents(): Uint8Array {
    return this.original ? this.original.contents() : this.bytes.subarray(0, this.size);
  }

  /** Gives a file bytes of its own, before it changes. */
  private separate(keeps: boolean): void {
    if (!this.original) return;
    if (keeps) this.bytes = this.original.contents().slice();
    else this.size = 0;
    this.original = undefined;
  }

  stat(): FileStatus {
    const { ino, nlink, mode, uid, gid, atimeMs, mtimeMs } = this;
    const size = this.type === directoryType ? 4096 : this.size + this.target.length;
    return { dev: 1, ino, nlink, mode, uid, gid, size, atimeMs, mtimeMs, ctimeMs: mtimeMs };
  }

  chmod(mode: number): void {
    this.mode = this.type | (mode & 0o7777);
  }

  chown(uid: number, gid: number): void {
    if (uid >= 0) this.uid = uid;
    if (gid >= 0) this.gid = gid;
  }

  resize(size: number): void {
    if (size > maxFileSize) throw systemError("EFBIG");
    this.separate(size > 0);
    if (size > this.bytes.length) {
      const grown = new Uint8Array(Math.min(maxFileSize, Math.max(size, this.bytes.length * 2)));
      grown.set(this.contents);
      this.bytes = grown;
    }
    this.bytes.fill(0, size, this.size);
    this.size = size;
  }

  write(data: Uint8Array, position: number | null): number {
    this.separate(true);
    const start = position ?? this.size;
    if (start + data.length > this.size) this.resize(start + data.length);
    this.bytes.set(data, start);
    return data.length;
  }

  open(flags: OpenFlags, now: () => number): OpenFile {
    const truncate = (size: number): void => {
      this.resize(size);
      this.mtimeMs = now();
    };
    if (flags.truncate) truncate(0);
    return {
      read: (into, position) => {
        if (this.type === directoryType) throw systemError("EISDIR");
        const start = position ?? 0;
        const part = this.contents.subarray(start, start + into.length);
        into.set(part);
        return part.length;
      },
      write: (data, position) => {
        this.mtimeMs = now();
        return this.write(data, position);
      },
      stat: () => this.stat(),
      truncate,
      chmod: (mode) => this.chmod(mode),
      chown: (uid, gid) => this.chown(uid, gid),
      sync: () => {},
      close: () => {},
    };
  }
}
