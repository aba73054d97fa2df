package strconv

import "errors"

// IntSize is the number of bits in an int.
const IntSize = 64

// Itoa returns i in decimal.
func Itoa(i int) string

func signedDigits(i int64, base int) string
func unsignedDigits(i uint64, base int) string

func checkBase(base int) int {
	if base < 2 || base > 36 {
		panic("strconv: illegal AppendInt/FormatInt base")
	}
	return base
}

// FormatInt returns i in a base from 2 to 36, with lower-case letters.
func FormatInt(i int64, base int) string { return signedDigits(i, checkBase(base)) }

// FormatUint returns i in a base from 2 to 36, with lower-case letters.
func FormatUint(i uint64, base int) string { return unsignedDigits(i, checkBase(base)) }

// AppendInt appends the text of FormatInt.
func AppendInt(dst []byte, i int64, base int) []byte { return append(dst, FormatInt(i, base)...) }

// AppendUint appends the text of FormatUint.
func AppendUint(dst []byte, i uint64, base int) []byte { return append(dst, FormatUint(i, base)...) }

const notShort = 1 << 52

// shortDecimal reads up to 15 decimal digits after an optional minus sign, and gives notShort for any other text.
func shortDecimal(s string) int

// wellSeparated reports whether every underscore stands between digits, or between a base prefix and a digit.
func wellSeparated(s string) bool

// Atoi reads a decimal int.
func Atoi(s string) (int, error) {
	if n := shortDecimal(s); n != notShort {
		return n, nil
	}
	n, reason := readSigned(s, 10, 0)
	return int(n), failure("Atoi", s, reason)
}

// ParseInt reads a signed integer that fits bitSize bits. With base 0, the prefix decides as in Go source.
func ParseInt(s string, base int, bitSize int) (i int64, err error) {
	if base == 10 {
		n := shortDecimal(s)
		if n != notShort && (bitSize == 0 || bitSize == 64 || bitSize == 32 && n == int(int32(n))) {
			return int64(n), nil
		}
	}
	i, reason := readSigned(s, base, bitSize)
	return i, failure("ParseInt", s, reason)
}

// ParseUint is ParseInt for a number without a sign.
func ParseUint(s string, base int, bitSize int) (uint64, error) {
	n, reason := readUnsigned(s, base, bitSize)
	return uint64(n), failure("ParseUint", s, reason)
}

func readSigned(s string, base, bitSize int) (int64, error) {
	negative := s != "" && s[0] == '-'
	if negative || s != "" && s[0] == '+' {
		s = s[1:]
	}
	magnitude, reason := readUnsigned(s, base, bitSize)
	if reason != nil && reason != ErrRange {
		return 0, reason
	}
	limit := largest(bitSize) >> 1
	if negative {
		limit++
	}
	if magnitude > limit {
		magnitude, reason = limit, ErrRange
	} else {
		reason = nil
	}
	if negative {
		return -int64(magnitude), reason
	}
	return int64(magnitude), reason
}

func largest(bitSize int) uint {
	if bitSize == 0 || bitSize == 64 {
		return 1<<64 - 1
	}
	return 1<<bitSize - 1
}

func readUnsigned(s string, base, bitSize int) (uint, error) {
	digits, asLiteral := s, base == 0
	switch {
	case s == "":
		return 0, ErrSyntax
	case asLiteral:
		digits, base = cutBasePrefix(s)
	case base < 2 || base > 36:
		return 0, errors.New("invalid base " + Itoa(base))
	}
	if bitSize < 0 || bitSize > 64 {
		return 0, errors.New("invalid bit size " + Itoa(bitSize))
	}

	n, radix, limit := uint(0), uint(base), largest(bitSize)
	for i := range len(digits) {
		if digits[i] == '_' && asLiteral {
			continue
		}
		digit := uint(digitValue(digits[i]))
		if digit >= radix {
			return 0, ErrSyntax
		}
		if n >= 1<<40 && n > (1<<64-1-digit)/radix {
			return limit, ErrRange
		}
		if n = n*radix + digit; n > limit {
			return limit, ErrRange
		}
	}
	if asLiteral && !wellSeparated(s) {
		return 0, ErrSyntax
	}
	return n, nil
}

func cutBasePrefix(s string) (digits string, base int) {
	if s[0] != '0' {
		return s, 10
	}
	if len(s) > 2 {
		switch s[1] {
		case 'b', 'B':
			return s[2:], 2
		case 'o', 'O':
			return s[2:], 8
		case 'x', 'X':
			return s[2:], 16
		}
	}
	return s, 8
}

// digitValue gives 36 for what is a digit in no base.
func digitValue(c byte) byte {
	switch lower := c | 0x20; {
	case c >= '0' && c <= '9':
		return c - '0'
	case lower >= 'a' && lower <= 'z':
		return lower - 'a' + 10
	}
	return 36
}
