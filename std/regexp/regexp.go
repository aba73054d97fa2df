// Package regexp matches regular expressions in RE2's syntax, in time linear in the text.
//
// A lazily built DFA finds where a match ends, and a second, run backwards, where it starts. Groups are then
// found within those bounds by backtracking that never visits a state twice. Readers, leftmost-longest
// searches and very long matches use a simulation of all threads in step.
package regexp

import (
	"io"
	"regexp/syntax"
	"strconv"
	"strings"
)

// Regexp is a compiled regular expression.
type Regexp struct {
	engine  *engine
	longest bool
}

// Compile parses an expression. Of the matches that start first, it prefers the one that Perl would.
func Compile(expr string) (*Regexp, error) { return compile(expr, syntax.Perl, false) }

// CompilePOSIX parses an expression in egrep's syntax. Of the matches that start first, it prefers the longest.
func CompilePOSIX(expr string) (*Regexp, error) { return compile(expr, syntax.POSIX, true) }

type pattern struct {
	expr  string
	flags syntax.Flags
}

// recentEngines lets an expression that is compiled again and again keep its automata. It also makes two such
// Regexps deeply equal, as in Go, however much each has been used.
var recentEngines = map[pattern]*engine{}

const maxRecentEngines = 256

func compile(expr string, flags syntax.Flags, longest bool) (*Regexp, error) {
	key := pattern{expr, flags}
	if recentEngines[key] == nil {
		tree, err := syntax.Parse(expr, flags)
		if err != nil {
			return nil, err
		}
		if len(recentEngines) == maxRecentEngines {
			clear(recentEngines)
		}
		recentEngines[key] = newEngine(expr, tree)
	}
	return &Regexp{recentEngines[key], longest}, nil
}

// MustCompile is Compile, but panics on a bad expression.
func MustCompile(str string) *Regexp {
	re, err := Compile(str)
	insist("Compile", str, err)
	return re
}

// MustCompilePOSIX is CompilePOSIX, but panics on a bad expression.
func MustCompilePOSIX(str string) *Regexp {
	re, err := CompilePOSIX(str)
	insist("CompilePOSIX", str, err)
	return re
}

func insist(function, expr string, err error) {
	if err == nil {
		return
	}
	quoted := strconv.Quote(expr)
	if strconv.CanBackquote(expr) {
		quoted = "`" + expr + "`"
	}
	panic("regexp: " + function + "(" + quoted + "): " + err.(*syntax.Error).Error())
}

// String returns the expression's source.
func (re *Regexp) String() string {
	if re.engine == nil {
		return ""
	}
	return re.engine.source
}

// Copy returns a Regexp on which Longest can be called without changing re.
func (re *Regexp) Copy() *Regexp { return &Regexp{re.engine, re.longest} }

// Longest makes later searches prefer the longest of the matches that start first.
func (re *Regexp) Longest() { re.longest = true }

// NumSubexp returns the number of capturing groups.
func (re *Regexp) NumSubexp() int { return len(re.engine.names) - 1 }

// SubexpNames returns the name of each group by number, starting with "" for the whole match.
func (re *Regexp) SubexpNames() []string { return re.engine.names }

// SubexpIndex returns the number of the first group with this name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	for i, candidate := range re.engine.names {
		if candidate == name && name != "" {
			return i
		}
	}
	return -1
}

// LiteralPrefix returns the text that every match begins with, and whether that is the whole expression.
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	if isDeterministic(re.engine.prog) {
		return anchoredPrefix(re.engine.prog)
	}
	return re.engine.prog.Prefix()
}

// AppendText appends the expression's source to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.String()...), nil }

// MarshalText returns the expression's source.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText compiles text into re.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}

// QuoteMeta returns the expression that matches exactly s.
func QuoteMeta(s string) string {
	var quoted strings.Builder
	for {
		i := strings.IndexAny(s, `\.+*?()|[]{}^$`)
		if i < 0 {
			return quoted.String() + s
		}
		quoted.WriteString(s[:i] + `\` + s[i:i+1])
		s = s[i+1:]
	}
}

// Match reports whether b contains a match.
func (re *Regexp) Match(b []byte) bool { return re.engine.matches(ofBytes(b)) }

// MatchString reports whether s contains a match.
func (re *Regexp) MatchString(s string) bool { return re.engine.matches(ofString(s)) }

// MatchReader reports whether the text from r contains a match.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.findInReader(r, 0) != nil }

// Match compiles pattern and reports whether b contains a match.
func Match(pattern string, b []byte) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.Match(b), err
}

// MatchString compiles pattern and reports whether s contains a match.
func MatchString(pattern string, s string) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchString(s), err
}

// MatchReader compiles pattern and reports whether the text from r contains a match.
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	re, err := Compile(pattern)
	return err == nil && re.MatchReader(r), err
}
