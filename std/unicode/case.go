package unicode

// The indices of CaseRange.Delta.
const (
	UpperCase = iota
	LowerCase
	TitleCase
	MaxCase
)

// UpperLower as a delta marks a range in which upper- and lower-case letters alternate.
const UpperLower = MaxRune + 1

// CaseRange says what to add to the code points from Lo to Hi to reach each case.
type CaseRange struct {
	Lo    uint32
	Hi    uint32
	Delta d
}

// d has this name in Go's published API.
type d [MaxCase]rune

// SpecialCase holds the mappings in which a language departs from the usual ones.
type SpecialCase []CaseRange

var (
	// CaseRanges holds every simple case mapping.
	CaseRanges = unpackCases(packedCases)
	// TurkishCase keeps the dotted and the dotless i apart.
	TurkishCase SpecialCase = unpackCases(packedTurkish)
	// AzeriCase is the same as TurkishCase.
	AzeriCase SpecialCase = TurkishCase
)

// These are unpacked for the first code point beyond ASCII.
var (
	usualCases    []CaseRange
	foldOverrides map[rune]rune
)

func mapCase(ranges []CaseRange, to int, r rune) (mapped rune, listed bool) {
	for low, high := 0, len(ranges); low < high; {
		middle := (low + high) / 2
		entry := &ranges[middle]
		switch {
		case r < rune(entry.Lo):
			high = middle
		case r > rune(entry.Hi):
			low = middle + 1
		case entry.Delta[to] < UpperLower:
			return r + entry.Delta[to], true
		default:
			upper := r - (r-rune(entry.Lo))%2
			if to == LowerCase {
				return upper + 1, true
			}
			return upper, true
		}
	}
	return r, false
}

// To maps r to UpperCase, LowerCase or TitleCase.
func To(_case int, r rune) rune {
	switch {
	case _case < 0 || _case >= MaxCase:
		return ReplacementChar
	case r > MaxASCII:
		if usualCases == nil {
			usualCases = unpackCases(packedCases)
		}
		r, _ = mapCase(usualCases, _case, r)
	case _case == LowerCase && 'A' <= r && r <= 'Z', _case != LowerCase && 'a' <= r && r <= 'z':
		r ^= 'a' ^ 'A'
	}
	return r
}

// ToUpper maps r to upper case.
func ToUpper(r rune) rune { return To(UpperCase, r) }

// ToLower maps r to lower case.
func ToLower(r rune) rune { return To(LowerCase, r) }

// ToTitle maps r to title case.
func ToTitle(r rune) rune { return To(TitleCase, r) }

func (special SpecialCase) to(_case int, r rune) rune {
	if mapped, listed := mapCase(special, _case, r); listed {
		return mapped
	}
	return To(_case, r)
}

// ToUpper maps r to upper case, by the special mappings first.
func (special SpecialCase) ToUpper(r rune) rune { return special.to(UpperCase, r) }

// ToLower maps r to lower case, by the special mappings first.
func (special SpecialCase) ToLower(r rune) rune { return special.to(LowerCase, r) }

// ToTitle maps r to title case, by the special mappings first.
func (special SpecialCase) ToTitle(r rune) rune { return special.to(TitleCase, r) }

// SimpleFold returns the next code point, in cyclic order, that equals r under simple case folding.
func SimpleFold(r rune) rune {
	if r > MaxASCII || r == 'k' || r == 's' {
		if foldOverrides == nil {
			foldOverrides = unpackPairs(packedFoldOverrides)
		}
		if next, ok := foldOverrides[r]; ok {
			return next
		}
	}
	if lower := ToLower(r); lower != r {
		return lower
	}
	return ToUpper(r)
}
