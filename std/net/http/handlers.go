package http

import (
	"cmp"
	"context"
	"io"
	"maps"
	"net/url"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Handler answers requests.
type Handler interface {
	ServeHTTP(ResponseWriter, *Request)
}

// A HandlerFunc is a function as a Handler.
type HandlerFunc func(ResponseWriter, *Request)

// ServeHTTP calls f.
func (f HandlerFunc) ServeHTTP(w ResponseWriter, r *Request) { f(w, r) }

// Error answers with a line of plain text.
func Error(w ResponseWriter, error string, code int) {
	w.Header().Del("Content-Length")
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(code)
	w.Write([]byte(error + "\n"))
}

// NotFound answers with status 404.
func NotFound(w ResponseWriter, r *Request) { Error(w, "404 page not found", StatusNotFound) }

// NotFoundHandler returns NotFound as a Handler.
func NotFoundHandler() Handler { return HandlerFunc(NotFound) }

func escapeHTML(s string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;").Replace(s)
}

// cleanPath is path.Clean for a URL's path, which is absolute and keeps a final slash.
func cleanPath(p string) string {
	clean := path.Clean("/" + p)
	if strings.HasSuffix(p, "/") && clean != "/" {
		return clean + "/"
	}
	return clean
}

// Redirect answers with a redirect to a location, which may be relative to the request's path.
func Redirect(w ResponseWriter, r *Request, location string, code int) {
	if parsed, err := url.Parse(location); err == nil && parsed.Scheme == "" && parsed.Host == "" {
		if !strings.HasPrefix(location, "/") {
			dir, _ := path.Split(r.URL.EscapedPath())
			location = dir + location
		}
		target, _, _ := strings.Cut(location, "?")
		cleaned := cleanPath(target)
		// Routers put paths without a root into requests, and what is resolved against one has none either.
		if r.URL.Path != "" && !strings.HasPrefix(target, "/") {
			if cleaned = path.Clean(target); strings.HasSuffix(target, "/") {
				cleaned += "/"
			}
		}
		location = cleaned + location[len(target):]
	}
	ascii := ""
	for i := range len(location) {
		if c := location[i]; c < 0x80 {
			ascii += location[i : i+1]
		} else {
			ascii += "%" + strconv.FormatInt(int64(c), 16)
		}
	}
	h := w.Header()
	h.Set("Location", ascii)
	explains := !h.has("Content-Type") && (r.Method == MethodGet || r.Method == MethodHead)
	if explains {
		h.Set("Content-Type", "text/html; charset=utf-8")
	}
	if w.WriteHeader(code); explains && r.Method == MethodGet {
		w.Write([]byte(`<a href="` + escapeHTML(location) + `">` + StatusText(code) + "</a>.\n\n"))
	}
}

// RedirectHandler returns a handler that redirects every request.
func RedirectHandler(url string, code int) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) { Redirect(w, r, url, code) })
}

// withURL returns a shallow copy of r whose URL may be changed.
func withURL(r *Request) *Request {
	copied := *r
	copied.URL = new(*r.URL)
	return &copied
}

// StripPrefix hands requests to h without a prefix of their path, and answers 404 to those that lack it.
func StripPrefix(prefix string, h Handler) Handler {
	if prefix == "" {
		return h
	}
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		if !strings.HasPrefix(r.URL.Path, prefix) || !strings.HasPrefix(cmp.Or(r.URL.RawPath, prefix), prefix) {
			NotFound(w, r)
			return
		}
		r = withURL(r)
		r.URL.Path, r.URL.RawPath = r.URL.Path[len(prefix):], strings.TrimPrefix(r.URL.RawPath, prefix)
		h.ServeHTTP(w, r)
	})
}

// AllowQuerySemicolons hands requests to h with the semicolons of their query as ampersands.
func AllowQuerySemicolons(h Handler) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		if strings.Contains(r.URL.RawQuery, ";") {
			r = withURL(r)
			r.URL.RawQuery = strings.ReplaceAll(r.URL.RawQuery, ";", "&")
		}
		h.ServeHTTP(w, r)
	})
}

// MaxBytesHandler hands requests to h with their bodies under MaxBytesReader.
func MaxBytesHandler(h Handler, n int64) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		limited := *r
		limited.Body = MaxBytesReader(w, r.Body, n)
		h.ServeHTTP(w, &limited)
	})
}

// TimeoutHandler answers 503, with msg, when h takes longer than dt. It holds h's response back until h returns.
func TimeoutHandler(h Handler, dt time.Duration, msg string) Handler {
	msg = cmp.Or(msg, "<html><head><title>Timeout</title></head><body><h1>Timeout</h1></body></html>")
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		ctx, cancel := context.WithTimeout(r.Context(), dt)
		defer cancel()
		held, ended := &heldResponse{real: w, req: r, header: Header{}}, make(chan any, 1)
		go func() {
			defer func() { ended <- recover() }()
			h.ServeHTTP(held, r.WithContext(ctx))
		}()
		select {
		case raised := <-ended:
			if raised != nil {
				panic(raised)
			}
			held.deliver()
		case <-ctx.Done():
			held.giveUp(ctx.Err(), msg)
		}
	})
}

// A heldResponse is a response in memory.
type heldResponse struct {
	real   ResponseWriter
	req    *Request
	header Header

	mu     sync.Mutex
	status int
	body   []byte
	err    error
}

func (h *heldResponse) deliver() {
	h.mu.Lock()
	defer h.mu.Unlock()
	maps.Copy(h.real.Header(), h.header)
	h.real.WriteHeader(cmp.Or(h.status, StatusOK))
	h.real.Write(h.body)
}

func (h *heldResponse) giveUp(reason error, msg string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.real.WriteHeader(StatusServiceUnavailable)
	if h.err = reason; reason == context.DeadlineExceeded {
		h.err = ErrHandlerTimeout
		io.WriteString(h.real, msg)
	}
}

func (h *heldResponse) Header() Header { return h.header }

func (h *heldResponse) WriteHeader(code int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if checkStatus(code); h.status != 0 && h.err == nil {
		server, _ := h.req.Context().Value(ServerContextKey).(*Server)
		cmp.Or(server, new(Server)).logf("%s", misuse("superfluous response.WriteHeader call"))
	}
	h.status = cmp.Or(h.status, code)
}

func (h *heldResponse) Write(p []byte) (int, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.err != nil {
		return 0, h.err
	}
	h.status, h.body = cmp.Or(h.status, StatusOK), append(h.body, p...)
	return len(p), nil
}

func (h *heldResponse) Push(target string, opts *PushOptions) error {
	if pusher, ok := h.real.(Pusher); ok {
		return pusher.Push(target, opts)
	}
	return ErrNotSupported
}
