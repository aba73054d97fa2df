package httptest

import (
	"context"
	"fmt"
	"maps"
	"net"
	"net/http"
	"slices"
	"strings"
)

// A Server is a server on a free port of the loopback interface.
type Server struct {
	// URL has no final slash.
	URL      string
	Listener net.Listener
	// Config may be changed between NewUnstartedServer and Start.
	Config *http.Server

	client *http.Client
	conns  map[net.Conn]bool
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
	if s.URL != "" {
		panic("Server already started")
	}
	s.URL, s.conns = "http://"+s.Listener.Addr().String(), map[net.Conn]bool{}
	s.client = &http.Client{Transport: &http.Transport{DialContext: s.dial}}
	observer := s.Config.ConnState
	s.Config.ConnState = func(conn net.Conn, state http.ConnState) {
		if s.conns[conn] = true; state == http.StateClosed || state == http.StateHijacked {
			delete(s.conns, conn)
		}
		if observer != nil {
			observer(conn, state)
		}
	}
	go s.Config.Serve(s.Listener)
}

// dial leads example.com and its subdomains to this server.
func (s *Server) dial(ctx context.Context, network, address string) (net.Conn, error) {
	if address == "example.com:80" || strings.HasSuffix(address, ".example.com:80") {
		address = s.Listener.Addr().String()
	}
	return new(net.Dialer).DialContext(ctx, network, address)
}

// Client returns a client whose idle connections Close closes.
func (s *Server) Client() *http.Client { return s.client }

// CloseClientConnections closes every open connection.
func (s *Server) CloseClientConnections() {
	for _, conn := range slices.Collect(maps.Keys(s.conns)) {
		conn.Close()
	}
}

// Close stops the server, and waits for the requests that are under way.
func (s *Server) Close() {
	s.Listener.Close()
	s.Config.Shutdown(context.Background())
	new(http.Client).CloseIdleConnections()
	if s.client != nil {
		s.client.CloseIdleConnections()
	}
}
