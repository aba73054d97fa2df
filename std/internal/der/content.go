package der

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// ParseBool reads the content of a BOOLEAN.
func ParseBool(content []byte) (bool, error) {
	if text := string(content); text != "\x00" && text != "\xff" {
		return false, Syntax("invalid boolean")
	}
	return content[0] != 0, nil
}

// ParseBig reads the content of an INTEGER.
func ParseBig(content []byte) (*big.Int, error) {
	if len(content) == 0 {
		return nil, Structure("empty integer")
	}
	if len(content) > 1 && int8(content[0]) == int8(content[1])>>7 {
		return nil, Structure("integer not minimally-encoded")
	}
	n := new(big.Int).SetBytes(content)
	if content[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(content))))
	}
	return n, nil
}

// ParseInt reads the content of an INTEGER of at most size bytes.
func ParseInt(content []byte, size int) (int64, error) {
	n, err := ParseBig(content)
	if err != nil {
		return 0, err
	}
	if len(content) > size {
		return 0, Structure("integer too large")
	}
	return n.Int64(), nil
}

// ParseBits reads the content of a BIT STRING.
func ParseBits(content []byte) (packed []byte, count int, err error) {
	if len(content) == 0 {
		return nil, 0, Syntax("zero length BIT STRING")
	}
	unused, packed := content[0], content[1:]
	if unused > 0 && (unused > 7 || len(packed) == 0 || packed[len(packed)-1]<<(8-unused) != 0) {
		return nil, 0, Syntax("invalid padding bits in BIT STRING")
	}
	return packed, 8*len(packed) - int(unused), nil
}

// ParseArcs reads the content of an OBJECT IDENTIFIER.
func ParseArcs(content []byte) (arcs []int, err error) {
	if len(content) == 0 {
		return nil, Syntax("zero length OBJECT IDENTIFIER")
	}
	arcs = make([]int, 1, len(content)+1)
	for len(content) > 0 {
		var arc int
		if arc, content, err = readBase128(content); err != nil {
			return nil, err
		}
		arcs = append(arcs, arc)
	}
	arcs[0] = min(arcs[1]/40, 2)
	arcs[1] -= 40 * arcs[0]
	return arcs, nil
}

// ParseTime reads the content of a UTCTime or a GeneralizedTime, which has to be in its one canonical form.
func ParseTime(tag int, content []byte) (time.Time, error) {
	text, layout := string(content), "20060102150405.999999999Z0700"
	if tag == UTCTime {
		layout = "060102150405Z0700"
		if strings.IndexAny(text, "Z+-") == 10 {
			layout = "0601021504Z0700"
		}
	}
	t, err := time.Parse(layout, text)
	if err != nil && tag == UTCTime {
		_, err = time.Parse("060102150405Z0700", text)
	}
	if err != nil {
		return time.Time{}, err
	}
	if again := t.Format(layout); again != text {
		return t, errors.New("asn1: time did not serialize back to the original value and may be invalid: given " +
			strconv.Quote(text) + ", but serialized as " + strconv.Quote(again))
	}
	// RFC 5280, 4.1.2.5.1: two digits mean a year from 1950 to 2049.
	if tag == UTCTime && t.Year() > 2049 {
		t = t.AddDate(-100, 0, 0)
	}
	return t, nil
}

// IsText reports whether a universal tag is that of a string that ParseText reads.
func IsText(tag int) bool {
	switch tag {
	case UTF8String, NumericString, PrintableString, T61String, IA5String, GeneralString, BMPString:
		return true
	}
	return false
}

// TextName is what X.680 calls a string type that has a limited alphabet.
func TextName(tag int) string {
	switch tag {
	case NumericString:
		return "NumericString"
	case PrintableString:
		return "PrintableString"
	case IA5String:
		return "IA5String"
	case BMPString:
		return "BMPString"
	}
	return "UTF-8 string"
}

// Fits reports whether text keeps to the alphabet of an ASCII string type, with extra allowed in a PrintableString.
func Fits(tag int, text, extra string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool {
		switch {
		case tag == IA5String || c == ' ' || '0' <= c && c <= '9':
			return c >= utf8.RuneSelf
		case tag == NumericString:
			return true
		}
		return (c|0x20 < 'a' || c|0x20 > 'z') && !strings.ContainsRune("'()+,-./:=?", c) && !strings.ContainsRune(extra, c)
	})
}

// ParseText reads the content of a string as UTF-8.
func ParseText(tag int, content []byte) (text string, ok bool) {
	var runes []rune
	switch text = string(content); tag {
	case UTF8String:
		return text, utf8.ValidString(text)
	case T61String, GeneralString: // read as Latin-1
		for _, c := range content {
			runes = append(runes, rune(c))
		}
	case BMPString:
		if len(text)%2 == 1 {
			return "", false
		}
		for text = strings.TrimSuffix(text, "\x00\x00"); text != ""; text = text[2:] {
			c := rune(text[0])<<8 | rune(text[1])
			if !utf8.ValidRune(c) || c >= 0xfffe || 0xfdd0 <= c && c <= 0xfdef {
				return "", false
			}
			runes = append(runes, c)
		}
	default: // certificates in use have both signs in a PrintableString
		return text, Fits(tag, text, "*&")
	}
	return string(runes), true
}
