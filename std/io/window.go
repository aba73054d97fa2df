package io

import "errors"

var (
	errBadOrigin   = errors.New("Seek: invalid whence")
	errBeforeStart = errors.New("Seek: invalid offset")
)

// LimitedReader reads at most N more bytes from R.
type LimitedReader struct {
	R Reader
	N int64
}

// LimitReader returns a Reader of the first n bytes of r.
func LimitReader(r Reader, n int64) Reader { return &LimitedReader{R: r, N: n} }

// Read reads from R and lowers N.
func (l *LimitedReader) Read(p []byte) (n int, err error) {
	if l.N < 1 {
		return 0, EOF
	}
	n, err = l.R.Read(p[:min(int64(len(p)), l.N)])
	l.N -= int64(n)
	return n, err
}

// cursor is an absolute position that may not move before start.
type cursor struct{ start, at int64 }

func (c *cursor) moveTo(target int64) (int64, error) {
	if target < c.start {
		return 0, errBeforeStart
	}
	c.at = target
	return target - c.start, nil
}

// SectionReader reads a part of a ReaderAt.
type SectionReader struct {
	source    ReaderAt
	position  cursor
	end, size int64
}

// NewSectionReader returns a reader of the n bytes of r from off.
func NewSectionReader(r ReaderAt, off int64, n int64) *SectionReader {
	end := int64(1<<63 - 1)
	if off <= end-n {
		end = off + n
	}
	return &SectionReader{r, cursor{off, off}, end, n}
}

// Size returns the length of the section.
func (s *SectionReader) Size() int64 { return s.end - s.position.start }

// Outer returns the arguments of NewSectionReader.
func (s *SectionReader) Outer() (r ReaderAt, off int64, n int64) {
	return s.source, s.position.start, s.size
}

// Read reads from the current position.
func (s *SectionReader) Read(p []byte) (n int, err error) {
	at := s.position.at
	if at >= s.end {
		return 0, EOF
	}
	n, err = s.source.ReadAt(p[:min(int64(len(p)), s.end-at)], at)
	s.position.at += int64(n)
	return n, err
}

// ReadAt reads from an offset within the section.
func (s *SectionReader) ReadAt(p []byte, off int64) (n int, err error) {
	left := s.Size() - off
	if off < 0 || left <= 0 {
		return 0, EOF
	}
	n, err = s.source.ReadAt(p[:min(int64(len(p)), left)], s.position.start+off)
	if err == nil && left < int64(len(p)) {
		err = EOF
	}
	return n, err
}

// Seek moves the position within the section.
func (s *SectionReader) Seek(offset int64, whence int) (int64, error) {
	if whence < SeekStart || whence > SeekEnd {
		return 0, errBadOrigin
	}
	origins := []int64{s.position.start, s.position.at, s.end}
	return s.position.moveTo(origins[whence] + offset)
}

// OffsetWriter writes to a WriterAt from some offset on.
type OffsetWriter struct {
	target   WriterAt
	position cursor
}

// NewOffsetWriter returns a writer whose offset 0 is offset off of w.
func NewOffsetWriter(w WriterAt, off int64) *OffsetWriter { return &OffsetWriter{w, cursor{off, off}} }

// Write writes at the current position.
func (o *OffsetWriter) Write(p []byte) (n int, err error) {
	n, err = o.target.WriteAt(p, o.position.at)
	o.position.at += int64(n)
	return n, err
}

// WriteAt writes at an offset from the start.
func (o *OffsetWriter) WriteAt(p []byte, off int64) (n int, err error) {
	if off < 0 {
		return 0, errBeforeStart
	}
	return o.target.WriteAt(p, o.position.start+off)
}

// Seek moves the position; there is no end to seek from.
func (o *OffsetWriter) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case SeekStart:
		return o.position.moveTo(o.position.start + offset)
	case SeekCurrent:
		return o.position.moveTo(o.position.at + offset)
	}
	return 0, errBadOrigin
}
