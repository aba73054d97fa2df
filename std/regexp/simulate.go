package regexp

import (
	"io"
	"regexp/syntax"
	"slices"
)

// thread is a place in the program with the positions recorded on the way there, which are never changed in place.
type thread struct {
	pc    uint32
	slots []int
}

// simulation advances every thread by one rune at a time, so it never needs to look back.
type simulation struct {
	prog    *syntax.Prog
	longest bool
	threads []thread // in order of preference
	spare   []thread
	reached []int // one more than the last position at which each instruction was reached
	best    []int

	position   int
	current    rune
	conditions syntax.EmptyOp
	cut        bool // a match has ended the threads that it is preferred to
}

func (re *Regexp) newSimulation() *simulation {
	prog := re.engine.prog
	return &simulation{prog: prog, longest: re.longest, reached: make([]int, len(prog.Inst))}
}

// begin adds the least preferred thread, for a match that starts at position.
func (s *simulation) begin(position, count int) {
	slots := unsetSlots(max(count, 2))
	slots[0] = position
	s.threads = append(s.threads, thread{uint32(s.prog.Start), slots})
}

func (s *simulation) advance(position int, previous, current rune) {
	s.position, s.current, s.conditions, s.cut = position, current, syntax.EmptyOpContext(previous, current), false
	running := s.threads
	s.threads, s.spare = s.spare[:0], running
	for _, t := range running {
		if s.best == nil || t.slots[0] <= s.best[0] {
			s.run(t.pc, t.slots)
		}
	}
}

func (s *simulation) run(pc uint32, slots []int) {
	for !s.cut && s.reached[pc] <= s.position {
		s.reached[pc] = s.position + 1
		switch inst := &s.prog.Inst[pc]; inst.Op {
		case syntax.InstAlt:
			s.run(inst.Out, slots)
			pc = inst.Arg
		case syntax.InstCapture:
			if int(inst.Arg) < len(slots) {
				slots = slices.Clone(slots)
				slots[inst.Arg] = s.position
			}
			pc = inst.Out
		case syntax.InstNop:
			pc = inst.Out
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^s.conditions == 0 {
				pc = inst.Out
			}
		case syntax.InstMatch:
			s.best, s.cut = slices.Clone(slots), !s.longest
			s.best[1] = s.position
		default:
			if inst.MatchRune(s.current) {
				s.threads = append(s.threads, thread{inst.Out, slots})
			}
		}
	}
}

// simulateAt returns the positions of the match that is known to begin at start.
func (re *Regexp) simulateAt(in *subject, start, slots int) []int {
	s := re.newSimulation()
	s.begin(start, slots)
	for position := start; len(s.threads) > 0; {
		next := in.runeAt(position)
		s.advance(position, in.byteAt(position-1), runeOf(next))
		position += widthOf(next)
	}
	return s.best
}

// findInReader returns the positions of the first match, or nil. Asked for no slots, it stops at any match.
func (re *Regexp) findInReader(r io.RuneReader, slots int) []int {
	s := re.newSimulation()
	for position, previous := 0, rune(-1); ; {
		if s.best == nil && (position == 0 || !re.engine.anchored) {
			s.begin(position, slots)
		}
		if len(s.threads) == 0 || s.best != nil && slots == 0 {
			return s.best
		}
		current, width, err := r.ReadRune()
		if err != nil {
			s.advance(position, previous, -1)
			return s.best
		}
		s.advance(position, previous, current)
		position, previous = position+width, current
	}
}
