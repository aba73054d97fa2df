package http

import (
	"errors"
	"fmt"
	"internal/brief"
	"internal/godebug"
	"net"
	"net/url"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// A ServeMux hands each request to the handler of the most specific pattern that matches it.
type ServeMux struct {
	mu       sync.RWMutex
	patterns []*pattern
	// plain is used in their place if it is not nil.
	plain plainPatterns
}

// NewServeMux returns an empty ServeMux.
func NewServeMux() *ServeMux { return &ServeMux{} }

// DefaultServeMux serves for a Server that has no handler.
var DefaultServeMux = NewServeMux()

// Handle registers a handler with DefaultServeMux.
func Handle(pattern string, handler Handler) { DefaultServeMux.register(pattern, handler) }

// HandleFunc registers a function with DefaultServeMux.
func HandleFunc(pattern string, handler func(ResponseWriter, *Request)) {
	DefaultServeMux.register(pattern, HandlerFunc(handler))
}

// Handle registers a handler. It panics if the pattern is malformed or conflicts with another.
func (mux *ServeMux) Handle(pattern string, handler Handler) { mux.register(pattern, handler) }

// HandleFunc registers a function.
func (mux *ServeMux) HandleFunc(pattern string, handler func(ResponseWriter, *Request)) {
	mux.register(pattern, HandlerFunc(handler))
}

func isNilHandler(handler Handler) bool {
	f, ok := handler.(HandlerFunc)
	return handler == nil || ok && f == nil
}

func (mux *ServeMux) register(text string, handler Handler) {
	mux.mu.Lock()
	defer mux.mu.Unlock()
	if mux.plain == nil && mux.patterns == nil && godebug.Value("httpmuxgo121") == "1" {
		mux.plain = plainPatterns{}
	}
	if mux.plain != nil {
		mux.plain.add(text, handler)
		return
	}
	if text == "" {
		panic(errors.New("http: invalid pattern"))
	}
	if isNilHandler(handler) {
		panic(errors.New("http: nil handler"))
	}
	p, err := parsePattern(text)
	if err != nil {
		panic(fmt.Errorf("parsing %q: %w", text, err))
	}
	p.handler, p.site = handler, "unknown location"
	if _, file, line, ok := runtime.Caller(2); ok {
		p.site = fmt.Sprintf("%s:%d", file, line)
	}
	for _, other := range mux.patterns {
		if reason := p.conflict(other); reason != "" {
			panic(fmt.Errorf("pattern %q (registered at %s) conflicts with pattern %q (registered at %s):\n%s",
				p.text, p.site, other.text, other.site, reason))
		}
	}
	mux.patterns = append(mux.patterns, p)
}

func segmentsOf(escapedPath string) []string {
	segments := strings.Split(strings.TrimPrefix(escapedPath, "/"), "/")
	for i, segment := range segments {
		segments[i] = unescapeSegment(segment)
	}
	return segments
}

// match returns the best pattern, and the methods of those that fail only by their method.
func (mux *ServeMux) match(host, method string, segments []string) (best *pattern, allowed []string) {
	for _, p := range mux.patterns {
		switch {
		case p.host != "" && p.host != host || !p.acceptsPath(segments):
		case !p.acceptsMethod(method):
			if allowed = append(allowed, p.method); p.method == MethodGet {
				allowed = append(allowed, MethodHead)
			}
		case best == nil || p.outranks(best):
			best = p
		}
	}
	return best, allowed
}

// fitsExactly reports whether p matched without taking anything in its open end.
func fitsExactly(p *pattern, segments []string) bool {
	return p != nil && (!p.open || len(segments) == len(p.steps)+1 && segments[len(p.steps)] == "")
}

func withoutPort(host string) string {
	if strings.Contains(host, ":") {
		if name, _, err := net.SplitHostPort(host); err == nil {
			return name
		}
	}
	return host
}

// route returns the handler for a request, and the pattern that it is, or will be after a redirect, matched by.
func (mux *ServeMux) route(r *Request) (h Handler, p *pattern, segments []string) {
	brief.RLock(&mux.mu)
	defer brief.RUnlock(&mux.mu)
	if mux.plain != nil {
		h, text := mux.plain.route(r)
		return h, &pattern{text: text, plain: true}, nil
	}
	host, asked := r.Host, r.URL.EscapedPath()
	path := asked
	if r.Method != MethodConnect {
		host, path = withoutPort(host), cleanPath(asked)
	}
	segments = segmentsOf(path)
	p, allowed := mux.match(host, r.Method, segments)
	if !fitsExactly(p, segments) && !strings.HasSuffix(path, "/") {
		slashed := append(slices.Clip(segments), "")
		subtree, more := mux.match(host, r.Method, slashed)
		if allowed = append(allowed, more...); fitsExactly(subtree, slashed) {
			p, path = subtree, path+"/"
		}
	}
	switch {
	case path != asked:
		target := url.URL{Path: unescapeSegment(path), RawPath: path, RawQuery: r.URL.RawQuery}
		return RedirectHandler(target.String(), StatusTemporaryRedirect), p, nil
	case p != nil:
		return p.handler, p, segments
	case len(allowed) == 0:
		return NotFoundHandler(), nil, nil
	}
	slices.Sort(allowed)
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		w.Header().Set("Allow", strings.Join(slices.Compact(allowed), ", "))
		Error(w, StatusText(StatusMethodNotAllowed), StatusMethodNotAllowed)
	}), nil, nil
}

// Handler returns the handler for a request, which is never nil, and its pattern, if it has one.
func (mux *ServeMux) Handler(r *Request) (h Handler, pattern string) {
	h, p, _ := mux.route(r)
	if p == nil {
		return h, ""
	}
	return h, p.text
}

// ServeHTTP sets the request's pattern and path values, and calls its handler.
func (mux *ServeMux) ServeHTTP(w ResponseWriter, r *Request) {
	if r.RequestURI == "*" {
		if r.ProtoAtLeast(1, 1) {
			w.Header().Set("Connection", "close")
		}
		w.WriteHeader(StatusBadRequest)
		return
	}
	h, p, segments := mux.route(r)
	if r.Pattern, r.pathValues = "", nil; p != nil && !p.plain {
		r.Pattern = p.text
	}
	if segments != nil {
		for i, s := range p.steps {
			if s.wild {
				r.SetPathValue(s.text, segments[i])
			}
		}
		if p.restName != "" {
			r.SetPathValue(p.restName, strings.Join(segments[len(p.steps):], "/"))
		}
	}
	h.ServeHTTP(w, r)
}
