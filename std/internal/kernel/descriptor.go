package kernel

// Flags of Open.
const (
	accessMask    = 3
	readOnly      = 0
	writeOnly     = 1
	flagAppend    = 0x400
	flagDirectory = 0x10000
)

const nullPath = "/dev/null"

type kind int

const (
	kindFile kind = iota
	kindNull
	kindInput
	kindOutput
	kindPipe
)

// A description is what a descriptor refers to.
type description struct {
	kind  kind
	flags int
	// handle is the host's number for a file, or 1 or 2 for an output stream.
	handle   int
	path     string
	seekable bool
	offset   int64
	// shared says that a child has the file too, and that the host's offset counts in place of this one.
	shared bool
	// unlisted holds the rest of a directory once listing has begun.
	unlisted []string
	listing  bool
	end      *pipeEnd
}

var descriptors = []*description{
	{kind: kindInput, flags: readOnly},
	{kind: kindOutput, flags: writeOnly, handle: 1},
	{kind: kindOutput, flags: writeOnly, handle: 2},
}

func lookup(fd int) *description {
	if fd < 0 || fd >= len(descriptors) {
		return nil
	}
	return descriptors[fd]
}

// install gives d the lowest free number after the standard three.
func install(d *description) int {
	for fd := 3; fd < len(descriptors); fd++ {
		if descriptors[fd] == nil {
			descriptors[fd] = d
			return fd
		}
	}
	descriptors = append(descriptors, d)
	return len(descriptors) - 1
}

func nullStatus() Status { return Status{Mode: typeCharacter | 0o666, Nlink: 1} }

// Open opens a file and returns its descriptor.
func Open(path string, flags int, mode uint32) (fd, errno int) {
	switch path {
	case nullPath:
		return install(&description{kind: kindNull, flags: flags}), 0
	case "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0":
		// Linux opens a file anew, with an offset of its own.
		if flags&accessMask == readOnly && streamMode(0)&typeMask != typeRegular {
			return install(&description{kind: kindInput, flags: flags}), 0
		}
	case "/dev/stdout":
		return install(&description{kind: kindOutput, flags: flags, handle: 1}), 0
	case "/dev/stderr":
		return install(&description{kind: kindOutput, flags: flags, handle: 2}), 0
	}
	handle, errno := openFile(path, flags, mode)
	if errno != 0 {
		return -1, errno
	}
	var status Status
	statFile(handle, &status)
	fileType := status.Mode & typeMask
	if flags&flagDirectory != 0 && fileType != typeDirectory {
		closeFile(handle)
		return -1, eNOTDIR
	}
	seekable := fileType == typeRegular || fileType == typeDirectory || fileType == typeBlock
	return install(&description{flags: flags, handle: handle, path: absolute(path), seekable: seekable}), 0
}

// Close frees a descriptor.
func Close(fd int) (errno int) {
	d := lookup(fd)
	if d == nil {
		return eBADF
	}
	descriptors[fd] = nil
	switch d.kind {
	case kindFile:
		return closeFile(d.handle)
	case kindPipe:
		d.end.close()
	}
	return 0
}

// Read reads from any descriptor, waiting for standard input or a pipe. At the end it reads nothing.
func Read(fd int, b []byte) (n, errno int) {
	switch d := lookup(fd); {
	case d == nil || d.flags&accessMask == writeOnly:
		return 0, eBADF
	case d.kind == kindInput:
		return readInput(b)
	case d.kind == kindPipe:
		return d.end.read(b)
	}
	return ReadOpened(fd, b)
}

// ReadOpened is Read for a descriptor from Open. It never waits, so that its callers stay plain functions.
func ReadOpened(fd int, b []byte) (n, errno int) {
	switch d := lookup(fd); {
	case d == nil || d.flags&accessMask == writeOnly:
		return 0, eBADF
	case d.kind == kindInput:
		return readInputNow(b)
	case d.kind != kindFile:
		return 0, 0
	case !d.seekable || d.shared:
		return readFile(d.handle, b, -1)
	default:
		n, errno = readFile(d.handle, b, d.offset)
		d.offset += int64(n)
		return n, errno
	}
}

// Write writes to any descriptor. It waits only for a pipe that is full.
func Write(fd int, b []byte) (n, errno int) {
	if d := lookup(fd); d != nil && d.kind == kindPipe && d.flags&accessMask != readOnly {
		return d.end.self.write(b)
	}
	return WriteOpened(fd, b)
}

// WriteOpened is Write for a descriptor from Open, which never waits.
func WriteOpened(fd int, b []byte) (n, errno int) {
	d := lookup(fd)
	switch {
	case d == nil || d.flags&accessMask == readOnly:
		return 0, eBADF
	case d.kind == kindOutput:
		if errno := WriteStream(d.handle, b); errno != 0 {
			return Written(), errno
		}
		return len(b), 0
	case d.kind == kindNull:
		return len(b), 0
	case !d.seekable || d.shared:
		return writeFile(d.handle, b, -1)
	case d.flags&flagAppend != 0:
		n, errno = writeFile(d.handle, b, -1)
		Seek(fd, 0, 2)
		return n, errno
	}
	n, errno = writeFile(d.handle, b, d.offset)
	d.offset += int64(n)
	return n, errno
}

// positioned finds a descriptor that can seek, and whose access mode is not the forbidden one.
func positioned(fd, forbidden int) (d *description, errno int) {
	switch d = lookup(fd); {
	case d == nil:
		return nil, eBADF
	case !d.seekable && d.kind != kindNull:
		return nil, eSPIPE
	case d.flags&accessMask == forbidden:
		return nil, eBADF
	}
	return d, 0
}

// ReadAt reads at an offset, leaving the descriptor's own alone.
func ReadAt(fd int, b []byte, offset int64) (n, errno int) {
	d, errno := positioned(fd, writeOnly)
	if errno != 0 || d.kind == kindNull {
		return 0, errno
	}
	if offset < 0 {
		return 0, eINVAL
	}
	return readFile(d.handle, b, offset)
}

// WriteAt writes at an offset, leaving the descriptor's own alone.
func WriteAt(fd int, b []byte, offset int64) (n, errno int) {
	d, errno := positioned(fd, readOnly)
	switch {
	case errno != 0:
		return 0, errno
	case offset < 0:
		return 0, eINVAL
	case d.kind == kindNull:
		return len(b), 0
	}
	return writeFile(d.handle, b, offset)
}

// Seek moves a descriptor's offset, and restarts the listing of a directory.
func Seek(fd int, offset int64, whence int) (position int64, errno int) {
	d, errno := positioned(fd, -1)
	if errno != 0 || d.kind == kindNull {
		return 0, errno
	}
	switch whence {
	case 0:
	case 1:
		if d.shared {
			if d.offset = positionOf(d.handle); offset == 0 {
				return d.offset, 0
			}
		}
		offset += d.offset
	case 2:
		var status Status
		if errno := statFile(d.handle, &status); errno != 0 {
			return 0, errno
		}
		offset += status.Size
	default:
		return 0, eINVAL
	}
	if offset < 0 {
		return 0, eINVAL
	}
	d.offset, d.listing, d.shared = offset, false, false
	return offset, 0
}

// Fstat describes an open file.
func Fstat(fd int, out *Status) (errno int) {
	switch d := lookup(fd); {
	case d == nil:
		return eBADF
	case d.kind == kindFile:
		return statFile(d.handle, out)
	case d.kind == kindNull:
		*out = nullStatus()
	case d.kind == kindPipe:
		*out = Status{Mode: typePipe | 0o600, Nlink: 1}
	default:
		*out = Status{Mode: streamMode(d.handle), Nlink: 1, Ino: int64(d.handle) + 1}
	}
	return 0
}

// List returns up to limit more names of an open directory; all the rest if limit is not positive.
func List(fd, limit int) (names []string, errno int) {
	d := lookup(fd)
	if d == nil {
		return nil, eBADF
	}
	if d.kind != kindFile {
		return nil, eNOTDIR
	}
	if !d.listing {
		if d.unlisted, errno = listDirectory(PathOf(fd)); errno != 0 {
			return nil, errno
		}
		d.listing = true
	}
	if limit <= 0 || limit > len(d.unlisted) {
		limit = len(d.unlisted)
	}
	names, d.unlisted = d.unlisted[:limit:limit], d.unlisted[limit:]
	return names, 0
}
