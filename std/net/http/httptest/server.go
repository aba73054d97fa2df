package httptest

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"log"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"
)

// A Server is a server on a free port of the loopback interface.
type Server struct {
	// URL has no final slash.
	URL      string
	Listener net.Listener
	// EnableHTTP2 makes StartTLS panic, since goferry has no HTTP/2.
	EnableHTTP2 bool
	// TLS and Config may be changed between NewUnstartedServer and the start.
	TLS    *tls.Config
	Config *http.Server

	client      *http.Client
	certificate *x509.Certificate
	// busy counts the goroutine that accepts, and the connections.
	busy sync.WaitGroup

	mu     sync.Mutex
	conns  map[net.Conn]http.ConnState
	closed bool
}

// NewServer starts a server, which the caller must close.
func NewServer(handler http.Handler) *Server {
	s := NewUnstartedServer(handler)
	s.Start()
	return s
}

// NewUnstartedServer returns a server that listens, but does not yet answer.
func NewUnstartedServer(handler http.Handler) *Server {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(fmt.Sprintf("httptest: failed to listen on a port: %v", err))
	}
	return &Server{Listener: listener, Config: &http.Server{Handler: handler}}
}

// Start starts to answer.
func (s *Server) Start() {
	s.requireUnstarted()
	s.start("http", "80", nil)
}

func (s *Server) requireUnstarted() {
	if s.URL != "" {
		panic("Server already started")
	}
}

func (s *Server) start(scheme, usualPort string, trust *tls.Config) {
	address := s.Listener.Addr().String()
	transport := &http.Transport{TLSClientConfig: trust}
	transport.DialContext = func(ctx context.Context, network, to string) (net.Conn, error) {
		// A test may set the older hook, which this one would hide.
		if transport.Dial != nil {
			return transport.Dial(network, to)
		}
		// The client finds this server under example.com too, which its certificate names.
		if strings.HasSuffix("."+to, ".example.com:"+usualPort) {
			to = address
		}
		return new(net.Dialer).DialContext(ctx, network, to)
	}
	s.URL, s.conns = scheme+"://"+address, map[net.Conn]http.ConnState{}
	s.client = &http.Client{Transport: transport}
	observer := s.Config.ConnState
	s.Config.ConnState = func(conn net.Conn, state http.ConnState) {
		if ended := s.track(conn, state); ended {
			defer s.busy.Done()
		}
		if observer != nil {
			observer(conn, state)
		}
	}
	s.busy.Go(func() { s.Config.Serve(s.Listener) })
}

func isWaiting(state http.ConnState) bool { return state == http.StateNew || state == http.StateIdle }

// track notes a connection's state, and reports whether the server is done with it.
func (s *Server) track(conn net.Conn, state http.ConnState) (ended bool) {
	s.mu.Lock()
	_, known := s.conns[conn]
	if ended = state == http.StateClosed || state == http.StateHijacked; ended {
		delete(s.conns, conn)
	} else if s.conns[conn] = state; !known {
		s.busy.Add(1)
	}
	unwanted := s.closed && isWaiting(state)
	if s.mu.Unlock(); unwanted {
		conn.Close()
	}
	return ended && known
}

// Client returns a client that trusts the server's certificate, and whose idle connections Close closes.
func (s *Server) Client() *http.Client { return s.client }

func (s *Server) closeConnections(busyToo bool) {
	var doomed []net.Conn
	s.mu.Lock()
	for conn, state := range s.conns {
		if busyToo || isWaiting(state) {
			doomed = append(doomed, conn)
		}
	}
	s.mu.Unlock()
	for _, conn := range doomed {
		conn.Close()
	}
}

// CloseClientConnections closes every open connection.
func (s *Server) CloseClientConnections() { s.closeConnections(true) }

// Close stops the server, and waits for the requests that are under way.
func (s *Server) Close() {
	s.mu.Lock()
	first := !s.closed
	s.closed = true
	if s.mu.Unlock(); first {
		s.Listener.Close()
		s.Config.SetKeepAlivesEnabled(false)
		s.closeConnections(false)
		defer time.AfterFunc(5*time.Second, s.explainWait).Stop()
	}
	new(http.Client).CloseIdleConnections()
	if s.client != nil {
		s.client.CloseIdleConnections()
	}
	s.busy.Wait()
}

func (s *Server) explainWait() {
	text := "httptest.Server blocked in Close after 5 seconds, waiting for connections:\n"
	s.mu.Lock()
	for conn, state := range s.conns {
		text += fmt.Sprintf("  %T %p %v in state %v\n", conn, conn, conn.RemoteAddr(), state)
	}
	s.mu.Unlock()
	log.Print(text)
}
