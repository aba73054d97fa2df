package x509

import (
	"errors"
	"fmt"
	"net"
	"strings"
)

func problem(format string, args ...any) error { return fmt.Errorf("x509: "+format, args...) }

// ErrUnsupportedAlgorithm says that a signature is of a kind that this package cannot check.
var ErrUnsupportedAlgorithm = errors.New("x509: cannot verify signature: algorithm unimplemented")

// InsecureAlgorithmError is an algorithm whose signatures are no longer believed.
type InsecureAlgorithmError SignatureAlgorithm

func (e InsecureAlgorithmError) Error() string {
	return "x509: cannot verify signature: insecure algorithm " + SignatureAlgorithm(e).String()
}

// ConstraintViolationError says that a certificate does not allow its key to sign such things.
type ConstraintViolationError struct{}

func (ConstraintViolationError) Error() string {
	return "x509: invalid signature: parent certificate cannot sign this kind of certificate"
}

// UnhandledCriticalExtension says that a certificate has an extension that must be understood, and is not.
type UnhandledCriticalExtension struct{}

func (h UnhandledCriticalExtension) Error() string { return "x509: unhandled critical extension" }

// InvalidReason is why a certificate cannot be part of a chain.
type InvalidReason int

// The reasons. As in Go, Verify no longer gives the four from NameConstraintsWithoutSANs on.
const (
	NotAuthorizedToSign InvalidReason = iota
	Expired
	CANotAuthorizedForThisName
	TooManyIntermediates
	IncompatibleUsage
	NameMismatch
	NameConstraintsWithoutSANs
	UnconstrainedName
	TooManyConstraints
	CANotAuthorizedForExtKeyUsage
	NoValidChains
)

// reasons end in a space where the detail follows.
var reasons = map[InvalidReason]string{
	NotAuthorizedToSign:           "certificate is not authorized to sign other certificates",
	Expired:                       "certificate has expired or is not yet valid: ",
	CANotAuthorizedForThisName:    "a root or intermediate certificate is not authorized to sign for this name: ",
	TooManyIntermediates:          "too many intermediates for path length constraint",
	IncompatibleUsage:             "certificate specifies an incompatible key usage",
	NameMismatch:                  "issuer name does not match subject from issuing certificate",
	NameConstraintsWithoutSANs:    "issuer has name constraints but leaf doesn't have a SAN extension",
	UnconstrainedName:             "issuer has name constraints but leaf contains unknown or unconstrained name: ",
	CANotAuthorizedForExtKeyUsage: "a root or intermediate certificate is not authorized for an extended key usage: ",
	NoValidChains:                 "no valid chains built",
}

// CertificateInvalidError says why a certificate was refused.
type CertificateInvalidError struct {
	Cert   *Certificate
	Reason InvalidReason
	Detail string
}

func (e CertificateInvalidError) Error() string {
	text, known := reasons[e.Reason]
	switch {
	case !known:
		text = "unknown error"
	case strings.HasSuffix(text, " "):
		text += e.Detail
	case e.Reason == NoValidChains && e.Detail != "":
		text += ": " + e.Detail
	}
	return "x509: " + text
}

// HostnameError says that a certificate is not for a host.
type HostnameError struct {
	Certificate *Certificate
	Host        string
}

func (h HostnameError) Error() string {
	c := h.Certificate
	if findExtension(c.Extensions, idAltNames) == nil && matchesPattern(c.Subject.CommonName, h.Host) {
		return "x509: certificate relies on legacy Common Name field, use SANs instead"
	}
	names, kind := c.DNSNames, "names"
	if net.ParseIP(h.Host) != nil {
		if len(c.IPAddresses) == 0 {
			return "x509: cannot validate certificate for " + h.Host + " because it doesn't contain any IP SANs"
		}
		names, kind = nil, "IP SANs"
		for _, ip := range c.IPAddresses {
			names = append(names, ip.String())
		}
	}
	if len(names) >= 100 {
		return fmt.Sprintf("x509: certificate is valid for %d %s, but none matched %s", len(names), kind, h.Host)
	}
	if list := strings.Join(names, ", "); list != "" {
		return "x509: certificate is valid for " + list + ", not " + h.Host
	}
	return "x509: certificate is not valid for any names, but wanted to match " + h.Host
}

// UnknownAuthorityError says that no trusted certificate has signed Cert.
type UnknownAuthorityError struct {
	Cert *Certificate

	candidate *Certificate // the first that had the issuer's name and was refused
	refusal   error
}

func (e UnknownAuthorityError) Error() string {
	const text = "x509: certificate signed by unknown authority"
	if e.candidate == nil {
		return text
	}
	name := "serial:" + e.candidate.SerialNumber.String()
	if subject := &e.candidate.Subject; subject.CommonName != "" {
		name = subject.CommonName
	} else if len(subject.Organization) > 0 {
		name = subject.Organization[0]
	}
	return fmt.Sprintf("%s (possibly because of %q while trying to verify candidate authority certificate %q)", text, e.refusal, name)
}

// SystemRootsError says that the system's roots were needed and could not be read.
type SystemRootsError struct{ Err error }

func (se SystemRootsError) Error() string {
	const text = "x509: failed to load system roots and no roots provided"
	if se.Err == nil {
		return text
	}
	return text + "; " + se.Err.Error()
}

func (se SystemRootsError) Unwrap() error { return se.Err }
