package big

import (
	"errors"
	"fmt"
	"internal/brief"
	"strconv"
	"strings"
)

// Text returns x in a base from 2 to 62; "<nil>" for a nil x.
func (x *Int) Text(base int) string {
	switch {
	case x == nil:
		return "<nil>"
	case base < 2 || base > MaxBase:
		panic("invalid base")
	case x.Sign() < 0:
		return "-" + toDigits(x.value, base)
	}
	return toDigits(x.value, base)
}

// String returns x in decimal.
func (x *Int) String() string { return x.Text(10) }

// Append appends x.Text(base).
func (x *Int) Append(buf []byte, base int) []byte { return append(buf, x.Text(base)...) }

// SetString stores the number that is all of s. With base 0, s is read as Go reads a literal.
func (z *Int) SetString(s string, base int) (*Int, bool) {
	input := &scanner{text: s}
	value, err := input.integer(base)
	if err != nil || input.text != "" {
		return nil, false
	}
	return z.set(value), true
}

// baseOf returns the base that a verb of fmt asks for, and the prefix that # adds.
func baseOf(verb rune) (base int, prefix string) {
	switch verb {
	case 'b':
		return 2, "0b"
	case 'o':
		return 8, "0"
	case 'O':
		return 8, "0o"
	case 'd', 's', 'v':
		return 10, ""
	case 'x', 'X':
		return 16, "0" + string(verb)
	}
	return 0, ""
}

func signFor(s fmt.State, negative bool) string {
	switch {
	case negative:
		return "-"
	case s.Flag('+'):
		return "+"
	case s.Flag(' '):
		return " "
	}
	return ""
}

// writePadded fills the width with spaces, or with zeros between head and body.
func writePadded(s fmt.State, head, body string, zeros bool) {
	width, _ := s.Width()
	missing := max(0, width-len(head)-len(body))
	switch {
	case zeros:
		head += strings.Repeat("0", missing)
	case s.Flag('-'):
		body += strings.Repeat(" ", missing)
	default:
		head = strings.Repeat(" ", missing) + head
	}
	emit(s, head+body)
}

// emit writes to fmt's buffer. As a plain call it could reach a socket's Write, and so make all of fmt wait.
func emit(s fmt.State, text string) {
	brief.Run(func() { s.Write([]byte(text)) })
}

// Format prints x for fmt, with the verbs and flags of an integer.
func (x *Int) Format(s fmt.State, ch rune) {
	base, prefix := baseOf(ch)
	if base == 0 {
		emit(s, "%!"+string(ch)+"(big.Int="+x.String()+")")
		return
	}
	if x == nil {
		emit(s, "<nil>")
		return
	}
	if ch != 'O' && !s.Flag('#') {
		prefix = ""
	}
	digits := toDigits(x.value, base)
	if ch == 'X' {
		digits = strings.ToUpper(digits)
	}
	least, hasPrecision := s.Precision()
	if hasPrecision && least == 0 && x.value == 0 {
		return
	}
	if hasPrecision {
		digits = strings.Repeat("0", max(0, least-len(digits))) + digits
	}
	writePadded(s, signFor(s, x.Sign() < 0)+prefix, digits, s.Flag('0') && !s.Flag('-') && !hasPrecision)
}

// Scan reads z for fmt.
func (z *Int) Scan(s fmt.ScanState, ch rune) error {
	s.SkipSpace()
	base, _ := baseOf(ch)
	if base == 0 || ch == 'O' {
		return errors.New("Int.Scan: invalid verb")
	}
	if ch == 's' || ch == 'v' {
		base = 0
	}
	value, err := (&scanner{state: s}).integer(base)
	if err == nil {
		z.value = value
	}
	return err
}

// AppendText appends x in decimal.
func (x *Int) AppendText(b []byte) (text []byte, err error) { return x.Append(b, 10), nil }

// MarshalText returns x in decimal.
func (x *Int) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// UnmarshalText is SetString with base 0.
func (z *Int) UnmarshalText(text []byte) error {
	if _, ok := z.SetString(string(text), 0); !ok {
		return cannotUnmarshal(text, "Int")
	}
	return nil
}

// MarshalJSON returns x as a JSON number; null for a nil x.
func (x *Int) MarshalJSON() ([]byte, error) {
	if x == nil {
		return []byte("null"), nil
	}
	return x.MarshalText()
}

// UnmarshalJSON is UnmarshalText, but ignores null.
func (z *Int) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		return nil
	}
	return z.UnmarshalText(text)
}

// gobHeader is the version, 1, above a sign bit.
func gobHeader(x integer) []byte {
	if sign(x) < 0 {
		return []byte{3}
	}
	return []byte{2}
}

func checkGobVersion(kind string, version byte) error {
	if version == 1 {
		return nil
	}
	return errors.New(kind + ".GobDecode: encoding version " + strconv.Itoa(int(version)) + " not supported")
}

// GobEncode returns x in Go's binary format.
func (x *Int) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	return append(gobHeader(x.value), x.Bytes()...), nil
}

// GobDecode reads what GobEncode wrote.
func (z *Int) GobDecode(buf []byte) error {
	if len(buf) == 0 {
		z.value = 0
		return nil
	}
	err := checkGobVersion("Int", buf[0]>>1)
	if err == nil {
		z.value = withSign(fromBytes(buf[1:]), buf[0]&1 == 1)
	}
	return err
}
