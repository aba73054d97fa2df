// Package mlkem agrees on keys by ML-KEM (FIPS 203), which is meant to withstand quantum computers.
package mlkem

import (
	"bytes"
	"crypto"
)

// Lengths in bytes.
const (
	SharedKeySize            = 32
	SeedSize                 = 64
	CiphertextSize768        = 1088
	EncapsulationKeySize768  = 1184
	CiphertextSize1024       = 1568
	EncapsulationKeySize1024 = 1568
)

// DecapsulationKey768 is a private key of ML-KEM-768.
type DecapsulationKey768 struct{ key privateKey }

// EncapsulationKey768 is a public key of ML-KEM-768.
type EncapsulationKey768 struct{ encoded []byte }

// GenerateKey768 makes a random key.
func GenerateKey768() (*DecapsulationKey768, error) { return NewDecapsulationKey768(random(SeedSize)) }

// NewDecapsulationKey768 makes the key for a seed.
func NewDecapsulationKey768(seed []byte) (*DecapsulationKey768, error) {
	key, err := strength768.expand(seed)
	if err != nil {
		return nil, err
	}
	return &DecapsulationKey768{key}, nil
}

// Bytes returns the seed.
func (dk *DecapsulationKey768) Bytes() []byte { return bytes.Clone(dk.key.seed) }

// Decapsulate returns the key that a ciphertext carries. A false one of the right length gives an unrelated key.
func (dk *DecapsulationKey768) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	return strength768.decapsulate(&dk.key, ciphertext)
}

// EncapsulationKey returns the public half.
func (dk *DecapsulationKey768) EncapsulationKey() *EncapsulationKey768 {
	return &EncapsulationKey768{dk.key.public}
}

// Encapsulator is EncapsulationKey for crypto.Decapsulator.
func (dk *DecapsulationKey768) Encapsulator() crypto.Encapsulator { return dk.EncapsulationKey() }

// NewEncapsulationKey768 checks an encoded public key.
func NewEncapsulationKey768(encapsulationKey []byte) (*EncapsulationKey768, error) {
	if err := strength768.checkPublic(encapsulationKey); err != nil {
		return nil, err
	}
	return &EncapsulationKey768{bytes.Clone(encapsulationKey)}, nil
}

// Bytes returns the key's encoding.
func (ek *EncapsulationKey768) Bytes() []byte { return bytes.Clone(ek.encoded) }

// Encapsulate makes a random key, and the ciphertext that carries it to the owner of ek.
func (ek *EncapsulationKey768) Encapsulate() (sharedKey, ciphertext []byte) {
	return strength768.encapsulate(ek.encoded)
}

// DecapsulationKey1024 is a private key of ML-KEM-1024.
type DecapsulationKey1024 struct{ key privateKey }

// EncapsulationKey1024 is a public key of ML-KEM-1024.
type EncapsulationKey1024 struct{ encoded []byte }

// GenerateKey1024 makes a random key.
func GenerateKey1024() (*DecapsulationKey1024, error) {
	return NewDecapsulationKey1024(random(SeedSize))
}

// NewDecapsulationKey1024 makes the key for a seed.
func NewDecapsulationKey1024(seed []byte) (*DecapsulationKey1024, error) {
	key, err := strength1024.expand(seed)
	if err != nil {
		return nil, err
	}
	return &DecapsulationKey1024{key}, nil
}

// Bytes returns the seed.
func (dk *DecapsulationKey1024) Bytes() []byte { return bytes.Clone(dk.key.seed) }

// Decapsulate returns the key that a ciphertext carries. A false one of the right length gives an unrelated key.
func (dk *DecapsulationKey1024) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	return strength1024.decapsulate(&dk.key, ciphertext)
}

// EncapsulationKey returns the public half.
func (dk *DecapsulationKey1024) EncapsulationKey() *EncapsulationKey1024 {
	return &EncapsulationKey1024{dk.key.public}
}

// Encapsulator is EncapsulationKey for crypto.Decapsulator.
func (dk *DecapsulationKey1024) Encapsulator() crypto.Encapsulator { return dk.EncapsulationKey() }

// NewEncapsulationKey1024 checks an encoded public key.
func NewEncapsulationKey1024(encapsulationKey []byte) (*EncapsulationKey1024, error) {
	if err := strength1024.checkPublic(encapsulationKey); err != nil {
		return nil, err
	}
	return &EncapsulationKey1024{bytes.Clone(encapsulationKey)}, nil
}

// Bytes returns the key's encoding.
func (ek *EncapsulationKey1024) Bytes() []byte { return bytes.Clone(ek.encoded) }

// Encapsulate makes a random key, and the ciphertext that carries it to the owner of ek.
func (ek *EncapsulationKey1024) Encapsulate() (sharedKey, ciphertext []byte) {
	return strength1024.encapsulate(ek.encoded)
}
