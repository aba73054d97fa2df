package slog

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

func needsQuotes(s string) bool {
	for _, r := range s {
		if r <= ' ' || r == '=' || r == '"' || r >= utf8.RuneSelf && (r == utf8.RuneError || !unicode.IsPrint(r)) {
			return true
		}
	}
	return s == ""
}

func textString(s string) string {
	if needsQuotes(s) {
		return strconv.Quote(s)
	}
	return s
}

func textValue(v Value) (string, error) {
	if v.kind == KindTime {
		return v.Time().Format("2006-01-02T15:04:05.000Z07:00"), nil
	}
	if v.kind != KindAny {
		return v.String(), nil
	}
	if marshaler, ok := v.held.(encoding.TextMarshaler); ok {
		text, err := marshaler.MarshalText()
		return textString(string(text)), err
	}
	if held := reflect.ValueOf(v.held); held.Kind() == reflect.Slice && held.Type().Elem().Kind() == reflect.Uint8 {
		return strconv.Quote(string(held.Bytes())), nil
	}
	return textString(fmt.Sprintf("%+v", v.held)), nil
}

// jsonString differs from package json in having no \b and \f.
func jsonString(s string) string {
	text, copied := `"`, 0
	for i, r := range s {
		if r >= ' ' && r != '"' && r != '\\' && r != '\u2028' && r != '\u2029' && r != utf8.RuneError {
			continue
		}
		_, width := utf8.DecodeRuneInString(s[i:])
		if short := strings.IndexRune("\"\\\n\r\t", r); short >= 0 {
			text += s[copied:i] + `\` + `"\nrt`[short:short+1]
		} else if r != utf8.RuneError || width == 1 {
			text += s[copied:i] + `\u` + strconv.FormatInt(0x10000+int64(r), 16)[1:]
		} else {
			continue
		}
		copied = i + width
	}
	return text + s[copied:] + `"`
}

func jsonValue(v Value) (string, error) {
	switch held := v.held.(type) {
	case int64, uint64, bool:
		return v.String(), nil
	case time.Duration:
		return strconv.FormatInt(int64(held), 10), nil
	case time.Time:
		if year := held.Year(); year < 0 || year > 9999 {
			return "", errors.New("time.Time year outside of range [0,9999]")
		}
		return `"` + held.Format(time.RFC3339Nano) + `"`, nil
	case json.Marshaler:
	case error:
		return jsonString(held.Error()), nil
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v.held)
	return strings.TrimSuffix(out.String(), "\n"), err
}
