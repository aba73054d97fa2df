package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"internal/brief"
	"io"
	"log"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// DefaultMaxHeaderBytes is the default of Server.MaxHeaderBytes.
const DefaultMaxHeaderBytes = 1 << 20

// A Server answers the requests of each connection in a goroutine of its own. Its zero value works.
type Server struct {
	Addr                         string
	Handler                      Handler
	DisableGeneralOptionsHandler bool
	TLSConfig                    *tls.Config
	ReadTimeout                  time.Duration
	ReadHeaderTimeout            time.Duration
	WriteTimeout                 time.Duration
	IdleTimeout                  time.Duration
	MaxHeaderBytes               int
	TLSNextProto                 map[string]func(*Server, *tls.Conn, Handler)
	ConnState                    func(net.Conn, ConnState)
	ErrorLog                     *log.Logger
	BaseContext                  func(net.Listener) context.Context
	ConnContext                  func(ctx context.Context, c net.Conn) context.Context
	HTTP2                        *HTTP2Config
	Protocols                    *Protocols

	closing, noKeepAlive atomic.Bool
	// accepting counts the calls of Serve.
	accepting sync.WaitGroup

	mu         sync.Mutex
	listeners  []*net.Listener
	conns      map[*serverConn]bool
	onShutdown []func()
	// emptied, if anyone waits for it, is closed when the last connection ends.
	emptied chan struct{}
}

// A ConnState is a stage in the life of a server's connection.
type ConnState int

// The stages.
const (
	StateNew ConnState = iota
	StateActive
	StateIdle
	StateHijacked
	StateClosed
)

// String names the stage.
func (c ConnState) String() string {
	return map[ConnState]string{StateNew: "new", StateActive: "active", StateIdle: "idle", StateHijacked: "hijacked", StateClosed: "closed"}[c]
}

type contextKey struct{ name string }

func (k *contextKey) String() string { return "net/http context value " + k.name }

// Keys of values in a handler's context.
var (
	// ServerContextKey gives the *Server.
	ServerContextKey = &contextKey{"http-server"}
	// LocalAddrContextKey gives the net.Addr that the connection arrived at.
	LocalAddrContextKey = &contextKey{"local-addr"}
)

// ListenAndServe serves at an address. A nil handler means DefaultServeMux.
func ListenAndServe(addr string, handler Handler) error {
	return (&Server{Addr: addr, Handler: handler}).ListenAndServe()
}

// ListenAndServeTLS is ListenAndServe for HTTPS.
func ListenAndServeTLS(addr, certFile, keyFile string, handler Handler) error {
	return (&Server{Addr: addr, Handler: handler}).ListenAndServeTLS(certFile, keyFile)
}

// Serve serves a listener's connections.
func Serve(l net.Listener, handler Handler) error { return (&Server{Handler: handler}).Serve(l) }

// ServeTLS is Serve for HTTPS.
func ServeTLS(l net.Listener, handler Handler, certFile, keyFile string) error {
	return (&Server{Handler: handler}).ServeTLS(l, certFile, keyFile)
}

func (s *Server) listen(defaultAddress string) (net.Listener, error) {
	if s.closing.Load() {
		return nil, ErrServerClosed
	}
	return net.Listen("tcp", cmp.Or(s.Addr, defaultAddress))
}

// ListenAndServe serves at s.Addr, and always returns an error.
func (s *Server) ListenAndServe() error {
	l, err := s.listen(":http")
	if err != nil {
		return err
	}
	return s.Serve(l)
}

// ListenAndServeTLS is ListenAndServe for HTTPS.
func (s *Server) ListenAndServeTLS(certFile, keyFile string) error {
	l, err := s.listen(":https")
	if err != nil {
		return err
	}
	defer l.Close()
	return s.ServeTLS(l, certFile, keyFile)
}

// ServeTLS is Serve for HTTPS. The files may be empty if TLSConfig provides a certificate.
func (s *Server) ServeTLS(l net.Listener, certFile, keyFile string) error {
	config := cmp.Or(s.TLSConfig.Clone(), &tls.Config{})
	offerProtocols(config, s.Protocols, s.TLSNextProto["h2"] != nil)
	provided := len(config.Certificates) > 0 || config.GetCertificate != nil || config.GetConfigForClient != nil
	if !provided || certFile+keyFile != "" {
		certificate, err := tls.LoadX509KeyPair(certFile, keyFile)
		if err != nil {
			return err
		}
		config.Certificates = []tls.Certificate{certificate}
	}
	return s.Serve(tls.NewListener(l, config))
}

// Serve serves l's connections, closes it, and always returns an error: ErrServerClosed after Shutdown or Close.
func (s *Server) Serve(l net.Listener) error {
	if s.Protocols.excludesHTTP1() && s.TLSNextProto["h2"] == nil {
		l.Close()
		return errNoHTTP2
	}
	if !s.enlist(&l) {
		l.Close()
		return ErrServerClosed
	}
	defer s.dismiss(&l)
	ctx := context.Background()
	if s.BaseContext != nil {
		if ctx = s.BaseContext(l); ctx == nil {
			panic("BaseContext returned a nil context")
		}
	}
	ctx = context.WithValue(ctx, ServerContextKey, s)
	for pause := time.Duration(0); ; {
		conn, err := l.Accept()
		switch failure, ok := err.(net.Error); {
		case err == nil:
			pause = 0
			s.adopt(ctx, conn)
		case s.closing.Load():
			return ErrServerClosed
		case ok && failure.Temporary():
			pause = min(max(2*pause, 5*time.Millisecond), time.Second)
			s.logf("http: Accept error: %v; retrying in %v", err, pause)
			time.Sleep(pause)
		default:
			return err
		}
	}
}

func (s *Server) enlist(l *net.Listener) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closing.Load() {
		return false
	}
	s.listeners = append(s.listeners, l)
	s.accepting.Add(1)
	return true
}

// dismiss closes a listener, unless stopListening has.
func (s *Server) dismiss(l *net.Listener) {
	s.mu.Lock()
	at := slices.Index(s.listeners, l)
	if at >= 0 {
		s.listeners = slices.Delete(s.listeners, at, at+1)
	}
	s.mu.Unlock()
	if s.accepting.Done(); at >= 0 {
		(*l).Close()
	}
}

func (s *Server) adopt(ctx context.Context, conn net.Conn) {
	if s.ConnContext != nil {
		if ctx = s.ConnContext(ctx, conn); ctx == nil {
			panic("ConnContext returned nil")
		}
	}
	c := &serverConn{link: newLink(conn, 0, 0), server: s, born: time.Now()}
	c.enter(StateNew)
	go c.serve(ctx)
}

func (c *serverConn) enter(state ConnState) {
	if c.note(state); c.server.ConnState != nil {
		c.server.ConnState(c.conn, state)
	}
}

// note is enter without the hook.
func (c *serverConn) note(state ConnState) {
	s := c.server
	s.mu.Lock()
	defer s.mu.Unlock()
	switch c.state = state; state {
	case StateNew:
		if s.conns == nil {
			s.conns = map[*serverConn]bool{}
		}
		s.conns[c] = true
	case StateHijacked, StateClosed:
		if delete(s.conns, c); s.emptied != nil && len(s.conns) == 0 {
			close(s.emptied)
			s.emptied = nil
		}
	}
}

func (s *Server) handlerFor(req *Request) Handler {
	switch {
	case req.Method == MethodOptions && req.RequestURI == "*" && !s.DisableGeneralOptionsHandler:
		return HandlerFunc(answerGeneralOptions)
	case s.Handler == nil:
		return DefaultServeMux
	}
	return s.Handler
}

func answerGeneralOptions(w ResponseWriter, req *Request) {
	w.Header().Set("Content-Length", "0")
	io.Copy(io.Discard, MaxBytesReader(w, req.Body, 4<<10))
}

func (s *Server) logf(format string, args ...any) {
	cmp.Or(s.ErrorLog, log.Default()).Printf(format, args...)
}

// stopListening closes the listeners, and returns the first error.
func (s *Server) stopListening() (err error) {
	s.mu.Lock()
	s.closing.Store(true)
	listeners := s.listeners
	s.listeners = nil
	s.mu.Unlock()
	for _, l := range listeners {
		if closeErr := (*l).Close(); err == nil {
			err = closeErr
		}
	}
	return err
}

// firstRequestGrace is how long a new connection counts as busy.
const firstRequestGrace = 5 * time.Second

// closeConnections closes the idle connections, or all. If others remain, it returns a channel that tells when none do.
func (s *Server) closeConnections(busyToo bool) (emptied <-chan struct{}, anyNew bool) {
	var doomed []*serverConn
	s.mu.Lock()
	for c := range s.conns {
		if busyToo || c.state == StateIdle || c.state == StateNew && time.Since(c.born) >= firstRequestGrace {
			doomed = append(doomed, c)
			delete(s.conns, c)
		} else if c.state == StateNew {
			anyNew = true
		}
	}
	if len(s.conns) == 0 && s.emptied != nil {
		close(s.emptied)
		s.emptied = nil
	} else if len(s.conns) > 0 && s.emptied == nil {
		s.emptied = make(chan struct{})
	}
	emptied = s.emptied
	s.mu.Unlock()
	for _, c := range doomed {
		c.conn.Close()
	}
	return emptied, anyNew
}

// Close closes the listeners and all connections at once.
func (s *Server) Close() error {
	err := s.stopListening()
	s.accepting.Wait()
	s.closeConnections(true)
	return err
}

// Shutdown closes the listeners and the idle connections, and waits for the others to finish or ctx to end.
func (s *Server) Shutdown(ctx context.Context) error {
	err := s.stopListening()
	s.mu.Lock()
	for _, f := range s.onShutdown {
		go f()
	}
	s.mu.Unlock()
	s.accepting.Wait()
	for {
		// A busy connection closes itself when it is done, but a silent new one must be looked at again.
		emptied, anyNew := s.closeConnections(false)
		if emptied == nil {
			return err
		}
		var later <-chan time.Time
		if anyNew {
			later = time.After(firstRequestGrace / 10)
		}
		select {
		case <-emptied:
		case <-later:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// RegisterOnShutdown registers a function for Shutdown to start.
func (s *Server) RegisterOnShutdown(f func()) {
	brief.Lock(&s.mu)
	defer brief.Unlock(&s.mu)
	s.onShutdown = append(s.onShutdown, f)
}

// SetKeepAlivesEnabled says whether a connection may carry more than one request.
func (s *Server) SetKeepAlivesEnabled(v bool) {
	if s.noKeepAlive.Store(!v); !v {
		s.closeConnections(false)
	}
}

func (s *Server) keepsAlive() bool { return !s.noKeepAlive.Load() && !s.closing.Load() }
