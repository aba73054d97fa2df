package url

import (
	"strconv"
	"strings"
)

// EscapeError is a malformed or forbidden percent escape.
type EscapeError string

func (e EscapeError) Error() string { return "invalid URL escape " + strconv.Quote(string(e)) }

// InvalidHostError is a character that a host cannot have.
type InvalidHostError string

func (e InvalidHostError) Error() string {
	return "invalid character " + strconv.Quote(string(e)) + " in host name"
}

// component is a part of a URL, given as the punctuation that needs no escape in it.
type component string

const (
	inQuery    component = "-_.~"
	inSegment            = inQuery + "$&+=:@"
	inPath               = inSegment + "/,;"
	inFragment           = inPath + "?!()*"
	inUserinfo           = inQuery + "$&+=,;"
	inHost               = inUserinfo + `!'()*:[]<>"`
)

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (part component) allows(c byte) bool {
	return isLetter(c) || isDigit(c) || strings.IndexByte(string(part), c) >= 0
}

// allowsAll also lets through the bytes of extra.
func (part component) allowsAll(s, extra string) bool {
	for i := range len(s) {
		if !part.allows(s[i]) && strings.IndexByte(extra, s[i]) < 0 {
			return false
		}
	}
	return true
}

const hexDigits = "0123456789ABCDEF"

func (part component) escape(s string) string {
	var out strings.Builder
	copied := 0
	for i := range len(s) {
		if c := s[i]; !part.allows(c) {
			out.WriteString(s[copied:i] + "%" + hexDigits[c>>4:][:1] + hexDigits[c&15:][:1])
			copied = i + 1
		}
	}
	return out.String() + s[copied:]
}

// escapedByte decodes the percent escape that starts s.
func escapedByte(s string) (byte, error) {
	s = s[:min(len(s), 3)]
	value, err := strconv.ParseUint(s[1:], 16, 8)
	if err != nil || len(s) < 3 {
		return 0, EscapeError(s)
	}
	return byte(value), nil
}

// PathUnescape decodes the percent escapes of s.
func PathUnescape(s string) (string, error) { return unescape(s, false) }

// QueryUnescape decodes the percent escapes of s, and takes + for a space.
func QueryUnescape(s string) (string, error) { return unescape(s, true) }

func unescape(s string, plusIsSpace bool) (string, error) {
	var out strings.Builder
	for {
		plain, _, found := strings.Cut(s, "%")
		if s = s[len(plain):]; plusIsSpace {
			plain = strings.ReplaceAll(plain, "+", " ")
		}
		if out.WriteString(plain); !found {
			return out.String(), nil
		}
		c, err := escapedByte(s)
		if err != nil {
			return "", err
		}
		out.WriteByte(c)
		s = s[3:]
	}
}

// unescapeHost allows escapes only for bytes beyond ASCII or, in a zone, for those that need none.
func unescapeHost(s string, zone bool) (string, error) {
	for i := range len(s) {
		if s[i] != '%' {
			if s[i] < 0x80 && !inHost.allows(s[i]) {
				return "", InvalidHostError(s[i : i+1])
			}
			continue
		}
		c, err := escapedByte(s[i:])
		if err != nil {
			return "", err
		}
		if allowed := c == '%' || !zone && c >= 0x80 || zone && (c == ' ' || inHost.allows(c)); !allowed {
			return "", EscapeError(s[i : i+3])
		}
	}
	return PathUnescape(s)
}

// PathEscape escapes s to be one segment of a path.
func PathEscape(s string) string { return inSegment.escape(s) }

// QueryEscape escapes s to be a key or value of a query.
func QueryEscape(s string) string { return strings.ReplaceAll((inQuery + " ").escape(s), " ", "+") }

// spelling returns raw if that is a valid way to write decoded, and otherwise the usual way.
func (part component) spelling(decoded, raw string) string {
	if raw != "" && part.allowsAll(raw, "!'()*[]%") {
		if meaning, err := PathUnescape(raw); err == nil && meaning == decoded {
			return raw
		}
	}
	return part.escape(decoded)
}

// decode returns the meaning of text, and text too unless it is the usual way to write that.
func (part component) decode(text string) (decoded, raw string, err error) {
	if decoded, err = PathUnescape(text); err == nil && part.escape(decoded) != text {
		raw = text
	}
	return decoded, raw, err
}
