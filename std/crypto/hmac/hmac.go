// Package hmac computes the keyed hash of RFC 2104.
package hmac

import (
	"crypto/subtle"
	"errors"
	"hash"
)

type keyed struct {
	hash.Hash // the inner hash, which takes the message
	outer     hash.Hash
	key       []byte // padded to a block
}

// New returns a hash that authenticates with key. Each call of h must give a new hash.
func New(h func() hash.Hash, key []byte) hash.Hash {
	k := &keyed{outer: h(), Hash: h()}
	if identical(k.Hash, k.outer) {
		panic("crypto/hmac: hash generation function does not produce unique values")
	}
	k.key = make([]byte, k.BlockSize())
	if len(key) > len(k.key) {
		k.outer.Write(key)
		key = k.outer.Sum(nil)
	}
	copy(k.key, key)
	k.Reset()
	return k
}

// identical is ==, but false for a type that cannot be compared.
func identical(a, b hash.Hash) bool {
	defer func() { recover() }()
	return a == b
}

func (k *keyed) restart(h hash.Hash, mask byte) {
	masked := make([]byte, len(k.key))
	for i, c := range k.key {
		masked[i] = c ^ mask
	}
	h.Reset()
	h.Write(masked)
}

func (k *keyed) Reset() { k.restart(k.Hash, 0x36) }

func (k *keyed) Sum(b []byte) []byte {
	k.restart(k.outer, 0x5c)
	k.outer.Write(k.Hash.Sum(nil))
	return k.outer.Sum(b)
}

type uncloneable struct{}

func (uncloneable) Error() string { return "crypto/hmac: hash does not support hash.Cloner" }
func (uncloneable) Unwrap() error { return errors.ErrUnsupported }

func cloneOf(h hash.Hash) hash.Hash {
	if original, ok := h.(hash.Cloner); ok {
		if twin, err := original.Clone(); err == nil {
			return twin
		}
	}
	return nil
}

func (k *keyed) Clone() (hash.Cloner, error) {
	twin := &keyed{cloneOf(k.Hash), cloneOf(k.outer), k.key}
	if twin.Hash == nil || twin.outer == nil {
		return nil, uncloneable{}
	}
	return twin, nil
}

// Equal compares two MACs without stopping at the first difference.
func Equal(mac1, mac2 []byte) bool { return subtle.ConstantTimeCompare(mac1, mac2) != 0 }
