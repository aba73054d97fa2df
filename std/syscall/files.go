package syscall

import (
	"internal/kernel"
	"internal/rawsocket"
)

// Flags of Open.
const (
	O_RDONLY    = 0x0
	O_WRONLY    = 0x1
	O_RDWR      = 0x2
	O_ACCMODE   = 0x3
	O_CREAT     = 0x40
	O_EXCL      = 0x80
	O_NOCTTY    = 0x100
	O_TRUNC     = 0x200
	O_APPEND    = 0x400
	O_NONBLOCK  = 0x800
	O_DIRECTORY = 0x10000
	O_CLOEXEC   = 0x80000
	O_SYNC      = 0x101000
)

// Bits of a file's mode.
const (
	S_IFMT   = 0o170000
	S_IFIFO  = 0o010000
	S_IFCHR  = 0o020000
	S_IFDIR  = 0o040000
	S_IFBLK  = 0o060000
	S_IFREG  = 0o100000
	S_IFLNK  = 0o120000
	S_IFSOCK = 0o140000
	S_ISUID  = 0o4000
	S_ISGID  = 0o2000
	S_ISVTX  = 0o1000
	S_IRWXU  = 0o700
	S_IRUSR  = 0o400
	S_IWUSR  = 0o200
	S_IXUSR  = 0o100
	S_IRWXG  = 0o070
	S_IRGRP  = 0o040
	S_IWGRP  = 0o020
	S_IXGRP  = 0o010
	S_IRWXO  = 0o007
	S_IROTH  = 0o004
	S_IWOTH  = 0o002
	S_IXOTH  = 0o001
)

// Address families.
const (
	AF_UNSPEC = 0
	AF_UNIX   = 1
	AF_INET   = 2
	AF_INET6  = 10
)

// The standard descriptors.
var (
	Stdin  = 0
	Stdout = 1
	Stderr = 2
)

// A Timespec is a time since 1970.
type Timespec struct {
	Sec  int64
	Nsec int64
}

// NsecToTimespec splits a count of nanoseconds.
func NsecToTimespec(nsec int64) Timespec {
	fraction := (nsec%1e9 + 1e9) % 1e9
	return Timespec{Sec: (nsec - fraction) / 1e9, Nsec: fraction}
}

// TimespecToNsec returns ts in nanoseconds.
func TimespecToNsec(ts Timespec) int64 { return ts.Nano() }

// Nano returns ts in nanoseconds.
func (ts *Timespec) Nano() int64 { return ts.Sec*1e9 + ts.Nsec }

// Unix returns the two parts of ts.
func (ts *Timespec) Unix() (sec int64, nsec int64) { return ts.Sec, ts.Nsec }

// A Stat_t describes a file.
type Stat_t struct {
	Dev       uint64
	Ino       uint64
	Nlink     uint64
	Mode      uint32
	Uid       uint32
	Gid       uint32
	X__pad0   int32
	Rdev      uint64
	Size      int64
	Blksize   int64
	Blocks    int64
	Atim      Timespec
	Mtim      Timespec
	Ctim      Timespec
	X__unused [3]int64
}

func (st *Stat_t) fill(s *kernel.Status, errno int) error {
	if errno != 0 {
		return Errno(errno)
	}
	st.Dev, st.Ino, st.Nlink = uint64(s.Dev), uint64(s.Ino), uint64(s.Nlink)
	st.Mode, st.Uid, st.Gid = uint32(s.Mode), uint32(s.Uid), uint32(s.Gid)
	st.Size, st.Blksize, st.Blocks = s.Size, 4096, (s.Size+4095)/4096*8
	st.Atim, st.Mtim, st.Ctim = NsecToTimespec(s.Accessed), NsecToTimespec(s.Modified), NsecToTimespec(s.Changed)
	return nil
}

// Stat describes the file at path, following links.
func Stat(path string, stat *Stat_t) (err error) {
	status := new(kernel.Status)
	return stat.fill(status, kernel.Stat(path, true, status))
}

// Lstat describes the file or link at path.
func Lstat(path string, stat *Stat_t) (err error) {
	status := new(kernel.Status)
	return stat.fill(status, kernel.Stat(path, false, status))
}

// Fstat describes an open file.
func Fstat(fd int, stat *Stat_t) (err error) {
	status := new(kernel.Status)
	return stat.fill(status, kernel.Fstat(fd, status))
}

// count gives the results of a transfer, with -1 for the count of one that failed.
func count(n, errno int) (int, error) {
	if n <= 0 && errno != 0 {
		return -1, failure(errno)
	}
	return n, nil
}

// Open opens a file.
func Open(path string, mode int, perm uint32) (fd int, err error) {
	return count(kernel.Open(path, mode, perm))
}

// Close frees a descriptor.
func Close(fd int) (err error) { return failure(kernel.Close(fd)) }

// Read reads from a descriptor.
func Read(fd int, p []byte) (n int, err error) {
	if rawsocket.Owns(fd) {
		return socketResult(rawsocket.Lent.ReadSocket(fd, p, false))
	}
	return count(kernel.Read(fd, p))
}

// Write writes to a descriptor.
func Write(fd int, p []byte) (n int, err error) {
	if rawsocket.Owns(fd) {
		return socketResult(rawsocket.Lent.WriteSocket(fd, p))
	}
	return count(kernel.Write(fd, p))
}

// Pread reads at an offset.
func Pread(fd int, p []byte, offset int64) (n int, err error) {
	return count(kernel.ReadAt(fd, p, offset))
}

// Pwrite writes at an offset.
func Pwrite(fd int, p []byte, offset int64) (n int, err error) {
	return count(kernel.WriteAt(fd, p, offset))
}

// Seek moves a descriptor's offset.
func Seek(fd int, offset int64, whence int) (off int64, err error) {
	off, errno := kernel.Seek(fd, offset, whence)
	if errno != 0 {
		return -1, Errno(errno)
	}
	return off, nil
}

// Pipe stores the reading and the writing descriptor of a new pipe in p.
func Pipe(p []int) error {
	if len(p) != 2 {
		return EINVAL
	}
	p[0], p[1] = kernel.Pipe()
	return nil
}

// Fsync commits an open file to storage.
func Fsync(fd int) (err error) { return failure(kernel.Fsync(fd)) }

// Ftruncate sets the size of an open file.
func Ftruncate(fd int, length int64) (err error) { return failure(kernel.Ftruncate(fd, length)) }

// Fchmod sets the permissions of an open file.
func Fchmod(fd int, mode uint32) (err error) { return failure(kernel.Fchmod(fd, mode)) }

// Fchown sets the owner of an open file.
func Fchown(fd int, uid int, gid int) (err error) { return failure(kernel.Fchown(fd, uid, gid)) }

// Fchdir makes an open directory the working one.
func Fchdir(fd int) (err error) {
	if path := kernel.PathOf(fd); path != "" {
		return Chdir(path)
	}
	return ENOTDIR
}

// Truncate sets the size of a file.
func Truncate(path string, length int64) (err error) {
	fd, err := Open(path, O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer Close(fd)
	return Ftruncate(fd, length)
}

// Getwd returns the working directory.
func Getwd() (wd string, err error) { return kernel.Getwd(), nil }

// Chdir sets the working directory.
func Chdir(path string) (err error) { return failure(kernel.Chdir(path)) }

// Mkdir creates a directory.
func Mkdir(path string, mode uint32) (err error) { return failure(kernel.Mkdir(path, mode)) }

// Rmdir removes an empty directory.
func Rmdir(path string) error { return failure(kernel.Rmdir(path)) }

// Unlink removes a file.
func Unlink(path string) error { return failure(kernel.Unlink(path)) }

// Rename moves a file.
func Rename(oldpath string, newpath string) (err error) {
	return failure(kernel.Rename(oldpath, newpath))
}

// Link gives a file another name.
func Link(oldpath string, newpath string) (err error) { return failure(kernel.Link(oldpath, newpath)) }

// Symlink creates newpath as a symbolic link to oldpath.
func Symlink(oldpath string, newpath string) (err error) {
	return failure(kernel.Symlink(oldpath, newpath))
}

// Readlink copies the target of a symbolic link into buf.
func Readlink(path string, buf []byte) (n int, err error) {
	target, errno := kernel.Readlink(path)
	return count(copy(buf, target), errno)
}

// Chmod sets a file's permissions.
func Chmod(path string, mode uint32) (err error) { return failure(kernel.Chmod(path, mode)) }

// Chown sets a file's owner, following links.
func Chown(path string, uid int, gid int) (err error) {
	return failure(kernel.Chown(path, uid, gid, true))
}

// Lchown sets the owner of a file or link.
func Lchown(path string, uid int, gid int) (err error) {
	return failure(kernel.Chown(path, uid, gid, false))
}

// UtimesNano sets a file's access and modification times.
func UtimesNano(path string, ts []Timespec) (err error) {
	if len(ts) != 2 {
		return EINVAL
	}
	return failure(kernel.SetTimes(path, ts[0].Nano(), ts[1].Nano()))
}
