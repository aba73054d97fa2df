// Package debugmux registers the library's own pages with the default ServeMux.
package debugmux

import (
	"internal/godebug"
	"net/http"
)

type pages map[string]http.Handler

var registered = pages{}

// Handle serves a path for GET, or for any method where patterns have none, as before Go 1.22.
func Handle(path string, handler http.Handler) {
	registered[path], godebug.Watcher = handler, registered
	if godebug.Value("httpmuxgo121") != "1" {
		path = "GET " + path
	}
	http.Handle(path, handler)
}

// DefaultsWereSet starts afresh, since the library is initialised before the kind of pattern is known. None of the
// program's own code has touched the ServeMux by then.
func (p pages) DefaultsWereSet() {
	*http.DefaultServeMux = http.ServeMux{}
	for path, handler := range p {
		Handle(path, handler)
	}
}
