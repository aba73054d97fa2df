// Package rc4 is the RC4 stream cipher, which is broken and serves only to read old data.
package rc4

import (
	"crypto/internal/overlap"
	"strconv"
)

// Cipher is a position in a key stream.
type Cipher struct {
	state [256]byte
	i, j  byte
}

// KeySizeError is the length of a key that was refused.
type KeySizeError int

func (k KeySizeError) Error() string { return "crypto/rc4: invalid key size " + strconv.Itoa(int(k)) }

// NewCipher takes a key of 1 to 256 bytes.
func NewCipher(key []byte) (*Cipher, error) {
	if len(key) == 0 || len(key) > 256 {
		return nil, KeySizeError(len(key))
	}
	c := new(Cipher)
	for i := range c.state {
		c.state[i] = byte(i)
	}
	for i := range c.state {
		c.step(byte(i), key[i%len(key)])
	}
	c.j = 0
	return c, nil
}

// step exchanges entry i with the next one that j reaches, and gives their sum.
func (c *Cipher) step(i, extra byte) byte {
	first := c.state[i]
	c.j += first + extra
	second := c.state[c.j]
	c.state[i], c.state[c.j] = second, first
	return first + second
}

// Reset wipes the state, which leaves the cipher useless.
//
// Deprecated: copies of the key may remain in memory.
func (c *Cipher) Reset() { *c = Cipher{} }

// XORKeyStream stores src combined with the key stream in dst. They are the same bytes or apart.
func (c *Cipher) XORKeyStream(dst, src []byte) {
	if overlap.Staggered(dst[:len(src)], src) {
		panic("crypto/rc4: invalid buffer overlap")
	}
	for at, b := range src {
		c.i++
		dst[at] = b ^ c.state[c.step(c.i, 0)]
	}
}
