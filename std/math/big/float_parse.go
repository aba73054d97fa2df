package big

import (
	"errors"
	"fmt"
	"internal/checkpoint"
	"strconv"
)

// powerOfFive returns 5**n with guard bits beyond the given precision.
func powerOfFive(n, precision int) *Float {
	const exactUpTo = 27
	result := (&Float{precision: precision + 64}).round(false, pow(5, min(n, exactUpTo)), 0)
	square := (&Float{precision: precision + 128}).round(false, 5, 0)
	for n -= exactUpTo; n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	return result
}

func (z *Float) read(input *scanner, base int) (f *Float, actualBase int, err error) {
	negative, err := input.sign()
	if z.special(negative, false); err != nil {
		return nil, 0, err
	}
	m, err := input.mantissa(base, true)
	if err != nil {
		return nil, m.base, err
	}
	twos, fives, err := input.scale(m, base == 0)
	if err != nil {
		return nil, m.base, err
	}
	exact := &Float{digits: m.value, scale: twos, negative: negative}
	switch z.adopt(64); {
	case m.value == 0:
	case exact.exponent() < MinExp || exact.exponent() > MaxExp:
		return nil, m.base, errors.New("exponent overflow")
	case fives < 0:
		z.Quo(exact, powerOfFive(-fives, z.precision))
	default:
		z.Mul(exact, powerOfFive(fives, z.precision))
	}
	return z, m.base, nil
}

// Parse stores the number that is all of s, and returns its base. Base 0 allows a prefix and underscores.
func (z *Float) Parse(s string, base int) (f *Float, b int, err error) {
	input := &scanner{text: s}
	if negative, _ := input.sign(); input.text == "Inf" || input.text == "inf" {
		return z.SetInf(negative), 0, nil
	}
	input.text = s
	if f, b, err = z.read(input, base); err == nil && input.text != "" {
		err = errors.New("expected end of string, found " + strconv.QuoteRune(input.peek()))
	}
	return f, b, err
}

// ParseFloat is Parse on a new Float of the given precision and mode.
func ParseFloat(s string, base int, prec uint, mode RoundingMode) (f *Float, b int, err error) {
	return new(Float).SetPrec(prec).SetMode(mode).Parse(s, base)
}

// SetString is Parse with base 0.
func (z *Float) SetString(s string) (*Float, bool) {
	if _, _, err := z.Parse(s, 0); err != nil {
		return nil, false
	}
	return z, true
}

// Scan reads z for fmt.
func (z *Float) Scan(s fmt.ScanState, ch rune) error {
	s.SkipSpace()
	_, _, err := z.read(&scanner{state: s}, 0)
	return err
}

// UnmarshalText is Parse with base 0.
func (z *Float) UnmarshalText(text []byte) error {
	if _, _, err := z.Parse(string(text), 0); err != nil {
		return cannotUnmarshal(text, "Float ("+err.Error()+")")
	}
	return nil
}

// GobEncode returns x, with its precision, mode and accuracy, in Go's binary format.
func (x *Float) GobEncode() ([]byte, error) {
	if x == nil {
		return nil, nil
	}
	flags := byte(x.mode)<<5 | byte(x.accuracy+1)<<3
	if x.negative {
		flags |= 1
	}
	if x.infinite {
		flags |= 4
	} else if x.digits != 0 {
		flags |= 2
	}
	encoded := checkpoint.Append32([]byte{1, flags}, uint32(x.precision))
	if x.digits == 0 {
		return encoded, nil
	}
	aligned := shift(x.digits, (int(x.MinPrec())+63)/64*64-bitLen(x.digits))
	return append(checkpoint.Append32(encoded, uint32(x.exponent())), toBytes(aligned)...), nil
}

// GobDecode reads what GobEncode wrote. If z has a precision, it keeps that and its mode.
func (z *Float) GobDecode(buf []byte) error {
	if len(buf) == 0 {
		*z = Float{}
		return nil
	}
	if len(buf) < 6 {
		return errors.New("Float.GobDecode: buffer too small")
	}
	if err := checkGobVersion("Float", buf[0]); err != nil {
		return err
	}
	flags := buf[1]
	x := &Float{negative: flags&1 != 0, infinite: flags&6 == 4, precision: int(checkpoint.Read32(buf[2:]))}
	x.mode, x.accuracy = RoundingMode(flags>>5), Accuracy(flags>>3&3)-1
	if flags&6 == 2 {
		if err := x.decodeFinite(buf[6:]); err != nil {
			return err
		}
	}
	if z.precision == 0 {
		z.Copy(x)
	} else {
		z.Set(x)
	}
	return nil
}

func (z *Float) decodeFinite(buf []byte) error {
	if len(buf) < 4 {
		return errors.New("Float.GobDecode: buffer too small for finite form float")
	}
	z.digits = fromBytes(buf[4:])
	length := bitLen(z.digits)
	z.scale = int(int32(checkpoint.Read32(buf))) - length
	switch {
	case length == 0:
		return errors.New("Float.GobDecode: nonzero finite number with empty mantissa")
	case length%64 != 0:
		top := toDigits(shift(z.digits, -length/64*64), 16)
		return errors.New("Float.GobDecode: msb not set in last word 0x" + top + " of " + z.Text('p', 0))
	case z.precision == 0:
		return errors.New("Float.GobDecode: zero precision finite number")
	}
	return nil
}
