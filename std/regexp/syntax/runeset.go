package syntax

import (
	"slices"
	"unicode"
)

// runeSet holds the first and last rune of each of its ranges. In normal form they are sorted and apart.
type runeSet []rune

func (set runeSet) normalized() runeSet {
	const runeBits = 21
	packed := make([]int, len(set)/2)
	for i := range packed {
		packed[i] = int(max(set[2*i], 0))<<runeBits + int(max(set[2*i+1], 0))
	}
	slices.Sort(packed)
	var merged runeSet
	for _, pair := range packed {
		low, high := rune(pair>>runeBits), rune(pair%(1<<runeBits))
		if last := len(merged) - 1; last > 0 && low <= merged[last]+1 {
			merged[last] = max(merged[last], high)
		} else {
			merged = append(merged, low, high)
		}
	}
	return merged
}

// complement needs and gives the normal form.
func (set runeSet) complement() runeSet {
	var gaps runeSet
	from := rune(0)
	for i := 0; i < len(set); i += 2 {
		if set[i] > from {
			gaps = append(gaps, from, set[i]-1)
		}
		from = set[i+1] + 1
	}
	if from <= unicode.MaxRune {
		gaps = append(gaps, from, unicode.MaxRune)
	}
	return gaps
}

// find returns the number of the range that holds r, or -1. It needs the normal form.
func (set runeSet) find(r rune) int {
	for low, high := 0, len(set)>>1; low < high; {
		switch middle := (low + high) >> 1; {
		case r < set[2*middle]:
			high = middle
		case r > set[2*middle+1]:
			low = middle + 1
		default:
			return middle
		}
	}
	return -1
}

// folded adds the other cases of every rune. It needs and gives the normal form.
func (set runeSet) folded() runeSet {
	// No rune beyond this has a case.
	const lastCased = 0x1e943
	all := slices.Clone(set)
	for i := 0; i < len(set); i += 2 {
		low, high := set[i], set[i+1]
		if low <= 'A' && high >= lastCased {
			return set
		}
		for r := low; r <= min(high, lastCased); r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				if other < low || other > high {
					all = append(all, other, other)
				}
			}
		}
	}
	return all.normalized()
}

func leastFold(r rune) rune {
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}

func (set runeSet) withStrided(low, high, stride rune) runeSet {
	if stride == 1 {
		return append(set, low, high)
	}
	for r := low; r <= high; r += stride {
		set = append(set, r, r)
	}
	return set
}

func tableSet(table *unicode.RangeTable) runeSet {
	var set runeSet
	for _, r := range table.R16 {
		set = set.withStrided(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		set = set.withStrided(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return set.normalized()
}

// classNode makes the node for a set, which is a literal if the set is one rune or the two cases of one.
func classNode(set runeSet, flags Flags) *Regexp {
	if len(set) == 2 && set[0] == set[1] {
		return &Regexp{Op: OpLiteral, Flags: flags &^ FoldCase, Rune: []rune{set[0]}}
	}
	if len(set) == 2 && set[0]+1 == set[1] || len(set) == 4 && set[0] == set[1] && set[2] == set[3] {
		if a, b := set[0], set[len(set)-1]; unicode.SimpleFold(a) == b && unicode.SimpleFold(b) == a {
			return &Regexp{Op: OpLiteral, Flags: flags | FoldCase, Rune: []rune{a}}
		}
	}
	return &Regexp{Op: OpCharClass, Flags: flags, Rune: set}
}

func (re *Regexp) isOneRune() bool {
	return re.Op == OpLiteral && len(re.Rune) == 1 || OpCharClass <= re.Op && re.Op <= OpAnyChar
}

// runes returns what a node that matches one rune accepts.
func (re *Regexp) runes() runeSet {
	switch {
	case re.Op == OpAnyChar:
		return runeSet{0, unicode.MaxRune}
	case re.Op == OpAnyCharNotNL:
		return runeSet{'\n', '\n'}.complement()
	case re.Op == OpCharClass:
		return re.Rune
	case re.Flags&FoldCase != 0:
		return runeSet{re.Rune[0], re.Rune[0]}.folded()
	}
	return runeSet{re.Rune[0], re.Rune[0]}
}
