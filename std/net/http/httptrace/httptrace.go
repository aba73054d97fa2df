// Package httptrace lets a client's caller watch the steps of a request.
package httptrace

import (
	"context"
	"crypto/tls"
	"internal/dialtrace"
	"net"
	"net/textproto"
	"time"
)

// A ClientTrace holds a hook for each step of a round trip. Any may be nil, and they run in various goroutines.
type ClientTrace struct {
	GetConn              func(hostPort string)
	GotConn              func(GotConnInfo)
	PutIdleConn          func(err error)
	GotFirstResponseByte func()
	Got100Continue       func()
	// An error from Got1xxResponse ends the request.
	Got1xxResponse    func(code int, header textproto.MIMEHeader) error
	DNSStart          func(DNSStartInfo)
	DNSDone           func(DNSDoneInfo)
	ConnectStart      func(network, addr string)
	ConnectDone       func(network, addr string, err error)
	TLSHandshakeStart func()
	TLSHandshakeDone  func(tls.ConnectionState, error)
	WroteHeaderField  func(key string, value []string)
	WroteHeaders      func()
	Wait100Continue   func()
	WroteRequest      func(WroteRequestInfo)
}

// DNSStartInfo names the host of a lookup.
type DNSStartInfo struct {
	Host string
}

// DNSDoneInfo is the outcome of a lookup.
type DNSDoneInfo struct {
	Addrs     []net.IPAddr
	Err       error
	Coalesced bool
}

// GotConnInfo describes the connection that a request is given.
type GotConnInfo struct {
	Conn     net.Conn
	Reused   bool
	WasIdle  bool
	IdleTime time.Duration
}

// WroteRequestInfo is the outcome of sending a request.
type WroteRequestInfo struct {
	Err error
}

type traceKey struct{}

// ContextClientTrace returns the trace of a context, or nil.
func ContextClientTrace(ctx context.Context) *ClientTrace {
	trace, _ := ctx.Value(traceKey{}).(*ClientTrace)
	return trace
}

// WithClientTrace returns a context whose requests call trace's hooks, and then those that ctx had. It adds those to trace.
func WithClientTrace(ctx context.Context, trace *ClientTrace) context.Context {
	if trace == nil {
		panic("nil trace")
	}
	if outer := ContextClientTrace(ctx); outer != nil {
		trace.inherit(outer)
	}
	ctx = context.WithValue(ctx, traceKey{}, trace)
	if trace.DNSStart != nil || trace.DNSDone != nil || trace.ConnectStart != nil || trace.ConnectDone != nil {
		ctx = dialtrace.With(ctx, trace.dialHooks())
	}
	return ctx
}

func (t *ClientTrace) dialHooks() *dialtrace.Hooks {
	lookupStart, lookupDone := both1(t.DNSStart, func(DNSStartInfo) {}), both1(t.DNSDone, func(DNSDoneInfo) {})
	return &dialtrace.Hooks{
		LookupStart: func(host string) { lookupStart(DNSStartInfo{host}) },
		LookupDone: func(addresses []any, err error) {
			found := make([]net.IPAddr, len(addresses))
			for i, address := range addresses {
				found[i] = address.(net.IPAddr)
			}
			lookupDone(DNSDoneInfo{Addrs: found, Err: err})
		},
		ConnectStart: both2(t.ConnectStart, func(_, _ string) {}),
		ConnectDone:  both3(t.ConnectDone, func(_, _ string, _ error) {}),
	}
}

func (t *ClientTrace) inherit(outer *ClientTrace) {
	t.GetConn = both1(t.GetConn, outer.GetConn)
	t.GotConn = both1(t.GotConn, outer.GotConn)
	t.PutIdleConn = both1(t.PutIdleConn, outer.PutIdleConn)
	t.GotFirstResponseByte = both0(t.GotFirstResponseByte, outer.GotFirstResponseByte)
	t.Got100Continue = both0(t.Got100Continue, outer.Got100Continue)
	t.DNSStart = both1(t.DNSStart, outer.DNSStart)
	t.DNSDone = both1(t.DNSDone, outer.DNSDone)
	t.ConnectStart = both2(t.ConnectStart, outer.ConnectStart)
	t.ConnectDone = both3(t.ConnectDone, outer.ConnectDone)
	t.TLSHandshakeStart = both0(t.TLSHandshakeStart, outer.TLSHandshakeStart)
	t.TLSHandshakeDone = both2(t.TLSHandshakeDone, outer.TLSHandshakeDone)
	t.WroteHeaderField = both2(t.WroteHeaderField, outer.WroteHeaderField)
	t.WroteHeaders = both0(t.WroteHeaders, outer.WroteHeaders)
	t.Wait100Continue = both0(t.Wait100Continue, outer.Wait100Continue)
	t.WroteRequest = both1(t.WroteRequest, outer.WroteRequest)
	if first, second := t.Got1xxResponse, outer.Got1xxResponse; first == nil {
		t.Got1xxResponse = second
	} else if second != nil {
		// As in Go, only the outer hook's verdict counts.
		t.Got1xxResponse = func(code int, header textproto.MIMEHeader) error {
			first(code, header)
			return second(code, header)
		}
	}
}

// both0 to both3 join two hooks, of which either may be nil.

func both0(first, second func()) func() {
	if first == nil {
		return second
	} else if second == nil {
		return first
	}
	return func() { first(); second() }
}

func both1[A any](first, second func(A)) func(A) {
	if first == nil {
		return second
	} else if second == nil {
		return first
	}
	return func(a A) { first(a); second(a) }
}

func both2[A, B any](first, second func(A, B)) func(A, B) {
	if first == nil {
		return second
	} else if second == nil {
		return first
	}
	return func(a A, b B) { first(a, b); second(a, b) }
}

func both3[A, B, C any](first, second func(A, B, C)) func(A, B, C) {
	if first == nil {
		return second
	} else if second == nil {
		return first
	}
	return func(a A, b B, c C) { first(a, b, c); second(a, b, c) }
}
