package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Prog is a compiled expression: a graph of instructions.
type Prog struct {
	Inst   []Inst
	Start  int // the first instruction
	NumCap int // how many positions a match records
}

// InstOp is the kind of an instruction.
type InstOp uint8

// The kinds of instruction.
const (
	InstAlt InstOp = iota
	InstAltMatch
	InstCapture
	InstEmptyWidth
	InstMatch
	InstFail
	InstNop
	InstRune
	InstRune1
	InstRuneAny
	InstRuneAnyNotNL
)

func (i InstOp) String() string {
	if i > InstRuneAnyNotNL {
		return ""
	}
	return "Inst" + strings.Fields("Alt AltMatch Capture EmptyWidth Match Fail Nop Rune Rune1 RuneAny RuneAnyNotNL")[i]
}

// EmptyOp is a set of conditions on the place between two runes.
type EmptyOp uint8

// The conditions.
const (
	EmptyBeginLine EmptyOp = 1 << iota
	EmptyEndLine
	EmptyBeginText
	EmptyEndText
	EmptyWordBoundary
	EmptyNoWordBoundary
)

// EmptyOpContext returns the conditions that hold between r1 and r2, where -1 stands for an end of the text.
func EmptyOpContext(r1, r2 rune) EmptyOp {
	holds := EmptyNoWordBoundary
	if IsWordChar(r1) != IsWordChar(r2) {
		holds = EmptyWordBoundary
	}
	if r1 < 0 {
		holds |= EmptyBeginText | EmptyBeginLine
	} else if r1 == '\n' {
		holds |= EmptyBeginLine
	}
	if r2 < 0 {
		holds |= EmptyEndText | EmptyEndLine
	} else if r2 == '\n' {
		holds |= EmptyEndLine
	}
	return holds
}

// IsWordChar reports whether \w matches r.
func IsWordChar(r rune) bool {
	return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' || r == '_'
}

// Inst is one instruction.
type Inst struct {
	Op   InstOp
	Out  uint32 // the next instruction
	Arg  uint32 // the second choice, the position to record, the conditions, or FoldCase
	Rune []rune // one rune, or the first and last of each range
}

// MatchRune reports whether an InstRune accepts r.
func (i *Inst) MatchRune(r rune) bool { return i.MatchRunePos(r) >= 0 }

// MatchRunePos returns the number of the range of an InstRune that holds r, or -1.
func (i *Inst) MatchRunePos(r rune) int {
	if len(i.Rune) != 1 {
		return runeSet(i.Rune).find(r)
	}
	if r == i.Rune[0] || Flags(i.Arg)&FoldCase != 0 && leastFold(r) == leastFold(i.Rune[0]) {
		return 0
	}
	return -1
}

// MatchEmptyWidth reports whether an InstEmptyWidth holds between two runes.
func (i *Inst) MatchEmptyWidth(before rune, after rune) bool {
	condition := EmptyOp(i.Arg)
	if condition == 0 || condition > EmptyNoWordBoundary || condition&(condition-1) != 0 {
		panic("unknown empty width arg")
	}
	return EmptyOpContext(before, after)&condition != 0
}

func (i *Inst) String() string {
	arg, out := strconv.Itoa(int(i.Arg)), strconv.Itoa(int(i.Out))
	runes := strconv.QuoteToASCII(string(i.Rune))
	if i.Op == InstRune && Flags(i.Arg)&FoldCase != 0 {
		runes += "/i"
	}
	if i.Op > InstRuneAnyNotNL {
		return ""
	}
	return []string{
		InstAlt: "alt -> " + out + ", " + arg, InstAltMatch: "altmatch -> " + out + ", " + arg,
		InstCapture: "cap " + arg + " -> " + out, InstEmptyWidth: "empty " + arg + " -> " + out,
		InstMatch: "match", InstFail: "fail", InstNop: "nop -> " + out,
		InstRune: "rune " + runes + " -> " + out, InstRune1: "rune1 " + runes + " -> " + out,
		InstRuneAny: "any -> " + out, InstRuneAnyNotNL: "anynotnl -> " + out,
	}[i.Op]
}

func (p *Prog) String() string {
	listing := ""
	for pc := range p.Inst {
		label := strconv.Itoa(pc)
		label = strings.Repeat(" ", max(3-len(label), 0)) + label
		if pc == p.Start {
			label += "*"
		}
		listing += label + "\t" + p.Inst[pc].String() + "\n"
	}
	return listing
}

// Prefix returns the text that every match begins with, and whether that is the whole match.
func (p *Prog) Prefix() (prefix string, complete bool) {
	for inst := &p.Inst[p.Start]; ; inst = &p.Inst[inst.Out] {
		switch {
		case inst.Op == InstNop || inst.Op == InstCapture:
		case inst.Op >= InstRune && len(inst.Rune) == 1 && Flags(inst.Arg)&FoldCase == 0 && inst.Rune[0] != utf8.RuneError:
			prefix += string(inst.Rune[0])
		default:
			return prefix, inst.Op == InstMatch
		}
	}
}

// StartCond returns the conditions that hold where any match begins: all of them if nothing can match.
func (p *Prog) StartCond() EmptyOp {
	var required EmptyOp
	for inst := &p.Inst[p.Start]; inst.Op != InstFail; inst = &p.Inst[inst.Out] {
		if inst.Op == InstEmptyWidth {
			required |= EmptyOp(inst.Arg)
		} else if inst.Op != InstNop && inst.Op != InstCapture {
			return required
		}
	}
	return ^EmptyOp(0)
}
