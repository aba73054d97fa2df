package x509

import (
	"bytes"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"internal/godebug"
	"time"
)

// ParseCertificate reads exactly one certificate. The result shares memory with der.
func ParseCertificate(der []byte) (*Certificate, error) {
	c, err := parseFirst(der)
	if err == nil && len(c.Raw) < len(der) {
		return nil, problem("trailing data")
	}
	return c, err
}

// ParseCertificates reads certificates that follow each other with nothing between.
func ParseCertificates(der []byte) (certs []*Certificate, err error) {
	for len(der) > 0 {
		c, err := parseFirst(der)
		if err != nil {
			return nil, err
		}
		certs, der = append(certs, c), der[len(c.Raw):]
	}
	return certs, nil
}

func malformed(r *der.Reader, what string) *der.Reader { return r.Or("x509: malformed " + what) }

// parseFirst follows the structure in RFC 5280, 4.1.
func parseFirst(data []byte) (*Certificate, error) {
	c := new(Certificate)
	var outer, r *der.Reader
	outer, c.Raw = malformed(der.NewReader(data), "certificate").EnterRaw()
	r, c.RawTBSCertificate = malformed(outer, "tbs certificate").EnterRaw()

	version := 0
	if malformed(r, "version").At(der.Explicit | 0) {
		wrapper := r.Enter(der.Explicit | 0)
		version = wrapper.Int(der.Integer)
		r.Require(!wrapper.More())
	}
	r.Require(version >= 0)
	r.Or("x509: invalid version").Require(version <= 2)
	c.Version, c.SerialNumber = version+1, malformed(r, "serial number").Big()
	r.Or("x509: negative serial number").Require(c.SerialNumber.Sign() >= 0 || godebug.Value("x509negativeserial") == "1")
	c.SignatureAlgorithm = readSignatureAlgorithm(r, outer)
	c.RawIssuer = readName(r, &c.Issuer)
	validity := malformed(r, "validity").Enter(der.Sequence)
	c.NotBefore, c.NotAfter = readTime(validity), readTime(validity)
	c.RawSubject = readName(r, &c.Subject)
	c.readKey(r)
	if c.Version >= 2 {
		malformed(r, "issuerUniqueID").Optional(der.Context | 1)
		malformed(r, "subjectUniqueID").Optional(der.Context | 2)
	}
	if c.Version == 3 {
		c.readExtensions(enterExtensions(r, der.Explicit|3))
	}
	c.Signature = readBits(malformed(outer, "signature")).RightAlign()
	if r.Err() != nil {
		return nil, r.Err()
	}
	return c, nil
}

func (c *Certificate) readKey(r *der.Reader) {
	r, c.RawSubjectPublicKeyInfo = malformed(r, "spki").EnterRaw()
	info := publicKeyInfo{
		Algorithm: readAlgorithm(malformed(r, "public key algorithm identifier").Enter(der.Sequence)),
		PublicKey: readBits(malformed(r, "subjectPublicKey")),
	}
	var err error
	c.PublicKeyAlgorithm, c.PublicKey, err = info.ofSubject()
	r.Check(err)
}

func readBits(r *der.Reader) (bits asn1.BitString) {
	bits.Bytes, bits.BitLength = r.Bits()
	return bits
}

func readAlgorithm(r *der.Reader) (identifier pkix.AlgorithmIdentifier) {
	identifier.Algorithm = malformed(r, "OID").Arcs()
	if r.More() {
		_, _, identifier.Parameters.FullBytes = malformed(r, "parameters").Any()
	}
	return identifier
}

// readSignatureAlgorithm reads the algorithm that is signed, and the copy beside the signature.
func readSignatureAlgorithm(signed, outer *der.Reader) SignatureAlgorithm {
	r := malformed(signed, "signature algorithm identifier").Enter(der.Sequence)
	repeated := malformed(outer, "algorithm identifier").Content(der.Sequence)
	r.Or("x509: inner and outer signature algorithm identifiers don't match").Require(bytes.Equal(r.Rest(), repeated))
	return recogniseSignature(readAlgorithm(r))
}

// readName calls a subject an issuer in its errors, as Go does.
func readName(r *der.Reader, name *pkix.Name) (raw []byte) {
	const invalid = "x509: invalid RDNSequence"
	var attributes pkix.RelativeDistinguishedNameSET
	for r, raw = malformed(r, "issuer").EnterRaw(); r.More(); {
		for level := r.Or(invalid).Enter(der.Set); level.More(); {
			pair := level.Or(invalid + ": invalid attribute").Enter(der.Sequence)
			kind := pair.Or(invalid + ": invalid attribute type").Arcs()
			tag, content, _ := pair.Or(invalid + ": invalid attribute value").Any()
			text, ok := der.ParseText(int(tag), content)
			if !der.IsText(int(tag)) || tag == der.GeneralString {
				r.Check(problem("invalid RDNSequence: invalid attribute value: unsupported string type: %d", tag))
			} else if !ok {
				r.Check(problem("invalid RDNSequence: invalid attribute value: invalid %s", der.TextName(int(tag))))
			}
			attributes = append(attributes, pkix.AttributeTypeAndValue{Type: kind, Value: text})
		}
	}
	name.FillFromRDNSequence(&pkix.RDNSequence{attributes})
	return raw
}

func atTime(r *der.Reader) bool { return r.At(der.UTCTime) || r.At(der.GeneralizedTime) }

func readTime(r *der.Reader) time.Time {
	r.Or("x509: unsupported time format").Require(atTime(r))
	if malformed(r, "UTCTime").At(der.GeneralizedTime) {
		malformed(r, "GeneralizedTime")
	}
	tag, content, _ := r.Any()
	t, err := der.ParseTime(int(tag), content)
	r.Require(err == nil && t.Nanosecond() == 0) // RFC 5280, 4.1.2.5.2
	return t
}

// enterExtensions reads the list inside an optional wrapper.
func enterExtensions(r *der.Reader, wrapper byte) *der.Reader {
	if !r.At(wrapper) {
		return r.Over(nil)
	}
	return malformed(r, "extensions").Enter(wrapper).Enter(der.Sequence)
}

func readExtension(list *der.Reader) pkix.Extension {
	r := malformed(list, "extension").Enter(der.Sequence)
	return pkix.Extension{
		Id:       malformed(r, "extension OID field").Arcs(),
		Critical: malformed(r, "extension critical field").Flag(),
		Value:    malformed(r, "extension value field").Content(der.OctetString),
	}
}
