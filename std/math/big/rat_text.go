package big

import (
	"errors"
	"fmt"
	"internal/checkpoint"
	"strings"
)

// String returns x as "a/b", even if b is 1.
func (x *Rat) String() string { return x.top.String() + "/" + toDigits(x.denominator(), 10) }

// RatString returns x as "a/b", or as "a" if b is 1.
func (x *Rat) RatString() string { return strings.TrimSuffix(x.String(), "/1") }

// FloatString returns x in decimal with prec places, a half rounded away from zero.
func (x *Rat) FloatString(prec int) string {
	prec = max(prec, 0)
	doubled := quo(shift(mul(abs(x.top.value), pow(10, prec)), 1), x.denominator())
	text := withPoint(toDigits(shift(add(doubled, 1), -1), 10), prec)
	if x.Sign() < 0 {
		return "-" + text
	}
	return text
}

// withPoint puts a point before the last places digits, and a digit before that.
func withPoint(digits string, places int) string {
	if places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// FloatPrec returns the number of decimal places of x before any that repeat, and whether none repeat.
func (x *Rat) FloatPrec() (n int, exact bool) {
	twos := trailingZeros(x.denominator())
	quinary := toDigits(shift(x.denominator(), -twos), 5)
	rest := strings.TrimRight(quinary, "0")
	return max(twos, len(quinary)-len(rest)), rest == "1"
}

// SetString stores the fraction "a/b" or the floating-point number that is all of s.
func (z *Rat) SetString(s string) (*Rat, bool) {
	if above, below, isFraction := strings.Cut(s, "/"); isFraction {
		top, ok := new(Int).SetString(above, 0)
		input := &scanner{text: below}
		bottom, err := input.mantissa(0, false)
		if !ok || err != nil || input.text != "" || bottom.value == 0 {
			return nil, false
		}
		return z.reduce(top.value, bottom.value), true
	}
	input := &scanner{text: s}
	negative, _ := input.sign()
	m, err := input.mantissa(0, true)
	if err != nil {
		return nil, false
	}
	twos, fives, err := input.scale(m, true)
	if m.value == 0 {
		twos, fives = 0, 0
	}
	if err != nil || input.text != "" || max(fives, -fives) > 1e6 || max(twos, -twos) > 1e7 {
		return nil, false
	}
	return z.setScaled(withSign(m.value, negative), twos, fives), true
}

// Scan reads z for fmt.
func (z *Rat) Scan(s fmt.ScanState, ch rune) error {
	token, err := s.Token(true, func(r rune) bool { return strings.ContainsRune("0123456789+-./eE", r) })
	if err != nil {
		return err
	}
	if !strings.ContainsRune("eEfFgGv", ch) {
		return errors.New("Rat.Scan: invalid verb")
	}
	if _, ok := z.SetString(string(token)); !ok {
		return errors.New("Rat.Scan: invalid syntax")
	}
	return nil
}

// AppendText appends x.RatString().
func (x *Rat) AppendText(b []byte) ([]byte, error) { return append(b, x.RatString()...), nil }

// MarshalText returns x.RatString().
func (x *Rat) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// UnmarshalText is SetString.
func (z *Rat) UnmarshalText(text []byte) error {
	if _, ok := z.SetString(string(text)); !ok {
		return cannotUnmarshal(text, "Rat")
	}
	return nil
}

// GobEncode returns x in Go's binary format.
func (x *Rat) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	top := x.top.Bytes()
	encoded := checkpoint.Append32(gobHeader(x.top.value), uint32(len(top)))
	return append(append(encoded, top...), x.bottom.Bytes()...), nil
}

// GobDecode reads what GobEncode wrote.
func (z *Rat) GobDecode(buf []byte) error {
	if len(buf) == 0 {
		z.set(0, 0)
		return nil
	}
	tooSmall := errors.New("Rat.GobDecode: buffer too small")
	if len(buf) < 5 {
		return tooSmall
	}
	if err := checkGobVersion("Rat", buf[0]>>1); err != nil {
		return err
	}
	end := 5 + int(checkpoint.Read32(buf[1:]))
	if end > len(buf) {
		return tooSmall
	}
	z.set(withSign(fromBytes(buf[5:end]), buf[0]&1 == 1), fromBytes(buf[end:]))
	return nil
}
