import * as go from "../../../src/runtime/index.js";

/** Go's `kernel.Status`. */
type Status = Record<
  "Dev" | "Ino" | "Nlink" | "Mode" | "Uid" | "Gid" | "Size" | "Accessed" | "Modified" | "Changed",
  go.int64
>;

let fileSystem: go.FileSystem | undefined;
let workingDirectory: string | undefined;
const openFiles: (go.OpenFile | undefined)[] = [];

function now(): number {
  const [seconds, nanoseconds] = go.clock().wall(go.clock().now());
  return seconds * 1e3 + nanoseconds / 1e6;
}

function granted(): go.FileSystem | undefined {
  if (!fileSystem) {
    fileSystem = go.capability<go.FileSystem>("files");
    fileSystem?.useClock?.(now);
  }
  return fileSystem;
}

/** The file system; without one, nothing exists and nothing can be created. */
function files(creating = false): go.FileSystem {
  const found = granted();
  if (!found) throw go.systemError(creating ? "EROFS" : "ENOENT");
  return found;
}

/** Runs an operation of the host and gives its error number. Anything but a system error passes through. */
function attempt(operation: () => void): go.int {
  try {
    operation();
    return 0;
  } catch (thrown) {
    const code = go.errorCode(thrown);
    if (code === undefined) throw thrown;
    return go.errorNumber(code);
  }
}

function attemptFor<T>(failed: T, operation: () => T): [T, go.int] {
  let result = failed;
  const errno = attempt(() => (result = operation()));
  return [result, errno];
}

export function Getwd(): string {
  return workingDirectory ?? granted()?.cwd ?? "/";
}

export function absolute(path: string): string {
  return path.startsWith("/") ? path : `${Getwd()}/${path}`;
}

function resolve(path: string): string {
  if (path.includes("\0")) throw go.systemError("EINVAL");
  if (path === "") throw go.systemError("ENOENT");
  return absolute(path);
}

function toNanoseconds(milliseconds: number): go.int64 {
  // A float of milliseconds is exact to the microsecond.
  return go.toInt(BigInt(Math.round(milliseconds * 1000)) * 1000n);
}

function toMilliseconds(nanoseconds: go.int64): number {
  // A quarter of a microsecond keeps a host that truncates from landing on the microsecond before.
  return (Number(BigInt(nanoseconds) / 1000n) + 0.25) / 1000;
}

function describe(status: go.FileStatus, out: Status): void {
  out.Dev = go.floatToInt(status.dev);
  out.Ino = go.floatToInt(status.ino);
  out.Nlink = status.nlink;
  out.Mode = status.mode;
  out.Uid = status.uid;
  out.Gid = status.gid;
  out.Size = status.size;
  out.Accessed = toNanoseconds(status.atimeMs);
  out.Modified = toNanoseconds(status.mtimeMs);
  out.Changed = toNanoseconds(status.ctimeMs);
}

export function statPath(path: string, follow: boolean, out: Status): go.int {
  return attempt(() => describe(files().stat(resolve(path), follow), out));
}

export function Chdir(path: string): go.int {
  // The final slash makes anything but a directory fail.
  return attempt(() => {
    files().stat(`${resolve(path)}/`, true);
    workingDirectory = files().realpath(resolve(path));
  });
}

export function Realpath(path: string): [string, go.int] {
  return attemptFor("", () => files().realpath(resolve(path)));
}

export function Mkdir(path: string, mode: go.uint32): go.int {
  return attempt(() => files(true).mkdir(resolve(path), mode));
}

export function Rmdir(path: string): go.int {
  return attempt(() => files().rmdir(resolve(path)));
}

export function Unlink(path: string): go.int {
  return attempt(() => files().unlink(resolve(path)));
}

export function Rename(from: string, to: string): go.int {
  return attempt(() => files().rename(resolve(from), resolve(to)));
}

export function Link(existing: string, path: string): go.int {
  return attempt(() => files().link(resolve(existing), resolve(path)));
}

export function Symlink(target: string, path: string): go.int {
  return attempt(() => files(true).symlink(target, resolve(path)));
}

export function Readlink(path: string): [string, go.int] {
  return attemptFor("", () => files().readlink(resolve(path)));
}

export function Chmod(path: string, mode: go.uint32): go.int {
  return attempt(() => files().chmod(resolve(path), mode));
}

export function Chown(path: string, uid: go.int, gid: go.int, follow: boolean): go.int {
  return attempt(() => files().chown(resolve(path), Number(uid), Number(gid), follow));
}

export function SetTimes(path: string, accessed: go.int64, modified: go.int64): go.int {
  return attempt(() => files().setTimes(resolve(path), toMilliseconds(accessed), toMilliseconds(modified)));
}

export function listDirectory(path: string): [go.Slice<string>, go.int] {
  return attemptFor<go.Slice<string>>(go.nilSlice, () => go.slice(go.string, files().readDir(path)));
}

export function openFile(path: string, bits: go.int, mode: go.uint32): [go.int, go.int] {
  const has = (bit: number): boolean => (go.low32(bits) & bit) !== 0;
  const flags: go.OpenFlags = {
    read: !has(1),
    write: has(3),
    create: has(0x40),
    exclusive: has(0x80),
    truncate: has(0x200),
    append: has(0x400),
  };
  return attemptFor(-1, () => {
    const file = files(flags.create).open(resolve(path), flags, mode);
    const free = openFiles.indexOf(undefined);
    const handle = free < 0 ? openFiles.length : free;
    openFiles[handle] = file;
    return handle;
  });
}

function opened(handle: go.int): go.OpenFile {
  const file = openFiles[handle];
  if (!file) throw go.systemError("EBADF");
  return file;
}

export function closeFile(handle: go.int): go.int {
  const errno = attempt(() => opened(handle).close());
  openFiles[handle] = undefined;
  return errno;
}

export function readFile(handle: go.int, b: go.Slice<go.byte>, offset: go.int64): [go.int, go.int] {
  return attemptFor(0, () => opened(handle).read(go.bytesOf(b), offset < 0 ? null : Number(offset)));
}

export function writeFile(handle: go.int, b: go.Slice<go.byte>, offset: go.int64): [go.int, go.int] {
  const data = go.bytesOf(b);
  let written = 0;
  const errno = attempt(() => {
    while (written < data.length) {
      written += opened(handle).write(data.subarray(written), offset < 0 ? null : Number(offset) + written);
    }
  });
  return [written, errno];
}

export function statFile(handle: go.int, out: Status): go.int {
  return attempt(() => describe(opened(handle).stat(), out));
}

export function truncateFile(handle: go.int, size: go.int64): go.int {
  return attempt(() => opened(handle).truncate(Number(size)));
}

export function chmodFile(handle: go.int, mode: go.uint32): go.int {
  return attempt(() => opened(handle).chmod(mode));
}

export function chownFile(handle: go.int, uid: go.int, gid: go.int): go.int {
  return attempt(() => opened(handle).chown(Number(uid), Number(gid)));
}

export function shareFile(handle: go.int, offset: go.int64): [go.int, go.int] {
  return attemptFor(-1, () => {
    const file = opened(handle);
    if (!file.share) throw go.systemError("EBADF");
    return file.share(offset < 0 ? null : Number(offset));
  });
}

export function positionOf(handle: go.int): go.int64 {
  return opened(handle).position?.() ?? 0;
}

export function locationOf(handle: go.int): string {
  return attemptFor("", () => opened(handle).location?.() ?? "")[0];
}

export function syncFile(handle: go.int): go.int {
  return attempt(() => opened(handle).sync());
}
