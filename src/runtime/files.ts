/**
 * The host's `"files"` capability. Without it, a program sees an empty, read-only file system.
 *
 * Paths are absolute, separated by slashes, and hold one byte in each code unit, as Go strings do. An operation fails
 * by throwing an error whose `code` is the name of a Linux error number, such as `"ENOENT"`.
 */
export interface FileSystem {
  /** The working directory that a program starts in. */
  readonly cwd: string;
  /** Offers the program's clock, in milliseconds since 1970, to a file system that stamps its own files. */
  useClock?(now: () => number): void;
  open(path: string, flags: OpenFlags, mode: number): OpenFile;
  stat(path: string, followLink: boolean): FileStatus;
  readDir(path: string): string[];
  mkdir(path: string, mode: number): void;
  rmdir(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  link(existing: string, path: string): void;
  symlink(target: string, path: string): void;
  readlink(path: string): string;
  /** The path with every symbolic link, `.` and `..` resolved. */
  realpath(path: string): string;
  chmod(path: string, mode: number): void;
  chown(path: string, uid: number, gid: number, followLink: boolean): void;
  setTimes(path: string, accessedMs: number, modifiedMs: number): void;
}

export interface OpenFlags {
  readonly read: boolean;
  readonly write: boolean;
  readonly append?: boolean;
  readonly create?: boolean;
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
}

/** An open file. A position is `null` for a file that cannot seek, and for a write that appends. */
export interface OpenFile {
  read(into: Uint8Array, position: number | null): number;
  write(data: Uint8Array, position: number | null): number;
  stat(): FileStatus;
  truncate(size: number): void;
  chmod(mode: number): void;
  chown(uid: number, gid: number): void;
  sync(): void;
  /** For a file that children can have: gives the host's descriptor, first moved to `position` unless that is `null`. */
  share?(position: number | null): number;
  /** Where the host's descriptor stands, once it has been shared. */
  position?(): number;
  /** Where the file is now, if the host can follow a move. */
  location?(): string;
  close(): void;
}

/** The part of Linux's `struct stat` that programs use. */
export interface FileStatus {
  readonly dev: number;
  readonly ino: number;
  readonly nlink: number;
  /** The type and permission bits. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly size: number;
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
}

/** The `"process"` capability: who runs the program. Without it, the program is process 1 of root on `localhost`. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly ppid: number;
  readonly uid: number;
  readonly gid: number;
  readonly euid: number;
  readonly egid: number;
  groups(): number[];
  /** The process group of any process, where the system tells. */
  groupOf(pid: number): number;
  /** The user's name and home directory, if the system knows them. */
  user(): [name: string, home: string] | undefined;
  hostname(): string;
  /** The type and permission bits of what a standard stream is connected to. Without the capability, it is a pipe. */
  streamMode(fd: number): number;
}

/** An error in the form that a capability throws. */
export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

const errorNumbers: Readonly<Record<string, number>> = {
  EPERM: 1,
  ENOENT: 2,
  ESRCH: 3,
  EINTR: 4,
  EIO: 5,
  ENXIO: 6,
  E2BIG: 7,
  ENOEXEC: 8,
  EBADF: 9,
  EAGAIN: 11,
  ENOMEM: 12,
  EACCES: 13,
  EBUSY: 16,
  EEXIST: 17,
  EXDEV: 18,
  ENODEV: 19,
  ENOTDIR: 20,
  EISDIR: 21,
  EINVAL: 22,
  ENFILE: 23,
  EMFILE: 24,
  ETXTBSY: 26,
  EFBIG: 27,
  ENOSPC: 28,
  ESPIPE: 29,
  EROFS: 30,
  EMLINK: 31,
  EPIPE: 32,
  ENAMETOOLONG: 36,
  ENOSYS: 38,
  ENOTEMPTY: 39,
  ELOOP: 40,
  EILSEQ: 84,
  EDESTADDRREQ: 89,
  EMSGSIZE: 90,
  EPROTOTYPE: 91,
  ENOTSUP: 95,
  EAFNOSUPPORT: 97,
  EADDRINUSE: 98,
  EADDRNOTAVAIL: 99,
  ENETDOWN: 100,
  ENETUNREACH: 101,
  ECONNABORTED: 103,
  ECONNRESET: 104,
  ENOBUFS: 105,
  ENOTCONN: 107,
  ETIMEDOUT: 110,
  ECONNREFUSED: 111,
  EHOSTDOWN: 112,
  EHOSTUNREACH: 113,
  EDQUOT: 122,
  ERR_INVALID_ARG_VALUE: 22,
  ERR_OUT_OF_RANGE: 22,
};

/** The `code` of what a capability threw, if it has one. */
export function errorCode(thrown: unknown): string | undefined {
  const code = (thrown as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Linux's number for the error code of a capability; an input/output error for any other. */
export function errorNumber(code: string | undefined): number {
  return errorNumbers[code ?? ""] ?? errorNumbers.EIO;
}
