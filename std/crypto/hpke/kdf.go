package hpke

import (
	"crypto/hkdf"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"fmt"
	"hash"
	"slices"
)

// KDF is the key derivation of a suite.
type KDF interface {
	ID() uint16
	algorithm() *kdf
}

// kdf has two stages over a hash, or one over an extendable function.
type kdf struct {
	id      uint16
	size    int
	hash    func() hash.Hash
	stretch func(data []byte, length int) []byte
}

func (k *kdf) ID() uint16      { return k.id }
func (k *kdf) algorithm() *kdf { return k }

var (
	overSHA256   = &kdf{1, 32, sha256.New, nil}
	overSHA384   = &kdf{2, 48, sha512.New384, nil}
	overSHA512   = &kdf{3, 64, sha512.New, nil}
	overSHAKE128 = &kdf{0x10, 32, nil, sha3.SumSHAKE128}
	overSHAKE256 = &kdf{0x11, 64, nil, sha3.SumSHAKE256}
)

// HKDFSHA256 returns HKDF over SHA-256.
func HKDFSHA256() KDF { return overSHA256 }

// HKDFSHA384 returns HKDF over SHA-384.
func HKDFSHA384() KDF { return overSHA384 }

// HKDFSHA512 returns HKDF over SHA-512.
func HKDFSHA512() KDF { return overSHA512 }

// SHAKE128 returns the derivation in one stage over SHAKE128.
func SHAKE128() KDF { return overSHAKE128 }

// SHAKE256 returns the derivation in one stage over SHAKE256.
func SHAKE256() KDF { return overSHAKE256 }

// NewKDF finds a key derivation by its registered number.
func NewKDF(id uint16) (KDF, error) {
	return byID(id, fmt.Sprintf("KDF %04x", id), HKDFSHA256(), HKDFSHA384(), HKDFSHA512(), SHAKE128(), SHAKE256())
}

func twoBytes[N int | uint16](n N) []byte { return []byte{byte(n >> 8), byte(n)} }

func withLength(b []byte) []byte { return append(twoBytes(len(b)), b...) }

// labelled is a derivation that is bound to a suite (RFC 9180, 4).
type labelled struct {
	*kdf
	prefix []byte
}

func (k *kdf) bind(kind string, ids ...uint16) labelled {
	prefix := []byte("HPKE-v1" + kind)
	for _, id := range ids {
		prefix = append(prefix, twoBytes(id)...)
	}
	return labelled{k, prefix}
}

func (l labelled) extract(salt []byte, label string, input []byte) []byte {
	key, _ := hkdf.Extract(l.hash, slices.Concat(l.prefix, []byte(label), input), salt)
	return key
}

// derive is the only stage or the second one. It fails only for a length that is too great.
func (l labelled) derive(key []byte, label string, info []byte, length int) ([]byte, error) {
	if l.hash == nil {
		return l.stretch(slices.Concat(key, l.prefix, withLength([]byte(label)), twoBytes(length), info), length), nil
	}
	return hkdf.Expand(l.hash, key, string(slices.Concat(twoBytes(length), l.prefix, []byte(label), info)), length)
}

// short is derive for the lengths of keys.
func (l labelled) short(key []byte, label string, info []byte, length int) []byte {
	derived, _ := l.derive(key, label, info, length)
	return derived
}
