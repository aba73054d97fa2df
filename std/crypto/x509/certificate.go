// Package x509 reads, writes and verifies keys, certificates, requests and revocation lists (RFC 5280).
package x509

import (
	"bytes"
	"crypto/x509/pkix"
	"encoding/asn1"
	"math/big"
	"net"
	"net/url"
	"time"
)

// Certificate is a parsed certificate, or the template for one.
type Certificate struct {
	Raw                     []byte
	RawTBSCertificate       []byte // the part that is signed
	RawSubjectPublicKeyInfo []byte
	RawSubject              []byte
	RawIssuer               []byte

	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm

	PublicKeyAlgorithm PublicKeyAlgorithm
	PublicKey          any

	Version             int
	SerialNumber        *big.Int
	Issuer              pkix.Name
	Subject             pkix.Name
	NotBefore, NotAfter time.Time
	KeyUsage            KeyUsage

	Extensions                  []pkix.Extension        // all that were parsed; never written
	ExtraExtensions             []pkix.Extension        // written in place of what the fields would give
	UnhandledCriticalExtensions []asn1.ObjectIdentifier // Verify fails until the caller has dealt with these

	ExtKeyUsage        []ExtKeyUsage
	UnknownExtKeyUsage []asn1.ObjectIdentifier

	BasicConstraintsValid bool // whether the next three fields count
	IsCA                  bool
	MaxPathLen            int // -1 for no limit, and so is 0 without MaxPathLenZero
	MaxPathLenZero        bool

	SubjectKeyId   []byte
	AuthorityKeyId []byte

	OCSPServer            []string
	IssuingCertificateURL []string

	DNSNames       []string
	EmailAddresses []string
	IPAddresses    []net.IP
	URIs           []*url.URL

	PermittedDNSDomainsCritical bool // of all the name constraints
	PermittedDNSDomains         []string
	ExcludedDNSDomains          []string
	PermittedIPRanges           []*net.IPNet
	ExcludedIPRanges            []*net.IPNet
	PermittedEmailAddresses     []string
	ExcludedEmailAddresses      []string
	PermittedURIDomains         []string
	ExcludedURIDomains          []string

	CRLDistributionPoints []string

	PolicyIdentifiers []asn1.ObjectIdentifier // those of Policies that fit; written only with x509usepolicies=0
	Policies          []OID

	// Each of these counts certificates, and its flag tells a 0 that was given from none. They are never written.
	InhibitAnyPolicy          int
	InhibitAnyPolicyZero      bool
	InhibitPolicyMapping      int
	InhibitPolicyMappingZero  bool
	RequireExplicitPolicy     int
	RequireExplicitPolicyZero bool

	PolicyMappings []PolicyMapping
}

// PolicyMapping says that the issuer takes a policy of the subject for one of its own.
type PolicyMapping struct {
	IssuerDomainPolicy  OID
	SubjectDomainPolicy OID
}

// Equal reports whether both have the same encoding.
func (c *Certificate) Equal(other *Certificate) bool {
	return c == other || c != nil && other != nil && bytes.Equal(c.Raw, other.Raw)
}

// CheckSignature checks a signature by c's key, whatever c allows that key. It accepts SHA-1, but not MD5.
func (c *Certificate) CheckSignature(algo SignatureAlgorithm, signed, signature []byte) error {
	return algo.verify(c.PublicKey, signed, signature)
}

// CheckSignatureFrom checks that parent may sign certificates and has signed c. It accepts neither SHA-1 nor MD5.
func (c *Certificate) CheckSignatureFrom(parent *Certificate) error {
	if err := parent.checkAuthority(KeyUsageCertSign); err != nil {
		return err
	}
	if c.SignatureAlgorithm.usesSHA1() {
		return InsecureAlgorithmError(c.SignatureAlgorithm)
	}
	return parent.CheckSignature(c.SignatureAlgorithm, c.RawTBSCertificate, c.Signature)
}

// checkAuthority follows RFC 5280, 4.2.1.3 and 4.2.1.9. Before version 3 a certificate could not say that it is a CA.
func (c *Certificate) checkAuthority(usage KeyUsage) error {
	isCA := c.Version != 3
	if c.BasicConstraintsValid {
		isCA = c.IsCA
	}
	switch {
	case !isCA || c.KeyUsage != 0 && c.KeyUsage&usage == 0:
		return ConstraintViolationError{}
	case c.PublicKeyAlgorithm == UnknownPublicKeyAlgorithm:
		return ErrUnsupportedAlgorithm
	}
	return nil
}
