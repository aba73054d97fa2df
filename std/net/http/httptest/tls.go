package httptest

import (
	"cmp"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"fmt"
	"internal/kernel"
	"math/big"
	"net"
	"net/http"
	"sync"
	"time"
)

// NewTLSServer is NewServer for HTTPS.
func NewTLSServer(handler http.Handler) *Server {
	s := NewUnstartedServer(handler)
	s.StartTLS()
	return s
}

// StartTLS starts to answer in HTTPS, with a certificate for loopback and example.com unless s.TLS has one.
func (s *Server) StartTLS() {
	if s.requireUnstarted(); s.EnableHTTP2 {
		kernel.Refuse("httptest: goferry does not support HTTP/2, which EnableHTTP2 asks for")
	}
	if s.TLS = cmp.Or(s.TLS.Clone(), &tls.Config{}); s.TLS.NextProtos == nil {
		s.TLS.NextProtos = []string{"http/1.1"}
	}
	if len(s.TLS.Certificates) == 0 {
		s.TLS.Certificates = []tls.Certificate{localCertificate()}
	}
	s.certificate = must(x509.ParseCertificate(s.TLS.Certificates[0].Certificate[0]))
	roots := x509.NewCertPool()
	roots.AddCert(s.certificate)
	s.Listener = tls.NewListener(s.Listener, s.TLS)
	s.start("https", "443", &tls.Config{RootCAs: roots})
}

// Certificate returns the server's certificate, or nil without TLS.
func (s *Server) Certificate() *x509.Certificate { return s.certificate }

func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("httptest: NewTLSServer: %v", err))
	}
	return value
}

// localCertificate is made afresh by each program, so that no private key is shipped. All its servers share it.
var localCertificate = sync.OnceValue(func() tls.Certificate {
	key := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		SerialNumber:          big.NewInt(1),
		Subject:               pkix.Name{Organization: []string{"Acme Co"}},
		DNSNames:              []string{"example.com", "*.example.com"},
		IPAddresses:           []net.IP{net.IPv4(127, 0, 0, 1), net.IPv6loopback},
		NotBefore:             time.Unix(0, 0),
		NotAfter:              time.Date(2084, time.January, 29, 16, 0, 0, 0, time.UTC),
		KeyUsage:              x509.KeyUsageDigitalSignature | x509.KeyUsageCertSign,
		ExtKeyUsage:           []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
		BasicConstraintsValid: true,
		IsCA:                  true,
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key, Leaf: must(x509.ParseCertificate(der))}
})
