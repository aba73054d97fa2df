// Package hkdf derives keys as RFC 5869 describes.
package hkdf

import (
	"crypto/hmac"
	"errors"
	"hash"
)

func keyed[H hash.Hash](h func() H, key []byte) hash.Hash {
	return hmac.New(func() hash.Hash { return h() }, key)
}

// Extract condenses secret and salt into a pseudorandom key.
func Extract[H hash.Hash](h func() H, secret, salt []byte) ([]byte, error) {
	mac := keyed(h, salt)
	mac.Write(secret)
	return mac.Sum(nil), nil
}

// Expand stretches a pseudorandom key to keyLength bytes for the purpose that info names.
func Expand[H hash.Hash](h func() H, pseudorandomKey []byte, info string, keyLength int) ([]byte, error) {
	mac := keyed(h, pseudorandomKey)
	if keyLength > 255*mac.Size() {
		return nil, errors.New("hkdf: requested key length too large")
	}
	key := []byte{}
	for number := byte(1); len(key) < keyLength; number++ {
		mac.Reset()
		mac.Write(key[max(0, len(key)-mac.Size()):])
		mac.Write(append([]byte(info), number))
		key = mac.Sum(key)
	}
	return key[:keyLength], nil
}

// Key is Extract, then Expand.
func Key[Hash hash.Hash](h func() Hash, secret, salt []byte, info string, keyLength int) ([]byte, error) {
	condensed, _ := Extract(h, secret, salt)
	return Expand(h, condensed, info, keyLength)
}
