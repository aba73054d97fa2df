package regexp

import (
	"regexp/syntax"
	"unicode/utf8"
)

// Go reports a literal prefix after ^ only for expressions that it can match without ever having two choices.

// isDeterministic reports whether a program is anchored and the next rune decides each of its forks.
func isDeterministic(prog *syntax.Prog) bool {
	const maxInstructions = 1000
	if !isCondition(&prog.Inst[prog.Start], syntax.EmptyBeginText) || len(prog.Inst) >= maxInstructions {
		return false
	}
	forks, endsEarly := false, false
	for pc := range prog.Inst {
		inst := &prog.Inst[pc]
		ends := prog.Inst[inst.Out].Op == syntax.InstMatch
		if inst.Op == syntax.InstAlt {
			forks, ends = true, ends || prog.Inst[inst.Arg].Op == syntax.InstMatch
			if overlap(firstRunes(prog, inst.Out, map[uint32]bool{}), firstRunes(prog, inst.Arg, map[uint32]bool{})) {
				return false
			}
		}
		if ends && !isCondition(inst, syntax.EmptyEndText) {
			if inst.Op == syntax.InstEmptyWidth {
				return false
			}
			endsEarly = true
		}
	}
	return !forks || !endsEarly
}

func isCondition(inst *syntax.Inst, condition syntax.EmptyOp) bool {
	return inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg) == condition
}

// firstRunes returns the ranges that can come next from pc, with -1 for the end of the match.
func firstRunes(prog *syntax.Prog, pc uint32, seen map[uint32]bool) []rune {
	if seen[pc] {
		return nil
	}
	seen[pc] = true
	switch inst := &prog.Inst[pc]; inst.Op {
	case syntax.InstMatch:
		return []rune{-1, -1}
	case syntax.InstAlt:
		return append(firstRunes(prog, inst.Out, seen), firstRunes(prog, inst.Arg, seen)...)
	case syntax.InstCapture, syntax.InstNop, syntax.InstEmptyWidth:
		return firstRunes(prog, inst.Out, seen)
	default:
		return append([]rune(nil), rangesOf(inst)...)
	}
}

func overlap(a, b []rune) bool {
	for i := 0; i < len(a); i += 2 {
		for j := 0; j < len(b); j += 2 {
			if a[i] <= b[j+1] && b[j] <= a[i+1] {
				return true
			}
		}
	}
	return false
}

// anchoredPrefix returns the text that follows the opening ^, and whether only $ follows that.
func anchoredPrefix(prog *syntax.Prog) (prefix string, complete bool) {
	inst := &prog.Inst[prog.Inst[prog.Start].Out]
	for inst.Op == syntax.InstNop {
		inst = &prog.Inst[inst.Out]
	}
	for ; inst.Op == syntax.InstRune1 && inst.Rune[0] != utf8.RuneError; inst = &prog.Inst[inst.Out] {
		prefix += string(inst.Rune[0])
	}
	if prefix == "" {
		return "", inst.Op == syntax.InstMatch
	}
	return prefix, isCondition(inst, syntax.EmptyEndText) && prog.Inst[inst.Out].Op == syntax.InstMatch
}
