// Package crypto names the hash functions and defines the interfaces of keys.
package crypto

import (
	"hash"
	"io"
	"strconv"
)

// Hash identifies a hash function.
type Hash uint

// The known hash functions.
const (
	MD4 Hash = iota + 1
	MD5
	SHA1
	SHA224
	SHA256
	SHA384
	SHA512
	MD5SHA1
	RIPEMD160
	SHA3_224
	SHA3_256
	SHA3_384
	SHA3_512
	SHA512_224
	SHA512_256
	BLAKE2s_256
	BLAKE2b_256
	BLAKE2b_384
	BLAKE2b_512
)

type description struct {
	name string
	size int
}

var descriptions = []description{
	MD4:         {"MD4", 16},
	MD5:         {"MD5", 16},
	SHA1:        {"SHA-1", 20},
	SHA224:      {"SHA-224", 28},
	SHA256:      {"SHA-256", 32},
	SHA384:      {"SHA-384", 48},
	SHA512:      {"SHA-512", 64},
	MD5SHA1:     {"MD5+SHA1", 36},
	RIPEMD160:   {"RIPEMD-160", 20},
	SHA3_224:    {"SHA3-224", 28},
	SHA3_256:    {"SHA3-256", 32},
	SHA3_384:    {"SHA3-384", 48},
	SHA3_512:    {"SHA3-512", 64},
	SHA512_224:  {"SHA-512/224", 28},
	SHA512_256:  {"SHA-512/256", 32},
	BLAKE2s_256: {"BLAKE2s-256", 32},
	BLAKE2b_256: {"BLAKE2b-256", 32},
	BLAKE2b_384: {"BLAKE2b-384", 48},
	BLAKE2b_512: {"BLAKE2b-512", 64},
}

var constructors = map[Hash]func() hash.Hash{}

func (h Hash) known() bool { return MD4 <= h && h <= BLAKE2b_512 }

// RegisterHash makes f the constructor of h.
func RegisterHash(h Hash, f func() hash.Hash) {
	if h > BLAKE2b_512 {
		panic("crypto: RegisterHash of unknown hash function")
	}
	constructors[h] = f
}

// HashFunc returns h, which makes it a SignerOpts.
func (h Hash) HashFunc() Hash { return h }

// String returns the name of h.
func (h Hash) String() string {
	if !h.known() {
		return "unknown hash value " + strconv.Itoa(int(h))
	}
	return descriptions[h].name
}

// Size returns the length of a checksum in bytes.
func (h Hash) Size() int {
	if !h.known() {
		panic("crypto: Size of unknown hash function")
	}
	return descriptions[h].size
}

// Available reports whether the package that implements h is in the program.
func (h Hash) Available() bool { return constructors[h] != nil }

// New returns a hash that computes h.
func (h Hash) New() hash.Hash {
	if !h.Available() {
		panic("crypto: requested hash function #" + strconv.Itoa(int(h)) + " is unavailable")
	}
	return constructors[h]()
}

// PublicKey is a public key of any algorithm.
type PublicKey any

// PrivateKey is a private key of any algorithm.
type PrivateKey any

// SignerOpts names the hash function behind a digest to be signed.
type SignerOpts interface {
	HashFunc() Hash
}

// Signer is a private key that signs digests.
type Signer interface {
	Public() PublicKey
	Sign(rand io.Reader, digest []byte, opts SignerOpts) (signature []byte, err error)
}

// MessageSigner also signs messages that are not yet hashed.
type MessageSigner interface {
	Signer
	SignMessage(rand io.Reader, msg []byte, opts SignerOpts) (signature []byte, err error)
}

// DecrypterOpts holds the options of any Decrypter.
type DecrypterOpts any

// Decrypter is a private key that decrypts.
type Decrypter interface {
	Public() PublicKey
	Decrypt(rand io.Reader, msg []byte, opts DecrypterOpts) (plaintext []byte, err error)
}

// Encapsulator is the public key of a key encapsulation mechanism.
type Encapsulator interface {
	Bytes() []byte
	Encapsulate() (sharedKey, ciphertext []byte)
}

// Decapsulator is the private key of a key encapsulation mechanism.
type Decapsulator interface {
	Encapsulator() Encapsulator
	Decapsulate(ciphertext []byte) (sharedKey []byte, err error)
}

// SignMessage signs msg, hashing it first unless signer does that itself.
func SignMessage(signer Signer, rand io.Reader, msg []byte, opts SignerOpts) (signature []byte, err error) {
	if direct, ok := signer.(MessageSigner); ok {
		return direct.SignMessage(rand, msg, opts)
	}
	if algorithm := opts.HashFunc(); algorithm != 0 {
		digest := algorithm.New()
		digest.Write(msg)
		msg = digest.Sum(nil)
	}
	return signer.Sign(rand, msg, opts)
}
