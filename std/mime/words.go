package mime

import (
	"encoding/base64"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"strings"
	"unicode/utf8"
)

// A WordEncoder writes RFC 2047's encoded words.
type WordEncoder byte

// The two encodings.
const (
	BEncoding = WordEncoder('b')
	QEncoding = WordEncoder('q')
)

// Encode returns s, which is in that charset, as encoded words; or as it is, if it is plain ASCII.
func (e WordEncoder) Encode(charset, s string) string {
	if isPlainText(s) {
		return s
	}
	const room = 75 - len("=?UTF-8?q??=")
	var words []string
	for s != "" {
		// Only UTF-8 can be divided without cutting a character.
		end := len(s)
		if strings.EqualFold(charset, "utf-8") {
			for end = 0; end < len(s); {
				_, width := utf8.DecodeRuneInString(s[end:])
				if len(e.encode(s[:end+width])) > room {
					break
				}
				end += width
			}
		}
		words, s = append(words, fmt.Sprintf("=?%s?%c?%s?=", charset, e, e.encode(s[:end]))), s[end:]
	}
	return strings.Join(words, " ")
}

func (e WordEncoder) encode(s string) (text string) {
	if e == BEncoding {
		return base64.StdEncoding.EncodeToString([]byte(s))
	}
	for i := range len(s) {
		switch c := s[i]; {
		case c == ' ':
			text += "_"
		case c < ' ' || c > '~' || c == '=' || c == '?' || c == '_':
			text += httplex.Escape('=', c)
		default:
			text += s[i : i+1]
		}
	}
	return text
}

// A WordDecoder reads encoded words.
type WordDecoder struct {
	// CharsetReader converts to UTF-8 from charsets other than UTF-8, ISO-8859-1 and US-ASCII.
	CharsetReader func(charset string, input io.Reader) (io.Reader, error)
}

var errInvalidWord = errors.New("mime: invalid RFC 2047 encoded-word")

// cutWord decodes the word that s starts with, without converting its charset.
func cutWord(s string) (charset, content, rest string, err error) {
	parts := strings.SplitN(s, "?", 4)
	if len(parts) < 4 || parts[0] != "=" || parts[1] == "" {
		return "", "", "", errInvalidWord
	}
	text, rest, ok := strings.Cut(parts[3], "?=")
	switch encoding := strings.ToLower(parts[2]); {
	case ok && encoding == "b":
		decoded, err := base64.StdEncoding.DecodeString(text)
		return parts[1], string(decoded), rest, err
	case ok && encoding == "q" && isPlainText(strings.NewReplacer("\r", "", "\n", "").Replace(text)):
		if content, ok = unescape(strings.ReplaceAll(text, "_", " "), '='); ok {
			return parts[1], content, rest, nil
		}
	}
	return "", "", "", errInvalidWord
}

// Decode decodes one word.
func (d *WordDecoder) Decode(word string) (string, error) {
	charset, content, rest, err := cutWord(word)
	if rest != "" || strings.Count(word, "?") != 4 {
		err = errInvalidWord
	}
	if err != nil {
		return "", err
	}
	return d.convert(charset, content)
}

// DecodeHeader decodes every word of a field's value, and drops the white space between two words.
func (d *WordDecoder) DecodeHeader(header string) (string, error) {
	decoded, afterWord := "", false
	for {
		start := strings.Index(header, "=?")
		if start < 0 {
			return decoded + header, nil
		}
		charset, content, rest, err := cutWord(header[start:])
		if err != nil {
			decoded, header, afterWord = decoded+header[:start+2], header[start+2:], false
			continue
		}
		if !afterWord || httplex.Trim(header[:start]) != "" {
			decoded += header[:start]
		}
		if content, err = d.convert(charset, content); err != nil {
			return "", err
		}
		decoded, header, afterWord = decoded+content, rest, true
	}
}

func (d *WordDecoder) convert(charset, content string) (string, error) {
	switch name := strings.ToLower(charset); {
	case name == "utf-8":
		return content, nil
	case name == "iso-8859-1" || name == "us-ascii":
		runes := make([]rune, len(content))
		for i := range runes {
			if runes[i] = rune(content[i]); name == "us-ascii" && runes[i] >= utf8.RuneSelf {
				runes[i] = utf8.RuneError
			}
		}
		return string(runes), nil
	case d.CharsetReader == nil:
		return "", fmt.Errorf("mime: unhandled charset %q", charset)
	default:
		converted, err := d.CharsetReader(name, strings.NewReader(content))
		if err != nil {
			return "", err
		}
		text, err := io.ReadAll(converted)
		return string(text), err
	}
}
