package strconv

import "unicode/utf8"

// IsPrint reports whether r is a letter, mark, number, punctuation, symbol or the ASCII space.
func IsPrint(r rune) bool

// IsGraphic reports whether r is printable or any other space of category Zs.
func IsGraphic(r rune) bool {
	return IsPrint(r) || r == 0xa0 || r == 0x1680 || r >= 0x2000 && r <= 0x200a || r == 0x202f || r == 0x205f || r == 0x3000
}

// A repertoire says which runes a literal may show as they are.
type repertoire uint8

const (
	printable repertoire = iota
	ascii
	graphic
)

func (set repertoire) has(r rune) bool {
	if set == graphic {
		return IsGraphic(r)
	}
	return IsPrint(r) && (set == printable || r < utf8.RuneSelf)
}

// The control characters from 7 to 13 have these letters as their escapes.
const controlLetters = "abtnvfr"

func hexEscape(prefix string, r rune, width int) string {
	digits := signedDigits(int64(r), 16)
	return prefix + "00000000"[:width-len(digits)] + digits
}

func escape(r rune, quote byte, set repertoire) string {
	switch {
	case r == rune(quote) || r == '\\':
		return `\` + string(r)
	case set.has(r):
		return string(r)
	case r >= '\a' && r <= '\r':
		return `\` + controlLetters[r-'\a':][:1]
	case r < utf8.RuneSelf:
		return hexEscape(`\x`, r, 2)
	case r <= 0xffff:
		return hexEscape(`\u`, r, 4)
	}
	return hexEscape(`\U`, r, 8)
}

// isStray reports whether the rune that ranging over s gave at i stands for a byte that is not UTF-8.
func isStray(s string, i int, r rune) bool {
	return r == utf8.RuneError && (len(s) < i+3 || s[i:i+3] != "\uFFFD")
}

func quoteString(s string, set repertoire) string {
	text, done := `"`, 0
	for i, r := range s {
		if r >= ' ' && r <= '~' && r != '"' && r != '\\' {
			continue
		}
		if isStray(s, i, r) {
			text += s[done:i] + hexEscape(`\x`, rune(s[i]), 2)
			done = i + 1
		} else {
			text += s[done:i] + escape(r, '"', set)
			done = i + len(string(r))
		}
	}
	return text + s[done:] + `"`
}

func quoteRune(r rune, set repertoire) string {
	if !utf8.ValidRune(r) {
		r = utf8.RuneError
	}
	return "'" + escape(r, '\'', set) + "'"
}

// Quote returns s as a Go string literal.
func Quote(s string) string { return quoteString(s, printable) }

// QuoteToASCII is Quote with everything beyond ASCII escaped.
func QuoteToASCII(s string) string { return quoteString(s, ascii) }

// QuoteToGraphic is Quote with only what is not graphic escaped.
func QuoteToGraphic(s string) string { return quoteString(s, graphic) }

// QuoteRune returns r as a Go rune literal.
func QuoteRune(r rune) string { return quoteRune(r, printable) }

// QuoteRuneToASCII is QuoteRune with everything beyond ASCII escaped.
func QuoteRuneToASCII(r rune) string { return quoteRune(r, ascii) }

// QuoteRuneToGraphic is QuoteRune with only what is not graphic escaped.
func QuoteRuneToGraphic(r rune) string { return quoteRune(r, graphic) }

// AppendQuote appends the text of Quote.
func AppendQuote(dst []byte, s string) []byte { return append(dst, Quote(s)...) }

// AppendQuoteToASCII appends the text of QuoteToASCII.
func AppendQuoteToASCII(dst []byte, s string) []byte { return append(dst, QuoteToASCII(s)...) }

// AppendQuoteToGraphic appends the text of QuoteToGraphic.
func AppendQuoteToGraphic(dst []byte, s string) []byte { return append(dst, QuoteToGraphic(s)...) }

// AppendQuoteRune appends the text of QuoteRune.
func AppendQuoteRune(dst []byte, r rune) []byte { return append(dst, QuoteRune(r)...) }

// AppendQuoteRuneToASCII appends the text of QuoteRuneToASCII.
func AppendQuoteRuneToASCII(dst []byte, r rune) []byte { return append(dst, QuoteRuneToASCII(r)...) }

// AppendQuoteRuneToGraphic appends the text of QuoteRuneToGraphic.
func AppendQuoteRuneToGraphic(dst []byte, r rune) []byte {
	return append(dst, QuoteRuneToGraphic(r)...)
}

// CanBackquote reports whether s can stand unchanged in a raw string literal on one line.
func CanBackquote(s string) bool {
	for i, r := range s {
		if r < ' ' && r != '\t' || r == '`' || r == 0x7f || r == 0xfeff || isStray(s, i, r) {
			return false
		}
	}
	return true
}
