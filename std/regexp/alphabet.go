package regexp

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// alphabet sorts runes into classes that a program cannot tell apart, so that a DFA needs one edge for each class.
type alphabet struct {
	ascii   []int32 // the class of each ASCII character
	starts  []rune  // where each interval of runes begins
	classes []int32 // the class of each interval
	samples []rune  // a rune of each class
}

// endClass is the class of the end of the text.
const endClass = 0

// rangesOf returns the first and last rune of each range that an instruction accepts.
func rangesOf(inst *syntax.Inst) []rune {
	if len(inst.Rune) != 1 {
		return inst.Rune
	}
	first := inst.Rune[0]
	ranges := []rune{first, first}
	if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
		for r := unicode.SimpleFold(first); r != first; r = unicode.SimpleFold(r) {
			ranges = append(ranges, r, r)
		}
	}
	return ranges
}

func newAlphabet(prog *syntax.Prog) *alphabet {
	sets := distinctSets(prog)
	a := &alphabet{ascii: make([]int32, utf8.RuneSelf), starts: []rune{0}, samples: []rune{-1}}
	for _, set := range sets {
		for i := 0; i < len(set); i += 2 {
			a.starts = append(a.starts, set[i], set[i+1]+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)

	// Two intervals are in one class if the same sets hold them.
	memberships := make([]string, len(a.starts))
	for number, set := range sets {
		for i := 0; i < len(set); i += 2 {
			for j := a.interval(set[i]); a.starts[j] <= set[i+1]; j++ {
				memberships[j] += string(rune(number>>15)) + string(rune(number&0x7fff))
			}
		}
	}
	classes := map[string]int32{}
	for i, membership := range memberships {
		if classes[membership] == endClass {
			classes[membership] = int32(len(a.samples))
			a.samples = append(a.samples, a.starts[i])
		}
		a.classes = append(a.classes, classes[membership])
	}
	for c := range a.ascii {
		a.ascii[c] = a.classes[a.interval(rune(c))]
	}
	return a
}

// distinctSets lists the sets of runes that a program tests, its conditions included.
func distinctSets(prog *syntax.Prog) [][]rune {
	sets := [][]rune{{'\n', '\n'}, []rune("09AZ__az")}
	byFirstRune := map[rune][][]rune{}
next:
	for pc := range prog.Inst {
		set := rangesOf(&prog.Inst[pc])
		if len(set) == 0 {
			continue
		}
		for _, known := range byFirstRune[set[0]] {
			if slices.Equal(known, set) {
				continue next
			}
		}
		byFirstRune[set[0]] = append(byFirstRune[set[0]], set)
		sets = append(sets, set)
	}
	return sets
}

func (a *alphabet) interval(r rune) int {
	low, high := 0, len(a.starts)
	for high-low > 1 {
		if middle := (low + high) >> 1; a.starts[middle] <= r {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func (a *alphabet) classOf(r rune) int32 {
	switch {
	case r < 0:
		return endClass
	case r < utf8.RuneSelf:
		return a.ascii[r]
	}
	return a.classes[a.interval(r)]
}
