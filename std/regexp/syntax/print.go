package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// modes is a set of the flag settings that a printed node depends on.
type modes uint8

const (
	ignoreCase modes = 1 << iota
	keepCase
	multiLine
	singleLine
	dotAll
	dotLine
)

func (m modes) opposites() modes {
	const on = ignoreCase | multiLine | dotAll
	return m&on<<1 | m&^on>>1
}

// spelled is the text of a node, which is right only where its modes are in force.
type spelled struct {
	text    string
	needs   modes
	grouped bool // the text is a flag group, so it is safe under any operator
}

// enclosed puts text in the group that sets its modes. Case matters by default, so that needs no flag.
func enclosed(text string, needs modes) string {
	on, off := "", ""
	for i, letter := range []string{"i", "m", "s"} {
		if needs>>(2*i)&1 != 0 {
			on += letter
		} else if needs>>(2*i)&2 != 0 && i > 0 {
			off += letter
		}
	}
	if off != "" {
		on += "-" + off
	}
	if on == "" {
		return text
	}
	return "(?" + on + ":" + text + ")"
}

// String returns the expression in Perl's syntax.
func (re *Regexp) String() string {
	s := spell(re)
	return enclosed(s.text, s.needs)
}

var fixedSpellings = map[Op]spelled{
	OpNoMatch: {text: noRune}, OpEmptyMatch: {text: "(?:)"},
	OpAnyChar: {text: ".", needs: dotAll}, OpAnyCharNotNL: {text: ".", needs: dotLine},
	OpBeginLine: {text: "^", needs: multiLine}, OpEndLine: {text: "$", needs: multiLine},
	OpBeginText: {text: `\A`}, OpEndText: {text: `\z`},
	OpWordBoundary: {text: `\b`}, OpNoWordBoundary: {text: `\B`},
}

const noRune = `[^\x00-\x{10FFFF}]`

func spell(re *Regexp) spelled {
	switch re.Op {
	case OpLiteral:
		return spellLiteral(re)
	case OpCharClass:
		return spellClass(re.Rune)
	case OpStar, OpPlus, OpQuest, OpRepeat:
		return spellRepetition(re)
	case OpConcat, OpAlternate:
		return spellList(re)
	case OpCapture:
		opener, inner := "(", spelled{}
		if re.Name != "" {
			opener = "(?P<" + re.Name + ">"
		}
		if re.Sub[0].Op != OpEmptyMatch {
			inner = spell(re.Sub[0])
		}
		return spelled{text: opener + inner.text + ")", needs: inner.needs}
	}
	if re.Op == OpEndText && re.Flags&WasDollar != 0 {
		return spelled{text: "$", needs: singleLine}
	}
	if s, ok := fixedSpellings[re.Op]; ok {
		return s
	}
	return spelled{text: "<invalid op" + strconv.Itoa(int(re.Op)) + ">"}
}

func spellRune(r rune, special string) string {
	if control := strings.IndexRune(controlCharacters, r); control >= 0 {
		return `\` + controlLetters[control:control+1]
	}
	switch digits := strconv.FormatInt(int64(r), 16); {
	case strings.ContainsRune(`\.+*?()|[]{}^$`+special, r):
		return `\` + string(r)
	case unicode.IsPrint(r):
		return string(r)
	case len(digits) > 2:
		return `\x{` + digits + `}`
	default:
		return `\x00`[:4-len(digits)] + digits
	}
}

func spellLiteral(re *Regexp) (s spelled) {
	for _, r := range re.Rune {
		s.text += spellRune(r, "")
		if unicode.SimpleFold(r) != r {
			s.needs = keepCase
		}
	}
	if re.Flags&FoldCase != 0 {
		s.needs = s.needs.opposites()
	}
	return s
}

func spellClass(set runeSet) (s spelled) {
	if len(set) == 0 {
		return spelled{text: noRune}
	}
	if len(set)%2 != 0 {
		return spelled{text: "[invalid char class]"}
	}
	if !slices.Equal(set.folded(), set) {
		s.needs = keepCase
	}
	s.text = "["
	if len(set) > 2 && set[0] == 0 && set[len(set)-1] == unicode.MaxRune {
		s.text, set = "[^", set.complement()
	}
	for i := 0; i < len(set); i += 2 {
		low, high := set[i], set[i+1]
		s.text += spellRune(low, "-")
		if high > low+1 {
			s.text += "-"
		}
		if high > low {
			s.text += spellRune(high, "-")
		}
	}
	s.text += "]"
	return s
}

func spellRepetition(re *Regexp) spelled {
	sub := re.Sub[0]
	s := spell(sub)
	if sub.Op > OpCapture || sub.Op == OpLiteral && len(sub.Rune) > 1 {
		s.text = "(?:" + s.text + ")"
	}
	switch least := strconv.Itoa(re.Min); {
	case re.Op != OpRepeat:
		s.text += string("*+?"[re.Op-OpStar])
	case re.Max == re.Min:
		s.text += "{" + least + "}"
	case re.Max < 0:
		s.text += "{" + least + ",}"
	default:
		s.text += "{" + least + "," + strconv.Itoa(re.Max) + "}"
	}
	if re.Flags&NonGreedy != 0 {
		s.text += "?"
	}
	return s
}

// spellList leaves the modes to the enclosing node if the operands agree on them. Otherwise it encloses each
// longest run that agrees.
func spellList(re *Regexp) spelled {
	parts := make([]spelled, len(re.Sub))
	var all modes
	for i, sub := range re.Sub {
		parts[i] = spell(sub)
		all |= parts[i].needs
		if re.Op == OpConcat && sub.Op == OpAlternate {
			parts[i].text, parts[i].grouped = "(?:"+parts[i].text+")", true
		}
	}
	separator := ""
	if re.Op == OpAlternate {
		separator = "|"
	}
	if all&all.opposites() == 0 {
		return spelled{text: joinParts(parts, separator), needs: all}
	}
	var runs []spelled
	for len(parts) > 0 {
		needs, length := agreeingRun(parts)
		text := joinParts(parts[:length], separator)
		if length == 1 && parts[0].grouped && needs&^keepCase != 0 {
			text = text[len("(?:") : len(text)-1]
		}
		runs, parts = append(runs, spelled{text: enclosed(text, needs)}), parts[length:]
	}
	return spelled{text: joinParts(runs, separator), needs: all & keepCase}
}

// agreeingRun measures the run at the start of parts, which begins and ends with a part that needs a flag.
func agreeingRun(parts []spelled) (needs modes, length int) {
	length = 1
	for i, part := range parts {
		if part.needs&needs.opposites() != 0 {
			break
		}
		if needs |= part.needs; part.needs&^keepCase != 0 {
			length = i + 1
		} else if i == 0 {
			break
		}
	}
	return needs, length
}

func joinParts(parts []spelled, separator string) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.text
	}
	return strings.Join(texts, separator)
}
