package http

import (
	"crypto/tls"
	"errors"
	"slices"
	"strings"
	"time"
)

// Protocols is a set of versions of HTTP. Its zero value is empty.
type Protocols struct {
	http1, http2, unencryptedHTTP2 bool
}

// HTTP1 reports whether the set has HTTP/1.0 and HTTP/1.1.
func (p Protocols) HTTP1() bool { return p.http1 }

// HTTP2 reports whether the set has HTTP/2 over TLS.
func (p Protocols) HTTP2() bool { return p.http2 }

// UnencryptedHTTP2 reports whether the set has HTTP/2 without TLS.
func (p Protocols) UnencryptedHTTP2() bool { return p.unencryptedHTTP2 }

// SetHTTP1 adds or removes HTTP/1.
func (p *Protocols) SetHTTP1(ok bool) { p.http1 = ok }

// SetHTTP2 adds or removes HTTP/2 over TLS.
func (p *Protocols) SetHTTP2(ok bool) { p.http2 = ok }

// SetUnencryptedHTTP2 adds or removes HTTP/2 without TLS.
func (p *Protocols) SetUnencryptedHTTP2(ok bool) { p.unencryptedHTTP2 = ok }

// String lists the members.
func (p Protocols) String() string {
	var names []string
	for i, has := range []bool{p.http1, p.http2, p.unencryptedHTTP2} {
		if has {
			names = append(names, []string{"HTTP1", "HTTP2", "UnencryptedHTTP2"}[i])
		}
	}
	return "{" + strings.Join(names, ",") + "}"
}

// An HTTP2Config tunes HTTP/2. This package does not speak that, but one that joins it through TLSNextProto may read these.
type HTTP2Config struct {
	MaxConcurrentStreams          int
	StrictMaxConcurrentRequests   bool
	MaxDecoderHeaderTableSize     int
	MaxEncoderHeaderTableSize     int
	MaxReadFrameSize              int
	MaxReceiveBufferPerConnection int
	MaxReceiveBufferPerStream     int
	SendPingTimeout               time.Duration
	PingTimeout                   time.Duration
	WriteByteTimeout              time.Duration
	PermitProhibitedCipherSuites  bool
	CountError                    func(errType string)
}

var errNoHTTP2 = errors.New("http: goferry does not support HTTP/2, except over TLS with golang.org/x/net/http2")

// excludesHTTP1 reports whether a configured set leaves only HTTP/2.
func (p *Protocols) excludesHTTP1() bool {
	return p != nil && !p.http1 && (p.http2 || p.unencryptedHTTP2)
}

// offerProtocols keeps a handshake from agreeing on a version of HTTP that is not wanted, or that nothing here speaks.
func offerProtocols(config *tls.Config, wanted *Protocols, speaksHTTP2 bool) {
	speaksHTTP2 = speaksHTTP2 && (wanted == nil || wanted.http2)
	config.NextProtos = slices.DeleteFunc(slices.Clone(config.NextProtos), func(name string) bool {
		return name == "h2" && !speaksHTTP2 || name == "http/1.1" && wanted.excludesHTTP1()
	})
	if !wanted.excludesHTTP1() && !slices.Contains(config.NextProtos, "http/1.1") {
		config.NextProtos = append(config.NextProtos, "http/1.1")
	}
}

func isHTTP1(protocol string) bool {
	return protocol == "" || protocol == "http/1.1" || protocol == "http/1.0"
}
