package kernel

// PathOf returns the absolute path of an open file, or "" for a stream. If the host cannot follow a file that moves, it
// is the path by which the file was opened.
func PathOf(fd int) string {
	d := lookup(fd)
	if d == nil || d.kind != kindFile {
		return ""
	}
	if now := locationOf(d.handle); now != "" && now[0] == '/' {
		return now
	}
	return d.path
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

// Beneath resolves a path that is relative to an open directory, or to the working one, for which Linux has a number.
func Beneath(directory int, path string) (whole string, errno int) {
	const workingDirectory = -100
	if directory == workingDirectory || path == "" || path[0] == '/' {
		return path, 0
	}
	var status Status
	if errno := Fstat(directory, &status); errno != 0 {
		return "", errno
	}
	if status.Mode&typeMask != typeDirectory {
		return "", eNOTDIR
	}
	return PathOf(directory) + "/" + path, 0
}

// Unlist puts back the name that List gave last.
func Unlist(fd int, name string) {
	d := lookup(fd)
	d.unlisted = append([]string{name}, d.unlisted...)
}
