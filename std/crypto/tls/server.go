package tls

import (
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
)

// A ClientHelloInfo is what a client has said in its first message.
type ClientHelloInfo struct {
	CipherSuites      []uint16
	ServerName        string
	SupportedCurves   []CurveID
	SupportedPoints   []uint8
	SignatureSchemes  []SignatureScheme
	SupportedProtos   []string
	SupportedVersions []uint16
	Extensions        []uint16
	Conn              net.Conn
	// HelloRetryRequest is always false, since the callbacks see only the first hello.
	HelloRetryRequest bool

	config *Config
	ctx    context.Context
}

// Context returns that of the handshake.
func (c *ClientHelloInfo) Context() context.Context { return c.ctx }

// version returns the highest that both sides allow, or zero.
func (chi *ClientHelloInfo) version(config *Config) uint16 {
	for _, version := range config.versions(true) {
		if slices.Contains(chi.SupportedVersions, version) {
			return version
		}
	}
	return 0
}

// firstCurve returns the server's first choice among the key exchanges that the client has, or zero.
func (chi *ClientHelloInfo) firstCurve(config *Config, version uint16) CurveID {
	for _, own := range config.curves(version) {
		if slices.Contains(chi.SupportedCurves, own.id) {
			return own.id
		}
	}
	return 0
}

// sharesSuite reports whether both sides allow a suite that suits the certificate, in a version before TLS 1.3.
func (chi *ClientHelloInfo) sharesSuite(config *Config, version uint16, own *Certificate) bool {
	kind, _ := own.keyKind()
	return slices.ContainsFunc(config.suites(), func(s suite) bool {
		return slices.Contains(chi.CipherSuites, s.id) && slices.Contains(s.versions(), version) &&
			(s.traits&curveKey == 0) == (kind == keyRSA) && (s.traits&rsaExchange != 0 || chi.firstCurve(config, version) != 0)
	})
}

// SupportsCertificate returns why the client would not accept a certificate, or nil.
func (chi *ClientHelloInfo) SupportsCertificate(c *Certificate) error {
	config := chi.config
	if config == nil {
		config = new(Config)
	}
	version := chi.version(config)
	if version == 0 {
		return errors.New("no mutually supported protocol versions")
	}
	if chi.ServerName != "" {
		leaf, err := c.leaf()
		if err != nil {
			return fmt.Errorf("failed to parse certificate: %w", err)
		}
		if err := leaf.VerifyHostname(chi.ServerName); err != nil {
			return fmt.Errorf("certificate is not valid for requested server name: %w", err)
		}
	}
	if len(chi.SignatureSchemes) > 0 {
		if err := c.canSign(version, chi.SignatureSchemes); err != nil {
			return err
		}
	}
	ownCurve := map[int]CurveID{256: CurveP256, 384: CurveP384, 521: CurveP521}
	switch kind, bits := c.keyKind(); {
	case version == VersionTLS13:
	case kind == keyECDSA && !slices.Contains(chi.SupportedCurves, ownCurve[bits]):
		return errors.New("client doesn't support certificate curve")
	case kind == keyEd25519 && (version < VersionTLS12 || len(chi.SignatureSchemes) == 0):
		return errors.New("connection doesn't support Ed25519")
	case !chi.sharesSuite(config, version, c):
		return errors.New("client doesn't support any cipher suites compatible with the certificate")
	}
	return nil
}

type serverSide struct {
	*handshake
	// likelyCurve is what a full handshake of TLS 1.2 would use. A ticket does not tell that, so it is bound to it.
	likelyCurve CurveID
}

// readHello returns the client's first message, and its records for the host.
func (s *serverSide) readHello() (hello *ClientHelloInfo, records [][]byte, err error) {
	const maxHello, maxRecords = 64 << 10, 1024
	var messages assembler
	for len(messages) <= maxHello && len(records) < maxRecords {
		record, err := s.nextRecord()
		switch {
		case err != nil:
			return nil, nil, err
		case record[0] == recordAlert && len(record) == headerLength+2 && record[headerLength+1] == 0:
			return nil, nil, io.EOF
		case record[0] == recordAlert && len(record) == headerLength+2:
			return nil, nil, &net.OpError{Op: "remote error", Err: alert(record[headerLength+1])}
		case record[0] != recordHandshake || len(record) == headerLength:
			return nil, nil, refuse(alertUnexpectedMessage, alertUnexpectedMessage.local())
		}
		records, messages = append(records, slices.Clone(record)), append(messages, record[headerLength:]...)
		kind, body := messages.next()
		if body == nil {
			continue
		}
		if kind != messageClientHello || len(messages) > 0 {
			return nil, nil, refuse(alertUnexpectedMessage, alertUnexpectedMessage.local())
		}
		if hello = readClientHello(body); *body.broken || body.more() || strings.HasSuffix(hello.ServerName, ".") {
			return nil, nil, refuse(alertDecodeError, alertDecodeError.local())
		}
		return hello, records, nil
	}
	return nil, nil, refuse(alertInternalError, errors.New("tls: handshake message is too long"))
}

func (s *serverSide) start() error {
	hello, records, err := s.readHello()
	if err != nil {
		return err
	}
	hello.Conn, hello.config, hello.ctx = s.raw, s.config, s.ctx
	original := s.config
	if get := original.GetConfigForClient; get != nil {
		other, err := get(hello)
		if err != nil {
			return refuse(alertInternalError, err)
		} else if other != nil {
			s.config, hello.config = other, other
		}
	}
	options, err := s.negotiate(hello)
	if err == nil {
		s.likelyCurve = hello.firstCurve(s.config, VersionTLS12)
		options.ticketKeys = s.config.ticketKeys(original, options.chain+s.likelyCurve.String())
		err = s.open(options)
	}
	if _, isRefusal := err.(*refusalError); err != nil && !isRefusal {
		return refuse(alertInternalError, err)
	} else if err != nil {
		return err
	}
	for _, record := range records {
		receiveRecord(s.session, record)
	}
	return nil
}

// negotiate makes the choices that are the program's, and finds the failures that Go has words for.
func (s *serverSide) negotiate(hello *ClientHelloInfo) (*hostOptions, error) {
	config := s.config
	if err := config.checkSupported(true); err != nil {
		return nil, err
	}
	version := hello.version(config)
	if version == 0 {
		return nil, refuse(alertProtocolVersion, fmt.Errorf("tls: client offered only unsupported versions: %x", hello.SupportedVersions))
	}
	s.state.Version, s.state.ServerName = version, hello.ServerName
	if version == VersionTLS13 && hello.firstCurve(config, version) == 0 {
		return nil, refuse(alertHandshakeFailure, errors.New("tls: no key exchanges supported by both client and server"))
	}
	protocol, err := chooseProtocol(config.NextProtos, hello.SupportedProtos)
	if err != nil {
		return nil, err
	}
	own, err := config.certificateFor(hello)
	if err != nil {
		return nil, err
	}
	// The host must know of the higher versions too, to guard against a downgrade.
	options, err := config.hostOptions([]uint16{config.versions(true)[0], version}, own)
	if err != nil {
		return nil, err
	}
	if version < VersionTLS13 && !hello.sharesSuite(config, version, own) {
		return nil, refuse(alertHandshakeFailure, fmt.Errorf("tls: no cipher suite supported by both client and server; client offered: %x", hello.CipherSuites))
	}
	if err := own.canSign(version, hello.SignatureSchemes); err != nil && version == VersionTLS13 {
		return nil, refuse(alertHandshakeFailure, err)
	}
	if s.state.NegotiatedProtocol = protocol; protocol != "" {
		options.protocols = []string{protocol}
	}
	options.isServer, options.ocspStaple = true, own.OCSPStaple
	if options.asksForCertificate = config.ClientAuth >= RequestClientCert; options.asksForCertificate && config.ClientCAs != nil {
		options.authorities = config.ClientCAs.Subjects()
	}
	return options, nil
}

func chooseProtocol(own, offered []string) (string, error) {
	for _, name := range own {
		if name != "" && slices.Contains(offered, name) {
			return name, nil
		}
	}
	// As in Go, a server that names only HTTP/2 still lets a client of HTTP/1.1 in.
	if len(own) == 0 || len(offered) == 0 || slices.Contains(own, "h2") && slices.Contains(offered, "http/1.1") {
		return "", nil
	}
	return "", refuse(alertNoApplicationProtocol, fmt.Errorf("tls: client requested unsupported application protocols (%q)", offered))
}

func (c *Config) certificateFor(hello *ClientHelloInfo) (*Certificate, error) {
	if c.GetCertificate != nil && (hello.ServerName != "" || len(c.Certificates) == 0) {
		if own, err := c.GetCertificate(hello); own != nil || err != nil {
			return own, err
		}
	}
	if len(c.Certificates) == 0 {
		return nil, refuse(alertUnrecognizedName, errors.New("tls: no certificates configured"))
	}
	if len(c.Certificates) > 1 {
		name := strings.ToLower(hello.ServerName)
		_, domain, _ := strings.Cut(name, ".")
		for _, key := range []string{name, "*." + domain} {
			if own := c.NameToCertificate[key]; own != nil {
				return own, nil
			}
		}
		for i := range c.Certificates {
			if own := &c.Certificates[i]; hello.SupportsCertificate(own) == nil {
				return own, nil
			}
		}
	}
	return &c.Certificates[0], nil
}

func (s *serverSide) judge() error {
	config := s.config
	isEphemeral := func(used suite) bool { return used.id == s.state.CipherSuite && used.traits&(only13|rsaExchange) == 0 }
	if s.state.DidResume && slices.ContainsFunc(suites, isEphemeral) {
		s.state.CurveID = s.likelyCurve
	}
	if config.ClientAuth < RequestClientCert {
		return s.askProgram(false)
	}
	chain, err := parsePeerChain("client", s.peerChain)
	if err != nil {
		return err
	}
	if chain == nil && (config.ClientAuth == RequireAnyClientCert || config.ClientAuth == RequireAndVerifyClientCert) {
		a := alertHandshakeFailure
		if s.state.Version == VersionTLS13 {
			a = alertCertificateRequired
		}
		return refuse(a, errors.New("tls: client didn't provide a certificate"))
	}
	if chain != nil && config.ClientAuth >= VerifyClientCertIfGiven {
		usages := []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth}
		s.state.VerifiedChains, err = verifyChain(chain, x509.VerifyOptions{Roots: config.ClientCAs, CurrentTime: config.now(), KeyUsages: usages})
		if err != nil {
			return refuse(alertForClient(err), err)
		}
	}
	s.state.PeerCertificates = chain
	return s.askProgram(true)
}

func alertForClient(err error) alert {
	if _, unknown := errors.AsType[x509.UnknownAuthorityError](err); unknown {
		return alertUnknownCA
	}
	if invalid, ok := errors.AsType[x509.CertificateInvalidError](err); ok && invalid.Reason == x509.Expired {
		return alertCertificateExpired
	}
	return alertBadCertificate
}
