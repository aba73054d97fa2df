// Package mlkemtest encapsulates with given randomness, which is safe only for test vectors.
package mlkemtest

import (
	"crypto/internal/lattice"
	"crypto/mlkem"
	"errors"
)

func encapsulate(name string, rank int, public, random []byte) (sharedKey, ciphertext []byte, err error) {
	if len(random) != 32 {
		return nil, nil, errors.New("mlkemtest: " + name + ": random must be 32 bytes")
	}
	_ = public[0] // the zero value is no key
	sharedKey, ciphertext = lattice.Encapsulate(rank, public, random)
	return sharedKey, ciphertext, nil
}

// Encapsulate768 is ek.Encapsulate with these 32 bytes for its randomness.
func Encapsulate768(ek *mlkem.EncapsulationKey768, random []byte) (sharedKey, ciphertext []byte, err error) {
	return encapsulate("Encapsulate768", 3, ek.Bytes(), random)
}

// Encapsulate1024 is ek.Encapsulate with these 32 bytes for its randomness.
func Encapsulate1024(ek *mlkem.EncapsulationKey1024, random []byte) (sharedKey, ciphertext []byte, err error) {
	return encapsulate("Encapsulate1024", 4, ek.Bytes(), random)
}
