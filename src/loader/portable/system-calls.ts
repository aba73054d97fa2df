// The functions of golang.org/x/sys/unix that work here. Each key is a signature, and each value a body.

const forwarded = [
  "Close(fd int) error",
  "Read(fd int, p []byte) (int, error)",
  "Write(fd int, p []byte) (int, error)",
  "Pread(fd int, p []byte, offset int64) (int, error)",
  "Pwrite(fd int, p []byte, offset int64) (int, error)",
  "Seek(fd int, offset int64, whence int) (int64, error)",
  "Fsync(fd int) error",
  "Ftruncate(fd int, length int64) error",
  "Truncate(path string, length int64) error",
  "Fchmod(fd int, mode uint32) error",
  "Fchown(fd int, uid int, gid int) error",
  "Fchdir(fd int) error",
  "Chdir(path string) error",
  "Getwd() (string, error)",
  "Pipe(p []int) error",
  "Getpid() int",
  "Getppid() int",
  "Getuid() int",
  "Geteuid() int",
  "Getgid() int",
  "Getegid() int",
  "Kill(pid int, signal syscall.Signal) error",
].map((signature): [string, string] => {
  const [, name, parameters] = /^(\w+)\((.*?)\)/.exec(signature) ?? [];
  return [signature, `return syscall.${name}(${parameters.replace(/(?<=\w) [^,]+/g, "")})`];
});

/** Calls `call` with `&s`, and copies the outcome to `out`. */
function describing(call: string): string {
  return `var s syscall.Stat_t
	if err := ${call}; err != nil {
		return err
	}
	*out = Stat_t{
		Dev: s.Dev, Ino: s.Ino, Nlink: s.Nlink, Mode: s.Mode, Uid: s.Uid, Gid: s.Gid, Rdev: s.Rdev, Size: s.Size,
		Blksize: s.Blksize, Blocks: s.Blocks, Atim: Timespec(s.Atim), Mtim: Timespec(s.Mtim), Ctim: Timespec(s.Ctim),
	}
	return nil`;
}

/** Asks about the terminal, if `request` is the one that the function is for. */
function querying(request: string, size: string, result: string): string {
  const empty = `new(${/\w+/.exec(result)?.[0]})`;
  return `${size}, err := xsys.Terminal(fd)
	if err != nil {
		return ${empty}, err
	}
	if request != ${request} {
		return ${empty}, ENOSYS
	}
	return ${result}, nil`;
}

/** The host cannot read a terminal's modes, so these are the ones that Linux gives a new one. */
const usualModes = `&Termios{
		Iflag: ICRNL | IXON, Oflag: OPOST | ONLCR, Cflag: B38400 | CS8 | CREAD,
		Lflag: ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN,
		Cc: [19]uint8{3, 28, 127, 21, 4, 0, 1, 0, 17, 19, 26, 0, 18, 15, 23, 22},
	}`;

export function workingCalls(): ReadonlyMap<string, string> {
  return new Map([
    ...forwarded,
    ...Object.entries({
      "Exit(code int)": "syscall.Exit(code)",
      "Fdatasync(fd int) error": "return syscall.Fsync(fd)",
      "Pipe2(p []int, flags int) error": "if flags&^O_CLOEXEC != 0 {\n\t\treturn ENOSYS\n\t}\n\treturn syscall.Pipe(p)",
      "Open(path string, flags int, mode uint32) (int, error)": "return syscall.Open(path, flags, mode)",
      "Openat(at int, path string, flags int, mode uint32) (int, error)": "return xsys.Open(at, path, flags, mode)",
      "Fstat(fd int, out *Stat_t) error": describing("syscall.Fstat(fd, &s)"),
      "Fstatat(at int, path string, out *Stat_t, flags int) error": describing("xsys.Stat(at, path, &s, flags)"),
      "Stat(path string, out *Stat_t) error": "return Fstatat(AT_FDCWD, path, out, 0)",
      "Lstat(path string, out *Stat_t) error": "return Fstatat(AT_FDCWD, path, out, AT_SYMLINK_NOFOLLOW)",
      "Faccessat(at int, path string, mode uint32, flags int) error": "return syscall.Faccessat(at, path, mode, flags)",
      "Mkdirat(at int, path string, mode uint32) error":
        "return xsys.At(at, path, func(path string) error { return syscall.Mkdir(path, mode) })",
      "Unlinkat(at int, path string, flags int) error": "return xsys.Unlink(at, path, flags)",
      "Renameat(fromAt int, from string, toAt int, to string) error":
        "return xsys.Between(fromAt, from, toAt, to, syscall.Rename)",
      "Linkat(fromAt int, from string, toAt int, to string, flags int) error":
        "if flags != 0 {\n\t\treturn ENOSYS\n\t}\n\treturn xsys.Between(fromAt, from, toAt, to, syscall.Link)",
      "Symlinkat(target string, at int, path string) error":
        "return xsys.At(at, path, func(path string) error { return syscall.Symlink(target, path) })",
      "Readlinkat(at int, path string, buffer []byte) (int, error)": "return xsys.Readlink(at, path, buffer)",
      "Fchmodat(at int, path string, mode uint32, flags int) error":
        "if flags != 0 {\n\t\treturn ENOSYS\n\t}\n\treturn xsys.At(at, path, func(path string) error { return syscall.Chmod(path, mode) })",
      "Fchownat(at int, path string, uid int, gid int, flags int) error":
        "return xsys.Chown(at, path, uid, gid, flags)",
      "IoctlGetTermios(fd int, request uint) (*Termios, error)": querying("TCGETS", "_, _", usualModes),
      "IoctlGetWinsize(fd int, request uint) (*Winsize, error)": querying(
        "TIOCGWINSZ",
        "columns, rows",
        "&Winsize{Row: uint16(rows), Col: uint16(columns)}",
      ),
    }),
  ]);
}
