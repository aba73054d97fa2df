package x509

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"
)

// VerifyOptions says what a chain has to prove.
type VerifyOptions struct {
	DNSName       string        // if set, the host that the first certificate must be for
	Intermediates *CertPool     // not trusted, but usable as links
	Roots         *CertPool     // trusted; nil for the system's
	CurrentTime   time.Time     // zero for now
	KeyUsages     []ExtKeyUsage // purposes, one of which must be allowed; none means ExtKeyUsageServerAuth

	MaxConstraintComparisions int // has no effect, as in Go

	CertificatePolicies []OID // those that are acceptable where a chain needs a policy; none means any
}

// Verify returns every chain that leads from c to a root and meets opts. It does not look for revocations.
func (c *Certificate) Verify(opts VerifyOptions) (chains [][]*Certificate, err error) {
	if len(c.Raw) == 0 || slices.ContainsFunc(opts.Intermediates.all(), func(m member) bool { return len(m.Raw) == 0 }) {
		return nil, problem("missing ASN.1 contents; use ParseCertificate")
	}
	if opts.Roots == nil {
		if opts.Roots, err = defaultRoots(); err != nil {
			return nil, SystemRootsError{err}
		}
	}
	if opts.CurrentTime.IsZero() {
		opts.CurrentTime = time.Now()
	}
	if err = c.checkAlone(opts.CurrentTime); err == nil && opts.DNSName != "" {
		err = c.VerifyHostname(opts.DNSName)
	}
	if err != nil {
		return nil, err
	}
	s := search{VerifyOptions: &opts}
	if start := []*Certificate{c}; opts.Roots.has(c) {
		s.found = append(s.found, start)
	} else if err := s.extend(start); len(s.found) == 0 {
		return nil, err
	}
	return s.acceptable(c)
}

// checkAlone makes the checks that need no other certificate.
func (c *Certificate) checkAlone(now time.Time) error {
	outside := func(side string, bound time.Time) error {
		return CertificateInvalidError{c, Expired, "current time " + now.Format(time.RFC3339) + " is " + side + " " + bound.Format(time.RFC3339)}
	}
	switch {
	case len(c.UnhandledCriticalExtensions) > 0:
		return UnhandledCriticalExtension{}
	case now.Before(c.NotBefore):
		return outside("before", c.NotBefore)
	case now.After(c.NotAfter):
		return outside("after", c.NotAfter)
	}
	return nil
}

// checkAbove checks that c may stand above the chain. Only a root is excused from saying that it is a CA.
func (c *Certificate) checkAbove(chain []*Certificate, trusted bool, now time.Time) error {
	switch err := c.checkAlone(now); {
	case err != nil:
		return err
	case !bytes.Equal(c.RawSubject, chain[len(chain)-1].RawIssuer):
		return CertificateInvalidError{c, NameMismatch, ""}
	case !trusted && !(c.BasicConstraintsValid && c.IsCA):
		return CertificateInvalidError{c, NotAuthorizedToSign, ""}
	case c.BasicConstraintsValid && 0 <= c.MaxPathLen && c.MaxPathLen < len(chain)-1:
		return CertificateInvalidError{c, TooManyIntermediates, ""}
	}
	return nil
}

// sameParty reports whether both have the same names and key, so that a chain with both would go round in a circle.
func (c *Certificate) sameParty(other *Certificate) bool {
	if !bytes.Equal(c.RawSubject, other.RawSubject) || !bytes.Equal(c.RawSubjectPublicKeyInfo, other.RawSubjectPublicKeyInfo) {
		return false
	}
	ours, theirs := findExtension(c.Extensions, idAltNames), findExtension(other.Extensions, idAltNames)
	return ours == theirs || ours != nil && theirs != nil && bytes.Equal(ours.Value, theirs.Value)
}

// search looks for chains depth first, roots before intermediates.
type search struct {
	*VerifyOptions
	found [][]*Certificate
	tried int
}

// maxCandidates bounds the work that a peer can cause with the certificates that it sends.
const maxCandidates = 100

var errTooManyCandidates = errors.New("x509: signature check attempts limit reached while verifying certificate chain")

// extend finds the chains that start with this one. Its error says why there are none, and means nothing otherwise.
func (s *search) extend(chain []*Certificate) error {
	last := chain[len(chain)-1]
	roots := s.Roots.issuersOf(last)
	unknown := UnknownAuthorityError{Cert: last}
	var latest error // what came of the last candidate that did sign
	for i, candidate := range append(roots, s.Intermediates.issuersOf(last)...) {
		if s.tried++; s.tried > maxCandidates {
			return errTooManyCandidates
		}
		if candidate.PublicKey == nil || slices.ContainsFunc(chain, candidate.sameParty) {
			continue
		}
		trusted := i < len(roots)
		err := last.CheckSignatureFrom(candidate.Certificate)
		if err == nil {
			err = candidate.checkAbove(chain, trusted, s.CurrentTime)
			latest = err
		}
		if err == nil && candidate.constraint != nil {
			err = candidate.constraint(chain)
		}
		switch longer := append(slices.Clip(chain), candidate.Certificate); {
		case err == nil && trusted:
			s.found = append(s.found, longer)
		case err == nil:
			latest = s.extend(longer)
		case unknown.candidate == nil:
			unknown.candidate, unknown.refusal = candidate.Certificate, err
		}
	}
	if latest != nil {
		return latest
	}
	return unknown
}

// acceptable keeps the chains whose policies, purposes and names are in order.
func (s *search) acceptable(leaf *Certificate) (chains [][]*Certificate, err error) {
	var wrongPolicy, wrongPurpose int
	for _, chain := range s.found {
		if !policiesAllow(chain, s.CertificatePolicies) {
			wrongPolicy++
		} else if !chainServes(chain, s.KeyUsages) {
			wrongPurpose++
		} else if fault := checkNames(chain); fault != nil {
			err = cmp.Or[error](err, CertificateInvalidError{leaf, CANotAuthorizedForThisName, fault.Error()})
		} else {
			chains = append(chains, chain)
		}
	}
	switch {
	case chains != nil:
		return chains, nil
	case err != nil:
		return nil, err
	case wrongPolicy == 0:
		return nil, CertificateInvalidError{leaf, IncompatibleUsage, ""}
	}
	detail := fmt.Sprint(wrongPolicy, " candidate chains with invalid policies")
	if wrongPurpose > 0 {
		detail = fmt.Sprint(wrongPurpose, " candidate chains with incompatible key usage, ", detail)
	}
	return nil, CertificateInvalidError{leaf, NoValidChains, detail}
}
