package regexp

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// engine is a compiled expression with the automata that searches have built so far. Searches of a subject never
// block or call the program, so goroutines share it without a lock.
type engine struct {
	source   string
	names    []string
	tree     *syntax.Regexp
	prog     *syntax.Prog
	anchored bool     // every match starts where the text does
	prefix   *subject // what every match starts with, in both forms; nil if nothing
	literal  bool     // the prefix is the whole match

	alphabet    *alphabet
	forward     *dfa
	backward    *dfa
	backtracker *backtracker
}

func newEngine(source string, tree *syntax.Regexp) *engine {
	e := &engine{source: source, names: tree.CapNames(), tree: tree.Simplify()}
	e.prog, _ = syntax.Compile(e.tree)
	e.anchored = e.prog.StartCond()&syntax.EmptyBeginText != 0
	// A surrogate in the pattern shows in the prefix as U+FFFD, which it does not match.
	if prefix, complete := e.prog.Prefix(); prefix != "" && !slices.Contains([]rune(prefix), utf8.RuneError) {
		e.prefix, e.literal = &subject{text: prefix, data: []byte(prefix), length: len(prefix)}, complete
	}
	return e
}

func (e *engine) forwardDFA() *dfa {
	if e.forward == nil {
		e.alphabet = newAlphabet(e.prog)
		e.forward = newDFA(e.prog, e.alphabet)
		e.forward.searches, e.forward.prefix = !e.anchored, e.prefix
	}
	return e.forward
}

func (e *engine) backwardDFA() *dfa {
	if e.backward == nil {
		prog, _ := syntax.Compile(reversed(e.tree))
		e.backward = newDFA(prog, e.alphabet)
		e.backward.longest = true
	}
	return e.backward
}

// reversed returns a tree that matches the same texts read from their ends.
func reversed(re *syntax.Regexp) *syntax.Regexp {
	mirror := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune}
	for _, sub := range re.Sub {
		mirror.Sub = append(mirror.Sub, reversed(sub))
	}
	switch re.Op {
	case syntax.OpCapture:
		return mirror.Sub[0]
	case syntax.OpConcat:
		slices.Reverse(mirror.Sub)
	case syntax.OpLiteral:
		mirror.Rune = slices.Clone(re.Rune)
		slices.Reverse(mirror.Rune)
	case syntax.OpBeginLine, syntax.OpBeginText:
		mirror.Op++
	case syntax.OpEndLine, syntax.OpEndText:
		mirror.Op--
	}
	return mirror
}

func (e *engine) matches(in *subject) bool {
	if e.literal {
		return in.index(e.prefix, 0) >= 0
	}
	return e.forwardDFA().findEnd(in, 0, true) >= 0
}

// bounds returns where the preferred match at or after from starts and ends, or a negative start.
func (e *engine) bounds(in *subject, from int) (start, end int) {
	if e.literal {
		start = in.index(e.prefix, from)
		return start, start + e.prefix.length
	}
	if end = e.forwardDFA().findEnd(in, from, false); end < 0 || e.anchored {
		return min(end, 0), end
	}
	return e.backwardDFA().findStart(in, from, end), end
}

// find returns the first slots positions of the first match at or after from, or nil.
func (re *Regexp) find(in *subject, from, slots int) []int {
	e := re.engine
	start, end := e.bounds(in, from)
	switch {
	case start < 0:
		return nil
	case re.longest || slots > 2 && (end-start+1)*len(e.prog.Inst) > maxBacktrackStates:
		return re.simulateAt(in, start, slots)
	case slots == 2:
		return []int{start, end}
	}
	if e.backtracker == nil {
		e.backtracker = newBacktracker(e.prog)
	}
	return e.backtracker.groups(in, start, end, slots)
}

// unsetSlots returns the positions of a match in which no group has taken part yet.
func unsetSlots(count int) []int {
	slots := make([]int, count)
	for i := range slots {
		slots[i] = -1
	}
	return slots
}
