package mlkem

import (
	"bytes"
	"crypto/internal/lattice"
	"errors"
	"internal/entropy"
)

// parameters are those of one strength.
type parameters struct{ rank, publicSize, ciphertextSize int }

var (
	strength768  = parameters{3, EncapsulationKeySize768, CiphertextSize768}
	strength1024 = parameters{4, EncapsulationKeySize1024, CiphertextSize1024}
)

type privateKey struct{ seed, public, expanded []byte }

func random(size int) []byte {
	b := make([]byte, size)
	new(entropy.Host).Read(b)
	return b
}

func (p parameters) expand(seed []byte) (key privateKey, err error) {
	if len(seed) != SeedSize {
		return key, errors.New("mlkem: invalid seed length")
	}
	key.seed = bytes.Clone(seed)
	key.public, key.expanded = lattice.Expand(p.rank, seed)
	return key, nil
}

// checkPublic follows FIPS 203, 7.2: all but the last 32 bytes are numbers of 12 bits, each below the modulus.
func (p parameters) checkPublic(key []byte) error {
	if len(key) != p.publicSize {
		return errors.New("mlkem: invalid encapsulation key length")
	}
	for ; len(key) > 32; key = key[3:] {
		if pair := int(key[0]) | int(key[1])<<8 | int(key[2])<<16; max(pair&0xfff, pair>>12) >= 3329 {
			return errors.New("mlkem: invalid polynomial encoding")
		}
	}
	return nil
}

func (p parameters) encapsulate(public []byte) (sharedKey, ciphertext []byte) {
	_ = public[0] // the zero value is no key
	return lattice.Encapsulate(p.rank, public, random(32))
}

func (p parameters) decapsulate(key *privateKey, ciphertext []byte) ([]byte, error) {
	if len(ciphertext) != p.ciphertextSize {
		return nil, errors.New("mlkem: invalid ciphertext length")
	}
	_ = key.expanded[0]
	return lattice.Decapsulate(p.rank, key.expanded, ciphertext), nil
}
