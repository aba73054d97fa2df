package http

import (
	"errors"
	"fmt"
	"internal/httplex"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

// A pattern is "[METHOD ][HOST]/[PATH]", with its handler.
type pattern struct {
	text, method, host string
	// steps match one segment each. "{$}" is the literal empty segment that a final slash leaves.
	steps []step
	// open means that one or more further segments follow, which the wildcard restName, if any, takes.
	open     bool
	restName string
	handler  Handler
	site     string
	// plain marks one of plainPatterns, which has only its text.
	plain bool
}

type step struct {
	// text is a literal segment, or a wildcard's name.
	text string
	wild bool
}

func unescapeSegment(segment string) string {
	if plain, err := url.PathUnescape(segment); err == nil {
		return plain
	}
	return segment
}

func parsePattern(text string) (*pattern, error) {
	p, rest := &pattern{text: text}, text
	if space := strings.IndexAny(text, " \t"); space >= 0 {
		p.method, rest = text[:space], strings.TrimLeft(text[space:], " \t")
	}
	fail := func(offset int, fault string) (*pattern, error) {
		return nil, fmt.Errorf("at offset %d: %s", offset, fault)
	}
	start := 0
	if p.method != "" {
		start = len(p.method) + 1
	}
	host, path, found := strings.Cut(rest, "/")
	switch p.host = host; {
	case p.method != "" && !httplex.IsToken(p.method):
		return fail(0, fmt.Sprintf("invalid method %q", p.method))
	case !found:
		return fail(start, "host/path missing /")
	case strings.Contains(host, "{"):
		return fail(start+strings.Index(host, "{"), "host contains '{' (missing initial '/'?)")
	case p.method != "" && p.method != MethodConnect && "/"+path != cleanPath("/"+path):
		return fail(start+len(host), "non-CONNECT pattern with unclean path can never match")
	}
	for more := true; more; {
		offset := len(text) - len(path)
		var segment string
		segment, path, more = strings.Cut(path, "/")
		if err := p.addSegment(segment, !more); err != nil {
			return fail(offset, err.Error())
		}
	}
	return p, nil
}

func (p *pattern) addSegment(segment string, last bool) error {
	name, rest := strings.CutSuffix(strings.TrimSuffix(strings.TrimPrefix(segment, "{"), "}"), "...")
	switch {
	case segment == "" && last:
		p.open = true
	case !strings.Contains(segment, "{"):
		p.steps = append(p.steps, step{text: unescapeSegment(segment)})
	case segment[0] != '{':
		return errors.New("bad wildcard segment (must start with '{')")
	case !strings.HasSuffix(segment, "}"):
		return errors.New("bad wildcard segment (must end with '}')")
	case segment == "{$}" && !last:
		return errors.New("{$} not at end")
	case segment == "{$}":
		p.steps = append(p.steps, step{})
	case rest && !last:
		return errors.New("{...} wildcard not at end")
	case name == "":
		return errors.New("empty wildcard")
	case !isIdentifier(name):
		return fmt.Errorf("bad wildcard name %q", name)
	case slices.Contains(p.steps, step{name, true}):
		return fmt.Errorf("duplicate wildcard name %q", name)
	case rest:
		p.open, p.restName = true, name
	default:
		p.steps = append(p.steps, step{name, true})
	}
	return nil
}

func isIdentifier(name string) bool {
	for i, c := range name {
		if c != '_' && !unicode.IsLetter(c) && !(i > 0 && unicode.IsDigit(c)) {
			return false
		}
	}
	return true
}

func (s step) accepts(segment string) bool {
	return s.wild && segment != "" || !s.wild && s.text == segment
}

func (p *pattern) acceptsMethod(method string) bool {
	return p.method == "" || p.method == method || p.method == MethodGet && method == MethodHead
}

func (p *pattern) acceptsPath(segments []string) bool {
	if len(segments) < len(p.steps) || p.open != (len(segments) > len(p.steps)) {
		return false
	}
	for i, s := range p.steps {
		if !s.accepts(segments[i]) {
			return false
		}
	}
	return true
}

// example returns a path that p accepts. Where p is free, it takes other's literal, or else filler.
func (p *pattern) example(other *pattern, filler string) (segments []string) {
	for i := 0; i < len(p.steps) || p.open && i < len(other.steps); i++ {
		segment := filler
		if i < len(p.steps) && !p.steps[i].wild {
			segment = p.steps[i].text
		} else if i < len(other.steps) && !other.steps[i].wild {
			segment = other.steps[i].text
		}
		segments = append(segments, segment)
	}
	if p.open && (other.open || len(segments) == len(p.steps)) {
		segments = append(segments, "")
	}
	return segments
}

// coversPaths reports whether p accepts every path that other does.
func (p *pattern) coversPaths(other *pattern) bool {
	// No literal is "\x00", so only a wildcard accepts it.
	const anything = "\x00"
	return (p.open || !other.open) && p.acceptsPath(other.example(&pattern{}, anything))
}

func (p *pattern) coversMethods(other *pattern) bool { return p.acceptsMethod(other.method) }

func (p *pattern) covers(other *pattern) bool { return p.coversMethods(other) && p.coversPaths(other) }

// outranks decides between two patterns that match one request.
func (p *pattern) outranks(other *pattern) bool {
	if p.host != other.host {
		return p.host != ""
	}
	return other.covers(p)
}

// conflict explains why two patterns cannot both be registered, or returns "".
func (p *pattern) conflict(other *pattern) string {
	shared := p.example(other, "x")
	overlap := p.host == other.host && (p.coversMethods(other) || other.coversMethods(p)) &&
		p.acceptsPath(shared) && other.acceptsPath(shared)
	switch wider, narrower := p.covers(other), other.covers(p); {
	case !overlap || wider != narrower:
		return ""
	case wider:
		return p.text + " matches the same requests as " + other.text
	case p.coversPaths(other):
		return p.text + " matches fewer methods than " + other.text + ", but has a more general path pattern"
	case other.coversPaths(p):
		return p.text + " matches more methods than " + other.text + ", but has a more specific path pattern"
	}
	spell := func(a, b *pattern, apart bool) string { return "/" + strings.Join(a.witness(b, apart), "/") }
	return fmt.Sprintf("%s and %s both match some paths, like %q.\nBut neither is more specific than the other.\n"+
		"%[1]s matches %[4]q, but %[2]s doesn't.\n%[2]s matches %[5]q, but %[1]s doesn't.",
		p.text, other.text, spell(p, other, false), spell(p, other, true), spell(other, p, true))
}

// witness returns a path of p that other accepts too, or that it does not, with wildcards as their names.
func (p *pattern) witness(other *pattern, apart bool) []string {
	if apart {
		other = &pattern{}
	}
	segments := p.example(other, "\x00")
	for i, segment := range segments {
		if segment == "\x00" && i < len(other.steps) {
			segments[i] = other.steps[i].text
		} else if segment == "\x00" {
			segments[i] = p.steps[i].text
		}
	}
	return segments
}
