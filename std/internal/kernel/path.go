package kernel

// Status describes a file. Times are in nanoseconds since 1970.
type Status struct {
	Dev, Ino, Nlink, Mode, Uid, Gid, Size int64
	Accessed, Modified, Changed           int64
}

// File types, as in a Status's Mode.
const (
	typeMask      = 0o170000
	typePipe      = 0o010000
	typeCharacter = 0o020000
	typeDirectory = 0o040000
	typeBlock     = 0o060000
	typeRegular   = 0o100000
)

// Stat describes the file at path, or the link there if follow is false.
func Stat(path string, follow bool, out *Status) (errno int) {
	if path == nullPath {
		*out = nullStatus()
		return 0
	}
	if path == "/dev/stdin" && follow && streamMode(0)&typeMask != typeRegular {
		return Fstat(0, out)
	}
	return statPath(path, follow, out)
}

func statPath(path string, follow bool, out *Status) (errno int)

// Getwd returns the working directory, which belongs to the program, not to the host process.
func Getwd() string

// Chdir sets the working directory.
func Chdir(path string) (errno int)

// Realpath resolves a path to an absolute one with no symbolic link.
func Realpath(path string) (resolved string, errno int)

// Mkdir creates a directory.
func Mkdir(path string, mode uint32) (errno int)

// Rmdir removes an empty directory.
func Rmdir(path string) (errno int)

// Unlink removes a name that is not a directory's.
func Unlink(path string) (errno int)

// Rename moves a file, replacing any at the destination.
func Rename(from, to string) (errno int)

// Link gives an existing file another name.
func Link(existing, path string) (errno int)

// Symlink creates a symbolic link.
func Symlink(target, path string) (errno int)

// Readlink returns the target of a symbolic link.
func Readlink(path string) (target string, errno int)

// Chmod sets a file's permissions.
func Chmod(path string, mode uint32) (errno int)

// Chown sets a file's owner.
func Chown(path string, uid, gid int, follow bool) (errno int)

// SetTimes sets a file's times, in nanoseconds since 1970.
func SetTimes(path string, accessed, modified int64) (errno int)

func listDirectory(path string) (names []string, errno int)

func absolute(path string) string
