// Package mime reads and writes media types and encoded words.
package mime

import (
	"errors"
	"internal/httplex"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// ErrInvalidMediaParameter says that a media type is sound, but its parameters are not.
var ErrInvalidMediaParameter = errors.New("mime: invalid media parameter")

// MIME's tokens may have braces, unlike HTTP's.
func isTokenByte(c byte) bool { return httplex.IsTokenByte(c) || c == '{' || c == '}' }

func isToken(s string) bool { return s != "" && httplex.All(s, isTokenByte) }

func isPlainText(s string) bool {
	return httplex.All(s, func(c byte) bool { return c == '\t' || ' ' <= c && c <= '~' })
}

func cutToken(s string) (token, rest string) {
	end := 0
	for end < len(s) && isTokenByte(s[end]) {
		end++
	}
	return s[:end], s[end:]
}

// FormatMediaType spells a type and its parameters, or returns "" if either is malformed.
func FormatMediaType(t string, param map[string]string) string {
	if major, minor, slashed := strings.Cut(t, "/"); !isToken(major) || slashed && !isToken(minor) {
		return ""
	}
	text := strings.ToLower(t)
	for _, name := range slices.Sorted(maps.Keys(param)) {
		if !isToken(name) {
			return ""
		}
		text += "; " + strings.ToLower(name) + formatValue(param[name])
	}
	return text
}

func formatValue(value string) string {
	if isToken(value) {
		return "=" + value
	}
	if isPlainText(value) {
		return `="` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(value) + `"`
	}
	text := "*=utf-8''"
	for i := range len(value) {
		if c := value[i]; isTokenByte(c) && c != '*' && c != '\'' && c != '%' {
			text += value[i : i+1]
		} else {
			text += httplex.Escape('%', c)
		}
	}
	return text
}

func checkType(mediatype string) error {
	major, rest := cutToken(mediatype)
	minor, after := cutToken(strings.TrimPrefix(rest, "/"))
	switch {
	case major == "":
		return errors.New("mime: no media type")
	case rest == "":
		return nil
	case rest[0] != '/':
		return errors.New("mime: expected slash after first token")
	case minor == "":
		return errors.New("mime: expected token after slash")
	case after != "":
		return errors.New("mime: unexpected content after media subtype")
	}
	return nil
}

// ParseMediaType reads a Content-Type or Content-Disposition. The type and the names come back in lower case.
func ParseMediaType(v string) (mediatype string, params map[string]string, err error) {
	mediatype, rest, _ := strings.Cut(v, ";")
	mediatype = strings.ToLower(strings.TrimSpace(mediatype))
	if err := checkType(mediatype); err != nil {
		return "", nil, err
	}
	params = map[string]string{}
	for rest = skipSpace(rest); rest != ""; {
		name, value, after, ok := cutParameter(rest)
		if ok {
			if earlier, repeated := params[name]; repeated && earlier != value {
				return "", nil, errors.New("mime: duplicate parameter name")
			}
			params[name] = value
		}
		if !ok || after != "" && after[0] != ';' {
			return mediatype, nil, ErrInvalidMediaParameter
		}
		rest = skipSpace(strings.TrimPrefix(after, ";"))
	}
	return mediatype, joinExtended(params), nil
}

func skipSpace(s string) string { return strings.TrimLeftFunc(s, unicode.IsSpace) }

func cutParameter(s string) (name, value, rest string, ok bool) {
	name, s = cutToken(s)
	s, ok = strings.CutPrefix(skipSpace(s), "=")
	if name, s = strings.ToLower(name), skipSpace(s); name == "" || !ok {
		return "", "", "", false
	}
	if !strings.HasPrefix(s, `"`) {
		value, rest = cutToken(s)
		return name, value, skipSpace(rest), value != ""
	}
	for i := 1; i < len(s) && s[i] != '\r' && s[i] != '\n'; i++ {
		if s[i] == '"' {
			return name, value, skipSpace(s[i+1:]), true
		}
		// Browsers send Windows paths unescaped, so a backslash escapes only a special character.
		if s[i] == '\\' && i+1 < len(s) && strings.Contains(`()<>@,;:\"/[]?=`, s[i+1:i+2]) {
			i++
		}
		value += s[i : i+1]
	}
	return "", "", "", false
}

// joinExtended decodes RFC 2231's forms: name*, and the pieces name*0, name*1*, and so on.
func joinExtended(raw map[string]string) map[string]string {
	params := maps.Clone(raw)
	for key := range raw {
		name, suffix, extended := strings.Cut(key, "*")
		if !extended {
			continue
		}
		delete(params, key)
		if whole, ok := raw[name+"*"]; ok {
			if value, ok := decodeExtended(whole); ok {
				params[name] = value
			}
		} else if suffix == "0" || suffix == "0*" {
			params[name] = joinPieces(raw, name)
		}
	}
	return params
}

func joinPieces(raw map[string]string, name string) (value string) {
	for n := 0; ; n++ {
		key := name + "*" + strconv.Itoa(n)
		piece, plain := raw[key]
		encoded, found := raw[key+"*"]
		switch {
		case plain:
		case !found:
			return value
		case n == 0:
			piece, _ = decodeExtended(encoded)
		default:
			piece, _ = unescape(encoded, '%')
		}
		value += piece
	}
}

// decodeExtended reads charset'language'text.
func decodeExtended(s string) (string, bool) {
	parts := strings.SplitN(s, "'", 3)
	if charset := strings.ToLower(parts[0]); len(parts) < 3 || charset != "utf-8" && charset != "us-ascii" {
		return "", false
	}
	return unescape(parts[2], '%')
}

// unescape replaces each mark and the two hexadecimal digits after it.
func unescape(s string, mark byte) (string, bool) {
	var plain []byte
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == mark {
			value, err := strconv.ParseUint(s[i+1:min(i+3, len(s))], 16, 8)
			if i += 2; err != nil || i >= len(s) {
				return "", false
			}
			c = byte(value)
		}
		plain = append(plain, c)
	}
	return string(plain), true
}
