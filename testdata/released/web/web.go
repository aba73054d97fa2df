// Package web has functions that return at once, though they use the network's packages.
package web

import (
	"net"
	"net/http"
	"net/url"
)

var mux = http.NewServeMux()

func init() { mux.HandleFunc("/a", func(http.ResponseWriter, *http.Request) {}) }

func Route() string {
	_, pattern := mux.Handler(&http.Request{Method: "GET", URL: &url.URL{Path: "/a"}})
	return pattern
}

var listener *net.TCPListener

func Close() bool { return listener != nil && listener.Close() == nil }
