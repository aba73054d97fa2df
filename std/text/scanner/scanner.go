// Package scanner splits UTF-8 text into tokens like those of Go.
package scanner

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Position is a place in the source. Lines and columns count from 1, columns in runes.
type Position struct {
	Filename string
	Offset   int
	Line     int
	Column   int
}

// IsValid reports whether the position has a line.
func (pos *Position) IsValid() bool { return pos.Line > 0 }

func (pos Position) String() string {
	if pos.Filename == "" {
		pos.Filename = "<input>"
	}
	if !pos.IsValid() {
		return pos.Filename
	}
	return pos.Filename + ":" + strconv.Itoa(pos.Line) + ":" + strconv.Itoa(pos.Column)
}

// The tokens that are not single runes.
const (
	EOF = -(iota + 1)
	Ident
	Int
	Float
	Char
	String
	RawString
	Comment
)

// The bits of Scanner.Mode. The runes of a token that is not asked for come one at a time.
const (
	ScanIdents = 4 << iota
	ScanInts
	ScanFloats // and integers
	ScanChars
	ScanStrings
	ScanRawStrings
	ScanComments
	SkipComments // with ScanComments, takes them for space

	GoTokens = ScanIdents | ScanFloats | ScanChars | ScanStrings | ScanRawStrings | ScanComments | SkipComments
)

// GoWhitespace is the Scanner.Whitespace of Go.
const GoWhitespace = 1<<'\t' | 1<<'\n' | 1<<'\r' | 1<<' '

// TokenString returns a token's name, or a rune in quotes.
func TokenString(tok rune) string {
	if Comment <= tok && tok <= EOF {
		return strings.Fields("EOF Ident Int Float Char String RawString Comment")[EOF-tok]
	}
	return strconv.Quote(string(tok))
}

// Scanner reads runes and tokens. Its Position is the start of the last token.
type Scanner struct {
	Error       func(s *Scanner, msg string) // if nil, errors go to standard error
	ErrorCount  int
	Mode        uint
	Whitespace  uint64                    // a bit for each rune to skip
	IsIdentRune func(ch rune, i int) bool // if nil, identifiers are those of Go
	Position

	input   *bufio.Reader
	started bool
	ahead   rune
	source  string   // the bytes of ahead
	at      Position // of ahead
	token   string
}

// Init sets the source and the default options, and returns s.
func (s *Scanner) Init(src io.Reader) *Scanner {
	*s = Scanner{
		Mode: GoTokens, Whitespace: GoWhitespace, IsIdentRune: s.IsIdentRune, Position: Position{Filename: s.Filename},
		input: bufio.NewReaderSize(src, 1024), at: Position{Line: 1, Column: 1},
	}
	return s
}

func (s *Scanner) report(message string) {
	if s.ErrorCount++; s.Error != nil {
		s.Error(s, message)
	} else if s.IsValid() {
		fmt.Fprintf(os.Stderr, "%s: %s\n", s.Position, message)
	} else {
		fmt.Fprintf(os.Stderr, "%s: %s\n", s.Pos(), message)
	}
}

// advance adds the rune ahead to the token, and reads the next.
func (s *Scanner) advance() {
	s.token += s.source
	if s.at.Offset += len(s.source); s.ahead == '\n' {
		s.at.Line, s.at.Column = s.at.Line+1, 1
	} else if s.source != "" {
		s.at.Column++
	}
	r, width, err := s.input.ReadRune()
	switch s.ahead, s.source = r, string(r); {
	case err != nil:
		if s.ahead, s.source = EOF, ""; err != io.EOF {
			s.report(err.Error())
		}
	case r == 0:
		s.report("invalid character NUL")
	case r == utf8.RuneError && width == 1:
		s.input.UnreadRune()
		c, _ := s.input.ReadByte()
		s.source = string([]byte{c})
		s.report("invalid UTF-8 encoding")
	}
}

func (s *Scanner) accept(choices string) bool {
	found := s.ahead > 0 && strings.ContainsRune(choices, s.ahead)
	if found {
		s.advance()
	}
	return found
}

// Peek returns the next rune without consuming it.
func (s *Scanner) Peek() rune {
	if !s.started {
		s.started = true
		s.advance()
		s.accept("\ufeff")
	}
	return s.ahead
}

// Next consumes one rune, and leaves no token and no valid Position.
func (s *Scanner) Next() rune {
	s.Line = 0
	r := s.Peek()
	if r != EOF {
		s.advance()
	}
	s.token = ""
	return r
}

// Pos returns the position after the last rune or token.
func (s *Scanner) Pos() (pos Position) {
	return Position{s.Filename, s.at.Offset, s.at.Line, s.at.Column}
}

// TokenText returns the text of the last token.
func (s *Scanner) TokenText() string { return s.token }

func (s *Scanner) wants(mode uint) bool { return s.Mode&mode != 0 }

func (s *Scanner) continuesIdent(i int) bool {
	if s.IsIdentRune != nil {
		return s.ahead != EOF && s.IsIdentRune(s.ahead, i)
	}
	return s.ahead == '_' || unicode.IsLetter(s.ahead) || i > 0 && unicode.IsDigit(s.ahead)
}

// Scan reads the next token or rune.
func (s *Scanner) Scan() rune {
	s.Peek()
	for {
		s.Line = 0
		for s.ahead >= 0 && s.ahead < 64 && s.Whitespace>>s.ahead&1 != 0 {
			s.advance()
		}
		s.Position, s.token = s.Pos(), ""
		if kind := s.scanToken(); kind != Comment || !s.wants(SkipComments) {
			return kind
		}
	}
}

func (s *Scanner) atDigit() bool { return '0' <= s.ahead && s.ahead <= '9' }

func (s *Scanner) scanToken() rune {
	first := s.ahead
	if first == EOF {
		return EOF
	}
	isIdent := s.continuesIdent(0)
	if !isIdent && s.atDigit() && s.wants(ScanInts|ScanFloats) {
		return s.number()
	}
	switch s.advance(); {
	case isIdent && s.wants(ScanIdents):
		for i := 1; s.continuesIdent(i); i++ {
			s.advance()
		}
		return Ident
	case isIdent:
	case first == '.' && s.atDigit() && s.wants(ScanFloats):
		return s.number()
	case first == '"' && s.wants(ScanStrings):
		s.quoted('"')
		s.advance()
		return String
	case first == '\'' && s.wants(ScanChars):
		if s.quoted('\'') != 1 {
			s.report("invalid char literal")
		}
		s.advance()
		return Char
	case first == '`' && s.wants(ScanRawStrings):
		s.through("`", "literal not terminated")
		return RawString
	case first == '/' && s.wants(ScanComments) && s.accept("*"):
		s.through("*/", "comment not terminated")
		return Comment
	case first == '/' && s.wants(ScanComments) && s.accept("/"):
		for s.ahead != '\n' && s.ahead != EOF {
			s.advance()
		}
		return Comment
	}
	return first
}
