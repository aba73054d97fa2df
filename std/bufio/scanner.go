package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode"
	"unicode/utf8"
)

// MaxScanTokenSize is the limit on a token unless Scanner.Buffer sets another.
const MaxScanTokenSize = 64 * 1024

// The errors of a Scanner.
var (
	ErrTooLong         = errors.New("bufio.Scanner: token too long")
	ErrNegativeAdvance = errors.New("bufio.Scanner: SplitFunc returns negative advance count")
	ErrAdvanceTooFar   = errors.New("bufio.Scanner: SplitFunc returns advance count beyond input")
	ErrBadReadCount    = errors.New("bufio.Scanner: Read returned impossible count")
)

// ErrFinalToken is how a SplitFunc stops the scan without an error.
var ErrFinalToken = errors.New("final token")

// SplitFunc finds the next token in data, and says how many bytes it used. With no token, it is asking for more data.
type SplitFunc func(data []byte, atEOF bool) (advance int, token []byte, err error)

// Scanner reads tokens; lines unless told otherwise.
type Scanner struct {
	source     io.Reader
	splitter   SplitFunc
	store      []byte
	head, tail int // the unsplit bytes are store[head:tail]
	limit      int
	token      []byte
	stopped    error // why there is no more input
	idle       int   // the tokens in a row, at the end, that used no input
	started    bool
	finished   bool
}

// NewScanner returns a Scanner of the lines of r.
func NewScanner(r io.Reader) *Scanner {
	return &Scanner{source: r, splitter: ScanLines, limit: MaxScanTokenSize}
}

// Split sets the split function, before the first Scan.
func (s *Scanner) Split(split SplitFunc) {
	if s.started {
		panic("Split called after Scan")
	}
	s.splitter = split
}

// Buffer sets the first buffer and the size to which it may grow, before the first Scan.
func (s *Scanner) Buffer(buf []byte, max int) {
	if s.started {
		panic("Buffer called after Scan")
	}
	s.store, s.limit = buf[:cap(buf)], max
}

// Bytes returns the current token, which stays valid until the next Scan.
func (s *Scanner) Bytes() []byte { return s.token }

// Text returns the current token.
func (s *Scanner) Text() string { return string(s.token) }

// Err returns the first error other than EOF.
func (s *Scanner) Err() error {
	if s.stopped != io.EOF {
		return s.stopped
	}
	return nil
}

func (s *Scanner) stop(reason error) {
	if s.Err() == nil {
		s.stopped = reason
	}
}

// Scan moves to the next token, and reports whether there is one.
func (s *Scanner) Scan() bool {
	for s.started = true; !s.finished; s.fetch() {
		if s.head < s.tail || s.stopped != nil {
			if found, decided := s.splitOnce(); decided {
				return found
			}
		}
		if s.stopped != nil {
			s.head, s.tail = 0, 0
			break
		}
		if !s.makeRoom() {
			s.stop(ErrTooLong)
			break
		}
	}
	return false
}

// splitOnce offers the buffered bytes to the split function; undecided means that it wants more.
func (s *Scanner) splitOnce() (found, decided bool) {
	used, token, err := s.splitter(s.store[s.head:s.tail], s.stopped != nil)
	switch {
	case err == nil && used < 0:
		s.stop(ErrNegativeAdvance)
	case err == nil && used > s.tail-s.head:
		s.stop(ErrAdvanceTooFar)
	case err == nil:
		s.head, s.token = s.head+used, token
		if token == nil {
			return false, false
		}
		if used > 0 || s.stopped == nil {
			s.idle = 0
		} else if s.idle++; s.idle > patience {
			panic("bufio.Scan: too many empty tokens without progressing")
		}
		return true, true
	case err == ErrFinalToken:
		s.token, s.finished = token, true
		return token != nil, true
	default:
		s.stop(err)
	}
	return false, true
}

// makeRoom frees the end of the buffer for a read, unless that would break the limit.
func (s *Scanner) makeRoom() bool {
	unsplit, size := s.store[s.head:s.tail], len(s.store)
	if len(unsplit) == size {
		if size >= s.limit {
			return false
		}
		if size == 0 {
			size = usualSize / 2
		}
		s.store = make([]byte, min(2*size, s.limit))
	} else if s.tail < size && s.head <= size/2 {
		return true
	}
	s.head, s.tail = 0, copy(s.store, unsplit)
	return true
}

// fetch reads until it has more bytes or a reason to stop.
func (s *Scanner) fetch() {
	room := s.store[s.tail:]
	for range patience + 1 {
		got, err := s.source.Read(room)
		if got < 0 || got > len(room) {
			got, err = 0, ErrBadReadCount
		}
		if s.tail += got; got > 0 || err != nil {
			s.stopped, s.idle = err, 0
			return
		}
	}
	s.stop(io.ErrNoProgress)
}

// ScanBytes splits into single bytes.
func ScanBytes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 {
		return 0, nil, nil
	}
	return 1, data[:1], nil
}

// ScanRunes splits into runes; an invalid byte gives U+FFFD.
func ScanRunes(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if len(data) == 0 || !atEOF && !utf8.FullRune(data) {
		return 0, nil, nil
	}
	r, width := utf8.DecodeRune(data)
	if r == utf8.RuneError {
		return width, []byte("\uFFFD"), nil
	}
	return width, data[:width], nil
}

// ScanLines splits into lines, without their "\n" or "\r\n".
func ScanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := bytes.IndexByte(data, '\n')
	switch {
	case end >= 0:
		advance = end + 1
	case atEOF && len(data) > 0:
		advance, end = len(data), len(data)
	default:
		return 0, nil, nil
	}
	return advance, withoutFinal(data[:end], '\r'), nil
}

// ScanWords splits at runs of white space.
func ScanWords(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := 0
	for at := 0; at < len(data); {
		r, width := rune(data[at]), 1
		if r >= utf8.RuneSelf {
			r, width = utf8.DecodeRune(data[at:])
		}
		if unicode.IsSpace(r) {
			if at > start {
				return at + width, data[start:at], nil
			}
			start += width
		}
		at += width
	}
	if !atEOF || start == len(data) {
		return start, nil, nil
	}
	return len(data), data[start:], nil
}
