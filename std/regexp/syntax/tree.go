// Package syntax parses regular expressions in RE2's syntax into trees, and compiles trees into programs.
package syntax

import (
	"slices"
	"strconv"
)

// Flags are the parser's options. Each node records those in force where it was written.
type Flags uint16

// The options.
const (
	FoldCase      Flags = 1 << iota // ignore case
	Literal                         // the pattern is plain text
	ClassNL                         // negated classes match a newline
	DotNL                           // . matches a newline
	OneLine                         // ^ and $ match only at the ends of the text
	NonGreedy                       // repetition prefers fewer
	PerlX                           // allow Perl's extensions
	UnicodeGroups                   // allow \p and \P
	WasDollar                       // this OpEndText was written $
	Simple                          // there is no counted repetition

	MatchNL       = ClassNL | DotNL
	Perl          = ClassNL | OneLine | PerlX | UnicodeGroups
	POSIX   Flags = 0
)

// Op is the kind of a node.
type Op uint8

// The kinds of node.
const (
	OpNoMatch Op = 1 + iota
	OpEmptyMatch
	OpLiteral
	OpCharClass
	OpAnyCharNotNL
	OpAnyChar
	OpBeginLine
	OpEndLine
	OpBeginText
	OpEndText
	OpWordBoundary
	OpNoWordBoundary
	OpCapture
	OpStar
	OpPlus
	OpQuest
	OpRepeat
	OpConcat
	OpAlternate
)

var opSpellings = []string{
	"NoMatch", "EmptyMatch", "Literal", "CharClass", "AnyCharNotNL", "AnyChar", "BeginLine", "EndLine", "BeginText",
	"EndText", "WordBoundary", "NoWordBoundary", "Capture", "Star", "Plus", "Quest", "Repeat", "Concat", "Alternate",
}

func (i Op) String() string {
	if i < OpNoMatch || i > OpAlternate {
		return "Op(" + strconv.Itoa(int(i)) + ")"
	}
	return opSpellings[i-OpNoMatch]
}

// Regexp is a node of a parsed expression.
type Regexp struct {
	Op       Op
	Flags    Flags
	Sub      []*Regexp  // operands
	Sub0     [1]*Regexp // room for a short Sub
	Rune     []rune     // the text of a literal, or the first and last rune of each range of a class
	Rune0    [2]rune    // room for a short Rune
	Min, Max int        // bounds of OpRepeat; Max is -1 for none
	Cap      int        // number of an OpCapture
	Name     string     // name of an OpCapture
}

// Equal reports whether two trees have the same structure.
func (x *Regexp) Equal(y *Regexp) bool {
	if x == nil || y == nil {
		return x == y
	}
	var telling Flags
	same := x.Op == y.Op
	switch x.Op {
	case OpLiteral, OpCharClass:
		telling, same = FoldCase, same && slices.Equal(x.Rune, y.Rune)
	case OpEndText:
		telling = WasDollar
	case OpStar, OpPlus, OpQuest:
		telling = NonGreedy
	case OpRepeat:
		telling, same = NonGreedy, same && x.Min == y.Min && x.Max == y.Max
	case OpCapture:
		same = same && x.Cap == y.Cap && x.Name == y.Name
	}
	return same && (x.Flags^y.Flags)&telling == 0 && slices.EqualFunc(x.Sub, y.Sub, (*Regexp).Equal)
}

func (re *Regexp) collectCaptures(found []*Regexp) []*Regexp {
	if re.Op == OpCapture {
		found = append(found, re)
	}
	for _, sub := range re.Sub {
		found = sub.collectCaptures(found)
	}
	return found
}

// MaxCap returns the highest number of a capturing group.
func (re *Regexp) MaxCap() int {
	highest := 0
	for _, group := range re.collectCaptures(nil) {
		highest = max(highest, group.Cap)
	}
	return highest
}

// CapNames returns the name of each capturing group, by number.
func (re *Regexp) CapNames() []string {
	names := make([]string, re.MaxCap()+1)
	for _, group := range re.collectCaptures(nil) {
		names[group.Cap] = group.Name
	}
	return names
}

// Simplify returns an equivalent tree without counted repetition. It may share nodes with re.
func (re *Regexp) Simplify() *Regexp {
	if re == nil || len(re.Sub) == 0 {
		return re
	}
	subs := make([]*Regexp, len(re.Sub))
	for i, sub := range re.Sub {
		subs[i] = sub.Simplify()
	}
	switch re.Op {
	case OpStar, OpPlus, OpQuest:
		return repeated(re.Op, re.Flags, subs[0])
	case OpRepeat:
		return unrolled(re, subs[0])
	}
	if slices.Equal(subs, re.Sub) {
		return re
	}
	return &Regexp{Op: re.Op, Flags: re.Flags, Sub: subs, Cap: re.Cap, Name: re.Name}
}

// repeated applies *, + or ? to sub, unless that would change nothing.
func repeated(op Op, flags Flags, sub *Regexp) *Regexp {
	if sub.Op == OpEmptyMatch || sub.Op == op && (sub.Flags^flags)&NonGreedy == 0 {
		return sub
	}
	return &Regexp{Op: op, Flags: flags, Sub: []*Regexp{sub}}
}

// unrolled writes x{2,} as xx+ and x{2,4} as xx(xx?)?.
func unrolled(counted, sub *Regexp) *Regexp {
	required := counted.Min
	var tail *Regexp
	switch {
	case counted.Max < 0 && required == 0:
		tail = repeated(OpStar, counted.Flags, sub)
	case counted.Max < 0:
		tail = repeated(OpPlus, counted.Flags, sub)
		required--
	case counted.Max < required:
		return &Regexp{Op: OpNoMatch}
	case counted.Max > required:
		tail = repeated(OpQuest, counted.Flags, sub)
		for range counted.Max - required - 1 {
			tail = repeated(OpQuest, counted.Flags, joined(OpConcat, []*Regexp{sub, tail}))
		}
	}
	terms := slices.Repeat([]*Regexp{sub}, required)
	if tail != nil {
		terms = append(terms, tail)
	}
	return joined(OpConcat, terms)
}

// joined makes a concatenation or alternation of any number of operands.
func joined(op Op, subs []*Regexp) *Regexp {
	switch len(subs) {
	case 0:
		return &Regexp{Op: OpEmptyMatch}
	case 1:
		return subs[0]
	}
	return &Regexp{Op: op, Sub: subs}
}

// Error reports a pattern that cannot be parsed, and the part at fault.
type Error struct {
	Code ErrorCode
	Expr string
}

func (e *Error) Error() string {
	return "error parsing regexp: " + string(e.Code) + ": `" + e.Expr + "`"
}

// ErrorCode says what is wrong with a pattern.
type ErrorCode string

func (e ErrorCode) String() string { return string(e) }

// The faults of a pattern.
const (
	ErrInternalError         ErrorCode = "regexp/syntax: internal error"
	ErrInvalidCharClass      ErrorCode = "invalid character class"
	ErrInvalidCharRange      ErrorCode = "invalid character class range"
	ErrInvalidEscape         ErrorCode = "invalid escape sequence"
	ErrInvalidNamedCapture   ErrorCode = "invalid named capture"
	ErrInvalidPerlOp         ErrorCode = "invalid or unsupported Perl syntax"
	ErrInvalidRepeatOp       ErrorCode = "invalid nested repetition operator"
	ErrInvalidRepeatSize     ErrorCode = "invalid repeat count"
	ErrInvalidUTF8           ErrorCode = "invalid UTF-8"
	ErrLarge                 ErrorCode = "expression too large"
	ErrMissingBracket        ErrorCode = "missing closing ]"
	ErrMissingParen          ErrorCode = "missing closing )"
	ErrMissingRepeatArgument ErrorCode = "missing argument to repetition operator"
	ErrNestingDepth          ErrorCode = "expression nests too deeply"
	ErrTrailingBackslash     ErrorCode = "trailing backslash at end of expression"
	ErrUnexpectedParen       ErrorCode = "unexpected )"
)
