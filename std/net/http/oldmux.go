package http

import (
	"net/url"
	"strings"
)

// plainPatterns are those of a ServeMux before Go 1.22, which GODEBUG's httpmuxgo121 asks for. They have no methods or
// wildcards: one is a path, perhaps after a host, and a final slash makes it a prefix.
type plainPatterns map[string]Handler

func (p plainPatterns) add(pattern string, handler Handler) {
	switch {
	case pattern == "":
		panic("http: invalid pattern")
	case isNilHandler(handler):
		panic("http: nil handler")
	case p[pattern] != nil:
		panic("http: multiple registrations for " + pattern)
	}
	p[pattern] = handler
}

// longest returns the best pattern for a path, or "". One with the host beats any without.
func (p plainPatterns) longest(host, path string) string {
	for _, name := range []string{host + path, path} {
		for ; name != ""; name = name[:strings.LastIndexByte(name[:len(name)-1], '/')+1] {
			if p[name] != nil {
				return name
			}
		}
	}
	return ""
}

func (p plainPatterns) route(r *Request) (h Handler, pattern string) {
	host, path := r.Host, r.URL.Path
	if r.Method != MethodConnect {
		host, path = withoutPort(host), cleanPath(path)
	}
	has := func(path string) bool { return p[path] != nil || p[host+path] != nil }
	if pattern = p.longest(host, path); path != "" && !strings.HasSuffix(path, "/") && !has(path) && has(path+"/") {
		path += "/"
		pattern = path
	}
	switch {
	case path != r.URL.Path:
		target := url.URL{Path: path, RawQuery: r.URL.RawQuery}
		return RedirectHandler(target.String(), StatusMovedPermanently), pattern
	case pattern == "":
		return NotFoundHandler(), ""
	}
	return p[pattern], pattern
}
