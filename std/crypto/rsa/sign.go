package rsa

import (
	"bytes"
	"crypto"
	"crypto/subtle"
	"hash"
	"internal/der"
	"internal/entropy"
	"io"
	"slices"
)

// Sign signs a digest by PSS if opts is a *PSSOptions, and otherwise by PKCS #1 v1.5.
func (priv *PrivateKey) Sign(rand io.Reader, digest []byte, opts crypto.SignerOpts) ([]byte, error) {
	if pss, ok := opts.(*PSSOptions); ok {
		return SignPSS(rand, priv, pss.Hash, digest, pss)
	}
	return SignPKCS1v15(rand, priv, opts.HashFunc(), digest)
}

// nistHashes gives the last arc of each hash that NIST has registered.
var nistHashes = map[crypto.Hash]int{
	crypto.SHA256: 1, crypto.SHA384: 2, crypto.SHA512: 3, crypto.SHA224: 4, crypto.SHA512_224: 5, crypto.SHA512_256: 6,
	crypto.SHA3_224: 7, crypto.SHA3_256: 8, crypto.SHA3_384: 9, crypto.SHA3_512: 10,
}

// digestInfo labels a digest with its hash (RFC 8017, 9.2).
func digestInfo(hash crypto.Hash, digest []byte) ([]byte, error) {
	arcs, parameters := []int{2, 16, 840, 1, 101, 3, 4, 2, nistHashes[hash]}, der.Element(der.Null)
	switch hash {
	case 0, crypto.MD5SHA1:
		return digest, nil
	case crypto.MD5:
		arcs = []int{1, 2, 840, 113549, 2, 5}
	case crypto.SHA1:
		arcs = []int{1, 3, 14, 3, 2, 26}
	case crypto.RIPEMD160:
		arcs, parameters = []int{1, 0, 10118, 3, 0, 49}, nil
	default:
		if nistHashes[hash] == 0 {
			return nil, problem("unsupported hash function")
		}
	}
	algorithm := der.Element(der.Sequence, der.Element(der.OID, der.Arcs(arcs)), parameters)
	return der.Element(der.Sequence, algorithm, der.Element(der.OctetString, digest)), nil
}

func padSignature(size int, hash crypto.Hash, digest []byte) ([]byte, error) {
	info, err := digestInfo(hash, digest)
	if err != nil {
		return nil, err
	}
	if len(info) > size-minPadding {
		return nil, ErrMessageTooLong
	}
	return slices.Concat([]byte{0, 1}, bytes.Repeat([]byte{0xff}, size-len(info)-3), []byte{0}, info), nil
}

func checkDigest(hash crypto.Hash, digest []byte) error {
	if hash != 0 && hash.Size() != len(digest) {
		return problem("input must be hashed message")
	}
	return nil
}

// SignPKCS1v15 signs a digest, or with a zero hash any short data. It needs no randomness.
func SignPKCS1v15(random io.Reader, priv *PrivateKey, hash crypto.Hash, hashed []byte) ([]byte, error) {
	if err := checkDigest(hash, hashed); err != nil {
		return nil, err
	}
	t, err := priv.usable()
	if err != nil {
		return nil, err
	}
	padded, err := padSignature(t.public.Size(), hash, hashed)
	if err != nil {
		return nil, err
	}
	return t.invert(padded)
}

// VerifyPKCS1v15 returns nil if sig is a signature of the digest.
func VerifyPKCS1v15(pub *PublicKey, hash crypto.Hash, hashed []byte, sig []byte) error {
	if err := checkDigest(hash, hashed); err != nil {
		return err
	}
	if err := pub.check(); err != nil {
		return err
	}
	if padded, err := padSignature(pub.Size(), hash, hashed); err != nil || len(sig) != pub.Size() || !bytes.Equal(padded, pub.apply(sig)) {
		return ErrVerification
	}
	return nil
}

// Special lengths of salt.
const (
	PSSSaltLengthAuto       = 0 // the longest when signing, and any when verifying
	PSSSaltLengthEqualsHash = -1
)

// PSSOptions are for signatures by PSS.
type PSSOptions struct {
	SaltLength int
	Hash       crypto.Hash // if not zero, it replaces the hash given to SignPSS
}

// HashFunc returns opts.Hash.
func (opts *PSSOptions) HashFunc() crypto.Hash { return opts.Hash }

func (opts *PSSOptions) salt(h hash.Hash) int {
	switch {
	case opts == nil:
		return PSSSaltLengthAuto
	case opts.SaltLength == PSSSaltLengthEqualsHash:
		return h.Size()
	}
	return opts.SaltLength
}

func sum(h hash.Hash, parts ...[]byte) []byte {
	h.Reset()
	for _, part := range parts {
		h.Write(part)
	}
	defer h.Reset()
	return h.Sum(nil)
}

// masked is data combined with the output of MGF1 (RFC 8017, B.2.1).
func masked(data []byte, h hash.Hash, seed []byte) []byte {
	var mask []byte
	for i := 0; len(mask) < len(data); i++ {
		mask = append(mask, sum(h, seed, []byte{byte(i >> 24), byte(i >> 16), byte(i >> 8), byte(i)})...)
	}
	return mask[:subtle.XORBytes(mask, mask, data)]
}

// pss is the encoding of RFC 8017, 9.1, in so many bits.
type pss struct {
	hash hash.Hash
	bits int
}

// room is the length of the longest salt.
func (p pss) room() int { return (p.bits+7)/8 - p.hash.Size() - 2 }

func (p pss) mask(block, seed []byte) []byte {
	block = masked(block, p.hash, seed)
	block[0] &= 0xff >> (-p.bits & 7)
	return block
}

func (p pss) encode(digest, salt []byte) []byte {
	seed := sum(p.hash, make([]byte, 8), digest, salt)
	block := slices.Concat(make([]byte, p.room()-len(salt)), []byte{1}, salt)
	return slices.Concat(p.mask(block, seed), seed, []byte{0xbc})
}

// saltOf finds what would be the salt if encoded is right.
func (p pss) saltOf(encoded []byte) []byte {
	block, seed := encoded[:p.room()+1], encoded[p.room()+1:len(encoded)-1]
	_, salt, _ := bytes.Cut(p.mask(block, seed), []byte{1})
	return salt
}

// SignPSS signs a digest, with a salt read from random.
func SignPSS(random io.Reader, priv *PrivateKey, hash crypto.Hash, digest []byte, opts *PSSOptions) ([]byte, error) {
	t, err := priv.usable()
	if err != nil {
		return nil, err
	}
	if opts != nil && opts.Hash != 0 {
		hash = opts.Hash
	}
	scheme := pss{hash.New(), t.public.N.BitLen() - 1}
	length := opts.salt(scheme.hash)
	if length == PSSSaltLengthAuto {
		length = max(0, scheme.room())
	}
	switch {
	case length < 0:
		return nil, problem("invalid PSS salt length")
	case len(digest) != scheme.hash.Size():
		return nil, problem("input must be hashed with given hash")
	case length > scheme.room():
		return nil, ErrMessageTooLong
	}
	salt, err := entropy.Bytes(random, length)
	if err != nil {
		return nil, err
	}
	return t.invert(scheme.encode(digest, salt))
}

// VerifyPSS returns nil if sig is a signature of the digest. It ignores opts.Hash.
func VerifyPSS(pub *PublicKey, hash crypto.Hash, digest []byte, sig []byte, opts *PSSOptions) error {
	if err := pub.check(); err != nil {
		return err
	}
	scheme := pss{hash.New(), pub.N.BitLen() - 1}
	length := opts.salt(scheme.hash)
	if length < 0 {
		return problem("salt length cannot be negative")
	}
	// Where the modulus has one bit more than whole bytes, the encoding is a byte shorter than it.
	encoded, ok := bytes.CutPrefix(pub.apply(sig), make([]byte, pub.Size()-(scheme.bits+7)/8))
	if !ok || encoded == nil || len(sig) != pub.Size() || len(digest) != scheme.hash.Size() || scheme.room() < 0 {
		return ErrVerification
	}
	salt := scheme.saltOf(encoded)
	if length != PSSSaltLengthAuto && length != len(salt) || !bytes.Equal(encoded, scheme.encode(digest, salt)) {
		return ErrVerification
	}
	return nil
}
