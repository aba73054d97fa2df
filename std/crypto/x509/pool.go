package x509

import (
	"bytes"
	"encoding/pem"
	"slices"
	"strings"
)

// CertPool holds the certificates that a chain may be built from.
type CertPool struct {
	members   []member
	encodings map[string]bool
	bySubject map[string][]member
	// unparsed has the system's roots that nothing has needed yet. To parse them all would take longer than a request.
	unparsed [][]byte
}

// parseMentioning makes members of the unparsed certificates that have these bytes in them.
func (s *CertPool) parseMentioning(part []byte) {
	var others [][]byte
	for _, der := range s.unparsed {
		if !strings.Contains(string(der), string(part)) {
			others = append(others, der)
		} else if cert, err := ParseCertificate(der); err == nil {
			s.AddCert(cert)
		}
	}
	s.unparsed = others
}

func (s *CertPool) has(c *Certificate) bool {
	s.parseMentioning(c.Raw)
	return s.encodings[string(c.Raw)]
}

func (s *CertPool) isEmpty() bool { return len(s.members)+len(s.unparsed) == 0 }

// member has a certificate, and perhaps the caller's own test of the chains below it.
type member struct {
	*Certificate
	constraint func([]*Certificate) error
}

// NewCertPool returns an empty pool.
func NewCertPool() *CertPool {
	return &CertPool{encodings: map[string]bool{}, bySubject: map[string][]member{}}
}

func (s *CertPool) all() []member {
	if s == nil {
		return nil
	}
	s.parseMentioning(nil)
	return s.members
}

// AddCert adds cert unless it is there.
func (s *CertPool) AddCert(cert *Certificate) { s.AddCertWithConstraint(cert, nil) }

// AddCertWithConstraint is AddCert, but cert vouches only for the chains below it that constraint accepts.
func (s *CertPool) AddCertWithConstraint(cert *Certificate, constraint func([]*Certificate) error) {
	if cert == nil {
		panic("adding nil Certificate to CertPool")
	}
	if raw, subject, m := string(cert.Raw), string(cert.RawSubject), (member{cert, constraint}); !s.encodings[raw] {
		s.encodings[raw] = true
		s.members, s.bySubject[subject] = append(s.members, m), append(s.bySubject[subject], m)
	}
}

// AppendCertsFromPEM adds each certificate that it can parse, and reports whether there was one.
func (s *CertPool) AppendCertsFromPEM(pemCerts []byte) (ok bool) {
	for block, rest := pem.Decode(pemCerts); block != nil; block, rest = pem.Decode(rest) {
		if block.Type != "CERTIFICATE" || len(block.Headers) > 0 {
			continue
		}
		if len(block.Bytes) > 0 && s.encodings[string(block.Bytes)] {
			ok = true
		} else if cert, err := ParseCertificate(block.Bytes); err == nil {
			s.AddCert(cert)
			ok = true
		}
	}
	return ok
}

// Clone returns a pool that changes apart from s.
func (s *CertPool) Clone() *CertPool {
	clone := NewCertPool()
	for _, m := range s.members {
		clone.AddCertWithConstraint(m.Certificate, m.constraint)
	}
	clone.unparsed = slices.Clip(s.unparsed)
	return clone
}

// Equal reports whether both hold the same certificates.
func (s *CertPool) Equal(other *CertPool) bool {
	return s == other || s != nil && other != nil && len(s.all()) == len(other.all()) &&
		!slices.ContainsFunc(s.members, func(m member) bool { return !other.encodings[string(m.Raw)] })
}

// Subjects returns the encoded subject of each certificate.
//
// Deprecated: on some systems Go's pool of system roots lists none.
func (s *CertPool) Subjects() [][]byte {
	subjects := make([][]byte, len(s.all()))
	for i, m := range s.all() {
		subjects[i] = bytes.Clone(m.RawSubject)
	}
	return subjects
}

// issuersOf gives the members that have the name of c's issuer, the most likely first by their key identifiers.
func (s *CertPool) issuersOf(c *Certificate) []member {
	if s == nil {
		return nil
	}
	doubt := func(m member) int {
		switch {
		case bytes.Equal(m.SubjectKeyId, c.AuthorityKeyId):
			return 0
		case len(m.SubjectKeyId) == 0 || len(c.AuthorityKeyId) == 0:
			return 1
		}
		return 2
	}
	s.parseMentioning(c.RawIssuer)
	named := slices.Clone(s.bySubject[string(c.RawIssuer)])
	slices.SortStableFunc(named, func(a, b member) int { return doubt(a) - doubt(b) })
	return named
}
