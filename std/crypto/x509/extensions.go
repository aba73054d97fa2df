package x509

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
)

const (
	idSubjectKey        id = "2.5.29.14"
	idKeyUsage          id = "2.5.29.15"
	idAltNames          id = "2.5.29.17"
	idBasicConstraints  id = "2.5.29.19"
	idListNumber        id = "2.5.29.20"
	idReason            id = "2.5.29.21"
	idNameConstraints   id = "2.5.29.30"
	idDistribution      id = "2.5.29.31"
	idPolicies          id = "2.5.29.32"
	idPolicyMappings    id = "2.5.29.33"
	idAuthorityKey      id = "2.5.29.35"
	idPolicyConstraints id = "2.5.29.36"
	idPurposes          id = "2.5.29.37"
	idInhibitAnyPolicy  id = "2.5.29.54"
	idAuthorityAccess   id = "1.3.6.1.5.5.7.1.1"

	idAccessOCSP   id = "1.3.6.1.5.5.7.48.1"
	idAccessIssuer id = "1.3.6.1.5.5.7.48.2"
)

func findExtension(list []pkix.Extension, wanted id) *pkix.Extension {
	for i := range list {
		if idOf(list[i].Id) == wanted {
			return &list[i]
		}
	}
	return nil
}

func (c *Certificate) readExtensions(list *der.Reader) {
	for seen := map[id]bool{}; list.More(); {
		e := readExtension(list)
		if seen[idOf(e.Id)] {
			list.Check(problem("certificate contains duplicate extension with OID %q", e.Id))
		}
		seen[idOf(e.Id)] = true
		c.Extensions = append(c.Extensions, e)
	}
	for _, e := range c.Extensions {
		if !c.interpret(list.Over(e.Value), e) && e.Critical {
			c.UnhandledCriticalExtensions = append(c.UnhandledCriticalExtensions, e.Id)
		}
	}
}

func invalid(r *der.Reader, what string) *der.Reader { return r.Or("x509: invalid " + what) }

// neverCritical is for an extension that RFC 5280 forbids to be.
func neverCritical(r *der.Reader, e pkix.Extension, what string) *der.Reader {
	r.Or("x509: " + what + " incorrectly marked critical").Require(!e.Critical)
	return invalid(r, what)
}

// interpret fills the fields for an extension whose value r reads, and reports whether it understood all of it.
func (c *Certificate) interpret(r *der.Reader, e pkix.Extension) bool {
	switch idOf(e.Id) {
	case idSubjectKey:
		c.SubjectKeyId = neverCritical(r, e, "subject key identifier").Content(der.OctetString)
	case idAuthorityKey:
		c.AuthorityKeyId = readAuthorityKey(r, e)
	case idKeyUsage:
		bits := readBits(invalid(r, "key usage"))
		for i := range operations {
			c.KeyUsage |= KeyUsage(bits.At(i) << i)
		}
	case idPurposes:
		for r = invalid(r, "extended key usages").Enter(der.Sequence); r.More(); {
			arcs := r.Arcs()
			if eku := purposeOf(idOf(arcs)); eku.known() {
				c.ExtKeyUsage = append(c.ExtKeyUsage, eku)
			} else {
				c.UnknownExtKeyUsage = append(c.UnknownExtKeyUsage, arcs)
			}
		}
	case idBasicConstraints:
		r = invalid(r, "basic constraints").Enter(der.Sequence)
		c.BasicConstraintsValid, c.IsCA, c.MaxPathLen = true, r.Flag(), -1
		if r.At(der.Integer) {
			c.MaxPathLen, c.MaxPathLenZero = readCount(r, der.Integer)
			r.Require(c.MaxPathLen >= 0)
		}
	case idAltNames:
		names := readAltNames(r)
		c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs = names.dns, names.emails, names.ips, names.uris
		return len(names.dns)+len(names.emails)+len(names.ips)+len(names.uris) > 0
	case idNameConstraints:
		c.PermittedDNSDomainsCritical = e.Critical
		return c.readNameConstraints(r)
	case idDistribution:
		c.readDistribution(invalid(r, "CRL distribution points").Enter(der.Sequence))
	case idAuthorityAccess:
		c.readAccess(neverCritical(r, e, "authority info access").Enter(der.Sequence))
	case idPolicies:
		c.readPolicies(invalid(r, "certificate policies").Enter(der.Sequence))
	case idPolicyMappings:
		for r = invalid(r, "policy mappings extension").Enter(der.Sequence); r.More(); {
			pair := r.Enter(der.Sequence)
			c.PolicyMappings = append(c.PolicyMappings, PolicyMapping{OID{pair.Content(der.OID)}, OID{pair.Content(der.OID)}})
		}
	case idPolicyConstraints:
		r = invalid(r, "policy constraints extension").Enter(der.Sequence)
		if r.At(der.Context | 0) {
			c.RequireExplicitPolicy, c.RequireExplicitPolicyZero = readCount(r, der.Context|0)
		}
		if r.At(der.Context | 1) {
			c.InhibitPolicyMapping, c.InhibitPolicyMappingZero = readCount(r, der.Context|1)
		}
	case idInhibitAnyPolicy:
		c.InhibitAnyPolicy, c.InhibitAnyPolicyZero = readCount(invalid(r, "inhibit any policy extension"), der.Integer)
	default:
		return false
	}
	return true
}

func readCount(r *der.Reader, identifier byte) (count int, isZero bool) {
	count = r.Int(identifier)
	return count, count == 0
}

func readAuthorityKey(r *der.Reader, e pkix.Extension) []byte {
	return neverCritical(r, e, "authority key identifier").Enter(der.Sequence).Optional(der.Context | 0).Rest()
}

func (c *Certificate) readDistribution(points *der.Reader) {
	for invalid(points, "CRL distribution point"); points.More(); {
		if point := points.Enter(der.Sequence); point.At(der.Explicit | 0) {
			for names := point.Enter(der.Explicit | 0).Enter(der.Explicit | 0); names.At(nameURI); {
				c.CRLDistributionPoints = append(c.CRLDistributionPoints, string(names.Content(nameURI)))
			}
		}
	}
}

func (c *Certificate) readAccess(list *der.Reader) {
	for list.More() {
		r := list.Enter(der.Sequence)
		if method := idOf(r.Arcs()); r.At(nameURI) {
			switch location := string(r.Content(nameURI)); method {
			case idAccessOCSP:
				c.OCSPServer = append(c.OCSPServer, location)
			case idAccessIssuer:
				c.IssuingCertificateURL = append(c.IssuingCertificateURL, location)
			}
		}
	}
}

func (c *Certificate) readPolicies(list *der.Reader) {
	c.PolicyIdentifiers = []asn1.ObjectIdentifier{}
	for seen := map[string]bool{}; list.More(); {
		content := list.Enter(der.Sequence).Content(der.OID)
		list.Require(isOID(content) && !seen[string(content)])
		seen[string(content)] = true
		c.Policies = append(c.Policies, OID{content})
		if arcs, err := der.ParseArcs(content); err == nil {
			c.PolicyIdentifiers = append(c.PolicyIdentifiers, arcs)
		}
	}
}
