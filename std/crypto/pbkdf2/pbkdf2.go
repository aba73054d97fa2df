// Package pbkdf2 derives keys from passwords as RFC 8018 describes.
package pbkdf2

import (
	"crypto/hmac"
	"crypto/subtle"
	"errors"
	"hash"
	"internal/checkpoint"
)

// Key derives keyLength bytes, with iter rounds of HMAC for each block.
func Key[Hash hash.Hash](h func() Hash, password string, salt []byte, iter, keyLength int) ([]byte, error) {
	if keyLength < 1 {
		return nil, errors.New("pkbdf2: keyLength must be larger than 0") // spelt as in Go
	}
	mac := hmac.New(func() hash.Hash { return h() }, []byte(password))
	if keyLength > (1<<32-1)*mac.Size() {
		return nil, errors.New("pbkdf2: keyLength too long")
	}
	var key []byte
	for number := uint32(1); len(key) < keyLength; number++ {
		link, block := checkpoint.Append32(salt[:len(salt):len(salt)], number), make([]byte, mac.Size())
		for range max(iter, 1) {
			mac.Reset()
			mac.Write(link)
			link = mac.Sum(link[:0])
			subtle.XORBytes(block, block, link)
		}
		key = append(key, block...)
	}
	return key[:keyLength], nil
}
