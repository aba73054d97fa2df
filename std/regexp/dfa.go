package regexp

import (
	"regexp/syntax"
	"slices"
)

// An edge leads to a state. It is the offset of that state's row in the table, times 4, plus these marks. A search
// passes unmarked edges in its innermost loop.
const (
	matchMark int32 = 1 // a match ended just before the rune that the edge consumed
	stopMark  int32 = 2 // the state is dead, or a search for the prefix should take over

	deadEdge    = stopMark // row 0 is the state with no threads
	unknownEdge = stopMark | -4
)

// maxDFACells bounds the memory of a DFA, which starts afresh when it is full.
const maxDFACells = 1 << 21

// dfaState is a set of threads, in order of preference, that have just consumed a rune.
type dfaState struct {
	threads   []uint32
	previous  rune // stands for that rune, as far as conditions can tell
	searching bool // a new thread starts at each position
	edge      int32
	collision *dfaState // the next state with the same hash
}

// dfa builds its states as a search first needs them, each in time linear in the program.
type dfa struct {
	prog          *syntax.Prog
	alphabet      *alphabet
	searches      bool // a match may start after the first position
	longest       bool // a match does not end the threads that it is preferred to
	prefix        *subject
	hasConditions bool

	table   []int32 // a row for each state, with an edge for each class
	states  []*dfaState
	byHash  map[int32]*dfaState
	entries []int32 // the edge into the first state, by the class of the rune before it
	cells   int

	visited []int // when each instruction was last reached
	visit   int
	stack   []uint32
	threads []uint32
}

func newDFA(prog *syntax.Prog, alphabet *alphabet) *dfa {
	d := &dfa{prog: prog, alphabet: alphabet, visited: make([]int, len(prog.Inst))}
	for pc := range prog.Inst {
		d.hasConditions = d.hasConditions || prog.Inst[pc].Op == syntax.InstEmptyWidth
	}
	d.forget()
	return d
}

func (d *dfa) forget() {
	d.entries = slices.Repeat([]int32{unknownEdge}, len(d.alphabet.samples))
	d.table = slices.Repeat([]int32{deadEdge}, len(d.alphabet.samples))
	d.states, d.byHash, d.cells = []*dfaState{{}}, map[int32]*dfaState{}, 0
}

// edgeTo finds or adds the state of these threads.
func (d *dfa) edgeTo(threads []uint32, previous rune, searching bool) int32 {
	switch {
	case len(threads) == 0 && !searching:
		return deadEdge
	case !d.hasConditions:
		previous = ' '
	case syntax.IsWordChar(previous):
		previous = 'w'
	case previous >= 0 && previous != '\n':
		previous = ' '
	}
	hash := previous
	for _, pc := range threads {
		hash = (hash*1000003 + int32(pc)) & (1<<30 - 1)
	}
	for s := d.byHash[hash]; s != nil; s = s.collision {
		if s.previous == previous && s.searching == searching && slices.Equal(s.threads, threads) {
			return s.edge
		}
	}
	s := &dfaState{slices.Clone(threads), previous, searching, int32(len(d.table)) << 2, d.byHash[hash]}
	if len(threads) == 0 && d.prefix != nil {
		s.edge |= stopMark
	}
	d.states, d.byHash[hash] = append(d.states, s), s
	for range d.alphabet.samples {
		d.table = append(d.table, unknownEdge)
	}
	const cellsOfAState = 32
	d.cells += cellsOfAState + len(threads) + len(d.alphabet.samples)
	return s.edge
}

// entry returns the edge into the state where a search begins. The byte before it serves for the rune.
func (d *dfa) entry(previous rune) int32 {
	class := d.alphabet.classOf(min(previous, 0x7f))
	if d.entries[class] == unknownEdge {
		var threads []uint32
		if !d.searches {
			threads = []uint32{uint32(d.prog.Start)}
		}
		d.entries[class] = d.edgeTo(threads, previous, d.searches)
	}
	return d.entries[class]
}

// follow returns the edge for r out of the state that the edge from leads to.
func (d *dfa) follow(from int32, r rune) int32 {
	class := d.alphabet.classOf(r)
	cell := from>>2 + class
	if edge := d.table[cell]; edge != unknownEdge {
		return edge
	}
	state := d.states[int(from>>2)/len(d.alphabet.samples)]
	if d.cells > maxDFACells {
		d.forget()
		return d.successor(state, r)
	}
	edge := d.successor(state, r)
	d.table[cell] = edge
	return edge
}

// successor runs the threads of a state, in order, up to and through the instructions that consume r.
func (d *dfa) successor(state *dfaState, r rune) int32 {
	conditions := syntax.EmptyOpContext(state.previous, r)
	stack, threads := d.stack[:0], d.threads[:0]
	if state.searching {
		stack = append(stack, uint32(d.prog.Start))
	}
	for i := len(state.threads) - 1; i >= 0; i-- {
		stack = append(stack, state.threads[i])
	}
	d.visit++
	var mark int32
	for len(stack) > 0 && (mark == 0 || d.longest) {
		pc := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for d.visited[pc] != d.visit {
			d.visited[pc] = d.visit
			switch inst := &d.prog.Inst[pc]; inst.Op {
			case syntax.InstAlt:
				stack, pc = append(stack, inst.Arg), inst.Out
			case syntax.InstNop, syntax.InstCapture:
				pc = inst.Out
			case syntax.InstEmptyWidth:
				if syntax.EmptyOp(inst.Arg)&^conditions == 0 {
					pc = inst.Out
				}
			case syntax.InstMatch:
				mark = matchMark
			default:
				if inst.MatchRune(r) {
					threads = append(threads, inst.Out)
				}
			}
		}
	}
	d.stack, d.threads = stack, threads
	return d.edgeTo(threads, r, state.searching && mark == 0 && r >= 0) | mark
}

// findEnd returns where the preferred match at or after from ends, or -1. With any, the first end seen will do.
func (d *dfa) findEnd(in *subject, from int, any bool) int {
	w := walk{position: from, edge: d.entry(in.byteAt(from - 1)), match: -1}
	for w.edge&^matchMark != deadEdge && !(any && w.match >= 0) {
		if w.edge&stopMark != 0 {
			if w.position = in.index(d.prefix, w.position); w.position < 0 {
				break
			}
			w.edge = d.entry(in.byteAt(w.position - 1))
		}
		if !w.glide(d.table, d.alphabet.ascii, in, in.length, 1, any) {
			next := in.runeAt(w.position)
			w.cross(d.follow(w.edge, runeOf(next)), widthOf(next))
		}
	}
	return w.match
}

// findStart reads backwards from the end of a match, and returns its earliest start that is not before from.
func (d *dfa) findStart(in *subject, from, end int) int {
	w := walk{position: end, edge: d.entry(in.byteAt(end)), match: -1}
	for w.edge&stopMark == 0 && w.position >= from {
		if !w.glide(d.table, d.alphabet.ascii, in, from, -1, false) {
			next := in.runeBefore(w.position)
			w.cross(d.follow(w.edge, runeOf(next)), -widthOf(next))
		}
	}
	return w.match
}

// walk is a DFA's progress through a subject.
type walk struct {
	position int
	edge     int32 // the last one crossed
	match    int   // the last position at which a match was seen, or -1
}

func (w *walk) cross(edge int32, distance int) {
	if edge&matchMark != 0 {
		w.match = w.position
	}
	w.edge = edge
	w.position += distance
}
