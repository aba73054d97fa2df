package syntax

import (
	"strings"
	"unicode/utf8"
)

const (
	maxCount        = 1000
	maxHeight       = 1000
	maxInstructions = 128 << 20 / 40
	maxClassRunes   = 128 << 20 / 4
)

// group is a parenthesis being read, or the whole pattern.
type group struct {
	outer    *group
	flags    Flags   // to restore at its end
	capture  *Regexp // nil if it does not capture
	branches []*Regexp
	terms    []*Regexp // of the branch being read
}

// parser stops at the first fault, by recording it and dropping the rest of its input.
type parser struct {
	pattern    string
	rest       string
	flags      Flags
	group      *group
	captures   int
	classRunes int
	err        *Error
}

// Parse returns the tree of the pattern s.
func Parse(s string, flags Flags) (*Regexp, error) {
	p := &parser{pattern: s, rest: s, flags: flags, group: &group{}}
	if flags&Literal != 0 {
		if p.requireUTF8(s); p.err != nil {
			return nil, p.err
		}
		return &Regexp{Op: OpLiteral, Flags: flags, Rune: []rune(s)}, nil
	}
	for previousRepeat := ""; p.rest != ""; {
		start := p.rest
		if p.repetition(previousRepeat) {
			previousRepeat = start
		} else {
			previousRepeat = ""
			p.atom()
		}
	}
	if p.group.outer != nil {
		p.fail(ErrMissingParen, s)
	}
	tree := p.group.finish()
	if p.measure(tree, 1); p.err != nil {
		return nil, p.err
	}
	return tree, nil
}

func (p *parser) fail(code ErrorCode, text string) {
	if p.err == nil {
		p.err = &Error{code, text}
	}
	p.rest = ""
}

// since returns what has been read since the input was start.
func (p *parser) since(start string) string { return start[:len(start)-len(p.rest)] }

func (p *parser) accept(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

// next reads one rune, or returns -1 at the end.
func (p *parser) next() rune {
	r, width := utf8.DecodeRuneInString(p.rest)
	if r == utf8.RuneError && width == 1 {
		p.fail(ErrInvalidUTF8, p.rest)
	}
	if p.rest == "" {
		return -1
	}
	p.rest = p.rest[width:]
	return r
}

func (p *parser) requireUTF8(text string) {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") {
			p.fail(ErrInvalidUTF8, text[i:])
		}
	}
}

// measure enforces the limits on a tree, and returns about how many instructions it needs.
func (p *parser) measure(re *Regexp, height int) int {
	if height > maxHeight {
		p.fail(ErrNestingDepth, p.pattern)
		return 0
	}
	size := 0
	for _, sub := range re.Sub {
		size += p.measure(sub, height+1)
	}
	switch re.Op {
	case OpLiteral:
		size = len(re.Rune)
	case OpCapture, OpStar:
		size += 2
	case OpPlus, OpQuest:
		size++
	case OpAlternate:
		size += len(re.Sub) - 1
	case OpRepeat:
		size = size*max(re.Min, re.Max, 1) + max(re.Max-re.Min, 0)
	}
	if size > maxInstructions {
		p.fail(ErrLarge, p.pattern)
		return 0
	}
	return max(size, 1)
}

func (p *parser) add(term *Regexp) { p.group.terms = append(p.group.terms, term) }

func (p *parser) addOp(op Op) { p.add(&Regexp{Op: op, Flags: p.flags}) }

func (p *parser) addRune(r rune) {
	if p.flags&FoldCase != 0 {
		r = leastFold(r)
	}
	p.add(&Regexp{Op: OpLiteral, Flags: p.flags, Rune: []rune{r}})
}

func (p *parser) addClass(set runeSet) {
	if p.classRunes += len(set); p.classRunes > maxClassRunes {
		p.fail(ErrLarge, p.pattern)
	}
	p.add(classNode(set, p.flags))
}

func (p *parser) atom() {
	start := p.rest
	switch r := p.next(); {
	case r == '(':
		p.open(start)
	case r == ')':
		p.close()
	case r == '|':
		p.group.endBranch()
	case r == '[':
		p.addClass(p.bracketed(start))
	case r == '\\':
		p.rest = start
		p.escapedAtom()
	case r == '.' && p.flags&DotNL != 0:
		p.addOp(OpAnyChar)
	case r == '.':
		p.addOp(OpAnyCharNotNL)
	case r == '^' && p.flags&OneLine != 0:
		p.addOp(OpBeginText)
	case r == '^':
		p.addOp(OpBeginLine)
	case r == '$' && p.flags&OneLine != 0:
		p.add(&Regexp{Op: OpEndText, Flags: p.flags | WasDollar})
	case r == '$':
		p.addOp(OpEndLine)
	default:
		p.addRune(r)
	}
}

func (p *parser) escapedAtom() {
	perl := p.flags&PerlX != 0
	switch {
	case perl && p.accept(`\A`):
		p.addOp(OpBeginText)
	case perl && p.accept(`\z`):
		p.addOp(OpEndText)
	case perl && p.accept(`\b`):
		p.addOp(OpWordBoundary)
	case perl && p.accept(`\B`):
		p.addOp(OpNoWordBoundary)
	case perl && p.accept(`\Q`):
		var quoted string
		quoted, p.rest, _ = strings.Cut(p.rest, `\E`)
		p.requireUTF8(quoted)
		for _, r := range quoted {
			p.addRune(r)
		}
	default:
		if set, ok := p.escapedClass(); ok {
			p.addClass(set)
		} else {
			p.addRune(p.character())
		}
	}
}

func (p *parser) open(start string) {
	switch {
	case p.flags&PerlX == 0 || !p.accept("?"):
		p.openCapture("")
	case len(p.rest) > 2 && p.accept("P<"), len(p.rest) > 1 && p.accept("<"):
		name, rest, closed := strings.Cut(p.rest, ">")
		p.rest = rest
		written := p.since(start)
		p.requireUTF8(name)
		if !closed || !isGroupName(name) {
			p.fail(ErrInvalidNamedCapture, written)
		}
		p.openCapture(name)
	default:
		p.flagGroup(start)
	}
}

func isGroupName(name string) bool {
	for _, r := range name {
		if !IsWordChar(r) {
			return false
		}
	}
	return name != ""
}

func (p *parser) openCapture(name string) {
	p.captures++
	capture := &Regexp{Op: OpCapture, Flags: p.flags, Cap: p.captures, Name: name}
	p.group = &group{outer: p.group, flags: p.flags, capture: capture}
}

// flagGroup reads the rest of (?flags) or (?flags:.
func (p *parser) flagGroup(start string) {
	// The m flag means the opposite of the OneLine bit.
	enabled := p.flags ^ OneLine
	on, _ := p.flagLetters()
	enabled |= on
	r := p.next()
	if r == '-' {
		off, some := p.flagLetters()
		enabled &^= off
		if r = p.next(); !some {
			r = -1
		}
	}
	if r == ':' {
		p.group = &group{outer: p.group, flags: p.flags}
	} else if r != ')' {
		p.fail(ErrInvalidPerlOp, p.since(start))
	}
	p.flags = enabled ^ OneLine
}

func (p *parser) flagLetters() (flags Flags, some bool) {
	for {
		switch {
		case p.accept("i"):
			flags |= FoldCase
		case p.accept("m"):
			flags |= OneLine
		case p.accept("s"):
			flags |= DotNL
		case p.accept("U"):
			flags |= NonGreedy
		default:
			return flags, flags != 0
		}
	}
}

func (p *parser) close() {
	g := p.group
	if g.outer == nil {
		p.fail(ErrUnexpectedParen, p.pattern)
		return
	}
	term := g.finish()
	if g.capture != nil {
		g.capture.Sub, term = []*Regexp{term}, g.capture
	}
	p.group, p.flags = g.outer, g.flags
	p.add(term)
}

func (g *group) endBranch() {
	g.branches, g.terms = append(g.branches, concatenation(g.terms)), nil
}

func (g *group) finish() *Regexp {
	g.endBranch()
	return alternation(g.branches)
}

// repetition reads a repetition operator, if one is next. previous is the input from the operator just before it.
func (p *parser) repetition(previous string) bool {
	start := p.rest
	if strings.IndexByte("*+?{", start[0]) < 0 {
		return false
	}
	re := &Regexp{Flags: p.flags}
	switch p.next() {
	case '*':
		re.Op = OpStar
	case '+':
		re.Op = OpPlus
	case '?':
		re.Op = OpQuest
	default:
		if !p.bounds(re) {
			p.rest = start
			return false
		}
		if re.Min > maxCount || re.Max > maxCount || re.Max >= 0 && re.Max < re.Min {
			p.fail(ErrInvalidRepeatSize, p.since(start))
		}
	}
	if p.flags&PerlX != 0 {
		if p.accept("?") {
			re.Flags ^= NonGreedy
		}
		if previous != "" {
			p.fail(ErrInvalidRepeatOp, p.since(previous))
		}
	}
	terms := p.group.terms
	if len(terms) == 0 {
		p.fail(ErrMissingRepeatArgument, p.since(start))
		return true
	}
	re.Sub, terms[len(terms)-1] = []*Regexp{terms[len(terms)-1]}, re
	if max(re.Min, re.Max) > 1 && copies(re) > maxCount {
		p.fail(ErrInvalidRepeatSize, p.since(start))
	}
	return true
}

// bounds reads the rest of {n}, {n,} or {n,m}.
func (p *parser) bounds(re *Regexp) bool {
	re.Op, re.Min = OpRepeat, p.count()
	re.Max = re.Min
	if p.accept(",}") {
		re.Max = -1
		return re.Min >= 0
	}
	if p.accept(",") {
		re.Max = p.count()
	}
	return re.Min >= 0 && re.Max >= 0 && p.accept("}")
}

// count reads a number without leading zeros, or returns -1.
func (p *parser) count() int {
	n, digits := 0, 0
	for ; digits < len(p.rest) && '0' <= p.rest[digits] && p.rest[digits] <= '9'; digits++ {
		n = min(n*10+int(p.rest[digits]-'0'), maxCount+1)
	}
	if digits == 0 || digits > 1 && p.rest[0] == '0' {
		return -1
	}
	p.rest = p.rest[digits:]
	return n
}

// copies returns how often nested counts repeat the innermost operand.
func copies(re *Regexp) int {
	if re.Op == OpRepeat && re.Max == 0 {
		return 1
	}
	most := 1
	for _, sub := range re.Sub {
		most = max(most, copies(sub))
	}
	return most * max(re.Min, re.Max, 1)
}
