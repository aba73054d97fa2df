package http

import (
	"cmp"
	"context"
	"internal/hostfetch"
	"internal/httplex"
	"io"
	"net/url"
	"strconv"
)

// This file is the client in a browser. As in Go's port to wasm, three fields of a request set options of fetch.

func isFetchOption(name string) bool {
	return name == "js.fetch:mode" || name == "js.fetch:credentials" || name == "js.fetch:redirect"
}

// fetches reports whether the transport leaves its requests to the browser.
func (t *Transport) fetches() bool {
	return t.Dial == nil && t.DialContext == nil && t.DialTLS == nil && t.DialTLSContext == nil && hostfetch.Granted()
}

func (p *trip) fetch() (*Response, error) {
	asked, err := describeForFetch(p.req)
	if err != nil {
		return nil, err
	}
	call := new(hostfetch.Call)
	context.AfterFunc(p.ctx, call.Abort)
	if err := call.Send(asked); err != nil {
		return nil, p.explain(err)
	}
	h := Header{}
	for i := 0; i < len(call.Fields); i += 2 {
		h.Add(call.Fields[i], call.Fields[i+1])
	}
	resp := &Response{Status: strconv.Itoa(call.Status) + " " + StatusText(call.Status), StatusCode: call.Status, Header: h}
	if resp.ContentLength, err = declaredLength(h); err != nil {
		return nil, err
	}
	// The browser has undone any compression.
	if encoding := h.first("Content-Encoding"); encoding != "" && !httplex.EqualFold(encoding, "identity") {
		dropFields(h, "Content-Encoding", "Content-Length")
		resp.ContentLength, resp.Uncompressed = -1, true
	}
	if moved, err := url.Parse(call.MovedTo); err == nil && call.MovedTo != "" {
		resp.Request = new(*p.original)
		resp.Request.URL = moved
	}
	resp.Body = &clientBody{trip: p, source: call, release: func(bool) { p.finish() }}
	return resp, nil
}

func describeForFetch(req *Request) (asked *hostfetch.Request, err error) {
	h, target := req.Header, *req.URL
	// The client has put these in a field, and fetch refuses them in a URL.
	target.User = nil
	asked = &hostfetch.Request{
		Method: cmp.Or(req.Method, MethodGet), URL: target.String(),
		Mode: h.first("js.fetch:mode"), Credentials: h.first("js.fetch:credentials"), Redirect: h.first("js.fetch:redirect"),
	}
	for _, name := range h.writable(nil) {
		for _, value := range h[name] {
			asked.Fields = append(asked.Fields, name, value)
		}
	}
	if req.Body != nil {
		// Few browsers can stream a request.
		asked.Body, err = io.ReadAll(req.Body)
		req.closeBody()
	}
	return asked, err
}
