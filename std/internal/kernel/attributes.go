package kernel

// PathOf returns the absolute path by which a file was opened, or "" for a stream.
func PathOf(fd int) string {
	if d := lookup(fd); d != nil {
		return d.path
	}
	return ""
}

// hostFile finds the host's number for a descriptor.
func hostFile(fd int) (handle, errno int) {
	d := lookup(fd)
	if d == nil {
		return 0, eBADF
	}
	if d.kind != kindFile {
		return 0, eINVAL
	}
	return d.handle, 0
}

// Ftruncate sets the size of an open file.
func Ftruncate(fd int, size int64) (errno int) {
	handle, errno := hostFile(fd)
	if errno != 0 {
		return errno
	}
	if size < 0 || lookup(fd).flags&accessMask == readOnly {
		return eINVAL
	}
	return truncateFile(handle, size)
}

// Fchmod sets the permissions of an open file.
func Fchmod(fd int, mode uint32) (errno int) {
	handle, errno := hostFile(fd)
	if errno != 0 {
		return errno
	}
	return chmodFile(handle, mode)
}

// Fchown sets the owner of an open file.
func Fchown(fd, uid, gid int) (errno int) {
	handle, errno := hostFile(fd)
	if errno != 0 {
		return errno
	}
	return chownFile(handle, uid, gid)
}

// Fsync commits an open file to storage.
func Fsync(fd int) (errno int) {
	handle, errno := hostFile(fd)
	if errno != 0 {
		return errno
	}
	return syncFile(handle)
}
