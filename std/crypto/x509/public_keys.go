package x509

import (
	"bytes"
	"crypto/dsa"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rsa"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"math/big"
	"strconv"
)

// PublicKeyAlgorithm is the kind of a certificate's key.
type PublicKeyAlgorithm int

// A DSA key can only be parsed.
const (
	UnknownPublicKeyAlgorithm PublicKeyAlgorithm = iota
	RSA
	DSA
	ECDSA
	Ed25519
)

// String gives the usual name, or the number.
func (algo PublicKeyAlgorithm) String() string {
	if algo < RSA || algo > Ed25519 {
		return strconv.Itoa(int(algo))
	}
	return [...]string{"RSA", "DSA", "ECDSA", "Ed25519"}[algo-RSA]
}

const (
	idRSA     id = "1.2.840.113549.1.1.1"
	idDSA     id = "1.2.840.10040.4.1"
	idEC      id = "1.2.840.10045.2.1"
	idX25519  id = "1.3.101.110"
	idEd25519 id = "1.3.101.112"
)

var keyKinds = map[id]PublicKeyAlgorithm{idRSA: RSA, idDSA: DSA, idEC: ECDSA, idEd25519: Ed25519}

type namedCurve struct {
	id        id
	signing   elliptic.Curve
	exchange  ecdh.Curve
	signature SignatureAlgorithm // the usual one
}

var namedCurves = []*namedCurve{
	{"1.3.132.0.33", elliptic.P224(), nil, ECDSAWithSHA256},
	{"1.2.840.10045.3.1.7", elliptic.P256(), ecdh.P256(), ECDSAWithSHA256},
	{"1.3.132.0.34", elliptic.P384(), ecdh.P384(), ECDSAWithSHA384},
	{"1.3.132.0.35", elliptic.P521(), ecdh.P521(), ECDSAWithSHA512},
}

// curveFor finds a curve by its id, its elliptic.Curve or its ecdh.Curve.
func curveFor(key any) *namedCurve {
	for _, c := range namedCurves {
		if key != nil && (key == c.id || key == c.signing || key == c.exchange) {
			return c
		}
	}
	return nil
}

func (c *namedCurve) algorithm() []byte { return sequence(idEC.encode(), c.id.encode()) }

// publicKeyInfo is SubjectPublicKeyInfo. The errors of encoding/asn1 name this type and the others for keys.
type publicKeyInfo struct {
	Raw       asn1.RawContent
	Algorithm pkix.AlgorithmIdentifier
	PublicKey asn1.BitString
}

type pkcs1PublicKey struct {
	N *big.Int
	E int
}

// fits reports whether data starts with the encoding of a Form.
func fits[Form any](data []byte) bool {
	_, err := asn1.Unmarshal(data, new(Form))
	return err == nil
}

func otherFormat(half, function string) error {
	return problem("failed to parse %s key (use %s instead for this key format)", half, function)
}

// ParsePKIXPublicKey reads the content of a "PUBLIC KEY" block. It gives an *rsa.PublicKey, a *dsa.PublicKey, an
// *ecdsa.PublicKey, an ed25519.PublicKey, or for X25519 an *ecdh.PublicKey.
func ParsePKIXPublicKey(derBytes []byte) (pub any, err error) {
	var info publicKeyInfo
	switch rest, err := asn1.Unmarshal(derBytes, &info); {
	case err != nil && fits[pkcs1PublicKey](derBytes):
		return nil, otherFormat("public", "ParsePKCS1PublicKey")
	case err != nil:
		return nil, err
	case len(rest) > 0:
		return nil, problem("trailing data after ASN.1 of public-key")
	}
	return info.key()
}

// ofSubject gives no key and no error for a kind that a certificate or a request cannot use.
func (info *publicKeyInfo) ofSubject() (kind PublicKeyAlgorithm, key any, err error) {
	if kind = keyKinds[idOf(info.Algorithm.Algorithm)]; kind != UnknownPublicKeyAlgorithm {
		key, err = info.key()
	}
	return kind, key, err
}

func (info *publicKeyInfo) key() (key any, err error) {
	data := info.PublicKey.RightAlign()
	r := der.NewReader(data)
	parameters := r.Over(info.Algorithm.Parameters.FullBytes)
	switch idOf(info.Algorithm.Algorithm) {
	case idRSA:
		r.Or("x509: RSA key missing NULL parameters").Require(bytes.Equal(parameters.Rest(), asn1.NullBytes))
		r = r.Or("x509: invalid RSA public key").Enter(der.Sequence)
		n, e := r.Or("x509: invalid RSA modulus").Big(), r.Or("x509: invalid RSA public exponent").Int(der.Integer)
		r.Or("x509: RSA modulus is not a positive number").Require(n.Sign() > 0)
		r.Or("x509: RSA public exponent is not a positive number").Require(e > 0)
		key = &rsa.PublicKey{N: n, E: e}
	case idDSA:
		y := r.Or("x509: invalid DSA public key").Big()
		group := parameters.Or("x509: invalid DSA parameters").Enter(der.Sequence)
		p, q, g := group.Big(), group.Big(), group.Big()
		r.Or("x509: zero or negative DSA parameter").Require(min(y.Sign(), p.Sign(), q.Sign(), g.Sign()) > 0)
		key = &dsa.PublicKey{Parameters: dsa.Parameters{P: p, Q: q, G: g}, Y: y}
	case idEC:
		curve := curveFor(idOf(parameters.Or("x509: invalid ECDSA parameters").Arcs()))
		if r.Or("x509: unsupported elliptic curve").Require(curve != nil); r.Err() == nil {
			return ecdsa.ParseUncompressedPublicKey(curve.signing, data)
		}
	case idEd25519:
		r.Or("x509: Ed25519 key encoded with illegal parameters").Require(!parameters.More())
		r.Or("x509: wrong Ed25519 public key size").Require(len(data) == ed25519.PublicKeySize)
		key = ed25519.PublicKey(data)
	case idX25519:
		if r.Or("x509: X25519 key encoded with illegal parameters").Require(!parameters.More()); r.Err() == nil {
			return ecdh.X25519().NewPublicKey(data)
		}
	default:
		return nil, problem("unknown public key algorithm")
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	return key, nil
}

// publicKey gives a SubjectPublicKeyInfo, and the bits of the key within it.
func (w *writer) publicKey(pub any) (info, bits []byte) {
	var algorithm []byte
	onCurve := func(curve any) {
		if named := curveFor(curve); named != nil {
			algorithm = named.algorithm()
		} else {
			w.check(problem("unsupported elliptic curve"))
		}
	}
	switch key := pub.(type) {
	case *rsa.PublicKey:
		algorithm, bits = sequence(idRSA.encode(), asn1.NullBytes), w.value(pkcs1PublicKey(*key))
	case *ecdsa.PublicKey:
		onCurve(key.Curve)
		bits = w.take(key.Bytes())
	case ed25519.PublicKey:
		algorithm, bits = sequence(idEd25519.encode()), key
	case *ecdh.PublicKey:
		if algorithm, bits = sequence(idX25519.encode()), key.Bytes(); key.Curve() != ecdh.X25519() {
			onCurve(key.Curve())
		}
	default:
		w.check(unsupportedKey(pub))
	}
	return sequence(algorithm, der.Bits(bits)), bits
}

func unsupportedKey(pub any) error { return problem("unsupported public key type: %T", pub) }

// MarshalPKIXPublicKey writes an *rsa.PublicKey, an *ecdsa.PublicKey, an ed25519.PublicKey or an *ecdh.PublicKey.
func MarshalPKIXPublicKey(pub any) ([]byte, error) {
	var w writer
	info, _ := w.publicKey(pub)
	return w.result(info)
}

// ParsePKCS1PublicKey reads the content of an "RSA PUBLIC KEY" block.
func ParsePKCS1PublicKey(der []byte) (*rsa.PublicKey, error) {
	var key pkcs1PublicKey
	switch rest, err := asn1.Unmarshal(der, &key); {
	case err != nil && fits[publicKeyInfo](der):
		return nil, otherFormat("public", "ParsePKIXPublicKey")
	case err != nil:
		return nil, err
	case len(rest) > 0:
		return nil, asn1.SyntaxError{Msg: "trailing data"}
	case key.N.Sign() < 1 || key.E < 1:
		return nil, problem("public key contains zero or negative value")
	case key.E >= 1<<31:
		return nil, problem("public key contains large public exponent")
	}
	return (*rsa.PublicKey)(&key), nil
}

// MarshalPKCS1PublicKey writes what ParsePKCS1PublicKey reads.
func MarshalPKCS1PublicKey(key *rsa.PublicKey) []byte { return new(writer).value(pkcs1PublicKey(*key)) }
