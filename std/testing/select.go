package testing

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// A pattern is a list of alternatives, each with an expression for each level of a name.
type pattern [][]*regexp.Regexp

// parsePattern divides text at each | and / outside brackets. It exits if an expression is malformed.
func parsePattern(text, flagName string) pattern {
	if text == "" {
		return nil
	}
	parsed := pattern{nil}
	start, depth, inClass := 0, 0, false
	finish := func(end int) {
		last := len(parsed) - 1
		source := cleanName(text[start:end])
		expression, err := regexp.Compile(source)
		if err != nil {
			fmt.Fprintf(os.Stderr, "testing: invalid regexp for element %d of %s (%q): %s\n", len(parsed[last]), flagName, source, err)
			os.Exit(1)
		}
		parsed[last], start = append(parsed[last], expression), end+1
	}
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '[' || c == ']':
			inClass = c == '['
		case inClass:
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '/' && depth == 0:
			finish(i)
		case c == '|' && depth == 0:
			finish(i)
			parsed = append(parsed, nil)
		}
	}
	finish(len(text))
	return parsed
}

// match reports whether an alternative fits the levels that name has, and whether it asks for no deeper one.
func (p pattern) match(name string) (fits, whole bool) {
	levels := strings.Split(name, "/")
alternatives:
	for _, expressions := range p {
		for i := range min(len(levels), len(expressions)) {
			if !expressions[i].MatchString(levels[i]) {
				continue alternatives
			}
		}
		return true, len(levels) >= len(expressions)
	}
	return false, false
}

// A selector names subtests, and applies -run or -bench, and -skip.
type selector struct {
	wanted, skipped pattern
	// uses counts how often each name was asked for or given.
	uses map[string]int
}

func newSelector(wanted, flagName string) *selector {
	return &selector{parsePattern(wanted, flagName), parsePattern(options.skip, "-test.skip"), map[string]int{}}
}

func (s *selector) selects(name string) (selected, whole bool) {
	if _, skipped := s.skipped.match(name); skipped {
		return false, false
	}
	if s.wanted == nil {
		return true, true
	}
	return s.wanted.match(name)
}

// unique numbers a name that is empty or was used before.
func (s *selector) unique(parent, name string) string {
	if parent == "" {
		return name
	}
	base := parent + "/" + cleanName(name)
	for {
		count := s.uses[base]
		s.uses[base]++
		if count == 0 && name != "" {
			return base
		}
		if numbered := fmt.Sprintf("%s#%02d", base, count); s.uses[numbered] == 0 {
			s.uses[numbered]++
			return numbered
		}
	}
}

// cleanName makes a name one printable word.
func cleanName(name string) (clean string) {
	for _, r := range name {
		if unicode.IsSpace(r) {
			clean += "_"
		} else if strconv.IsPrint(r) {
			clean += string(r)
		} else {
			clean += strings.Trim(strconv.QuoteRune(r), "'")
		}
	}
	return clean
}
