package regexp

import (
	"regexp/syntax"
	"unicode/utf8"
)

// maxBacktrackStates bounds the pairs of instruction and position that a backtracker may have to remember.
const maxBacktrackStates = 1 << 24

// backtracker finds the groups of a match whose bounds are known. It tries no fork twice at one position.
type backtracker struct {
	steps   []*step
	start   *step
	forks   int
	tried   []int32 // a bit for each fork and position
	pending []int   // pairs of a step's number and a position, or of a slot's complement and its former value
}

// step is an instruction, linked to its successors.
type step struct {
	op          syntax.InstOp
	arg         int
	inst        *syntax.Inst
	next, other *step
	number      int
	ascii       []bool // whether a consuming step accepts each ASCII character
}

func newBacktracker(prog *syntax.Prog) *backtracker {
	b := &backtracker{steps: make([]*step, len(prog.Inst)), pending: make([]int, 32)}
	for pc := range b.steps {
		inst := &prog.Inst[pc]
		b.steps[pc] = &step{op: inst.Op, arg: int(inst.Arg), inst: inst, number: pc}
	}
	for _, s := range b.steps {
		s.next = b.steps[s.inst.Out]
		if s.op == syntax.InstAlt {
			s.other, s.arg = b.steps[s.arg], b.forks
			b.forks++
		}
	}
	b.start = b.steps[prog.Start]
	return b
}

func (s *step) accepts(r rune) bool {
	if s.op == syntax.InstRune1 {
		return r == s.inst.Rune[0]
	}
	if r >= utf8.RuneSelf {
		return s.inst.MatchRune(r)
	}
	if s.ascii == nil {
		s.ascii = make([]bool, utf8.RuneSelf)
		for c := range s.ascii {
			s.ascii[c] = s.inst.MatchRune(rune(c))
		}
	}
	return s.ascii[r]
}

// push stores a pair above depth, and returns the new depth.
func (b *backtracker) push(depth, what, value int) int {
	if depth == len(b.pending) {
		b.pending = append(b.pending, b.pending...)
	}
	b.pending[depth], b.pending[depth+1] = what, value
	return depth + 2
}

// firstTry records an attempt, and reports whether it is new.
func (b *backtracker) firstTry(attempt int32) bool {
	word, bit := b.tried[attempt>>5], int32(1)<<(attempt&31)
	b.tried[attempt>>5] = word | bit
	return word&bit == 0
}

func (b *backtracker) groups(in *subject, start, end, count int) []int {
	words := (end-start+1)*b.forks>>5 + 1
	if words > len(b.tried) {
		b.tried = make([]int32, 2*words)
	}
	for i := range words {
		b.tried[i] = 0
	}
	slots := unsetSlots(count)
	slots[0], slots[1] = start, end
	s, position, depth := b.start, start, 0
	for s.op != syntax.InstMatch {
		passed := true
		switch s.op {
		case syntax.InstAlt:
			if passed = b.firstTry(int32(position-start)*int32(b.forks) + int32(s.arg)); passed {
				depth = b.push(depth, s.other.number, position)
			}
		case syntax.InstCapture:
			depth = b.push(depth, ^s.arg, slots[s.arg])
			slots[s.arg] = position
		case syntax.InstEmptyWidth:
			passed = syntax.EmptyOp(s.arg)&^in.conditionsAt(position) == 0
		case syntax.InstNop:
		default:
			next := in.runeAt(position)
			passed = position < end && s.accepts(runeOf(next))
			position += widthOf(next)
		}
		if passed {
			s = s.next
			continue
		}
		for depth -= 2; b.pending[depth] < 0; depth -= 2 {
			slots[^b.pending[depth]] = b.pending[depth+1]
		}
		s, position = b.steps[b.pending[depth]], b.pending[depth+1]
	}
	return slots
}
