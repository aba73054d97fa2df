// Package tls secures connections with the host's TLS, which trusts the host's certificate authorities.
package tls

import (
	"bytes"
	"context"
	"errors"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
)

// The versions of the protocol.
const (
	VersionTLS10 = 0x0301
	VersionTLS11 = 0x0302
	VersionTLS12 = 0x0303
	VersionTLS13 = 0x0304
)

// VersionName returns a name such as "TLS 1.3".
func VersionName(version uint16) string {
	if VersionTLS10 <= version && version <= VersionTLS13 {
		return "TLS 1." + strconv.Itoa(int(version-VersionTLS10))
	}
	return "0x" + strings.ToUpper(strconv.FormatInt(0x10000+int64(version), 16)[1:])
}

// A Config holds the options of one side.
type Config struct {
	// Only the first certificate is offered.
	Certificates       []Certificate
	ServerName         string
	InsecureSkipVerify bool
	MinVersion         uint16
	MaxVersion         uint16
}

// Clone returns a copy, or nil for nil.
func (c *Config) Clone() *Config {
	if c == nil {
		return nil
	}
	clone := *c
	clone.Certificates = slices.Clone(c.Certificates)
	return &clone
}

// A Certificate is a chain of certificates and their key.
type Certificate struct{ chain, key string }

// X509KeyPair takes a chain and its key in PEM. The host reads them at the first handshake.
func X509KeyPair(certPEMBlock, keyPEMBlock []byte) (Certificate, error) {
	if !bytes.Contains(certPEMBlock, []byte("-----BEGIN ")) {
		return Certificate{}, errors.New("tls: failed to find any PEM data in certificate input")
	}
	if !bytes.Contains(keyPEMBlock, []byte("-----BEGIN ")) {
		return Certificate{}, errors.New("tls: failed to find any PEM data in key input")
	}
	return Certificate{string(certPEMBlock), string(keyPEMBlock)}, nil
}

// LoadX509KeyPair is X509KeyPair for two files.
func LoadX509KeyPair(certFile, keyFile string) (Certificate, error) {
	chain, err := os.ReadFile(certFile)
	if err != nil {
		return Certificate{}, err
	}
	key, err := os.ReadFile(keyFile)
	if err != nil {
		return Certificate{}, err
	}
	return X509KeyPair(chain, key)
}

// Dial connects to an address and shakes hands.
func Dial(network, addr string, config *Config) (*Conn, error) {
	raw, err := net.Dial(network, addr)
	if err != nil {
		return nil, err
	}
	conn := Client(raw, config)
	if conn.config.ServerName == "" {
		conn.config.ServerName, _, _ = net.SplitHostPort(addr)
	}
	if err := conn.HandshakeContext(context.Background()); err != nil {
		raw.Close()
		return nil, err
	}
	return conn, nil
}

// NewListener returns a listener whose connections are those of inner, secured.
func NewListener(inner net.Listener, config *Config) net.Listener { return listener{inner, config} }

// Listen listens for secured connections.
func Listen(network, laddr string, config *Config) (net.Listener, error) {
	if config == nil || len(config.Certificates) == 0 {
		return nil, errors.New("tls: neither Certificates, GetCertificate, nor GetConfigForClient set in Config")
	}
	inner, err := net.Listen(network, laddr)
	if err != nil {
		return nil, err
	}
	return NewListener(inner, config), nil
}

type listener struct {
	net.Listener
	config *Config
}

func (l listener) Accept() (net.Conn, error) {
	raw, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return Server(raw, l.config), nil
}
