package time

import "errors"

// Duration is a length of time in nanoseconds.
type Duration int64

// Common durations.
const (
	Nanosecond  Duration = 1
	Microsecond          = 1000 * Nanosecond
	Millisecond          = 1000 * Microsecond
	Second               = 1000 * Millisecond
	Minute               = 60 * Second
	Hour                 = 60 * Minute
)

const (
	shortest Duration = -1 << 63
	longest  Duration = 1<<63 - 1
)

// Nanoseconds returns d in nanoseconds.
func (d Duration) Nanoseconds() int64 { return int64(d) }

// Microseconds returns d in whole microseconds.
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }

// Milliseconds returns d in whole milliseconds.
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }

// Seconds returns d in seconds.
func (d Duration) Seconds() float64 { return d.in(Second) }

// Minutes returns d in minutes.
func (d Duration) Minutes() float64 { return d.in(Minute) }

// Hours returns d in hours.
func (d Duration) Hours() float64 { return d.in(Hour) }

func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

// Abs returns the size of d; for the most negative duration, the longest one.
func (d Duration) Abs() Duration { return max(d, -max(d, -longest)) }

// Truncate rounds d toward zero to a multiple of m, if m is positive.
func (d Duration) Truncate(m Duration) Duration {
	if m <= 0 {
		return d
	}
	return d - d%m
}

// Round rounds d to the nearest multiple of m, if m is positive. Halves go away from zero.
func (d Duration) Round(m Duration) Duration {
	inner := d.Truncate(m)
	if excess := (d - inner).Abs(); m <= 0 || excess < m-excess {
		return inner
	}
	if d < 0 {
		return max(inner, shortest+m) - m
	}
	return min(inner, longest-m) + m
}

// String returns d in a form such as "1h2m0.5s" or "1.5ms".
func (d Duration) String() string {
	sign := ""
	if d < 0 {
		sign = "-"
	}
	switch size := d.Abs(); {
	case size == 0:
		return "0s"
	case size < Microsecond:
		return sign + decimal(int(size), 0) + "ns"
	case size < Millisecond:
		return sign + withFraction(size, Microsecond, 3) + "µs"
	case size < Second:
		return sign + withFraction(size, Millisecond, 6) + "ms"
	}
	minutes := int((d / Minute).Abs())
	text := withFraction((d%Minute).Abs(), Second, 9) + "s"
	if minutes > 0 {
		text = decimal(minutes%60, 0) + "m" + text
	}
	if minutes >= 60 {
		text = decimal(minutes/60, 0) + "h" + text
	}
	return sign + text
}

func withFraction(d, unit Duration, places int) string {
	whole := decimal(int(d/unit), 0)
	if d%unit == 0 {
		return whole
	}
	return whole + "." + trimZeros(decimal(int(d%unit), places))
}

func trimZeros(digits string) string {
	for digits != "" && digits[len(digits)-1] == '0' {
		digits = digits[:len(digits)-1]
	}
	return digits
}

// decimal writes n with at least width digits, after any sign.
func decimal(n, width int) string

func unitNamed(name string) Duration {
	switch name {
	case "ns":
		return Nanosecond
	case "us", "µs", "μs":
		return Microsecond
	case "ms":
		return Millisecond
	case "s":
		return Second
	case "m":
		return Minute
	case "h":
		return Hour
	}
	return 0
}

// The size of the most negative duration.
const sizeLimit = 1 << 63

// ParseDuration reads a signed series of numbers with units, such as "-1h30m" or "2.5ms".
func ParseDuration(s string) (Duration, error) {
	fail := func(problem string) (Duration, error) {
		return 0, errors.New("time: " + problem + " duration " + quoted(s))
	}
	rest, negative := s, hasPrefix(s, "-")
	if negative || hasPrefix(s, "+") {
		rest = s[1:]
	}
	if rest == "0" {
		return 0, nil
	}
	var total uint64
	for more := true; more; more = rest != "" {
		var whole, fraction string
		if whole, rest = cutDigits(rest); hasPrefix(rest, ".") {
			fraction, rest = cutDigits(rest[1:])
		}
		count, used := leadingValue(whole)
		if whole+fraction == "" || used < len(whole) {
			return fail("invalid")
		}
		end := 0
		for end < len(rest) && rest[end] != '.' && !digitAt(rest, end) {
			end++
		}
		unit := uint64(unitNamed(rest[:end]))
		switch {
		case end == 0:
			return fail("missing unit in")
		case unit == 0:
			return fail("unknown unit " + quoted(rest[:end]) + " in")
		case count > sizeLimit/unit:
			return fail("invalid")
		}
		rest = rest[end:]
		term := count*unit + fractionOf(unit, fraction)
		if total += term; term > sizeLimit || total > sizeLimit {
			return fail("invalid")
		}
	}
	if negative {
		return -Duration(total), nil
	}
	if total == sizeLimit {
		return fail("invalid")
	}
	return Duration(total), nil
}

// leadingValue returns the value of as many digits as stay within sizeLimit, and how many those are.
func leadingValue(digits string) (value uint64, used int) {
	for ; used < len(digits); used++ {
		digit := uint64(digits[used] - '0')
		if value > (sizeLimit-digit)/10 {
			break
		}
		value = value*10 + digit
	}
	return value, used
}

func fractionOf(unit uint64, digits string) uint64 {
	value, used := leadingValue(digits)
	scale := 1.0
	for range used {
		scale *= 10
	}
	return uint64(float64(value) * (float64(unit) / scale))
}
