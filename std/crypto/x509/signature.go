package x509

import (
	"bytes"
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	_ "crypto/md5"
	"crypto/rsa"
	_ "crypto/sha1"
	_ "crypto/sha256"
	_ "crypto/sha3"
	_ "crypto/sha512"
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"io"
	"math/big"
	"strconv"
)

// SignatureAlgorithm is a kind of key with a hash.
type SignatureAlgorithm int

// Signatures with MD2, MD5 or DSA are recognised, but never made or believed.
const (
	UnknownSignatureAlgorithm SignatureAlgorithm = iota
	MD2WithRSA
	MD5WithRSA
	SHA1WithRSA
	SHA256WithRSA
	SHA384WithRSA
	SHA512WithRSA
	DSAWithSHA1
	DSAWithSHA256
	ECDSAWithSHA1
	ECDSAWithSHA256
	ECDSAWithSHA384
	ECDSAWithSHA512
	SHA256WithRSAPSS
	SHA384WithRSAPSS
	SHA512WithRSAPSS
	PureEd25519
)

const (
	idPSS            id = "1.2.840.113549.1.1.10"
	idMGF1           id = "1.2.840.113549.1.1.8"
	idOldSHA1WithRSA id = "1.3.14.3.2.29"
)

// scheme is what an algorithm consists of. That of an unknown one is zero.
type scheme struct {
	name string
	key  PublicKeyAlgorithm
	hash crypto.Hash
	id   id
}

var schemes = map[SignatureAlgorithm]scheme{
	MD5WithRSA:       {"MD5-RSA", RSA, crypto.MD5, "1.2.840.113549.1.1.4"},
	SHA1WithRSA:      {"SHA1-RSA", RSA, crypto.SHA1, "1.2.840.113549.1.1.5"},
	SHA256WithRSA:    {"SHA256-RSA", RSA, crypto.SHA256, "1.2.840.113549.1.1.11"},
	SHA384WithRSA:    {"SHA384-RSA", RSA, crypto.SHA384, "1.2.840.113549.1.1.12"},
	SHA512WithRSA:    {"SHA512-RSA", RSA, crypto.SHA512, "1.2.840.113549.1.1.13"},
	DSAWithSHA1:      {"DSA-SHA1", DSA, crypto.SHA1, "1.2.840.10040.4.3"},
	DSAWithSHA256:    {"DSA-SHA256", DSA, crypto.SHA256, "2.16.840.1.101.3.4.3.2"},
	ECDSAWithSHA1:    {"ECDSA-SHA1", ECDSA, crypto.SHA1, "1.2.840.10045.4.1"},
	ECDSAWithSHA256:  {"ECDSA-SHA256", ECDSA, crypto.SHA256, "1.2.840.10045.4.3.2"},
	ECDSAWithSHA384:  {"ECDSA-SHA384", ECDSA, crypto.SHA384, "1.2.840.10045.4.3.3"},
	ECDSAWithSHA512:  {"ECDSA-SHA512", ECDSA, crypto.SHA512, "1.2.840.10045.4.3.4"},
	SHA256WithRSAPSS: {"SHA256-RSAPSS", RSA, crypto.SHA256, idPSS},
	SHA384WithRSAPSS: {"SHA384-RSAPSS", RSA, crypto.SHA384, idPSS},
	SHA512WithRSAPSS: {"SHA512-RSAPSS", RSA, crypto.SHA512, idPSS},
	PureEd25519:      {"Ed25519", Ed25519, 0, idEd25519},
}

// String gives the usual name, or the number.
func (algo SignatureAlgorithm) String() string {
	if s, known := schemes[algo]; known {
		return s.name
	}
	return strconv.Itoa(int(algo))
}

func (algo SignatureAlgorithm) usesSHA1() bool { return schemes[algo].hash == crypto.SHA1 }

// hashID is for the three hashes that PSS is used with.
func (s scheme) hashID() id { return id("2.16.840.1.101.3.4.2." + strconv.Itoa(s.hash.Size()/16-1)) }

func (s scheme) options() crypto.SignerOpts {
	if s.id == idPSS {
		return &rsa.PSSOptions{SaltLength: rsa.PSSSaltLengthEqualsHash, Hash: s.hash}
	}
	return s.hash
}

// identifier is the encoded AlgorithmIdentifier (RFC 4055, 3.1 and 5).
func (s scheme) identifier() []byte {
	var parameters []byte
	if s.id == idPSS {
		hash := sequence(s.hashID().encode(), asn1.NullBytes)
		parameters = sequence(
			der.Element(der.Explicit|0, hash),
			der.Element(der.Explicit|1, sequence(idMGF1.encode(), hash)),
			der.Element(der.Explicit|2, der.Number(big.NewInt(int64(s.hash.Size())))))
	} else if s.key == RSA {
		parameters = asn1.NullBytes
	}
	return sequence(s.id.encode(), parameters)
}

// acceptsPSS reports whether parameters have the scheme's hash for message and mask, and a salt as long as that hash.
func (s scheme) acceptsPSS(parameters []byte) bool {
	var form struct {
		Hash    pkix.AlgorithmIdentifier `asn1:"explicit,tag:0"`
		Mask    pkix.AlgorithmIdentifier `asn1:"explicit,tag:1"`
		Salt    int                      `asn1:"explicit,tag:2"`
		Trailer int                      `asn1:"explicit,tag:3,optional,default:1"`
	}
	var maskHash pkix.AlgorithmIdentifier
	_, err := asn1.Unmarshal(parameters, &form)
	if err == nil {
		_, err = asn1.Unmarshal(form.Mask.Parameters.FullBytes, &maskHash)
	}
	isOurs := func(hash pkix.AlgorithmIdentifier) bool {
		given := hash.Parameters.FullBytes
		return idOf(hash.Algorithm) == s.hashID() && (given == nil || bytes.Equal(given, asn1.NullBytes))
	}
	return err == nil && isOurs(form.Hash) && idOf(form.Mask.Algorithm) == idMGF1 && isOurs(maskHash) &&
		form.Salt == s.hash.Size() && form.Trailer == 1
}

func recogniseSignature(identifier pkix.AlgorithmIdentifier) SignatureAlgorithm {
	named, parameters := idOf(identifier.Algorithm), identifier.Parameters.FullBytes
	if named == idOldSHA1WithRSA {
		return SHA1WithRSA
	}
	for algo := MD5WithRSA; algo <= PureEd25519; algo++ {
		s := schemes[algo]
		if s.id == named && (named != idPSS || s.acceptsPSS(parameters)) && (named != idEd25519 || len(parameters) == 0) {
			return algo
		}
	}
	return UnknownSignatureAlgorithm
}

// signingKind is the algorithm of a key that can sign.
func signingKind(key crypto.PublicKey) PublicKeyAlgorithm {
	switch key.(type) {
	case *rsa.PublicKey:
		return RSA
	case *ecdsa.PublicKey:
		return ECDSA
	case ed25519.PublicKey:
		return Ed25519
	}
	return UnknownPublicKeyAlgorithm
}

func (algo SignatureAlgorithm) verify(key crypto.PublicKey, message, signature []byte) error {
	s, known := schemes[algo]
	switch kind := signingKind(key); {
	case s.hash == crypto.MD5:
		return InsecureAlgorithmError(algo)
	case !known || kind == UnknownPublicKeyAlgorithm:
		return ErrUnsupportedAlgorithm
	case kind != s.key:
		return problem("signature algorithm specifies an %s public key, but have public key of type %T", s.key, key)
	}
	if s.hash != 0 {
		h := s.hash.New()
		h.Write(message)
		message = h.Sum(nil)
	}
	switch {
	case s.id == idPSS:
		return rsa.VerifyPSS(key.(*rsa.PublicKey), s.hash, message, signature, s.options().(*rsa.PSSOptions))
	case s.key == RSA:
		return rsa.VerifyPKCS1v15(key.(*rsa.PublicKey), s.hash, message, signature)
	case s.key == ECDSA && ecdsa.VerifyASN1(key.(*ecdsa.PublicKey), message, signature):
		return nil
	case s.key == Ed25519 && ed25519.Verify(key.(ed25519.PublicKey), message, signature):
		return nil
	}
	return problem("%s verification failure", s.key)
}

// signer is a private key with an algorithm that suits it.
type signer struct {
	crypto.Signer
	scheme
	algo SignatureAlgorithm
}

const notSigner = "certificate private key does not implement crypto.Signer"

// newSigner takes the usual algorithm for the key if none is asked for.
func newSigner(key crypto.Signer, algo SignatureAlgorithm) (*signer, error) {
	public := key.Public()
	kind, usual := signingKind(public), SHA256WithRSA
	switch kind {
	case UnknownPublicKeyAlgorithm:
		return nil, problem("only RSA, ECDSA and Ed25519 keys supported")
	case Ed25519:
		usual = PureEd25519
	case ECDSA:
		curve := curveFor(public.(*ecdsa.PublicKey).Curve)
		if curve == nil {
			return nil, problem("unsupported elliptic curve")
		}
		usual = curve.signature
	}
	if algo == UnknownSignatureAlgorithm {
		algo = usual
	}
	switch s, known := schemes[algo]; {
	case !known:
		return nil, problem("unknown SignatureAlgorithm")
	case s.key != kind:
		return nil, problem("requested SignatureAlgorithm does not match private key type")
	case s.hash == crypto.MD5:
		return nil, problem("signing with MD5 is not supported")
	default:
		return &signer{key, s, algo}, nil
	}
}

// seal signs the SEQUENCE of fields that w has made, and checks the signature, since the key may be anyone's code.
func (s *signer) seal(rand io.Reader, w *writer, fields ...[]byte) ([]byte, error) {
	if w.err != nil {
		return nil, w.err
	}
	signed := sequence(fields...)
	signature, err := crypto.SignMessage(s.Signer, rand, signed, s.options())
	if err != nil {
		return nil, err
	}
	if err := s.algo.verify(s.Public(), signed, signature); err != nil {
		return nil, problem("signature returned by signer is invalid: %w", err)
	}
	return sequence(signed, s.identifier(), der.Bits(signature)), nil
}
