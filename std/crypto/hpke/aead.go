package hpke

import (
	"crypto/aes"
	"crypto/cipher"
	"errors"
	"fmt"
)

// AEAD is the cipher of a suite.
type AEAD interface {
	ID() uint16
	algorithm() *aead
}

type aead struct {
	id                 uint16
	keySize, nonceSize int
	keyed              func(key []byte) sealer // nil for exporting only
}

// sealer is the part of cipher.AEAD that is needed.
type sealer interface {
	Seal(dst, nonce, plaintext, aad []byte) []byte
	Open(dst, nonce, ciphertext, aad []byte) ([]byte, error)
}

func (a *aead) ID() uint16       { return a.id }
func (a *aead) algorithm() *aead { return a }

var (
	aes128     = &aead{1, 16, 12, newGCM}
	aes256     = &aead{2, 32, 12, newGCM}
	chaCha     = &aead{3, 32, 12, func(key []byte) sealer { return chaChaKey(key) }}
	exportOnly = &aead{id: 0xffff}
)

// AES128GCM returns AES-128 in Galois/Counter Mode.
func AES128GCM() AEAD { return aes128 }

// AES256GCM returns AES-256 in Galois/Counter Mode.
func AES256GCM() AEAD { return aes256 }

// ChaCha20Poly1305 returns the cipher of RFC 8439.
func ChaCha20Poly1305() AEAD { return chaCha }

// ExportOnly returns no cipher: Export works, but Seal and Open do not.
func ExportOnly() AEAD { return exportOnly }

// NewAEAD finds a cipher by its registered number.
func NewAEAD(id uint16) (AEAD, error) {
	return byID(id, fmt.Sprintf("AEAD %04x", id), AES128GCM(), AES256GCM(), ChaCha20Poly1305(), ExportOnly())
}

func newGCM(key []byte) sealer {
	block, _ := aes.NewCipher(key)
	gcm, _ := cipher.NewGCM(block)
	return gcm
}

type chaChaKey []byte

func sealChaCha(key, nonce, plaintext, aad []byte) []byte
func openChaCha(key, nonce, sealed, aad []byte) ([]byte, bool)

func (key chaChaKey) Seal(dst, nonce, plaintext, aad []byte) []byte {
	return append(dst, sealChaCha(key, nonce, plaintext, aad)...)
}

func (key chaChaKey) Open(dst, nonce, ciphertext, aad []byte) ([]byte, error) {
	plaintext, ok := openChaCha(key, nonce, ciphertext, aad)
	if !ok {
		return nil, errors.New("chacha20poly1305: message authentication failed")
	}
	return append(dst, plaintext...), nil
}
