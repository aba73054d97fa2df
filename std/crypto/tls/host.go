package tls

// The host's TLS, which is a codec: it takes records and gives records, and never waits. src/runtime/tls.ts describes it.

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"slices"
)

// unsupported is the error of a setting that the host's TLS cannot honour.
type unsupported string

func (u unsupported) Error() string      { return "tls: goferry does not support " + string(u) }
func (unsupported) Is(target error) bool { return target == errors.ErrUnsupported }

// checkSupported refuses the settings that would otherwise be ignored.
func (c *Config) checkSupported(isServer bool) error {
	switch {
	case !hostHasTLS():
		return unsupported("TLS in a browser")
	case c.Rand != nil && c.Rand != rand.Reader:
		return unsupported("Config.Rand")
	case !isServer && c.EncryptedClientHelloConfigList != nil,
		isServer && (c.EncryptedClientHelloKeys != nil || c.GetEncryptedClientHelloKeys != nil):
		return unsupported("Encrypted Client Hello")
	case isServer && !c.SessionTicketsDisabled && (c.WrapSession != nil || c.UnwrapSession != nil):
		return unsupported("Config.WrapSession and UnwrapSession")
	}
	return nil
}

type hostOptions struct {
	isServer, asksForCertificate          bool
	minVersion, maxVersion                uint16
	suites, groups, signatures, protocols []string
	chain, key, serverName                string
	session, ocspStaple, ticketKeys       []byte
	authorities                           [][]byte
}

// hostOptions translates what clients and servers have in common. versions has the highest first.
func (c *Config) hostOptions(versions []uint16, own *Certificate) (*hostOptions, error) {
	o := &hostOptions{minVersion: versions[len(versions)-1], maxVersion: versions[0]}
	older := c.suites()
	if o.minVersion < VersionTLS13 {
		for _, suite := range older {
			if hostSupports("suite", suite.hostName) {
				o.suites = append(o.suites, suite.hostName)
			}
		}
		if o.suites == nil && (len(older) > 0 || o.maxVersion < VersionTLS13) {
			return nil, unsupported("any of Config.CipherSuites")
		}
		if o.suites == nil {
			o.minVersion = VersionTLS13
		}
	}
	for _, suite := range suites {
		if suite.traits&only13 != 0 && o.maxVersion == VersionTLS13 {
			o.suites = append(o.suites, suite.name)
		}
	}
	for _, curve := range c.curves(o.maxVersion) {
		if hostSupports("group", curve.hostName) {
			o.groups = append(o.groups, curve.hostName)
		}
	}
	if o.groups == nil {
		return nil, unsupported("any of Config.CurvePreferences with this version of Node")
	}
	for _, scheme := range schemes {
		if scheme.hostName != "" && own.allows(scheme) {
			o.signatures = append(o.signatures, scheme.hostName)
		}
	}
	return o, o.present(own)
}

// present sets this side's certificate, if it has one.
func (o *hostOptions) present(own *Certificate) (err error) {
	if len(own.Certificate) == 0 {
		return nil
	}
	if len(own.SignedCertificateTimestamps) > 0 {
		return unsupported("Certificate.SignedCertificateTimestamps")
	}
	for _, der := range own.Certificate {
		o.chain += string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))
	}
	o.key, err = encodeKey(own.PrivateKey)
	return err
}

// encodedKeys spares each handshake the checks of encoding a key. It holds the last few.
var encodedKeys []encodedKey

type encodedKey struct {
	key  crypto.PrivateKey
	text string
}

func encodeKey(key crypto.PrivateKey) (string, error) {
	isPointer := false
	switch typed := key.(type) {
	case *rsa.PrivateKey, *ecdsa.PrivateKey:
		isPointer = true
		if at := slices.IndexFunc(encodedKeys, func(known encodedKey) bool { return known.key == key }); at >= 0 {
			return encodedKeys[at].text, nil
		}
	case ed25519.PrivateKey:
	case *ed25519.PrivateKey:
		key = *typed
	case crypto.Signer:
		return "", unsupported(fmt.Sprintf("a private key of type %T, which the host cannot be given", key))
	default:
		return "", fmt.Errorf("tls: certificate private key (%T) does not implement crypto.Signer", key)
	}
	der, err := x509.MarshalPKCS8PrivateKey(key)
	if err != nil {
		return "", err
	}
	text := string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}))
	if isPointer {
		encodedKeys = append([]encodedKey{{key, text}}, encodedKeys[:min(len(encodedKeys), 15)]...)
	}
	return text, nil
}

// A session is the host's side of a connection. Only native code looks inside.
type session struct{}

func hostHasTLS() bool
func hostSupports(kind, name string) bool
func openSession(options *hostOptions) (s *session, fault string)
func receiveRecord(s *session, record []byte) (plain []byte)
func sendPlain(s *session, plain []byte)
func sendClosure(s *session)
func takeOutput(s *session) (records []byte)
func takeKeyLog(s *session) string
func takeTicket(s *session) []byte
func isEstablished(s *session) bool
func peerHasClosed(s *session) bool
func failureOf(s *session) (peerAlert int, reason string)
func outcomeOf(s *session) (resumed bool, peerLeaf, firstFinished []byte)
func exportKeys(s *session, label string, hasContext bool, context []byte, length int) (keys []byte, fault string)
func reveal(s *session, suite uint16, record []byte) (messages []byte)
func refusal(s *session, suite uint16, a alert) (record []byte)
func closeSession(s *session)
