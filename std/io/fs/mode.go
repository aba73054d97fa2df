package fs

import (
	"strconv"
	"time"
)

// A FileMode holds a file's type and permissions.
type FileMode uint32

// The bits of a FileMode.
const (
	ModeDir        FileMode = 1 << 31
	ModeAppend     FileMode = 1 << 30
	ModeExclusive  FileMode = 1 << 29
	ModeTemporary  FileMode = 1 << 28
	ModeSymlink    FileMode = 1 << 27
	ModeDevice     FileMode = 1 << 26
	ModeNamedPipe  FileMode = 1 << 25
	ModeSocket     FileMode = 1 << 24
	ModeSetuid     FileMode = 1 << 23
	ModeSetgid     FileMode = 1 << 22
	ModeCharDevice FileMode = 1 << 21
	ModeSticky     FileMode = 1 << 20
	ModeIrregular  FileMode = 1 << 19

	ModeType          = ModeDir | ModeSymlink | ModeDevice | ModeNamedPipe | ModeSocket | ModeCharDevice | ModeIrregular
	ModePerm FileMode = 0o777
)

// String spells m much as ls does.
func (m FileMode) String() string {
	kind := m.letters("dalTLDpSugct?", ModeDir, "")
	if kind == "" {
		kind = "-"
	}
	return kind + m.letters("rwxrwxrwx", 0o400, "-")
}

// letters spells the bits from highest downwards.
func (m FileMode) letters(names string, highest FileMode, unset string) (text string) {
	for i := range len(names) {
		if m&(highest>>i) != 0 {
			text += names[i : i+1]
		} else {
			text += unset
		}
	}
	return text
}

// IsDir reports whether m is a directory's.
func (m FileMode) IsDir() bool { return m&ModeDir != 0 }

// IsRegular reports whether m is an ordinary file's.
func (m FileMode) IsRegular() bool { return m.Type() == 0 }

// Perm returns the permission bits.
func (m FileMode) Perm() FileMode { return m & ModePerm }

// Type returns the type bits.
func (m FileMode) Type() FileMode { return m & ModeType }

// FormatFileInfo spells a file's mode, size, time and name on one line.
func FormatFileInfo(info FileInfo) string {
	return info.Mode().String() + " " + strconv.FormatInt(info.Size(), 10) + " " +
		info.ModTime().Format(time.DateTime) + " " + markDirectory(info.Name(), info.IsDir())
}

// FormatDirEntry spells an entry's type and name on one line.
func FormatDirEntry(dir DirEntry) string {
	mode := dir.Type().String()
	return mode[:len(mode)-len("rwxrwxrwx")] + " " + markDirectory(dir.Name(), dir.IsDir())
}

func markDirectory(name string, isDir bool) string {
	if isDir {
		return name + "/"
	}
	return name
}
