// Package unicode classifies code points and maps their case.
package unicode

// Notable code points.
const (
	MaxRune         = '\U0010FFFF'
	ReplacementChar = '\uFFFD'
	MaxASCII        = '\u007F'
	MaxLatin1       = '\u00FF'
)

// RangeTable is a set of code points: sorted ranges, those that fit 16 bits first.
type RangeTable struct {
	R16         []Range16
	R32         []Range32
	LatinOffset int
}

// Range16 is every Stride-th code point from Lo to Hi.
type Range16 struct {
	Lo     uint16
	Hi     uint16
	Stride uint16
}

// Range32 is a Range16 for larger code points.
type Range32 struct {
	Lo     uint32
	Hi     uint32
	Stride uint32
}

// Is reports whether r is in the table.
func Is(rangeTab *RangeTable, r rune) bool {
	short := len(rangeTab.R16)
	for low, high := 0, short+len(rangeTab.R32); low < high; {
		middle := (low + high) / 2
		var first, last, stride rune
		if middle < short {
			entry := &rangeTab.R16[middle]
			first, last, stride = rune(entry.Lo), rune(entry.Hi), rune(entry.Stride)
		} else {
			entry := &rangeTab.R32[middle-short]
			first, last, stride = rune(entry.Lo), rune(entry.Hi), rune(entry.Stride)
		}
		switch {
		case r < first:
			high = middle
		case r > last:
			low = middle + 1
		default:
			return (r-first)%stride == 0
		}
	}
	return false
}

// In reports whether r is in any of the tables.
func In(r rune, ranges ...*RangeTable) bool { return IsOneOf(ranges, r) }

// IsOneOf is In with the tables in a slice.
func IsOneOf(ranges []*RangeTable, r rune) bool {
	for _, table := range ranges {
		if Is(table, r) {
			return true
		}
	}
	return false
}

// GraphicRanges are the tables of IsGraphic.
var GraphicRanges = []*RangeTable{L, M, N, P, S, Zs}

// PrintRanges are the tables of IsPrint, but for the ASCII space.
var PrintRanges = []*RangeTable{L, M, N, P, S}

// The predicates answer for ASCII at once, and unpack their tables only when they meet something else.
var (
	letters     = lazyTable{packed: packedL}
	uppers      = lazyTable{packed: packedLu}
	lowers      = lazyTable{packed: packedLl}
	titles      = lazyTable{packed: packedLt}
	marks       = lazyTable{packed: packedM}
	numbers     = lazyTable{packed: packedN}
	digits      = lazyTable{packed: packedNd}
	punctuation = lazyTable{packed: packedP}
	symbols     = lazyTable{packed: packedS}
	printable   = lazyTable{packed: packedPrintable}
)

// IsLetter reports whether r is in category L.
func IsLetter(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r > MaxASCII && letters.has(r)
}

// IsUpper reports whether r is an upper-case letter.
func IsUpper(r rune) bool { return 'A' <= r && r <= 'Z' || r > MaxASCII && uppers.has(r) }

// IsLower reports whether r is a lower-case letter.
func IsLower(r rune) bool { return 'a' <= r && r <= 'z' || r > MaxASCII && lowers.has(r) }

// IsTitle reports whether r is a title-case letter.
func IsTitle(r rune) bool { return r > MaxASCII && titles.has(r) }

// IsMark reports whether r is in category M.
func IsMark(r rune) bool { return r > MaxASCII && marks.has(r) }

// IsNumber reports whether r is in category N.
func IsNumber(r rune) bool { return '0' <= r && r <= '9' || r > MaxASCII && numbers.has(r) }

// IsDigit reports whether r is a decimal digit.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' || r > MaxASCII && digits.has(r) }

// IsPunct reports whether r is in category P.
func IsPunct(r rune) bool { return punctuation.has(r) }

// IsSymbol reports whether r is in category S.
func IsSymbol(r rune) bool { return symbols.has(r) }

// IsControl reports whether r is a C0 or C1 control character.
func IsControl(r rune) bool { return 0 <= r && r < ' ' || MaxASCII <= r && r < 0xA0 }

// IsPrint reports whether r is a letter, mark, number, punctuation, symbol or the ASCII space.
func IsPrint(r rune) bool { return ' ' <= r && r < MaxASCII || r > MaxASCII && printable.has(r) }

// IsGraphic is IsPrint, but accepts all of category Zs.
func IsGraphic(r rune) bool { return IsPrint(r) || isWideSpace(r) }

// IsSpace reports whether r has the White_Space property.
func IsSpace(r rune) bool {
	if r <= ' ' {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	return r > MaxASCII && (r == 0x85 || r == 0x2028 || r == 0x2029 || isWideSpace(r))
}

// isWideSpace is category Zs beyond ASCII.
func isWideSpace(r rune) bool {
	return r == 0xA0 || r == 0x1680 || 0x2000 <= r && r <= 0x200A || r == 0x202F || r == 0x205F || r == 0x3000
}
