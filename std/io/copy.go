package io

import "errors"

var errImpossibleCount = errors.New("invalid write result")

// WriteString writes s to w, through its WriteString method if it has one.
func WriteString(w Writer, s string) (n int, err error) {
	if direct, ok := w.(StringWriter); ok {
		return direct.WriteString(s)
	}
	return w.Write([]byte(s))
}

// ReadAtLeast reads into buf until it has min bytes.
func ReadAtLeast(r Reader, buf []byte, min int) (n int, err error) {
	if min > len(buf) {
		return 0, ErrShortBuffer
	}
	for n < min {
		got, err := r.Read(buf[n:])
		n += got
		if err == nil || n >= min {
			continue
		}
		if err == EOF && n > 0 {
			return n, ErrUnexpectedEOF
		}
		return n, err
	}
	return n, nil
}

// ReadFull fills buf.
func ReadFull(r Reader, buf []byte) (n int, err error) { return ReadAtLeast(r, buf, len(buf)) }

// ReadAll reads r to its end, which is not an error.
func ReadAll(r Reader) ([]byte, error) {
	data := make([]byte, 512)
	filled := 0
	for {
		got, err := r.Read(data[filled:])
		filled += got
		if err != nil {
			return data[:filled], unlessEOF(err)
		}
		if filled == len(data) {
			larger := make([]byte, 2*filled)
			copy(larger, data)
			data = larger
		}
	}
}

func unlessEOF(err error) error {
	if err == EOF {
		return nil
	}
	return err
}

// Copy writes all of src to dst.
func Copy(dst Writer, src Reader) (written int64, err error) { return CopyBuffer(dst, src, nil) }

// CopyN copies n bytes, and returns EOF if src has fewer.
func CopyN(dst Writer, src Reader, n int64) (written int64, err error) {
	written, err = Copy(dst, &LimitedReader{src, n})
	switch {
	case written == n:
		err = nil
	case written < n && err == nil:
		err = EOF
	}
	return written, err
}

// CopyBuffer is Copy with buf as the staging area, if it needs one and buf is not nil.
func CopyBuffer(dst Writer, src Reader, buf []byte) (written int64, err error) {
	if len(buf) == 0 && buf != nil {
		panic("empty buffer in CopyBuffer")
	}
	if source, ok := src.(WriterTo); ok {
		return source.WriteTo(dst)
	}
	if sink, ok := dst.(ReaderFrom); ok {
		return sink.ReadFrom(src)
	}
	if buf == nil {
		buf = make([]byte, stagingSize(src))
	}
	for err == nil {
		var got int
		if got, err = src.Read(buf); got > 0 {
			put, failure := writeChecked(dst, buf[:got])
			written += int64(put)
			if failure != nil {
				return written, failure
			}
		}
	}
	return written, unlessEOF(err)
}

func stagingSize(src Reader) int64 {
	const usual = 32 << 10
	if limited, ok := src.(*LimitedReader); ok {
		return min(max(limited.N, 1), usual)
	}
	return usual
}

// writeChecked turns a count that breaks the contract of Writer into an error.
func writeChecked(w Writer, p []byte) (int, error) {
	n, err := w.Write(p)
	complaint := ErrShortWrite
	if n < 0 || n > len(p) {
		n, complaint = 0, errImpossibleCount
	}
	if err == nil && n < len(p) {
		err = complaint
	}
	return n, err
}
