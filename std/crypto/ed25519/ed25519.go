// Package ed25519 signs and verifies by Ed25519, Ed25519ctx and Ed25519ph (RFC 8032).
package ed25519

import (
	"bytes"
	"crypto"
	"crypto/internal/curve25519"
	"crypto/rand"
	"crypto/sha512"
	"crypto/subtle"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
	"slices"
	"strconv"
)

// Lengths in bytes.
const (
	PublicKeySize  = 32
	PrivateKeySize = 64
	SignatureSize  = 64
	SeedSize       = 32
)

// PublicKey is an encoded point.
type PublicKey []byte

// PrivateKey is a seed followed by its public key.
type PrivateKey []byte

// Options chooses a variant: Ed25519ph if Hash is crypto.SHA512, else Ed25519ctx if there is a Context.
type Options struct {
	Hash    crypto.Hash
	Context string
}

// HashFunc makes Options a crypto.SignerOpts.
func (o *Options) HashFunc() crypto.Hash { return o.Hash }

// Equal reports whether x is the same key.
func (pub PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(PublicKey)
	return ok && bytes.Equal(pub, other)
}

// Equal reports whether x is the same key.
func (priv PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(PrivateKey)
	return ok && subtle.ConstantTimeCompare(priv, other) == 1
}

// Public returns a copy of the public half.
func (priv PrivateKey) Public() crypto.PublicKey {
	var public [PublicKeySize]byte
	copy(public[:], priv[SeedSize:])
	return PublicKey(public[:])
}

// Seed returns a copy of what RFC 8032 calls the private key.
func (priv PrivateKey) Seed() []byte { return slices.Concat(priv[:SeedSize]) }

// GenerateKey reads a seed from random, or from a secure source if that is nil.
func GenerateKey(random io.Reader) (PublicKey, PrivateKey, error) {
	if random == nil {
		random = entropy.Choose(rand.Reader)
	}
	seed, err := entropy.Bytes(random, SeedSize)
	if err != nil {
		return nil, nil, err
	}
	priv := NewKeyFromSeed(seed)
	return priv.Public().(PublicKey), priv, nil
}

func badLength(what string, length int) string {
	return "ed25519: bad " + what + " length: " + strconv.Itoa(length)
}

// NewKeyFromSeed panics unless the seed has SeedSize bytes.
func NewKeyFromSeed(seed []byte) PrivateKey {
	if len(seed) != SeedSize {
		panic(badLength("seed", len(seed)))
	}
	secret, _ := expand(seed)
	return slices.Concat(seed, curve25519.MultiplyBase(secret))
}

func reversed(b []byte) []byte {
	b = bytes.Clone(b)
	slices.Reverse(b)
	return b
}

func littleEndian(b []byte) *big.Int { return new(big.Int).SetBytes(reversed(b)) }

// expand gives the secret scalar, and the key from which nonces are derived (5.1.5).
func expand(seed []byte) (secret *big.Int, nonceKey []byte) {
	digest := sha512.Sum512(seed)
	digest[0] &^= 7
	digest[31] = digest[31]&0x3f | 0x40
	return littleEndian(digest[:32]), digest[32:]
}

func hashToScalar(parts ...[]byte) *big.Int {
	h := sha512.New()
	for _, part := range parts {
		h.Write(part)
	}
	n := littleEndian(h.Sum(nil))
	return n.Mod(n, curve25519.Order)
}

// domain is the prefix that keeps the variants apart. An error calls the hash option hashName.
func (o *Options) domain(message []byte, hashName string) ([]byte, error) {
	variant, prehashed := "Ed25519ctx", byte(0)
	switch {
	case o.Hash == 0 && o.Context == "":
		return nil, nil
	case o.Hash == crypto.SHA512:
		if variant, prehashed = "Ed25519ph", 1; len(message) != sha512.Size {
			return nil, errors.New(badLength("Ed25519ph message hash", len(message)))
		}
	case o.Hash != 0:
		return nil, errors.New("ed25519: expected " + hashName + " zero (unhashed message, for standard Ed25519) or SHA-512 (for Ed25519ph)")
	}
	if len(o.Context) > 255 {
		return nil, errors.New(badLength(variant+" context", len(o.Context)))
	}
	return append(append([]byte("SigEd25519 no Ed25519 collisions"), prehashed, byte(len(o.Context))), o.Context...), nil
}

// Sign signs a message, or for Ed25519ph its SHA-512 digest. It needs no randomness.
func (priv PrivateKey) Sign(rand io.Reader, message []byte, opts crypto.SignerOpts) (signature []byte, err error) {
	if len(priv) != PrivateKeySize {
		return nil, errors.New(badLength("private key", len(priv)))
	}
	variant, ok := opts.(*Options)
	if !ok {
		variant = &Options{Hash: opts.HashFunc()}
	}
	domain, err := variant.domain(message, "opts.HashFunc()")
	if err != nil {
		return nil, err
	}
	secret, nonceKey := expand(priv[:SeedSize])
	nonce := hashToScalar(domain, nonceKey, message)
	commitment := curve25519.MultiplyBase(nonce)
	s := hashToScalar(domain, commitment, priv[SeedSize:], message)
	s.Mul(s, secret).Add(s, nonce).Mod(s, curve25519.Order)
	return slices.Concat(commitment, reversed(s.FillBytes(make([]byte, 32)))), nil
}

// Sign signs by plain Ed25519. It panics unless the key has PrivateKeySize bytes.
func Sign(privateKey PrivateKey, message []byte) []byte {
	_ = privateKey[0]
	signature, err := privateKey.Sign(nil, message, &Options{})
	if err != nil {
		panic("ed25519: bad private key: " + err.Error())
	}
	return signature
}

// Verify checks a plain Ed25519 signature. It panics unless the key has PublicKeySize bytes.
func Verify(publicKey PublicKey, message, sig []byte) bool {
	return VerifyWithOptions(publicKey, message, sig, &Options{}) == nil
}

// VerifyWithOptions is Verify for any variant, and says what is wrong. It uses the equation without the cofactor.
func VerifyWithOptions(publicKey PublicKey, message, sig []byte, opts *Options) error {
	if len(publicKey) != PublicKeySize {
		panic(badLength("public key", len(publicKey)))
	}
	if !curve25519.IsPoint(publicKey) {
		return errors.New("ed25519: bad public key")
	}
	domain, err := opts.domain(message, "opts.Hash")
	if err != nil {
		return err
	}
	if len(sig) != SignatureSize {
		return errors.New(badLength("signature", len(sig)))
	}
	commitment, s := sig[:32], littleEndian(sig[32:])
	challenge := hashToScalar(domain, commitment, publicKey, message)
	if s.Cmp(curve25519.Order) >= 0 || !bytes.Equal(commitment, curve25519.Commitment(s, publicKey, challenge)) {
		return errors.New("ed25519: invalid signature")
	}
	return nil
}
