package parse

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	tokenEOF   tokenKind = iota
	tokenError           // its text is the message
	tokenText
	tokenComment
	tokenOpen
	tokenClose
	tokenSpace
	tokenPunctuation

	// The rest can start an operand, though few keywords do.
	tokenKeyword
	tokenName
	tokenField
	tokenVariable
	tokenNumber
	tokenRune
	tokenString
)

var keywords = strings.Fields("block break continue define else end if nil range template with")

type token struct {
	kind tokenKind
	text string
	pos  Pos
	line int
}

// is reports whether the token is this keyword or punctuation.
func (t *token) is(text string) bool {
	return t.text == text && (t.kind == tokenKeyword || t.kind == tokenPunctuation)
}

func (t *token) describe() string {
	switch {
	case t.kind == tokenEOF:
		return "EOF"
	case t.kind == tokenKeyword:
		return "<" + t.text + ">"
	case len(t.text) > 10:
		return fmt.Sprintf("%.10q...", t.text)
	}
	return fmt.Sprintf("%q", t.text)
}

const blanks = " \t\r\n"

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// tokenizer splits a whole text. Its last token is the end, or an error that the parser reports on reaching it.
type tokenizer struct {
	text         string
	left, right  string
	keepComments bool
	pos, line    int
	tokens       []*token
	failed       bool
}

func tokenize(text, left, right string, keepComments bool) []*token {
	z := &tokenizer{text: text, left: left, right: right, keepComments: keepComments, line: 1}
	for !z.failed && z.plainText() {
		z.action()
	}
	z.emit(tokenEOF, 0)
	return z.tokens
}

func (z *tokenizer) rest() string { return z.text[z.pos:] }

func (z *tokenizer) skip(length int) {
	z.line += strings.Count(z.text[z.pos:z.pos+length], "\n")
	z.pos += length
}

func (z *tokenizer) emit(kind tokenKind, length int) {
	if !z.failed {
		z.tokens = append(z.tokens, &token{kind, z.text[z.pos : z.pos+length], Pos(z.pos), z.line})
		z.skip(length)
	}
}

func (z *tokenizer) fail(format string, args ...any) {
	z.tokens = append(z.tokens, &token{tokenError, fmt.Sprintf(format, args...), Pos(z.pos), z.line})
	z.failed = true
}

func startsWithTrim(s string) bool { return len(s) > 1 && s[0] == '-' && isBlank(s[1]) }

// plainText reads up to the next action, and reports whether there is one.
func (z *tokenizer) plainText() bool {
	text, after, found := strings.Cut(z.rest(), z.left)
	kept := text
	if startsWithTrim(after) {
		kept = strings.TrimRight(text, blanks)
	}
	if kept != "" {
		z.emit(tokenText, len(kept))
	}
	z.skip(len(text) - len(kept))
	return found
}

// closing returns the length of the closing delimiter that starts s, with its trim marker, or 0.
func (z *tokenizer) closing(s string) int {
	if len(s) > 2 && isBlank(s[0]) && s[1] == '-' && strings.HasPrefix(s[2:], z.right) {
		return 2 + len(z.right)
	}
	if strings.HasPrefix(s, z.right) {
		return len(z.right)
	}
	return 0
}

func (z *tokenizer) trimAfter(closing int) {
	if closing > len(z.right) {
		z.skip(len(z.rest()) - len(strings.TrimLeft(z.rest(), blanks)))
	}
}

func (z *tokenizer) action() {
	marker := 0
	if startsWithTrim(z.rest()[len(z.left):]) {
		marker = 2
	}
	if strings.HasPrefix(z.rest()[len(z.left)+marker:], "/*") {
		z.skip(len(z.left) + marker)
		z.comment()
		return
	}
	z.emit(tokenOpen, len(z.left))
	z.skip(marker)
	for depth := 0; !z.failed; {
		switch closing := z.closing(z.rest()); {
		case closing > 0 && depth > 0:
			z.fail("unclosed left paren")
		case closing > 0:
			z.skip(closing - len(z.right))
			z.emit(tokenClose, len(z.right))
			z.trimAfter(closing)
			return
		case z.rest() == "":
			z.fail("unclosed action")
		case z.text[z.pos] == ')' && depth == 0:
			z.fail("unexpected right paren")
		default:
			if c := z.text[z.pos]; c == '(' {
				depth++
			} else if c == ')' {
				depth--
			}
			z.inner(z.rest())
		}
	}
}

func (z *tokenizer) comment() {
	body, after, closed := strings.Cut(z.rest()[2:], "*/")
	closing := z.closing(after)
	switch {
	case !closed:
		z.fail("unclosed comment")
		return
	case closing == 0:
		z.fail("comment ends before closing delimiter")
		return
	case z.keepComments:
		z.emit(tokenComment, len(body)+4)
	default:
		z.skip(len(body) + 4)
	}
	z.skip(closing)
	z.trimAfter(closing)
}

// inner reads the token that starts s, inside an action.
func (z *tokenizer) inner(s string) {
	switch r, _ := utf8.DecodeRuneInString(s); {
	case isBlank(s[0]):
		length := len(s) - len(strings.TrimLeft(s, blanks))
		if z.closing(s[length-1:]) > len(z.right) {
			length--
		}
		z.emit(tokenSpace, length)
	case r == '"':
		z.quoted(s, tokenString, "unterminated quoted string")
	case r == '\'':
		z.quoted(s, tokenRune, "unterminated character constant")
	case r == '`':
		if end := strings.IndexByte(s[1:], '`'); end >= 0 {
			z.emit(tokenString, end+2)
		} else {
			z.fail("unterminated raw quoted string")
		}
	case r == '$':
		z.word(s, tokenVariable, 1)
	case r == '.' && (len(s) == 1 || s[1] < '0' || s[1] > '9'):
		z.word(s, tokenField, 1)
	case strings.ContainsRune("+-.0123456789", r):
		z.number(s)
	case isNameRune(r):
		z.word(s, tokenName, 0)
	case strings.HasPrefix(s, ":="):
		z.emit(tokenPunctuation, 2)
	case r == ':':
		z.fail("expected :=")
	case ' ' < r && r <= '~':
		z.emit(tokenPunctuation, 1)
	default:
		z.fail("unrecognized character in action: %#U", r)
	}
}

func (z *tokenizer) quoted(s string, kind tokenKind, complaint string) {
	escaped := false
	for i := 1; i < len(s) && s[i] != '\n'; i++ {
		if s[i] == s[0] && !escaped {
			z.emit(kind, i+1)
			return
		}
		escaped = s[i] == '\\' && !escaped
	}
	z.fail("%s", complaint)
}

func (z *tokenizer) word(s string, kind tokenKind, sigil int) {
	after := strings.TrimLeftFunc(s[sigil:], isNameRune)
	if after != "" && !strings.Contains(blanks+".,|:()", after[:1]) && !strings.HasPrefix(after, z.right) {
		r, _ := utf8.DecodeRuneInString(after)
		z.fail("bad character %#U", r)
		return
	}
	word := s[:len(s)-len(after)]
	if word == "." || slices.Contains(keywords, word) {
		kind = tokenKeyword
	}
	z.emit(kind, len(word))
}

func (z *tokenizer) number(s string) {
	rest, ok := afterNumber(s)
	if ok && rest != "" && (rest[0] == '+' || rest[0] == '-') {
		rest, ok = afterNumber(rest)
		ok = ok && s[len(s)-len(rest)-1] == 'i'
	}
	if length := len(s) - len(rest); ok {
		z.emit(tokenNumber, length)
	} else {
		z.fail("bad number syntax: %q", s[:length])
	}
}

// afterNumber passes what looks like a number. If a letter follows, it passes that too and reports false.
func afterNumber(s string) (rest string, ok bool) {
	const decimal = "0123456789_"
	one := func(choices string) bool {
		found := s != "" && strings.IndexByte(choices, s[0]) >= 0
		if found {
			s = s[1:]
		}
		return found
	}
	one("+-")
	digits, exponent := decimal, "eE"
	switch zero := one("0"); {
	case zero && one("xX"):
		digits, exponent = decimal+"abcdefABCDEF", "pP"
	case zero && one("oO"):
		digits, exponent = "01234567_", ""
	case zero && one("bB"):
		digits, exponent = "01_", ""
	}
	if s = strings.TrimLeft(s, digits); one(".") {
		s = strings.TrimLeft(s, digits)
	}
	if one(exponent) {
		one("+-")
		s = strings.TrimLeft(s, decimal)
	}
	one("i")
	if r, width := utf8.DecodeRuneInString(s); isNameRune(r) {
		return s[width:], false
	}
	return s, true
}
