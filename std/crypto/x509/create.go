package x509

import (
	"bytes"
	"crypto"
	"crypto/ecdh"
	"crypto/x509/pkix"
	"encoding/asn1"
	"errors"
	"fmt"
	"internal/der"
	"internal/entropy"
	"internal/godebug"
	"io"
	"math/big"
)

// CreateCertificate writes a certificate for the key pub, with the fields of template, signed by parent's key priv.
// It is self-signed if parent is template. Without a serial number it reads one from rand, and a CA without a
// SubjectKeyId gets a hash of its key.
func CreateCertificate(rand io.Reader, template, parent *Certificate, pub, priv any) ([]byte, error) {
	key, ok := priv.(crypto.Signer)
	if !ok {
		return nil, problem(notSigner)
	}
	c := *template
	if c.SerialNumber == nil {
		serial, err := entropy.Bytes(rand, 20)
		if err != nil {
			return nil, err
		}
		serial[0] &= 0x7f // RFC 5280, 4.1.2.2: at most 20 bytes with the sign
		c.SerialNumber = new(big.Int).SetBytes(serial)
	}
	if c.MaxPathLen == 0 && !c.MaxPathLenZero {
		c.MaxPathLen = -1
	}
	switch {
	case c.SerialNumber.Sign() < 0:
		return nil, problem("serial number must be positive")
	case c.BasicConstraintsValid && c.MaxPathLen < -1:
		return nil, problem("invalid MaxPathLen, must be greater or equal to -1")
	case c.BasicConstraintsValid && c.MaxPathLen >= 0 && !c.IsCA:
		return nil, problem("only CAs are allowed to specify MaxPathLen")
	}
	s, err := newSigner(key, c.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w := new(writer)
	keyInfo, keyBits := w.publicKey(pub)
	if exchange, ok := pub.(*ecdh.PublicKey); ok && exchange.Curve() == ecdh.X25519() {
		w.check(unsupportedKey(pub))
	}
	c.RawIssuer, c.RawSubject = w.name(parent.RawSubject, parent.Subject), w.name(c.RawSubject, c.Subject)
	if len(parent.SubjectKeyId) > 0 && !c.isSelfIssued() {
		c.AuthorityKeyId = parent.SubjectKeyId
	}
	if len(c.SubjectKeyId) == 0 && c.IsCA {
		c.SubjectKeyId = keyIdentifier(keyBits)
	}
	if parent.PublicKey != nil && !key.Public().(interface{ Equal(crypto.PublicKey) bool }).Equal(parent.PublicKey) {
		w.check(problem("provided PrivateKey doesn't match parent's PublicKey"))
	}
	extensions := w.extensions(der.Explicit|3, w.extensionsOf(&c))
	return s.seal(rand, w,
		der.Element(der.Explicit|0, w.value(2)), der.Number(c.SerialNumber), s.identifier(),
		c.RawIssuer, sequence(w.time(c.NotBefore), w.time(c.NotAfter)), c.RawSubject, keyInfo, extensions)
}

func (c *Certificate) isSelfIssued() bool { return bytes.Equal(c.RawIssuer, c.RawSubject) }

// keyIdentifier is by the first method of RFC 7093, or by the older one of RFC 5280.
func keyIdentifier(bits []byte) []byte {
	h := crypto.SHA256.New()
	if godebug.Value("x509sha256skid") == "0" {
		h = crypto.SHA1.New()
	}
	h.Write(bits)
	return h.Sum(nil)[:20]
}

func (w *writer) extensions(wrapper byte, list []pkix.Extension) []byte {
	if len(list) == 0 {
		return nil
	}
	return der.Element(wrapper, w.value(list))
}

// extensionsOf gives the extensions in the order in which Go writes them.
func (w *writer) extensionsOf(c *Certificate) (list []pkix.Extension) {
	add := func(kind id, critical bool, encode func() []byte) {
		if findExtension(c.ExtraExtensions, kind) != nil {
			return
		}
		if value := encode(); value != nil {
			list = append(list, pkix.Extension{Id: kind.arcs(), Critical: critical, Value: value})
		}
	}
	add(idKeyUsage, true, c.KeyUsage.encode)
	add(idPurposes, false, func() []byte { return w.purposes(c) })
	add(idBasicConstraints, true, c.encodeBasicConstraints)
	add(idSubjectKey, false, func() []byte { return unlessEmpty(der.OctetString, c.SubjectKeyId) })
	add(idAuthorityKey, false, func() []byte { return encodeAuthorityKey(c.AuthorityKeyId) })
	add(idAuthorityAccess, false, c.encodeAccess)
	// RFC 5280, 4.2.1.6: these names are critical if the subject has no other.
	add(idAltNames, bytes.Equal(c.RawSubject, sequence()), func() []byte {
		return w.altNames(altNames{c.DNSNames, c.EmailAddresses, c.IPAddresses, c.URIs})
	})
	add(idPolicies, false, func() []byte { return w.policies(c) })
	add(idNameConstraints, c.PermittedDNSDomainsCritical, func() []byte {
		return unlessEmpty(der.Sequence, w.subtrees(der.Explicit|0, c.permitted()), w.subtrees(der.Explicit|1, c.excluded()))
	})
	add(idDistribution, false, c.encodeDistribution)
	return append(list, c.ExtraExtensions...)
}

// Each of the encodings below is nil if there is nothing to say.

func (i KeyUsage) encode() []byte {
	if i == 0 {
		return nil
	}
	packed, count := make([]byte, 2), 0
	for bit := range 16 {
		if i>>bit&1 == 1 {
			packed[bit/8] |= 0x80 >> (bit % 8)
			count = bit + 1
		}
	}
	return der.Element(der.BitString, []byte{byte(-count & 7)}, packed[:max(1, (count+7)/8)])
}

func (w *writer) purposes(c *Certificate) []byte {
	named := each(c.ExtKeyUsage, func(eku ExtKeyUsage) []byte {
		if !eku.known() {
			return w.take(nil, problem("unknown extended key usage"))
		}
		return purposes[eku].id.encode()
	})
	return unlessEmpty(der.Sequence, named, each(c.UnknownExtKeyUsage, func(arcs asn1.ObjectIdentifier) []byte { return w.value(arcs) }))
}

func (c *Certificate) encodeBasicConstraints() []byte {
	if !c.BasicConstraintsValid {
		return nil
	}
	var isCA, limit []byte
	if c.IsCA {
		isCA = der.Element(der.Boolean, []byte{0xff})
	}
	if c.MaxPathLen >= 0 {
		limit = der.Number(big.NewInt(int64(c.MaxPathLen)))
	}
	return sequence(isCA, limit)
}

func encodeAuthorityKey(identifier []byte) []byte {
	return unlessEmpty(der.Sequence, unlessEmpty(der.Context|0, identifier))
}

func (c *Certificate) encodeAccess() []byte {
	by := func(method id) func(string) []byte {
		return func(uri string) []byte { return sequence(method.encode(), der.Element(nameURI, []byte(uri))) }
	}
	return unlessEmpty(der.Sequence, each(c.OCSPServer, by(idAccessOCSP)), each(c.IssuingCertificateURL, by(idAccessIssuer)))
}

func (c *Certificate) encodeDistribution() []byte {
	return unlessEmpty(der.Sequence, each(c.CRLDistributionPoints, func(uri string) []byte {
		return sequence(der.Element(der.Explicit|0, der.Element(der.Explicit|0, der.Element(nameURI, []byte(uri)))))
	}))
}

func (w *writer) policies(c *Certificate) []byte {
	if godebug.Value("x509usepolicies") == "0" {
		return unlessEmpty(der.Sequence, each(c.PolicyIdentifiers, func(arcs asn1.ObjectIdentifier) []byte {
			oid, err := OIDFromASN1OID(arcs)
			if err != nil {
				w.check(fmt.Errorf("cryptobyte: invalid OID: %v", arcs))
			}
			return sequence(der.Element(der.OID, oid.content))
		}))
	}
	return unlessEmpty(der.Sequence, each(c.Policies, func(oid OID) []byte {
		if len(oid.content) == 0 {
			w.check(errors.New("invalid policy object identifier"))
		}
		return sequence(der.Element(der.OID, oid.content))
	}))
}
