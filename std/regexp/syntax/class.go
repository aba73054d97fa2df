package syntax

import (
	"strings"
	"unicode"
)

// asciiClasses gives each named class as pairs of first and last characters.
var asciiClasses = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "ascii": "\x00\x7f", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f",
	"digit": "09", "graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "\t\r  ",
	"upper": "AZ", "word": "09AZ__az", "xdigit": "09AFaf",
}

// bracketed reads the rest of a class in brackets, which began at start.
func (p *parser) bracketed(start string) runeSet {
	var set runeSet
	negated := p.accept("^")
	for first := true; first || !p.accept("]"); first = false {
		if p.rest == "" {
			p.fail(ErrMissingBracket, start)
			return nil
		}
		item := p.rest
		if !first && p.flags&PerlX == 0 && !strings.HasPrefix(item, "-]") && p.accept("-") {
			p.next()
			p.fail(ErrInvalidCharRange, p.since(item))
		}
		set = append(set, p.classItem()...)
	}
	if !negated {
		return set.normalized()
	}
	if p.flags&ClassNL == 0 {
		set = append(set, '\n', '\n')
	}
	return set.normalized().complement()
}

func (p *parser) classItem() runeSet {
	start := p.rest
	if strings.HasPrefix(start, "[:") {
		if name, rest, closed := strings.Cut(start[2:], ":]"); closed {
			p.rest = rest
			name, negated := strings.CutPrefix(name, "^")
			if asciiClasses[name] == "" {
				p.fail(ErrInvalidCharRange, p.since(start))
			}
			return p.adjusted(runeSet(asciiClasses[name]), negated)
		}
	}
	if set, ok := p.escapedClass(); ok {
		return set
	}
	low := p.character()
	high := low
	if len(p.rest) > 1 && p.rest[1] != ']' && p.accept("-") {
		high = p.character()
	}
	if high < low {
		p.fail(ErrInvalidCharRange, p.since(start))
	}
	return p.adjusted(runeSet{low, high}, false)
}

// adjusted applies case folding, if that is on, and then negation.
func (p *parser) adjusted(set runeSet, negated bool) runeSet {
	if p.flags&FoldCase != 0 {
		set = set.folded()
	}
	if negated {
		return set.complement()
	}
	return set
}

// escapedClass reads a class such as \d or \p{Greek}, if one is next.
func (p *parser) escapedClass() (runeSet, bool) {
	start := p.rest
	if len(start) < 2 || start[0] != '\\' {
		return nil, false
	}
	letter, negated := start[1]|0x20, start[1] < 'a'
	if letter == 'p' && p.flags&UnicodeGroups != 0 {
		return p.unicodeClass(negated), true
	}
	kind := strings.IndexByte("dsw", letter)
	if kind < 0 || p.flags&PerlX == 0 {
		return nil, false
	}
	p.rest = start[2:]
	return p.adjusted(runeSet([]string{"09", "\t\n\f\r  ", asciiClasses["word"]}[kind]), negated), true
}

func (p *parser) unicodeClass(negated bool) runeSet {
	start := p.rest
	p.rest = start[2:]
	name := string(p.next())
	if name == "{" {
		var closed bool
		name, p.rest, closed = strings.Cut(p.rest, "}")
		if p.requireUTF8(name); !closed {
			name = ""
		}
	}
	name, inverted := strings.CutPrefix(name, "^")
	negated = negated != inverted
	switch name = looseName(name); name {
	case "any":
		return p.adjusted(runeSet{0, unicode.MaxRune}, negated)
	case "ascii":
		return p.adjusted(runeSet{0, unicode.MaxASCII}, negated)
	case "assigned":
		name, negated = "cn", !negated
	}
	table := findTable(name)
	if table == nil {
		p.fail(ErrInvalidCharRange, p.since(start))
		return nil
	}
	return p.adjusted(tableSet(table), negated)
}

// looseName drops what does not count when property names are compared: case, spaces, hyphens and underscores.
func looseName(name string) string {
	var loose []byte
	for _, c := range []byte(name) {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		if c != ' ' && c != '-' && c != '_' {
			loose = append(loose, c)
		}
	}
	return string(loose)
}

var tablesByLooseName map[string]*unicode.RangeTable

func findTable(loose string) *unicode.RangeTable {
	if tablesByLooseName == nil {
		tables := map[string]*unicode.RangeTable{}
		for name, table := range unicode.Scripts {
			tables[looseName(name)] = table
		}
		for name, table := range unicode.Categories {
			tables[looseName(name)] = table
		}
		for alias, name := range unicode.CategoryAliases {
			tables[looseName(alias)] = unicode.Categories[name]
		}
		tablesByLooseName = tables
	}
	return tablesByLooseName[loose]
}

// character reads one rune, plain or escaped.
func (p *parser) character() rune {
	start := p.rest
	if !p.accept(`\`) {
		return p.next()
	}
	if p.rest == "" {
		p.fail(ErrTrailingBackslash, "")
	}
	r := p.escapeValue(p.next())
	if r < 0 {
		p.fail(ErrInvalidEscape, p.since(start))
	}
	return r
}

// escapeValue reads the rest of the escape whose first rune is c, and returns -1 if it means nothing.
func (p *parser) escapeValue(c rune) rune {
	switch {
	case c == '0', '1' <= c && c <= '7' && p.atOctal():
		value := c - '0'
		for digits := 1; digits < 3 && p.atOctal(); digits++ {
			value = value*8 + p.next() - '0'
		}
		return value
	case c == 'x' && p.accept("{"):
		value := hexValue(p.next())
		for value >= 0 && value <= unicode.MaxRune {
			if p.accept("}") {
				return value
			}
			value = value<<4 | hexValue(p.next())
		}
	case c == 'x':
		return hexValue(p.next())<<4 | hexValue(p.next())
	case c == '_', c <= unicode.MaxASCII && !IsWordChar(c):
		return c
	case strings.ContainsRune(controlLetters, c):
		return rune(controlCharacters[strings.IndexRune(controlLetters, c)])
	}
	return -1
}

const (
	controlLetters    = "afnrtv"
	controlCharacters = "\a\f\n\r\t\v"
)

func (p *parser) atOctal() bool { return p.rest != "" && '0' <= p.rest[0] && p.rest[0] <= '7' }

func hexValue(r rune) rune {
	if '0' <= r && r <= '9' {
		return r - '0'
	}
	if lower := r | 0x20; 'a' <= lower && lower <= 'f' {
		return lower - 'a' + 10
	}
	return -1
}
