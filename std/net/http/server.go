package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"log"
	"maps"
	"net"
	"slices"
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
	ConnState                    func(net.Conn, ConnState)
	ErrorLog                     *log.Logger
	BaseContext                  func(net.Listener) context.Context
	ConnContext                  func(ctx context.Context, c net.Conn) context.Context

	listeners   []*net.Listener
	conns       map[*serverConn]bool
	onShutdown  []func()
	closing     bool
	noKeepAlive bool
	// emptied is closed when the last connection ends after Shutdown.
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
	if s.closing {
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

// ServeTLS is Serve for HTTPS. The files may be empty if TLSConfig has a certificate.
func (s *Server) ServeTLS(l net.Listener, certFile, keyFile string) error {
	config := cmp.Or(s.TLSConfig.Clone(), &tls.Config{})
	if len(config.Certificates) == 0 || certFile+keyFile != "" {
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
	s.listeners = append(s.listeners, &l)
	defer func() {
		if at := slices.Index(s.listeners, &l); at >= 0 {
			s.listeners = slices.Delete(s.listeners, at, at+1)
			l.Close()
		}
	}()
	ctx := context.Background()
	if s.BaseContext != nil {
		if ctx = s.BaseContext(l); ctx == nil {
			panic("BaseContext returned a nil context")
		}
	}
	ctx = context.WithValue(ctx, ServerContextKey, s)
	for pause := time.Duration(0); !s.closing; {
		conn, err := l.Accept()
		if failure, ok := err.(net.Error); err == nil {
			pause = 0
			s.adopt(ctx, conn)
		} else if ok && failure.Temporary() && !s.closing {
			pause = min(max(2*pause, 5*time.Millisecond), time.Second)
			s.logf("http: Accept error: %v; retrying in %v", err, pause)
			time.Sleep(pause)
		} else if !s.closing {
			return err
		}
	}
	return ErrServerClosed
}

func (s *Server) logf(format string, args ...any) {
	cmp.Or(s.ErrorLog, log.Default()).Printf(format, args...)
}

// stopListening closes the listeners, and returns the first error.
func (s *Server) stopListening() (err error) {
	listeners := s.listeners
	s.closing, s.listeners = true, nil
	for _, l := range listeners {
		err = cmp.Or(err, (*l).Close())
	}
	return err
}

func (s *Server) closeConnections(busyToo bool) {
	for _, c := range slices.Collect(maps.Keys(s.conns)) {
		if busyToo || c.state != StateActive {
			c.close()
		}
	}
}

// Close closes the listeners and all connections at once.
func (s *Server) Close() error {
	err := s.stopListening()
	s.closeConnections(true)
	return err
}

// Shutdown closes the listeners and the idle connections, and waits for the others to finish or ctx to end.
func (s *Server) Shutdown(ctx context.Context) error {
	err := s.stopListening()
	for _, f := range s.onShutdown {
		go f()
	}
	s.closeConnections(false)
	if len(s.conns) == 0 {
		return err
	}
	if s.emptied == nil {
		s.emptied = make(chan struct{})
	}
	select {
	case <-s.emptied:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// RegisterOnShutdown registers a function for Shutdown to start.
func (s *Server) RegisterOnShutdown(f func()) { s.onShutdown = append(s.onShutdown, f) }

// SetKeepAlivesEnabled says whether a connection may carry more than one request.
func (s *Server) SetKeepAlivesEnabled(v bool) {
	if s.noKeepAlive = !v; !v {
		s.closeConnections(false)
	}
}
