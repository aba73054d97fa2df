package fmt

import (
	"errors"
	"io"
	"os"
)

// ScanState is the input that a Scanner reads.
type ScanState interface {
	ReadRune() (r rune, size int, err error)
	UnreadRune() error
	SkipSpace()
	Token(skipSpace bool, f func(rune) bool) (token []byte, err error)
	Width() (wid int, ok bool)
	Read(buf []byte) (n int, err error)
}

// Scanner is a value that reads itself from text.
type Scanner interface {
	Scan(state ScanState, verb rune) error
}

// Scan is Fscan on standard input.
func Scan(a ...any) (n int, err error) { return Fscan(os.Stdin, a...) }

// Scanln is Fscanln on standard input.
func Scanln(a ...any) (n int, err error) { return Fscanln(os.Stdin, a...) }

// Scanf is Fscanf on standard input.
func Scanf(format string, a ...any) (n int, err error) { return Fscanf(os.Stdin, format, a...) }

// Sscan is Fscan on a string.
func Sscan(str string, a ...any) (n int, err error) { return scanning(&textSource{text: str}).list(a) }

// Sscanln is Fscanln on a string.
func Sscanln(str string, a ...any) (n int, err error) {
	return scanning(&textSource{text: str}).line(a)
}

// Sscanf is Fscanf on a string.
func Sscanf(str string, format string, a ...any) (n int, err error) {
	return scanning(&textSource{text: str}).formatted(format, a)
}

// Fscan stores values that white space separates through the pointers in a, and returns how many it stored.
func Fscan(r io.Reader, a ...any) (n int, err error) { return scanning(runesOf(r)).list(a) }

// Fscanln is Fscan for values that make up exactly one line.
func Fscanln(r io.Reader, a ...any) (n int, err error) { return scanning(runesOf(r)).line(a) }

// Fscanf stores values as the verbs in format direct. The rest of the format must match the input.
func Fscanf(r io.Reader, format string, a ...any) (n int, err error) {
	return scanning(runesOf(r)).formatted(format, a)
}

// A scanFailure is thrown to end a scan, since SkipSpace has no other way to fail.
type scanFailure struct{ err error }

func fail(message string) { panic(scanFailure{errors.New(message)}) }

func catchFailure(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case scanFailure:
		*err = thrown.err
	default:
		if thrown != io.EOF {
			panic(thrown)
		}
		*err = io.EOF
	}
}

func (s *scanner) list(args []any) (n int, err error) {
	defer catchFailure(&err)
	s.newlineIsSpace = true
	for ; n < len(args); n++ {
		s.operand(args[n], 'v')
	}
	return
}

func (s *scanner) line(args []any) (n int, err error) {
	defer catchFailure(&err)
	s.newlineEnds = true
	for ; n < len(args); n++ {
		s.operand(args[n], 'v')
	}
	if r := s.afterBlanks(); r != '\n' && r != endOfInput {
		fail("expected newline")
	}
	return
}

func (s *scanner) formatted(format string, args []any) (n int, err error) {
	defer catchFailure(&err)
	for f := []rune(format); len(f) > 0; {
		rest, matched := s.matchText(f)
		if matched && len(rest) < len(f) {
			f = rest
			continue
		}
		// A %% that did not match as text gets a second try as a verb, which skips space.
		if f[0] != '%' {
			fail("input does not match format")
		}
		verb, width, rest := cutVerb(f)
		if verb != 'c' {
			s.SkipSpace()
		}
		if verb == '%' {
			s.matchPercent()
		} else if n == len(args) {
			fail("too few operands for format '%" + string(f[len(f)-len(rest)-1:]) + "'")
		} else {
			s.limitTo(width)
			s.operand(args[n], verb)
			s.limitTo(-1)
			n++
		}
		f = rest
	}
	if n < len(args) {
		fail("too many operands")
	}
	return
}

// cutVerb reads the directive that f starts with. The width is -1 if there is none.
func cutVerb(f []rune) (verb rune, width int, rest []rune) {
	width = -1
	for f = f[1:]; len(f) > 0 && f[0] >= '0' && f[0] <= '9'; f = f[1:] {
		width = min(max(width, 0)*10+int(f[0]-'0'), 1<<30)
	}
	if len(f) == 0 {
		return '\uFFFD', width, f
	}
	return f[0], width, f[1:]
}

// matchText matches f up to its next verb, and returns what is left of it.
func (s *scanner) matchText(f []rune) (rest []rune, matched bool) {
	for len(f) > 0 {
		if isSpace(f[0]) {
			f = s.matchSpace(f)
			continue
		}
		if f[0] == '%' {
			if len(f) == 1 {
				fail("missing verb: % at end of format string")
			}
			if f[1] != '%' {
				break
			}
			f = f[1:]
		}
		if s.required() != f[0] {
			s.UnreadRune()
			return f, false
		}
		f = f[1:]
	}
	return f, true
}

func (s *scanner) matchPercent() {
	s.expectMore()
	if !s.take("%") {
		fail("missing literal %")
	}
}

// matchSpace matches the white space that f starts with, and returns the rest of f.
// Each newline needs one in the input; blanks need at least one blank, unless they are next to a newline.
func (s *scanner) matchSpace(f []rune) []rune {
	sawNewline, endsInBlank := false, false
	for ; len(f) > 0 && isSpace(f[0]); f = f[1:] {
		if endsInBlank = f[0] != '\n'; !endsInBlank {
			sawNewline = true
			if r := s.afterBlanks(); r != '\n' && r != endOfInput {
				fail("newline in format does not match input")
			}
		}
	}
	if !endsInBlank {
		return f
	}
	r := s.next()
	if !sawNewline && r == '\n' {
		fail("newline in input does not match format")
	} else if !sawNewline && r != endOfInput && !isSpace(r) {
		fail("expected space in input to match format")
	}
	if isBlank(r) {
		r = s.afterBlanks()
	}
	if r != endOfInput {
		s.UnreadRune()
	}
	return f
}
