package json

import "strconv"

const maxDepth = 10000

// expectation is what a validator will accept next.
type expectation uint8

const (
	// Space is skipped in the first group.
	wantValue expectation = iota
	wantFirstElement
	wantFirstKey
	wantKey
	wantColon
	wantSeparator

	inString
	inEscape
	inHexEscape
	inKeyword

	afterMinus
	afterZero
	inInteger
	afterPoint
	inFraction
	afterExponentMark
	afterExponentSign
	inExponent
)

// validator checks the syntax of one value, which may arrive in pieces.
type validator struct {
	want     expectation
	closers  []byte // the bracket that ends each open container
	isKey    bool   // the current string is an object's key
	keyword  string
	progress int    // bytes of the keyword, or digits of the \u escape, seen so far
	done     bool   // the value is complete
	problem  string // the message, once the text has gone wrong
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func hexValue(c byte) rune {
	if isDigit(c) {
		return rune(c - '0')
	}
	if lower := c | 0x20; 'a' <= lower && lower <= 'f' {
		return rune(lower-'a') + 10
	}
	return -1
}

func skipSpace(text string, i int) int {
	for i < len(text) && isSpace(text[i]) {
		i++
	}
	return i
}

func invalidCharacter(c byte, where string) string {
	return "invalid character " + strconv.QuoteRune(rune(c)) + where
}

func (v *validator) reject(c byte, where string) { v.problem = invalidCharacter(c, " "+where) }

// feed reads text until the value is done or has a problem, and returns how much it read, a bad byte included.
func (v *validator) feed(text string) int {
	i := 0
	for i < len(text) && !v.done && v.problem == "" {
		c := text[i]
		switch want := v.want; {
		case want == inString:
			for c >= ' ' && c != '"' && c != '\\' && i+1 < len(text) {
				i++
				c = text[i]
			}
			v.stringByte(c)
		case want == wantSeparator && len(v.closers) == 0:
			v.done = true
			continue
		case want <= wantSeparator:
			if !isSpace(c) {
				v.structure(c)
			}
		case want <= inKeyword:
			v.spelledByte(c)
		case !v.numberByte(c):
			v.want = wantSeparator
			continue
		}
		i++
	}
	return i
}

func (v *validator) structure(c byte) {
	switch want := v.want; {
	case want == wantFirstElement && c == ']', want == wantFirstKey && c == '}':
		v.leave()
	case want <= wantFirstElement:
		v.beginValue(c)
	case want <= wantKey:
		if c != '"' {
			v.reject(c, "looking for beginning of object key string")
		}
		v.want, v.isKey = inString, true
	case want == wantColon:
		if c != ':' {
			v.reject(c, "after object key")
		}
		v.want = wantValue
	default:
		v.separator(c)
	}
}

func (v *validator) separator(c byte) {
	switch closer := v.closers[len(v.closers)-1]; {
	case c == closer:
		v.leave()
	case c == ',' && closer == '}':
		v.want = wantKey
	case c == ',':
		v.want = wantValue
	case closer == '}':
		v.reject(c, "after object key:value pair")
	default:
		v.reject(c, "after array element")
	}
}

func (v *validator) leave() {
	v.closers = v.closers[:len(v.closers)-1]
	v.want, v.done = wantSeparator, len(v.closers) == 0
}

func (v *validator) beginValue(c byte) {
	switch c {
	case '"':
		v.want, v.isKey = inString, false
	case '{':
		v.enter(c, '}', wantFirstKey)
	case '[':
		v.enter(c, ']', wantFirstElement)
	case 't':
		v.want, v.keyword, v.progress = inKeyword, "true", 1
	case 'f':
		v.want, v.keyword, v.progress = inKeyword, "false", 1
	case 'n':
		v.want, v.keyword, v.progress = inKeyword, "null", 1
	case '-':
		v.want = afterMinus
	case '0':
		v.want = afterZero
	default:
		if !isDigit(c) {
			v.reject(c, "looking for beginning of value")
		}
		v.want = inInteger
	}
}

func (v *validator) enter(opener, closer byte, want expectation) {
	if len(v.closers) == maxDepth {
		v.reject(opener, "exceeded max depth")
	}
	v.closers, v.want = append(v.closers, closer), want
}

func (v *validator) stringByte(c byte) {
	switch {
	case c == '"' && v.isKey:
		v.want = wantColon
	case c == '"':
		v.want = wantSeparator
	case c == '\\':
		v.want = inEscape
	case c < ' ':
		v.reject(c, "in string literal")
	}
}

// spelledByte takes one byte of an escape or a keyword.
func (v *validator) spelledByte(c byte) {
	switch v.want {
	case inEscape:
		if c == 'u' {
			v.want, v.progress = inHexEscape, 0
		} else if v.want = inString; unescaped(c) == "" {
			v.reject(c, "in string escape code")
		}
	case inHexEscape:
		if hexValue(c) < 0 {
			v.reject(c, `in \u hexadecimal character escape`)
		} else if v.progress++; v.progress == 4 {
			v.want = inString
		}
	default:
		if next := v.keyword[v.progress]; c != next {
			v.reject(c, "in literal "+v.keyword+" (expecting '"+string(rune(next))+"')")
		} else if v.progress++; v.progress == len(v.keyword) {
			v.want = wantSeparator
		}
	}
}

// numberByte reports false if the number ended before c.
func (v *validator) numberByte(c byte) bool {
	switch want := v.want; {
	case isDigit(c):
		switch {
		case want == afterZero:
			return false
		case want == afterMinus && c == '0':
			v.want = afterZero
		case want <= inInteger:
			v.want = inInteger
		case want <= inFraction:
			v.want = inFraction
		default:
			v.want = inExponent
		}
	case want == afterMinus:
		v.reject(c, "in numeric literal")
	case want == afterPoint:
		v.reject(c, "after decimal point in numeric literal")
	case want == afterExponentMark && (c == '+' || c == '-'):
		v.want = afterExponentSign
	case want == afterExponentMark || want == afterExponentSign:
		v.reject(c, "in exponent of numeric literal")
	case c == '.' && want <= inInteger:
		v.want = afterPoint
	case c|0x20 == 'e' && want <= inFraction:
		v.want = afterExponentMark
	default:
		return false
	}
	return true
}

// validate checks that text is exactly one value.
func validate(text string) *SyntaxError {
	var v validator
	read := v.feed(text)
	if !v.done {
		// Only what follows a number shows that it has ended.
		v.feed(" ")
	}
	if v.problem != "" {
		return &SyntaxError{v.problem, int64(read)}
	}
	if !v.done {
		return &SyntaxError{"unexpected end of JSON input", int64(read)}
	}
	if read = skipSpace(text, read); read < len(text) {
		return &SyntaxError{invalidCharacter(text[read], " after top-level value"), int64(read + 1)}
	}
	return nil
}

// Valid reports whether data is JSON.
func Valid(data []byte) bool { return validate(string(data)) == nil }

func isNumber(text string) bool {
	return text != "" && (text[0] == '-' || isDigit(text[0])) && isDigit(text[len(text)-1]) && validate(text) == nil
}
