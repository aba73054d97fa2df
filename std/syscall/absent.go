package syscall

// The host makes none of the calls in this file. Libraries try them as they start, and go on another way when the kernel
// says that it has no such call, so that is the answer here.

// Numbers for Syscall.
const (
	SYS_MMAP       = 9
	SYS_MPROTECT   = 10
	SYS_MUNMAP     = 11
	SYS_IOCTL      = 16
	SYS_MSYNC      = 26
	SYS_MADVISE    = 28
	SYS_SETSOCKOPT = 54
	SYS_GETSOCKOPT = 55
	SYS_FCNTL      = 72
)

// Fsid identifies a file system.
type Fsid struct{ X__val [2]int32 }

// Statfs_t describes a file system.
type Statfs_t struct {
	Type, Bsize                         int64
	Blocks, Bfree, Bavail, Files, Ffree uint64
	Fsid                                Fsid
	Namelen, Frsize, Flags              int64
	Spare                               [4]int64
}

// Rlimit is the soft and the hard limit of a resource.
type Rlimit struct{ Cur, Max uint64 }

// Rusage is what a process has used.
type Rusage struct {
	Utime, Stime                                              Timeval
	Maxrss, Ixrss, Idrss, Isrss, Minflt, Majflt, Nswap        int64
	Inblock, Oublock, Msgsnd, Msgrcv, Nsignals, Nvcsw, Nivcsw int64
}

// Sysinfo_t describes the machine's memory and load.
type Sysinfo_t struct {
	Uptime                                                       int64
	Loads                                                        [3]uint64
	Totalram, Freeram, Sharedram, Bufferram, Totalswap, Freeswap uint64
	Procs, Pad                                                   uint16
	Pad_cgo_0                                                    [4]byte
	Totalhigh, Freehigh                                          uint64
	Unit                                                         uint32
	X_f                                                          [0]byte
	Pad_cgo_1                                                    [4]byte
}

// Flock_t is a lock on part of a file.
type Flock_t struct {
	Type, Whence int16
	Pad_cgo_0    [4]byte
	Start, Len   int64
	Pid          int32
	Pad_cgo_1    [4]byte
}

// Termios is the modes of a terminal.
type Termios struct {
	Iflag, Oflag, Cflag, Lflag uint32
	Line                       uint8
	Cc                         [32]uint8
	Pad_cgo_0                  [3]byte
	Ispeed, Ospeed             uint32
}

// Statfs gives ENOSYS.
func Statfs(path string, buf *Statfs_t) error { return ENOSYS }

// Fstatfs gives ENOSYS.
func Fstatfs(fd int, buf *Statfs_t) error { return ENOSYS }

// Getrlimit gives ENOSYS.
func Getrlimit(resource int, rlim *Rlimit) error { return ENOSYS }

// Setrlimit gives ENOSYS.
func Setrlimit(resource int, rlim *Rlimit) error { return ENOSYS }

// Getrusage gives ENOSYS.
func Getrusage(who int, rusage *Rusage) error { return ENOSYS }

// Sysinfo gives ENOSYS.
func Sysinfo(info *Sysinfo_t) error { return ENOSYS }

// Flock gives ENOSYS.
func Flock(fd int, how int) error { return ENOSYS }

// FcntlFlock gives ENOSYS.
func FcntlFlock(fd uintptr, cmd int, lk *Flock_t) error { return ENOSYS }

// Mmap gives ENOSYS.
func Mmap(fd int, offset int64, length int, prot int, flags int) (data []byte, err error) {
	return nil, ENOSYS
}

// Munmap gives EINVAL, as for any memory that Mmap did not give.
func Munmap(b []byte) error { return EINVAL }

// Mprotect gives ENOSYS.
func Mprotect(b []byte, prot int) error { return ENOSYS }

// Syscall gives ENOSYS.
func Syscall(trap, a1, a2, a3 uintptr) (r1, r2 uintptr, err Errno) { return ^uintptr(0), 0, ENOSYS }

// Syscall6 gives ENOSYS.
func Syscall6(trap, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr, err Errno) {
	return Syscall(trap, a1, a2, a3)
}
