import * as fs from "node:fs";
import type { FileSystem, OpenFile, OpenFlags } from "../../../runtime/files.js";
import { positionOf, seek } from "../processes/offsets.js";

const windows = process.platform === "win32";

/** Go's paths are bytes, which need not be UTF-8. On Windows, `C:\dir` appears as `/C:/dir`. */
function hostPath(path: string): Buffer {
  return Buffer.from(windows ? path.replace(/^\/(?=[A-Za-z]:)/, "") : path, "latin1");
}

function goPath(path: Buffer): string {
  const bytes = path.toString("latin1");
  return windows ? bytes.replaceAll("\\", "/").replace(/^(?=[A-Za-z]:)/, "/") : bytes;
}

/** The host's whole file system, with the rights of this process. */
export function create(): FileSystem {
  return {
    cwd: goPath(Buffer.from(process.cwd())),
    open: (path, flags, mode) => openFile(fs.openSync(hostPath(path), flagBits(flags), mode), hostPath(path), flags),
    stat: (path, followLink) => (followLink ? fs.statSync(hostPath(path)) : fs.lstatSync(hostPath(path))),
    readDir: (path) => fs.readdirSync(hostPath(path), "latin1"),
    mkdir: (path, mode) => fs.mkdirSync(hostPath(path), mode),
    rmdir: (path) => fs.rmdirSync(hostPath(path)),
    unlink: (path) => fs.unlinkSync(hostPath(path)),
    rename: (from, to) => fs.renameSync(hostPath(from), hostPath(to)),
    link: (existing, path) => fs.linkSync(hostPath(existing), hostPath(path)),
    symlink: (target, path) => fs.symlinkSync(hostPath(target), hostPath(path)),
    readlink: (path) => goPath(fs.readlinkSync(hostPath(path), "buffer")),
    realpath: (path) => goPath(fs.realpathSync.native(hostPath(path), "buffer")),
    chmod: (path, mode) => fs.chmodSync(hostPath(path), mode),
    chown: (path, uid, gid, followLink) => (followLink ? fs.chownSync : fs.lchownSync)(hostPath(path), uid, gid),
    // As a string, a time before 1970 is not taken to mean "now".
    setTimes: (path, accessedMs, modifiedMs) =>
      fs.utimesSync(hostPath(path), String(accessedMs / 1000), String(modifiedMs / 1000)),
  };
}

function flagBits(flags: OpenFlags): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const access = flags.write ? (flags.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  return (
    access |
    (flags.append ? O_APPEND : 0) |
    (flags.create ? O_CREAT : 0) |
    (flags.exclusive ? O_EXCL : 0) |
    (flags.truncate ? O_TRUNC : 0)
  );
}

function openFile(fd: number, path: Buffer, { write }: OpenFlags): OpenFile {
  return {
    share: (position) => (fd = position === null ? fd : seek(fd, position, path, write)),
    position: () => positionOf(fd),
    location: () => goPath(fs.readlinkSync(`/proc/self/fd/${fd}`, "buffer")),
    read: (into, position) => fs.readSync(fd, into, 0, into.length, position),
    write: (data, position) => fs.writeSync(fd, data, 0, data.length, position),
    stat: () => fs.fstatSync(fd),
    truncate: (size) => fs.ftruncateSync(fd, size),
    chmod: (mode) => fs.fchmodSync(fd, mode),
    chown: (uid, gid) => fs.fchownSync(fd, uid, gid),
    sync: () => fs.fsyncSync(fd),
    close: () => fs.closeSync(fd),
  };
}
