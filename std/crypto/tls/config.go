package tls

import (
	"crypto/x509"
	"internal/godebug"
	"io"
	"slices"
	"strconv"
	"time"
)

// A ClientAuthType says what a server wants of its clients' certificates.
type ClientAuthType int

// The policies, from the most lenient.
const (
	NoClientCert ClientAuthType = iota
	RequestClientCert
	RequireAnyClientCert
	VerifyClientCertIfGiven
	RequireAndVerifyClientCert
)

// String returns the name of the constant.
func (i ClientAuthType) String() string {
	names := []string{"NoClientCert", "RequestClientCert", "RequireAnyClientCert", "VerifyClientCertIfGiven", "RequireAndVerifyClientCert"}
	if i < 0 || int(i) >= len(names) {
		return "ClientAuthType(" + strconv.Itoa(int(i)) + ")"
	}
	return names[i]
}

// RenegotiationSupport says whether a client follows a server that asks for a second handshake.
type RenegotiationSupport int

// With any but the first, a server's asking is an error that says it is not supported.
const (
	RenegotiateNever RenegotiationSupport = iota
	RenegotiateOnceAsClient
	RenegotiateFreelyAsClient
)

// A Config holds the options of one side. It must not be changed once it is in use.
type Config struct {
	// Rand must be nil or crypto/rand's Reader, since the host draws its own numbers.
	Rand io.Reader
	Time func() time.Time

	Certificates      []Certificate
	NameToCertificate map[string]*Certificate
	GetCertificate    func(*ClientHelloInfo) (*Certificate, error)
	// GetClientCertificate is called before the handshake, so it is told of no authorities.
	GetClientCertificate func(*CertificateRequestInfo) (*Certificate, error)
	GetConfigForClient   func(*ClientHelloInfo) (*Config, error)

	VerifyPeerCertificate func(rawCerts [][]byte, verifiedChains [][]*x509.Certificate) error
	VerifyConnection      func(ConnectionState) error
	RootCAs               *x509.CertPool
	NextProtos            []string
	ServerName            string
	ClientAuth            ClientAuthType
	ClientCAs             *x509.CertPool
	InsecureSkipVerify    bool

	// CipherSuites limits the suites before TLS 1.3. As in Go, neither its order nor the next field counts.
	CipherSuites             []uint16
	PreferServerCipherSuites bool

	SessionTicketsDisabled bool
	SessionTicketKey       [32]byte
	ClientSessionCache     ClientSessionCache
	// These two are not supported.
	UnwrapSession func(identity []byte, cs ConnectionState) (*SessionState, error)
	WrapSession   func(ConnectionState, *SessionState) ([]byte, error)

	MinVersion       uint16
	MaxVersion       uint16
	CurvePreferences []CurveID
	// Records are always as large as they can be.
	DynamicRecordSizingDisabled bool
	Renegotiation               RenegotiationSupport
	KeyLogWriter                io.Writer

	// Encrypted Client Hello is not supported.
	EncryptedClientHelloConfigList      []byte
	EncryptedClientHelloRejectionVerify func(ConnectionState) error
	GetEncryptedClientHelloKeys         func(*ClientHelloInfo) ([]EncryptedClientHelloKey, error)
	EncryptedClientHelloKeys            []EncryptedClientHelloKey

	// givenTicketKey is from SetSessionTicketKeys, and drawnTicketKey is used if no key is given.
	givenTicketKey, drawnTicketKey []byte
}

// Clone returns a shallow copy, or nil for nil.
func (c *Config) Clone() *Config {
	if c == nil {
		return nil
	}
	clone := *c
	clone.drawnTicketKey = nil
	return &clone
}

func (c *Config) now() time.Time {
	if c.Time != nil {
		return c.Time()
	}
	return time.Now()
}

// versions returns those that it allows, the highest first.
func (c *Config) versions(isServer bool) (allowed []uint16) {
	lowest := c.MinVersion
	if lowest == 0 && !(isServer && godebug.Value("tls10server") == "1") {
		lowest = VersionTLS12
	}
	for version := uint16(VersionTLS13); version >= max(lowest, VersionTLS10); version-- {
		if c.MaxVersion == 0 || version <= c.MaxVersion {
			allowed = append(allowed, version)
		}
	}
	return allowed
}

// suites returns those before TLS 1.3 that it allows.
func (c *Config) suites() (allowed []suite) {
	offByDefault := weak | rsaExchange
	if godebug.Value("tlsrsakex") == "1" {
		offByDefault = weak
	}
	for _, s := range suites {
		if s.traits&only13 == 0 && (c.CipherSuites == nil && s.traits&offByDefault == 0 || slices.Contains(c.CipherSuites, s.id)) {
			allowed = append(allowed, s)
		}
	}
	return allowed
}

// curves returns the key exchanges that it allows in a version.
func (c *Config) curves(version uint16) (allowed []curve) {
	for _, known := range curves {
		wanted := slices.Contains(c.CurvePreferences, known.id)
		if len(c.CurvePreferences) == 0 {
			wanted = !known.id.isPostQuantum() || godebug.Value("tlsmlkem") != "0" &&
				(known.id == X25519MLKEM768 || godebug.Value("tlssecpmlkem") != "0")
		}
		if wanted && (version == VersionTLS13 || !known.id.isPostQuantum()) {
			allowed = append(allowed, known)
		}
	}
	return allowed
}

// BuildNameToCertificate fills NameToCertificate from the names in Certificates.
func (c *Config) BuildNameToCertificate() {
	c.NameToCertificate = map[string]*Certificate{}
	for i := range c.Certificates {
		leaf, err := c.Certificates[i].leaf()
		if err != nil {
			continue
		}
		names := leaf.DNSNames
		if len(names) == 0 && leaf.Subject.CommonName != "" {
			names = []string{leaf.Subject.CommonName}
		}
		for _, name := range names {
			c.NameToCertificate[name] = &c.Certificates[i]
		}
	}
}
