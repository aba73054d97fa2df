package tls

import (
	"bytes"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"slices"
	"strings"
)

// A CertificateRequestInfo says what a server accepts as a client's certificate.
type CertificateRequestInfo struct {
	// AcceptableCAs has subjects in DER. If it is empty, any authority will do.
	AcceptableCAs    [][]byte
	SignatureSchemes []SignatureScheme
	Version          uint16

	ctx context.Context
}

// Context returns that of the handshake.
func (c *CertificateRequestInfo) Context() context.Context { return c.ctx }

// SupportsCertificate returns why the server would not accept a certificate, or nil.
func (cri *CertificateRequestInfo) SupportsCertificate(c *Certificate) error {
	if err := c.canSign(cri.Version, cri.SignatureSchemes); err != nil || len(cri.AcceptableCAs) == 0 {
		return err
	}
	for i, der := range c.Certificate {
		link, err := x509.ParseCertificate(der)
		if err != nil {
			return fmt.Errorf("failed to parse certificate #%d in the chain: %w", i, err)
		}
		if slices.ContainsFunc(cri.AcceptableCAs, func(subject []byte) bool { return bytes.Equal(subject, link.RawIssuer) }) {
			return nil
		}
	}
	return errors.New("chain is not signed by an acceptable CA")
}

type clientSide struct {
	*handshake
	// resuming is the session that was offered to the server.
	resuming *ClientSessionState
	// noCertificate is the error of GetClientCertificate, which matters only if the server asks for one.
	noCertificate error
}

// nameToSend returns the name for SNI, which is never an address.
func nameToSend(name string) string {
	address, _, _ := strings.Cut(strings.Trim(name, "[]"), "%")
	if net.ParseIP(address) != nil {
		return ""
	}
	return strings.TrimRight(name, ".")
}

func (c *clientSide) start() error {
	config := c.config
	versions := config.versions(false)
	switch {
	case config.ServerName == "" && !config.InsecureSkipVerify:
		return errors.New("tls: either ServerName or InsecureSkipVerify must be specified in the tls.Config")
	case slices.ContainsFunc(config.NextProtos, func(name string) bool { return name == "" || len(name) > 255 }):
		return errors.New("tls: invalid NextProtos value")
	case len(strings.Join(config.NextProtos, " ")) >= 0xffff:
		return errors.New("tls: NextProtos values too large")
	case versions == nil:
		return errors.New("tls: no supported versions satisfy MinVersion and MaxVersion")
	}
	if err := config.checkSupported(false); err != nil {
		return err
	}
	options, err := config.hostOptions(versions, c.ownCertificate(versions[0]))
	if err != nil {
		return err
	}
	c.state.ServerName = nameToSend(config.ServerName)
	if len(c.state.ServerName) > 255 || strings.Contains(c.state.ServerName, "\x00") {
		return errors.New("tls: invalid ServerName value")
	}
	options.serverName, options.protocols = c.state.ServerName, config.NextProtos
	if c.resuming = c.sessionToResume(); c.resuming != nil {
		options.session = c.resuming.ticket
	}
	return c.open(options)
}

// ownCertificate chooses before the server has asked, since the host takes a client's certificate only at the start.
func (c *clientSide) ownCertificate(version uint16) *Certificate {
	if get := c.config.GetClientCertificate; get != nil {
		request := &CertificateRequestInfo{Version: version, ctx: c.ctx}
		for _, s := range schemes {
			if s.hostName != "" {
				request.SignatureSchemes = append(request.SignatureSchemes, s.id)
			}
		}
		own, err := get(request)
		if c.noCertificate = err; err == nil && own != nil {
			return own
		}
	} else if len(c.config.Certificates) > 0 {
		return &c.config.Certificates[0]
	}
	return new(Certificate)
}

// checkOwnCertificate fails if the server asks for another certificate than the one that the host has.
func (c *clientSide) checkOwnCertificate() error {
	if c.request == nil {
		return nil
	}
	// Go sends no alert for this in TLS 1.3.
	if c.noCertificate != nil && c.state.Version == VersionTLS13 {
		return c.noCertificate
	} else if c.noCertificate != nil {
		return refuse(alertInternalError, c.noCertificate)
	}
	own := c.config.Certificates
	if c.config.GetClientCertificate != nil || len(own) < 2 || c.request.SupportsCertificate(&own[0]) == nil {
		return nil
	}
	for _, other := range own[1:] {
		if c.request.SupportsCertificate(&other) == nil {
			return refuse(alertInternalError, unsupported("a client's certificate other than the first of Config.Certificates"))
		}
	}
	return nil
}

func (c *Config) verifyServer(chain []*x509.Certificate) ([][]*x509.Certificate, error) {
	if c.InsecureSkipVerify {
		return nil, nil
	}
	return verifyChain(chain, x509.VerifyOptions{Roots: c.RootCAs, DNSName: c.ServerName, CurrentTime: c.now()})
}

func (c *clientSide) judge() error {
	state := &c.state
	if name := state.NegotiatedProtocol; name != "" && !slices.Contains(c.config.NextProtos, name) {
		return refuse(alertNoApplicationProtocol, errors.New("tls: server selected unadvertised ALPN protocol"))
	}
	if earlier := c.resuming; state.DidResume && earlier != nil {
		state.PeerCertificates, state.VerifiedChains, state.OCSPResponse = earlier.chain, earlier.verified, earlier.ocspResponse
		if state.Version < VersionTLS13 {
			state.CurveID = earlier.curve
		}
		return c.askProgram(false)
	}
	if len(c.peerChain) == 0 {
		return refuse(alertDecodeError, errors.New("tls: received empty certificates message"))
	}
	chain, err := parsePeerChain("server", c.peerChain)
	if err != nil {
		return err
	}
	if state.VerifiedChains, err = c.config.verifyServer(chain); err != nil {
		return refuse(alertBadCertificate, err)
	}
	state.PeerCertificates = chain
	if err := c.askProgram(true); err != nil {
		return err
	}
	return c.checkOwnCertificate()
}
