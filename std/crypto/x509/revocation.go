package x509

import (
	"bytes"
	"crypto"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"internal/der"
	"io"
	"math/big"
	"slices"
	"time"
)

// RevocationList is a parsed list of revoked certificates (RFC 5280, 5), or the template for one.
type RevocationList struct {
	Raw                  []byte
	RawTBSRevocationList []byte // the part that is signed
	RawIssuer            []byte

	Issuer         pkix.Name
	AuthorityKeyId []byte

	Signature          []byte
	SignatureAlgorithm SignatureAlgorithm

	RevokedCertificateEntries []RevocationListEntry

	// Deprecated: it is written only if RevokedCertificateEntries is empty.
	RevokedCertificates []pkix.RevokedCertificate

	Number     *big.Int // counts the issuer's lists
	ThisUpdate time.Time
	NextUpdate time.Time

	Extensions      []pkix.Extension // all that were parsed; never written
	ExtraExtensions []pkix.Extension
}

// RevocationListEntry is one revoked certificate.
type RevocationListEntry struct {
	Raw []byte

	SerialNumber   *big.Int
	RevocationTime time.Time
	ReasonCode     int // 0 is unspecified, and is not written

	Extensions      []pkix.Extension // all that were parsed; never written
	ExtraExtensions []pkix.Extension
}

// CheckSignatureFrom checks that parent may sign revocation lists and has signed rl.
func (rl *RevocationList) CheckSignatureFrom(parent *Certificate) error {
	if err := parent.checkAuthority(KeyUsageCRLSign); err != nil {
		return err
	}
	return parent.CheckSignature(rl.SignatureAlgorithm, rl.RawTBSRevocationList, rl.Signature)
}

// ParseRevocationList reads a list of version 2. The result shares memory with der.
func ParseRevocationList(der []byte) (*RevocationList, error) {
	rl := new(RevocationList)
	if err := rl.read(der); err != nil {
		return nil, err
	}
	return rl, nil
}

func (rl *RevocationList) read(data []byte) error {
	var outer, r *der.Reader
	outer, rl.Raw = malformed(der.NewReader(data), "crl").EnterRaw()
	r, rl.RawTBSRevocationList = malformed(outer, "tbs crl").EnterRaw()
	r.Or("x509: unsupported crl version").Require(r.At(der.Integer))
	if version := malformed(r, "crl").Int(der.Integer); version != 1 {
		r.Check(problem("unsupported crl version: %d", version))
	}
	rl.SignatureAlgorithm = readSignatureAlgorithm(r, outer)
	rl.Signature = readBits(malformed(outer, "signature")).RightAlign()
	rl.RawIssuer = readName(r, &rl.Issuer)
	if rl.ThisUpdate = readTime(r); atTime(r) {
		rl.NextUpdate = readTime(r)
	}
	for entries := malformed(r, "crl").Optional(der.Sequence); entries.More(); {
		e := readEntry(entries)
		rl.RevokedCertificateEntries = append(rl.RevokedCertificateEntries, e)
		rl.RevokedCertificates = append(rl.RevokedCertificates,
			pkix.RevokedCertificate{SerialNumber: e.SerialNumber, RevocationTime: e.RevocationTime, Extensions: e.Extensions})
	}
	for list := enterExtensions(r, der.Explicit|0); list.More(); {
		e := readExtension(list)
		switch rl.Extensions = append(rl.Extensions, e); idOf(e.Id) {
		case idAuthorityKey:
			rl.AuthorityKeyId = readAuthorityKey(r.Over(e.Value), e)
		case idListNumber:
			rl.Number = malformed(r.Over(e.Value), "crl number").Big()
		}
	}
	return r.Err()
}

func readEntry(r *der.Reader) (entry RevocationListEntry) {
	r, entry.Raw = r.EnterRaw()
	entry.SerialNumber, entry.RevocationTime = malformed(r, "serial number").Big(), readTime(r)
	for list := malformed(r, "extensions").Optional(der.Sequence); list.More(); {
		e := readExtension(list)
		if entry.Extensions = append(entry.Extensions, e); idOf(e.Id) == idReason {
			entry.ReasonCode = malformed(r.Over(e.Value), "reasonCode extension").Int(der.Enumerated)
		}
	}
	return entry
}

// CreateRevocationList writes a list signed by issuer's key priv. The issuer needs KeyUsageCRLSign and a SubjectKeyId.
func CreateRevocationList(rand io.Reader, template *RevocationList, issuer *Certificate, priv crypto.Signer) ([]byte, error) {
	switch {
	case template == nil:
		return nil, problem("template can not be nil")
	case issuer == nil:
		return nil, problem("issuer can not be nil")
	case issuer.KeyUsage&KeyUsageCRLSign == 0:
		return nil, problem("issuer must have the crlSign key usage bit set")
	case len(issuer.SubjectKeyId) == 0:
		return nil, problem("issuer certificate doesn't contain a subject key identifier")
	case template.ThisUpdate.After(template.NextUpdate):
		return nil, problem("template.ThisUpdate is after template.NextUpdate")
	case template.Number == nil:
		return nil, problem("template contains nil Number field")
	}
	s, err := newSigner(priv, template.SignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w := new(writer)
	entries := each(template.RevokedCertificateEntries, w.entry)
	if entries == nil {
		entries = each(template.RevokedCertificates, w.revoked)
	}
	if template.Number.BitLen() >= 20*8 {
		w.check(problem("CRL number exceeds 20 octets"))
	}
	number := pkix.Extension{Id: idListNumber.arcs(), Value: der.Number(template.Number)}
	extensions := slices.Concat(issuer.authorityKey(), []pkix.Extension{number}, template.ExtraExtensions)
	return s.seal(rand, w, w.value(1), s.identifier(), w.name(issuer.RawSubject, issuer.Subject),
		w.period(template.ThisUpdate, template.NextUpdate), unlessEmpty(der.Sequence, entries), w.extensions(der.Explicit|0, extensions))
}

// authorityKey is the extension, if any, by which a list names c as its issuer.
func (c *Certificate) authorityKey() []pkix.Extension {
	if len(c.SubjectKeyId) == 0 {
		return nil
	}
	return []pkix.Extension{{Id: idAuthorityKey.arcs(), Value: encodeAuthorityKey(c.SubjectKeyId)}}
}

func (w *writer) period(this, next time.Time) []byte {
	if next.IsZero() {
		return w.time(this)
	}
	return append(w.time(this), w.time(next)...)
}

func (w *writer) revoked(r pkix.RevokedCertificate) []byte {
	r.RevocationTime = r.RevocationTime.UTC()
	return w.value(r)
}

func (w *writer) entry(e RevocationListEntry) []byte {
	switch {
	case e.SerialNumber == nil:
		w.check(problem("template contains entry with nil SerialNumber field"))
	case e.RevocationTime.IsZero():
		w.check(problem("template contains entry with zero RevocationTime field"))
	case findExtension(e.ExtraExtensions, idReason) != nil:
		w.check(problem("template contains entry with ReasonCode ExtraExtension; use ReasonCode field instead"))
	}
	extensions := append([]pkix.Extension(nil), e.ExtraExtensions...)
	if e.ReasonCode != 0 {
		extensions = append(extensions, pkix.Extension{Id: idReason.arcs(), Value: w.value(asn1.Enumerated(e.ReasonCode))})
	}
	return w.revoked(pkix.RevokedCertificate{SerialNumber: e.SerialNumber, RevocationTime: e.RevocationTime, Extensions: extensions})
}

// CreateCRL writes a list without a number, signed by c's key priv.
//
// Deprecated: use CreateRevocationList.
func (c *Certificate) CreateCRL(rand io.Reader, priv any, revokedCerts []pkix.RevokedCertificate, now, expiry time.Time) (crlBytes []byte, err error) {
	key, ok := priv.(crypto.Signer)
	if !ok {
		return nil, problem(notSigner)
	}
	s, err := newSigner(key, UnknownSignatureAlgorithm)
	if err != nil {
		return nil, err
	}
	w := new(writer)
	return s.seal(rand, w, w.value(1), s.identifier(), w.name(nil, c.Subject),
		w.period(now, expiry), sequence(each(revokedCerts, w.revoked)), w.extensions(der.Explicit|0, c.authorityKey()))
}

// ParseCRL reads a list in PEM or in DER.
//
// Deprecated: use ParseRevocationList.
func ParseCRL(crlBytes []byte) (*pkix.CertificateList, error) {
	const label = "X509 CRL"
	if block, _ := pem.Decode(crlBytes); block != nil && block.Type == label && bytes.HasPrefix(crlBytes, []byte("-----BEGIN "+label)) {
		return ParseDERCRL(block.Bytes)
	}
	return ParseDERCRL(crlBytes)
}

// ParseDERCRL reads a list in DER.
//
// Deprecated: use ParseRevocationList.
func ParseDERCRL(derBytes []byte) (*pkix.CertificateList, error) {
	var list pkix.CertificateList
	switch rest, err := asn1.Unmarshal(derBytes, &list); {
	case err != nil:
		return nil, err
	case len(rest) > 0:
		return nil, problem("trailing data after CRL")
	}
	return &list, nil
}

// CheckCRLSignature checks that c's key has signed crl.
//
// Deprecated: use RevocationList.CheckSignatureFrom.
func (c *Certificate) CheckCRLSignature(crl *pkix.CertificateList) error {
	return c.CheckSignature(recogniseSignature(crl.SignatureAlgorithm), crl.TBSCertList.Raw, crl.SignatureValue.RightAlign())
}
