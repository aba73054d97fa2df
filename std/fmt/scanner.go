package fmt

import (
	"errors"
	"io"
	"unicode/utf8"
)

const endOfInput = -1

// A scanner is the input of one call.
type scanner struct {
	source         io.RuneScanner
	newlineIsSpace bool
	newlineEnds    bool
	ended          bool
	width          int // of the current verb, or -1
	taken          int // how many runes the current verb has read
}

func scanning(source io.RuneScanner) *scanner { return &scanner{source: source, width: -1} }

func (s *scanner) limitTo(width int) { s.width, s.taken = width, 0 }

func (s *scanner) Width() (int, bool) { return max(s.width, 0), s.width >= 0 }

func (s *scanner) Read([]byte) (int, error) {
	return 0, errors.New("ScanState's Read should not be called. Use ReadRune")
}

func (s *scanner) ReadRune() (rune, int, error) {
	if s.ended || s.width >= 0 && s.taken >= s.width {
		return 0, 0, io.EOF
	}
	r, size, err := s.source.ReadRune()
	if err == nil {
		s.taken++
		s.ended = s.newlineEnds && r == '\n'
	} else {
		s.ended = err == io.EOF
	}
	return r, size, err
}

func (s *scanner) UnreadRune() error {
	s.source.UnreadRune()
	s.ended = false
	s.taken--
	return nil
}

// next reads a rune, or gives endOfInput.
func (s *scanner) next() rune {
	r, _, err := s.ReadRune()
	if err == nil {
		return r
	}
	failUnlessEOF(err)
	return endOfInput
}

// required reads a rune in the middle of something.
func (s *scanner) required() rune {
	r := s.next()
	if r == endOfInput {
		panic(scanFailure{io.ErrUnexpectedEOF})
	}
	return r
}

func (s *scanner) peek() rune {
	r := s.next()
	if r != endOfInput {
		s.UnreadRune()
	}
	return r
}

// expectMore fails with io.EOF where a value should start but the input ends.
func (s *scanner) expectMore() {
	if s.peek() == endOfInput {
		panic(scanFailure{io.EOF})
	}
}

// takeOne reads the next rune if it is one of the given ASCII characters, and gives "" otherwise.
func (s *scanner) takeOne(set string) string {
	r := s.next()
	if r == endOfInput {
		return ""
	}
	if isOneOf(set, r) {
		return string(r)
	}
	s.UnreadRune()
	return ""
}

func (s *scanner) take(set string) bool { return s.takeOne(set) != "" }

func (s *scanner) takeAll(set string) (text string) {
	// Where reading may wait, each level of calls costs much, and most of a number is read here.
	for {
		r, _, err := s.ReadRune()
		if err != nil {
			failUnlessEOF(err)
			return text
		}
		if !isOneOf(set, r) {
			s.UnreadRune()
			return text
		}
		text += string(r)
	}
}

func isOneOf(set string, r rune) bool { return r < utf8.RuneSelf && find(set, byte(r), 0) < len(set) }

func failUnlessEOF(err error) {
	if err != io.EOF {
		panic(scanFailure{err})
	}
}

func isSpace(r rune) bool {
	if r < 0x1680 {
		return r == ' ' || r >= '\t' && r <= '\r' || r == 0x85 || r == 0xa0
	}
	return r == 0x1680 || r >= 0x2000 && r <= 0x200a || r == 0x2028 || r == 0x2029 || r == 0x202f || r == 0x205f || r == 0x3000
}

func isBlank(r rune) bool { return r != '\n' && isSpace(r) }

// afterBlanks reads up to and including the first rune that is not a blank, and returns it.
func (s *scanner) afterBlanks() rune {
	for {
		if r := s.next(); !isBlank(r) {
			return r
		}
	}
}

func (s *scanner) SkipSpace() { s.afterSpace() }

// afterSpace skips white space, and returns the rune that follows without reading it.
func (s *scanner) afterSpace() rune {
	r := s.next()
	for ; isSpace(r); r = s.next() {
		if r == '\n' && !s.newlineIsSpace {
			fail("unexpected newline")
		}
	}
	if r != endOfInput {
		s.UnreadRune()
	}
	return r
}

func (s *scanner) Token(skipSpace bool, f func(rune) bool) (token []byte, err error) {
	defer catchFailure(&err)
	if skipSpace {
		s.SkipSpace()
	}
	if f == nil {
		return []byte(s.word()), nil
	}
	text := ""
	for r := s.next(); r != endOfInput; r = s.next() {
		if !f(r) {
			s.UnreadRune()
			break
		}
		text += string(r)
	}
	return []byte(text), nil
}

// word reads up to the next white space.
func (s *scanner) word() (text string) {
	for r := s.next(); r != endOfInput; r = s.next() {
		if isSpace(r) {
			s.UnreadRune()
			break
		}
		text += string(r)
	}
	return text
}

// A textSource reads runes from a string.
type textSource struct {
	text     string
	at, last int
}

func (t *textSource) ReadRune() (rune, int, error) {
	if t.at == len(t.text) {
		return 0, 0, io.EOF
	}
	r, size := utf8.DecodeRuneInString(t.text[t.at:])
	t.last, t.at = t.at, t.at+size
	return r, size, nil
}

func (t *textSource) UnreadRune() error {
	t.at = t.last
	return nil
}

// A byteSource reads runes a byte at a time, so as to take no more from its reader than it must.
type byteSource struct {
	reader  io.Reader
	one     []byte
	pending string // bytes read but not yet given out
	last    string
}

func runesOf(r io.Reader) io.RuneScanner {
	if runes, ok := r.(io.RuneScanner); ok {
		return runes
	}
	return &byteSource{reader: r, one: make([]byte, 1)}
}

func (b *byteSource) ReadRune() (rune, int, error) {
	for !utf8.FullRuneInString(b.pending) {
		if _, err := io.ReadFull(b.reader, b.one); err == nil {
			b.pending += string(b.one)
		} else if err == io.EOF && b.pending != "" {
			break
		} else {
			return 0, 0, err
		}
	}
	r, size := utf8.DecodeRuneInString(b.pending)
	b.last, b.pending = b.pending[:size], b.pending[size:]
	return r, size, nil
}

func (b *byteSource) UnreadRune() error {
	b.pending, b.last = b.last+b.pending, ""
	return nil
}
