package syscall

import "internal/kernel"

// Flags and a descriptor of the calls that end in "at".
const (
	atWorkingDirectory = -100
	atNoFollow         = 0x100
	atEffectiveUser    = 0x200
)

// Access is Faccessat from the working directory.
func Access(path string, mode uint32) (err error) {
	return Faccessat(atWorkingDirectory, path, mode, 0)
}

// Faccessat decides by a file's owner, group and permission bits whether it may be read (4), written (2) and run (1).
func Faccessat(dirfd int, path string, mode uint32, flags int) (err error) {
	if mode > 7 || flags&^(atNoFollow|atEffectiveUser) != 0 {
		return EINVAL
	}
	var status kernel.Status
	path, errno := kernel.Beneath(dirfd, path)
	if errno == 0 {
		errno = kernel.Stat(path, flags&atNoFollow == 0, &status)
	}
	if errno != 0 {
		return Errno(errno)
	}
	_, _, uid, gid := kernel.Identity()
	if flags&atEffectiveUser != 0 {
		uid, gid = kernel.Effective()
	}
	if mode&^rightsOf(uid, append(kernel.Groups(), gid), &status) != 0 {
		return EACCES
	}
	return nil
}

func rightsOf(uid int, groups []int, status *kernel.Status) uint32 {
	mode := uint32(status.Mode)
	switch {
	case uid == 0 && (mode&0o111 != 0 || mode&S_IFMT == S_IFDIR):
		return 7
	case uid == 0:
		return 6
	case uid == int(status.Uid):
		return mode >> 6
	}
	for _, gid := range groups {
		if gid == int(status.Gid) {
			return mode >> 3
		}
	}
	return mode
}

// Fchmodat is Chmod from an open directory. A link has no permissions of its own to set.
func Fchmodat(dirfd int, path string, mode uint32, flags int) error {
	path, errno := kernel.Beneath(dirfd, path)
	switch {
	case flags&^atNoFollow != 0:
		return EINVAL
	case errno != 0:
		return Errno(errno)
	}
	if _, errno := kernel.Readlink(path); errno == 0 && flags != 0 {
		return EOPNOTSUPP
	}
	return Chmod(path, mode)
}
