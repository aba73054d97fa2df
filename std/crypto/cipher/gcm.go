package cipher

import (
	"crypto/internal/overlap"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"internal/checkpoint"
	"slices"
)

const wideBlock, usualNonce = 16, 12

var errForged = errors.New("cipher: message authentication failed")

type galois struct {
	block              Block
	hashKey            []byte
	nonceSize, tagSize int
}

func newGalois(block Block, nonceSize, tagSize int) (AEAD, error) {
	switch {
	case tagSize < 12 || tagSize > wideBlock:
		return nil, errors.New("cipher: incorrect tag size given to GCM")
	case nonceSize < 1:
		return nil, errors.New("cipher: the nonce can't have zero length")
	}
	if own, ok := block.(interface {
		NewGCM(nonceSize, tagSize int) (AEAD, error)
	}); ok {
		return own.NewGCM(nonceSize, tagSize)
	}
	if block.BlockSize() != wideBlock {
		return nil, errors.New("cipher: NewGCM requires 128-bit block cipher")
	}
	g := &galois{block, make([]byte, wideBlock), nonceSize, tagSize}
	block.Encrypt(g.hashKey, g.hashKey)
	return g, nil
}

// NewGCM returns the cipher in Galois/counter mode, with nonces of 12 bytes and tags of 16.
func NewGCM(cipher Block) (AEAD, error) { return newGalois(cipher, usualNonce, wideBlock) }

// NewGCMWithNonceSize is NewGCM with nonces of another length.
func NewGCMWithNonceSize(cipher Block, size int) (AEAD, error) {
	return newGalois(cipher, size, wideBlock)
}

// NewGCMWithTagSize is NewGCM with tags of 12 to 16 bytes.
func NewGCMWithTagSize(cipher Block, tagSize int) (AEAD, error) {
	return newGalois(cipher, usualNonce, tagSize)
}

func (g *galois) NonceSize() int { return g.nonceSize }
func (g *galois) Overhead() int  { return g.tagSize }

// multiply multiplies sum by key in the field of GCM.
func multiply(sum, key []byte)

// digest is GHASH over two padded strings and their lengths.
func (g *galois) digest(first, second []byte) []byte {
	sum := make([]byte, wideBlock)
	lengths := checkpoint.Append64(checkpoint.Append64(nil, 8*uint64(len(first))), 8*uint64(len(second)))
	for _, rest := range [][]byte{first, second, lengths} {
		for len(rest) > 0 {
			rest = rest[subtle.XORBytes(sum, sum, rest):]
			multiply(sum, g.hashKey)
		}
	}
	return sum
}

// start returns the keystream for a nonce, and the block that it begins with, which masks the tag.
func (g *galois) start(nonce []byte) (stream *keystream, mask []byte) {
	if len(nonce) != g.nonceSize {
		panic("crypto/cipher: incorrect nonce length given to GCM")
	}
	register := slices.Concat(nonce, []byte{0, 0, 0, 1})
	if len(nonce) != usualNonce {
		register = g.digest(nil, nonce)
	}
	stream, mask = newKeystream(g.block, register, counted), make([]byte, wideBlock)
	stream.counter = register[usualNonce:]
	stream.XORKeyStream(mask, mask)
	return stream, mask
}

func (g *galois) tag(mask, ciphertext, additionalData []byte) []byte {
	subtle.XORBytes(mask, mask, g.digest(additionalData, ciphertext))
	return mask[:g.tagSize]
}

// extend returns dst with n more bytes, and those bytes.
func extend(dst []byte, n int, input, additionalData []byte) (whole, added []byte) {
	whole = slices.Grow(dst, n)[:len(dst)+n]
	added = whole[len(dst):]
	if overlap.Staggered(added, input) {
		panic("crypto/cipher: invalid buffer overlap of output and input")
	}
	if overlap.Any(added, additionalData) {
		panic("crypto/cipher: invalid buffer overlap of output and additional data")
	}
	return whole, added
}

func (g *galois) Seal(dst, nonce, plaintext, additionalData []byte) []byte {
	stream, mask := g.start(nonce)
	whole, added := extend(dst, len(plaintext)+g.tagSize, plaintext, additionalData)
	stream.XORKeyStream(added, plaintext)
	copy(added[len(plaintext):], g.tag(mask, added[:len(plaintext)], additionalData))
	return whole
}

func (g *galois) Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error) {
	stream, mask := g.start(nonce)
	size := len(ciphertext) - g.tagSize
	if size < 0 {
		return nil, errForged
	}
	whole, added := extend(dst, size, ciphertext, additionalData)
	if subtle.ConstantTimeCompare(g.tag(mask, ciphertext[:size], additionalData), ciphertext[size:]) == 0 {
		clear(added)
		return nil, errForged
	}
	stream.XORKeyStream(added, ciphertext[:size])
	return whole, nil
}

type selfNonced struct{ inner AEAD }

// NewGCMWithRandomNonce is NewGCM for AES, but makes its own nonces and puts each before its ciphertext.
func NewGCMWithRandomNonce(cipher Block) (AEAD, error) {
	if _, ok := cipher.(interface{ IsAES() }); !ok {
		return nil, errors.New("cipher: NewGCMWithRandomNonce requires aes.Block")
	}
	inner, err := NewGCM(cipher)
	return selfNonced{inner}, err
}

func (selfNonced) NonceSize() int { return 0 }
func (selfNonced) Overhead() int  { return usualNonce + wideBlock }

func refuseNonce(nonce []byte) {
	if len(nonce) > 0 {
		panic("crypto/cipher: non-empty nonce passed to GCMWithRandomNonce")
	}
}

func (s selfNonced) Seal(dst, nonce, plaintext, additionalData []byte) []byte {
	refuseNonce(nonce)
	whole, added := extend(dst, len(plaintext)+s.Overhead(), plaintext, additionalData)
	fresh := make([]byte, usualNonce)
	rand.Read(fresh)
	copy(added, s.inner.Seal(fresh, fresh, plaintext, additionalData))
	return whole
}

func (s selfNonced) Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error) {
	refuseNonce(nonce)
	if len(ciphertext) < s.Overhead() {
		return nil, errForged
	}
	whole, added := extend(dst, len(ciphertext)-s.Overhead(), ciphertext, additionalData)
	plaintext, err := s.inner.Open(nil, ciphertext[:usualNonce], ciphertext[usualNonce:], additionalData)
	if err != nil {
		clear(added)
		return nil, err
	}
	copy(added, plaintext)
	return whole, nil
}
