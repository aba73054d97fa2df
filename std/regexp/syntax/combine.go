package syntax

import (
	"slices"
	"unicode"
)

// concatenation joins terms, and neighbouring literals among them.
func concatenation(terms []*Regexp) *Regexp {
	var merged []*Regexp
	for _, term := range terms {
		if n := len(merged); n > 0 && areLikeLiterals(merged[n-1], term) {
			merged[n-1].Rune = append(merged[n-1].Rune, term.Rune...)
		} else {
			merged = append(merged, term)
		}
	}
	return joined(OpConcat, flattened(OpConcat, merged))
}

func areLikeLiterals(a, b *Regexp) bool {
	return a.Op == OpLiteral && b.Op == OpLiteral && (a.Flags^b.Flags)&FoldCase == 0
}

func flattened(op Op, subs []*Regexp) []*Regexp {
	var flat []*Regexp
	for _, sub := range subs {
		if sub.Op == op {
			flat = append(flat, sub.Sub...)
		} else {
			flat = append(flat, sub)
		}
	}
	return flat
}

// alternation joins the branches of a group.
func alternation(branches []*Regexp) *Regexp {
	branches = mergeSingleRunes(branches)
	re := branches[0]
	if len(branches) > 1 {
		re = factored(branches)
	}
	if re.Op == OpCharClass {
		return classNode(re.Rune, re.Flags)
	}
	return re
}

// factored joins branches so that what neighbours begin with is matched only once.
func factored(branches []*Regexp) *Regexp {
	branches = mergeSingleRunes(shareFirstTerms(shareText(flattened(OpAlternate, branches))))
	return joined(OpAlternate, slices.CompactFunc(branches, func(a, b *Regexp) bool {
		return a.Op == OpEmptyMatch && b.Op == OpEmptyMatch
	}))
}

func (re *Regexp) firstTerm() *Regexp {
	if re.Op == OpConcat {
		return re.Sub[0]
	}
	return re
}

// withFirstTerm replaces the first term, or removes it given nil.
func (re *Regexp) withFirstTerm(term *Regexp) *Regexp {
	var terms []*Regexp
	if term != nil {
		terms = append(terms, term)
	}
	if re.Op == OpConcat {
		terms = append(terms, re.Sub[1:]...)
	}
	return joined(OpConcat, terms)
}

// shareText turns abc|abd into ab(?:c|d).
func shareText(branches []*Regexp) (result []*Regexp) {
	for len(branches) > 0 {
		lead := branches[0].firstTerm()
		shared, run := len(lead.Rune), 1
		for ; run < len(branches) && areLikeLiterals(lead, branches[run].firstTerm()); run++ {
			other, same := branches[run].firstTerm().Rune, 0
			for same < min(shared, len(other)) && other[same] == lead.Rune[same] {
				same++
			}
			if same == 0 {
				break
			}
			shared = same
		}
		if run == 1 {
			result = append(result, branches[0])
		} else {
			prefix := &Regexp{Op: OpLiteral, Flags: lead.Flags & FoldCase, Rune: slices.Clone(lead.Rune[:shared])}
			result = append(result, afterPrefix(prefix, branches[:run]))
		}
		branches = branches[run:]
	}
	return result
}

// shareFirstTerms turns [a-c]x|[a-c]y into [a-c](?:x|y). Only a term of fixed length can be shared without
// changing which match is preferred.
func shareFirstTerms(branches []*Regexp) (result []*Regexp) {
	for len(branches) > 0 {
		lead, run := branches[0].firstTerm(), 1
		fixed := lead.isOneRune() || lead.Op == OpRepeat && lead.Min == lead.Max && lead.Sub[0].isOneRune()
		for fixed && run < len(branches) && lead.Equal(branches[run].firstTerm()) {
			run++
		}
		if run == 1 {
			result = append(result, branches[0])
		} else {
			result = append(result, afterPrefix(lead, branches[:run]))
		}
		branches = branches[run:]
	}
	return result
}

// afterPrefix joins branches that all begin with prefix.
func afterPrefix(prefix *Regexp, branches []*Regexp) *Regexp {
	tails := make([]*Regexp, len(branches))
	for i, branch := range branches {
		var remainder *Regexp
		if first := branch.firstTerm(); len(first.Rune) > len(prefix.Rune) {
			remainder = &Regexp{Op: OpLiteral, Flags: first.Flags, Rune: first.Rune[len(prefix.Rune):]}
		}
		tails[i] = branch.withFirstTerm(remainder)
	}
	return joined(OpConcat, []*Regexp{prefix, factored(tails)})
}

// mergeSingleRunes turns a|b|[x-z] into [abx-z].
func mergeSingleRunes(branches []*Regexp) (result []*Regexp) {
	for len(branches) > 0 {
		merged, run := branches[0], 1
		if merged.isOneRune() {
			for run < len(branches) && branches[run].isOneRune() {
				run++
			}
		}
		if run > 1 || merged.Op == OpCharClass {
			merged = union(branches[:run])
		}
		result, branches = append(result, merged), branches[run:]
	}
	return result
}

func union(nodes []*Regexp) *Regexp {
	var set runeSet
	alike := true
	for _, node := range nodes {
		set = append(set, node.runes()...)
		alike = alike && node.Op == OpLiteral && node.Equal(nodes[0])
	}
	flags := nodes[0].Flags
	switch set = set.normalized(); {
	case alike:
		return nodes[0]
	case slices.Equal(set, runeSet{0, unicode.MaxRune}):
		return &Regexp{Op: OpAnyChar, Flags: flags}
	case slices.Equal(set, runeSet{'\n', '\n'}.complement()):
		return &Regexp{Op: OpAnyCharNotNL, Flags: flags}
	}
	return &Regexp{Op: OpCharClass, Flags: flags, Rune: set}
}
