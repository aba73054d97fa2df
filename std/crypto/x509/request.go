package x509

import (
	"crypto"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"io"
	"net"
	"net/url"
	"slices"
)

// CertificateRequest is a parsed request for a certificate (RFC 2986), or the template for one.
type CertificateRequest struct {
	Raw                      []byte
	RawTBSCertificateRequest []byte // the part that is signed
	RawSubjectPublicKeyInfo  []byte
	RawSubject               []byte

	Version            int
	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm

	PublicKeyAlgorithm PublicKeyAlgorithm
	PublicKey          any

	Subject pkix.Name

	// Deprecated: it holds only attributes of this one shape. Use Extensions and ExtraExtensions.
	Attributes []pkix.AttributeTypeAndValueSET

	Extensions      []pkix.Extension // all that were parsed; never written
	ExtraExtensions []pkix.Extension // written in place of what the fields would give

	DNSNames       []string
	EmailAddresses []string
	IPAddresses    []net.IP
	URIs           []*url.URL
}

const idRequestedExtensions id = "1.2.840.113549.1.9.14"

type certificateRequest struct {
	Raw       asn1.RawContent
	Signed    tbsCertificateRequest
	Algorithm pkix.AlgorithmIdentifier
	Signature asn1.BitString
}

type tbsCertificateRequest struct {
	Raw        asn1.RawContent
	Version    int
	Subject    asn1.RawValue
	Key        publicKeyInfo
	Attributes []asn1.RawValue `asn1:"tag:0"`
}

// CheckSignature checks that the request is signed by the key that it is for.
func (c *CertificateRequest) CheckSignature() error {
	return c.SignatureAlgorithm.verify(c.PublicKey, c.RawTBSCertificateRequest, c.Signature)
}

// CreateCertificateRequest writes a request with the names, extensions and attributes of template, for the key priv.
func CreateCertificateRequest(rand io.Reader, template *CertificateRequest, priv any) (csr []byte, err error) {
	key, ok := priv.(crypto.Signer)
	if !ok {
		return nil, problem(notSigner)
	}
	s, err := newSigner(key, template.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w := new(writer)
	keyInfo, _ := w.publicKey(key.Public())
	attributes := der.Element(der.Explicit|0, w.attributes(template))
	return s.seal(rand, w, w.value(0), w.name(template.RawSubject, template.Subject), keyInfo, attributes)
}

// attributes puts the extensions into the template's own attribute for them if it has one, and else into a new one.
func (w *writer) attributes(c *CertificateRequest) []byte {
	extensions := c.ExtraExtensions
	if findExtension(extensions, idAltNames) == nil {
		if names := w.altNames(altNames{c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs}); names != nil {
			extensions = append([]pkix.Extension{{Id: idAltNames.arcs(), Value: names}}, extensions...)
		}
	}
	encoded := each(c.Attributes, func(a pkix.AttributeTypeAndValueSET) []byte {
		if idOf(a.Type) == idRequestedExtensions && len(a.Value) > 0 {
			a.Value, extensions = withExtensions(a.Value, extensions), nil
		}
		return w.value(a)
	})
	if len(extensions) == 0 {
		return encoded
	}
	return append(encoded, sequence(idRequestedExtensions.encode(), w.extensions(der.Set, extensions))...)
}

// withExtensions adds those that the values lack. This form has no place for Critical.
func withExtensions(values [][]pkix.AttributeTypeAndValue, extensions []pkix.Extension) [][]pkix.AttributeTypeAndValue {
	given, first := slices.Concat(values...), slices.Clone(values[0])
	for _, e := range extensions {
		if !slices.ContainsFunc(given, func(a pkix.AttributeTypeAndValue) bool { return a.Type.Equal(e.Id) }) {
			first = append(first, pkix.AttributeTypeAndValue{Type: e.Id, Value: e.Value})
		}
	}
	return append([][]pkix.AttributeTypeAndValue{first}, values[1:]...)
}

// ParseCertificateRequest reads exactly one request. It does not check the signature.
func ParseCertificateRequest(asn1Data []byte) (*CertificateRequest, error) {
	var form certificateRequest
	rest, err := asn1.Unmarshal(asn1Data, &form)
	if err != nil {
		return nil, err
	} else if len(rest) > 0 {
		return nil, asn1.SyntaxError{Msg: "trailing data"}
	}
	signed := &form.Signed
	c := &CertificateRequest{
		Raw: form.Raw, RawTBSCertificateRequest: signed.Raw, RawSubjectPublicKeyInfo: signed.Key.Raw, RawSubject: signed.Subject.FullBytes,
		Version: signed.Version, Signature: form.Signature.RightAlign(), SignatureAlgorithm: recogniseSignature(form.Algorithm),
	}
	if c.PublicKeyAlgorithm, c.PublicKey, err = signed.Key.ofSubject(); err != nil {
		return nil, err
	}
	var subject pkix.RDNSequence
	if _, err := asn1.Unmarshal(c.RawSubject, &subject); err != nil {
		return nil, err
	}
	c.Subject.FillFromRDNSequence(&subject)
	seen := map[id]bool{}
	for _, attribute := range signed.Attributes {
		if err := c.addAttribute(attribute.FullBytes, seen); err != nil {
			return nil, err
		}
	}
	if e := findExtension(c.Extensions, idAltNames); e != nil {
		r := der.NewReader(e.Value)
		names := readAltNames(r)
		if r.Err() != nil {
			return nil, r.Err()
		}
		c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs = names.dns, names.emails, names.ips, names.uris
	}
	return c, nil
}

// addAttribute passes over an attribute of a shape that it does not know.
func (c *CertificateRequest) addAttribute(encoded []byte, seen map[id]bool) error {
	var plain pkix.AttributeTypeAndValueSET
	if rest, err := asn1.Unmarshal(encoded, &plain); err == nil && len(rest) == 0 {
		c.Attributes = append(c.Attributes, plain)
	}
	var opaque struct {
		Type   asn1.ObjectIdentifier
		Values []asn1.RawValue `asn1:"set"`
	}
	if _, err := asn1.Unmarshal(encoded, &opaque); err != nil || idOf(opaque.Type) != idRequestedExtensions || len(opaque.Values) == 0 {
		return nil
	}
	var extensions []pkix.Extension
	if _, err := asn1.Unmarshal(opaque.Values[0].FullBytes, &extensions); err != nil {
		return err
	}
	for _, e := range extensions {
		if seen[idOf(e.Id)] {
			return problem("certificate request contains duplicate requested extensions")
		}
		seen[idOf(e.Id)], c.Extensions = true, append(c.Extensions, e)
	}
	return nil
}
