package x509

import (
	"bytes"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"internal/godebug"
	"math/big"
	"slices"
)

// pkcs1PrivateKey is RSAPrivateKey (RFC 8017, A.1.2).
type pkcs1PrivateKey struct {
	Version      int
	N            *big.Int
	E            int
	D, P, Q      *big.Int
	Dp, Dq, Qinv *big.Int     `asn1:"optional"`
	Others       []otherPrime `asn1:"optional,omitempty"`
}

type otherPrime struct{ Prime, Exponent, Coefficient *big.Int }

// ecPrivateKey is ECPrivateKey (RFC 5915).
type ecPrivateKey struct {
	Version int
	Scalar  []byte
	Curve   asn1.ObjectIdentifier `asn1:"optional,explicit,tag:0"`
	Point   asn1.BitString        `asn1:"optional,explicit,tag:1"`
}

// pkcs8 is PrivateKeyInfo (RFC 5208), without its attributes.
type pkcs8 struct {
	Version   int
	Algorithm pkix.AlgorithmIdentifier
	Key       []byte
}

// explain replaces err if the data is a private key in another of the three formats.
func explain(data []byte, err error) error {
	switch {
	case fits[ecPrivateKey](data):
		return otherFormat("private", "ParseECPrivateKey")
	case fits[pkcs8](data):
		return otherFormat("private", "ParsePKCS8PrivateKey")
	case fits[pkcs1PrivateKey](data):
		return otherFormat("private", "ParsePKCS1PrivateKey")
	}
	return err
}

// ParsePKCS1PrivateKey reads the content of an "RSA PRIVATE KEY" block, and checks the key.
func ParsePKCS1PrivateKey(der []byte) (*rsa.PrivateKey, error) {
	var form pkcs1PrivateKey
	notPositive := func(n *big.Int) bool { return n != nil && n.Sign() < 1 }
	switch rest, err := asn1.Unmarshal(der, &form); {
	case err != nil:
		return nil, explain(der, err)
	case len(rest) > 0:
		return nil, asn1.SyntaxError{Msg: "trailing data"}
	case form.Version > 1:
		return nil, problem("unsupported private key version")
	case slices.ContainsFunc([]*big.Int{form.N, form.D, form.P, form.Q, form.Dp, form.Dq, form.Qinv}, notPositive):
		return nil, problem("private key contains zero or negative value")
	}
	key := &rsa.PrivateKey{PublicKey: rsa.PublicKey{N: form.N, E: form.E}, D: form.D, Primes: []*big.Int{form.P, form.Q}}
	for _, other := range form.Others {
		key.Primes = append(key.Primes, other.Prime)
	}
	if slices.ContainsFunc(key.Primes, notPositive) {
		return nil, problem("private key contains zero or negative prime")
	}
	checkWith := func(values rsa.PrecomputedValues) error {
		key.Precomputed = values
		key.Precompute()
		return key.Validate()
	}
	err := checkWith(rsa.PrecomputedValues{Dp: form.Dp, Dq: form.Dq, Qinv: form.Qinv})
	if err != nil && !(godebug.Value("x509rsacrt") == "0" && checkWith(rsa.PrecomputedValues{}) == nil) {
		return nil, err
	}
	return key, nil
}

// MarshalPKCS1PrivateKey writes what ParsePKCS1PrivateKey reads. The key must be valid.
func MarshalPKCS1PrivateKey(key *rsa.PrivateKey) []byte {
	key.Precompute()
	v := &key.Precomputed
	form := pkcs1PrivateKey{min(len(key.Primes)-2, 1), key.N, key.E, key.D, key.Primes[0], key.Primes[1], v.Dp, v.Dq, v.Qinv, nil}
	for i, other := range v.CRTValues {
		form.Others = append(form.Others, otherPrime{key.Primes[2+i], other.Exp, other.Coeff})
	}
	return new(writer).value(form)
}

// ParseECPrivateKey reads the content of an "EC PRIVATE KEY" block.
func ParseECPrivateKey(der []byte) (*ecdsa.PrivateKey, error) { return parseEC(der, nil) }

// parseEC takes the curve from the key itself unless its wrapping has named one.
func parseEC(data []byte, named asn1.ObjectIdentifier) (*ecdsa.PrivateKey, error) {
	var form ecPrivateKey
	if _, err := asn1.Unmarshal(data, &form); err != nil {
		return nil, explain(data, problem("failed to parse EC private key: %v", err))
	}
	if form.Version != 1 {
		return nil, problem("unknown EC private key version %d", form.Version)
	}
	if named == nil {
		named = form.Curve
	}
	curve := curveFor(idOf(named))
	if curve == nil {
		return nil, problem("unknown elliptic curve")
	}
	// Keys with too many and with too few leading zeros are both in use.
	digits := bytes.TrimLeft(form.Scalar, "\x00")
	padding := (curve.signing.Params().BitSize+7)/8 - len(digits)
	if padding < 0 {
		return nil, problem("invalid private key length")
	}
	return ecdsa.ParseRawPrivateKey(curve.signing, append(make([]byte, padding), digits...))
}

// MarshalECPrivateKey writes what ParseECPrivateKey reads.
func MarshalECPrivateKey(key *ecdsa.PrivateKey) ([]byte, error) {
	curve := curveFor(key.Curve)
	if curve == nil {
		return nil, problem("unknown elliptic curve")
	}
	return marshalEC(key, curve.id.arcs())
}

func marshalEC(key *ecdsa.PrivateKey, named asn1.ObjectIdentifier) ([]byte, error) {
	var w writer
	scalar, point := w.take(key.Bytes()), w.take(key.PublicKey.Bytes())
	return w.result(w.value(ecPrivateKey{1, scalar, named, asn1.BitString{Bytes: point}}))
}

// ParsePKCS8PrivateKey reads the content of a "PRIVATE KEY" block. It gives an *rsa.PrivateKey, an *ecdsa.PrivateKey,
// an ed25519.PrivateKey, or for X25519 an *ecdh.PrivateKey.
func ParsePKCS8PrivateKey(der []byte) (key any, err error) {
	var form pkcs8
	if _, err := asn1.Unmarshal(der, &form); err != nil {
		return nil, explain(der, err)
	}
	kind := "RSA"
	switch idOf(form.Algorithm.Algorithm) {
	case idRSA:
		key, err = ParsePKCS1PrivateKey(form.Key)
	case idEC:
		var named asn1.ObjectIdentifier
		asn1.Unmarshal(form.Algorithm.Parameters.FullBytes, &named) // other parameters leave it nil
		kind = "EC"
		key, err = parseEC(form.Key, named)
	case idEd25519:
		seed, err := form.octets("Ed25519")
		if err != nil {
			return nil, err
		} else if len(seed) != ed25519.SeedSize {
			return nil, problem("invalid Ed25519 private key length: %d", len(seed))
		}
		return ed25519.NewKeyFromSeed(seed), nil
	case idX25519:
		scalar, err := form.octets("X25519")
		if err != nil {
			return nil, err
		}
		return ecdh.X25519().NewPrivateKey(scalar)
	default:
		return nil, problem("PKCS#8 wrapping contained private key with unknown algorithm: %v", form.Algorithm.Algorithm)
	}
	if err != nil {
		return nil, problem("failed to parse %s private key embedded in PKCS#8: %v", kind, err)
	}
	return key, nil
}

// octets reads a key of RFC 8410, 7.
func (form *pkcs8) octets(kind string) (key []byte, err error) {
	if len(form.Algorithm.Parameters.FullBytes) > 0 {
		return nil, problem("invalid %s private key parameters", kind)
	}
	if _, err := asn1.Unmarshal(form.Key, &key); err != nil {
		return nil, problem("invalid %s private key: %v", kind, err)
	}
	return key, nil
}

// MarshalPKCS8PrivateKey writes an *rsa.PrivateKey, an *ecdsa.PrivateKey, an ed25519.PrivateKey or an *ecdh.PrivateKey.
func MarshalPKCS8PrivateKey(key any) ([]byte, error) {
	wrap := func(algorithm, encoded []byte) ([]byte, error) {
		return sequence(der.Number(new(big.Int)), algorithm, der.Element(der.OctetString, encoded)), nil
	}
	switch key := key.(type) {
	case *rsa.PrivateKey:
		key.Precompute()
		if err := key.Validate(); err != nil {
			return nil, err
		}
		return wrap(sequence(idRSA.encode(), asn1.NullBytes), MarshalPKCS1PrivateKey(key))
	case ed25519.PrivateKey:
		return wrap(sequence(idEd25519.encode()), der.Element(der.OctetString, key.Seed()))
	case *ecdsa.PrivateKey:
		if curve := curveFor(key.Curve); curve != nil {
			encoded, err := marshalEC(key, nil)
			if err != nil {
				return nil, problem("failed to marshal EC private key while building PKCS#8: %v", err)
			}
			return wrap(curve.algorithm(), encoded)
		}
	case *ecdh.PrivateKey:
		if key.Curve() == ecdh.X25519() {
			return wrap(sequence(idX25519.encode()), der.Element(der.OctetString, key.Bytes()))
		} else if curve := curveFor(key.Curve()); curve != nil {
			form := ecPrivateKey{1, key.Bytes(), nil, asn1.BitString{Bytes: key.PublicKey().Bytes()}}
			return wrap(curve.algorithm(), new(writer).value(form))
		}
	default:
		return nil, problem("unknown key type while marshaling PKCS#8: %T", key)
	}
	return nil, problem("unknown curve while marshaling to PKCS#8")
}
