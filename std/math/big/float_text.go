package big

import (
	"fmt"
	"strconv"
	"strings"
)

// decimal is 0.digits × 10**point. The digits have no trailing zero, and none at all for 0.
type decimal struct {
	digits string
	point  int
}

func toDecimal(digits integer, scale int) decimal {
	if digits == 0 {
		return decimal{}
	}
	text := toDigits(mul(shift(digits, max(scale, 0)), pow(5, max(-scale, 0))), 10)
	return decimal{strings.TrimRight(text, "0"), len(text) + min(scale, 0)}
}

// span returns the digits at the positions from start to end, with zeros where there are none.
func (d decimal) span(start, end int) string {
	if end <= start {
		return ""
	}
	text := strings.Repeat("0", max(0, min(end, 0)-start)) + d.digits[min(max(start, 0), len(d.digits)):min(max(end, 0), len(d.digits))]
	return text + strings.Repeat("0", end-start-len(text))
}

func (d decimal) down(n int) decimal {
	if d.digits = strings.TrimRight(d.digits[:n], "0"); d.digits == "" {
		d.point = 0
	}
	return d
}

func (d decimal) up(n int) decimal {
	kept := strings.TrimRight(d.digits[:n], "9")
	if kept == "" {
		return decimal{"1", d.point + 1}
	}
	return decimal{kept[:len(kept)-1] + string(rune(kept[len(kept)-1]+1)), d.point}
}

// nearest keeps n digits; a half goes to the even neighbour.
func (d decimal) nearest(n int) decimal {
	if n < 0 || n >= len(d.digits) {
		return d
	}
	if rest := d.digits[n:]; rest > "5" || rest == "5" && n > 0 && d.digits[n-1]%2 == 1 {
		return d.up(n)
	}
	return d.down(n)
}

// shortest returns the fewest digits that lie within half a unit in the last place of x.
func (x *Float) shortest() decimal {
	d := toDecimal(x.digits, x.scale)
	if x.digits == 0 {
		return d
	}
	widening := x.precision + 1 - bitLen(x.digits)
	halves, scale := shift(x.digits, widening), x.scale-widening
	low, high := toDecimal(sub(halves, 1), scale), toDecimal(add(halves, 1), scale)
	closed := !isOdd(shift(halves, -1))
	lows, highs := low.span(0, len(d.digits)), high.span(0, len(d.digits))
	for i := range len(d.digits) {
		digit, n := d.digits[i], i+1
		mayFall := digit != lows[i] || closed && n == len(low.digits)
		mayRise := digit != highs[i] && (closed || digit+1 < highs[i] || n < len(high.digits))
		switch {
		case mayFall && mayRise:
			return d.nearest(n)
		case mayFall:
			return d.down(n)
		case mayRise:
			return d.up(n)
		}
	}
	return d
}

func dotted(whole, fraction string) string {
	if fraction == "" {
		return whole
	}
	return whole + "." + fraction
}

func signedExponent(exponent, width int) string {
	digits := strconv.Itoa(max(exponent, -exponent))
	digits = "00"[:max(0, width-len(digits))] + digits
	if exponent < 0 {
		return "-" + digits
	}
	return "+" + digits
}

func (d decimal) scientific(letter byte, places int) string {
	exponent := d.point - min(1, len(d.digits))
	return dotted(d.span(0, 1), d.span(1, 1+places)) + string(rune(letter)) + signedExponent(exponent, 2)
}

func (d decimal) fixed(places int) string {
	if d.point <= 0 {
		return dotted("0", d.span(d.point, d.point+places))
	}
	return dotted(d.span(0, d.point), d.span(d.point, d.point+places))
}

func (x *Float) decimalText(format byte, prec int) string {
	var d decimal
	if prec < 0 {
		d = x.shortest()
	} else {
		d = toDecimal(x.digits, x.scale)
	}
	switch {
	case format == 'f' && prec < 0:
		return d.fixed(len(d.digits) - d.point)
	case format == 'f':
		return d.nearest(d.point + prec).fixed(prec)
	case format|' ' == 'e' && prec < 0:
		return d.scientific(format, len(d.digits)-1)
	case format|' ' == 'e':
		return d.nearest(prec+1).scientific(format, prec)
	}
	limit := 6
	if prec >= 0 {
		limit = max(prec, 1)
		d = d.nearest(limit)
	}
	if d.point < -3 || d.point > limit {
		return d.scientific(format-'g'+'e', len(d.digits)-1)
	}
	return d.fixed(len(d.digits) - d.point)
}

func (x *Float) hexText(places int) string {
	if x.digits == 0 {
		return dotted("0x0", strings.Repeat("0", max(places, 0))) + "p+00"
	}
	if places < 0 {
		places = (int(x.MinPrec()) + 2) / 4
	}
	rounded := (&Float{precision: 1 + 4*places, mode: x.mode}).Set(x)
	digits := toDigits(shift(rounded.digits, rounded.precision-bitLen(rounded.digits)), 16)
	return dotted("0x1", digits[1:]) + "p" + signedExponent(rounded.exponent()-1, 2)
}

// Text returns x in a format of strconv.FormatFloat, or in 'p', a hexadecimal fraction.
// A negative prec asks for the fewest digits that identify x.
func (x *Float) Text(format byte, prec int) string {
	minus, length := "", bitLen(x.digits)
	if x.negative {
		minus = "-"
	}
	switch {
	case x.infinite:
		return max(minus, "+") + "Inf"
	case strings.IndexByte("eEfgG", format) >= 0:
		return minus + x.decimalText(format, prec)
	case format == 'x':
		return minus + x.hexText(prec)
	case format != 'b' && format != 'p':
		return "%" + string([]byte{format})
	case length == 0:
		return minus + "0"
	case format == 'b':
		return minus + toDigits(shift(x.digits, x.precision-length), 10) + "p" + signedExponent(x.exponent()-x.precision, 1)
	}
	return minus + "0x." + strings.TrimRight(toDigits(shift(x.digits, -length&3), 16), "0") + "p" + signedExponent(x.exponent(), 1)
}

// String is Text('g', 10).
func (x *Float) String() string { return x.Text('g', 10) }

// Append appends x.Text(fmt, prec).
func (x *Float) Append(buf []byte, fmt byte, prec int) []byte {
	return append(buf, x.Text(fmt, prec)...)
}

// AppendText appends the fewest digits that identify x.
func (x *Float) AppendText(b []byte) ([]byte, error) {
	if x == nil {
		return append(b, "<nil>"...), nil
	}
	return x.Append(b, 'g', -1), nil
}

// MarshalText returns the fewest digits that identify x.
func (x *Float) MarshalText() (text []byte, err error) { return x.AppendText(nil) }

// Format prints x for fmt, with the verbs and flags of a float.
func (x *Float) Format(s fmt.State, format rune) {
	if !strings.ContainsRune("beEfFgGpvx", format) {
		emit(s, "%!"+string(format)+"(*big.Float="+x.String()+")")
		return
	}
	if format == 'F' {
		format = 'f'
	} else if format == 'v' {
		format = 'g'
	}
	prec, given := s.Precision()
	if !given {
		if prec = 6; format|' ' == 'g' {
			prec = -1
		}
	}
	head := signFor(s, x.negative)
	if x.infinite && !x.negative {
		if head = "+"; s.Flag(' ') {
			head = " "
		}
	}
	writePadded(s, head, strings.TrimLeft(x.Text(byte(format), prec), "+-"), s.Flag('0') && !x.infinite)
}
