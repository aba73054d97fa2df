package os

import (
	"io/fs"
	"path"
	"syscall"
	"time"
)

type (
	// A FileInfo describes a file.
	FileInfo = fs.FileInfo
	// A FileMode holds a file's type and permissions.
	FileMode = fs.FileMode
)

// The bits of a FileMode.
const (
	ModeDir        = fs.ModeDir
	ModeAppend     = fs.ModeAppend
	ModeExclusive  = fs.ModeExclusive
	ModeTemporary  = fs.ModeTemporary
	ModeSymlink    = fs.ModeSymlink
	ModeDevice     = fs.ModeDevice
	ModeNamedPipe  = fs.ModeNamedPipe
	ModeSocket     = fs.ModeSocket
	ModeSetuid     = fs.ModeSetuid
	ModeSetgid     = fs.ModeSetgid
	ModeCharDevice = fs.ModeCharDevice
	ModeSticky     = fs.ModeSticky
	ModeIrregular  = fs.ModeIrregular
	ModeType       = fs.ModeType
	ModePerm       = fs.ModePerm
)

var specialBits = [...]struct {
	portable FileMode
	linux    uint32
}{{ModeSetuid, syscall.S_ISUID}, {ModeSetgid, syscall.S_ISGID}, {ModeSticky, syscall.S_ISVTX}}

func linuxMode(mode FileMode) uint32 {
	bits := uint32(mode.Perm())
	for _, special := range specialBits {
		if mode&special.portable != 0 {
			bits |= special.linux
		}
	}
	return bits
}

// fileStat is the FileInfo of this package; programs see its name through %T.
type fileStat struct {
	name string
	sys  syscall.Stat_t
}

func (s *fileStat) Name() string       { return s.name }
func (s *fileStat) Size() int64        { return s.sys.Size }
func (s *fileStat) ModTime() time.Time { return time.Unix(s.sys.Mtim.Unix()) }
func (s *fileStat) IsDir() bool        { return s.Mode().IsDir() }
func (s *fileStat) Sys() any           { return &s.sys }

func (s *fileStat) Mode() FileMode {
	mode := FileMode(s.sys.Mode).Perm()
	for _, special := range specialBits {
		if s.sys.Mode&special.linux != 0 {
			mode |= special.portable
		}
	}
	switch s.sys.Mode & syscall.S_IFMT {
	case syscall.S_IFDIR:
		return mode | ModeDir
	case syscall.S_IFLNK:
		return mode | ModeSymlink
	case syscall.S_IFIFO:
		return mode | ModeNamedPipe
	case syscall.S_IFSOCK:
		return mode | ModeSocket
	case syscall.S_IFCHR:
		return mode | ModeDevice | ModeCharDevice
	case syscall.S_IFBLK:
		return mode | ModeDevice
	}
	return mode
}

// orFailure completes s after a call that tried to fill it.
func (s *fileStat) orFailure(op, name string, err error) (FileInfo, error) {
	if err != nil {
		return nil, pathError(op, name, err)
	}
	s.name = path.Base(name)
	return s, nil
}

// Stat describes a file, following links.
func Stat(name string) (FileInfo, error) {
	s := new(fileStat)
	return s.orFailure("stat", name, syscall.Stat(name, &s.sys))
}

// Lstat describes a file, or a link itself.
func Lstat(name string) (FileInfo, error) {
	s := new(fileStat)
	return s.orFailure("lstat", name, syscall.Lstat(name, &s.sys))
}

// Stat describes the file.
func (f *File) Stat() (FileInfo, error) {
	if err := f.check("stat"); err != nil {
		return nil, err
	}
	s := new(fileStat)
	return s.orFailure("stat", f.name, syscall.Fstat(f.fd, &s.sys))
}

// SameFile reports whether two results of Stat describe one file.
func SameFile(fi1, fi2 FileInfo) bool {
	a, _ := fi1.(*fileStat)
	b, _ := fi2.(*fileStat)
	return a != nil && b != nil && a.sys.Dev == b.sys.Dev && a.sys.Ino == b.sys.Ino
}
