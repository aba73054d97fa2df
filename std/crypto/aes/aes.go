// Package aes provides the block cipher of FIPS 197. It looks up tables, so it does not run in constant time.
package aes

import (
	"crypto/cipher"
	"crypto/internal/overlap"
	"internal/checkpoint"
	"math/bits"
	"strconv"
)

// BlockSize is the length of a block in bytes.
const BlockSize = 16

// KeySizeError is the length of a key that is not 16, 24 or 32 bytes long.
type KeySizeError int

// Error names the length.
func (k KeySizeError) Error() string { return "crypto/aes: invalid key size " + strconv.Itoa(int(k)) }

// times multiplies in the field of the standard.
func times(a, b byte) (product byte) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a = a<<1 ^ a>>7*0x1B
	}
	return product
}

// direction holds what encryption and decryption do differently.
type direction struct {
	substitute [256]byte
	mixed      [256]int32 // the column that a substituted byte in the top row contributes
	slant      int        // how far each row is shifted against the one above
}

var forward, backward = directions()

func directions() (forward, backward *direction) {
	forward, backward = &direction{slant: 1}, &direction{slant: 3}
	// 3 generates the field, and 0xF6 is its inverse.
	for x, inverse, i := byte(0), byte(0), 0; i < 256; x, inverse, i = max(times(x, 3), 1), max(times(inverse, 0xF6), 1), i+1 {
		y := byte(0x63)
		for turn := range 5 {
			y ^= bits.RotateLeft8(inverse, turn)
		}
		forward.substitute[x], backward.substitute[y] = y, x
		forward.mixed[x] = int32(checkpoint.Read32([]byte{times(y, 2), y, y, times(y, 3)}))
		backward.mixed[y] = int32(checkpoint.Read32([]byte{times(x, 14), times(x, 9), times(x, 13), times(x, 11)}))
	}
	return forward, backward
}

func turn(column int32, rows int) int32 { return int32(bits.RotateLeft32(uint32(column), -8*rows)) }

// mix substitutes one row of each of four columns, and mixes those bytes into a new column.
func (d *direction) mix(a, b, c, e int32) int32 {
	return d.mixed[byte(a>>24)] ^ turn(d.mixed[byte(b>>16)], 1) ^ turn(d.mixed[byte(c>>8)], 2) ^ turn(d.mixed[byte(e)], 3)
}

// gather is mix without the mixing.
func (d *direction) gather(a, b, c, e int32) int32 {
	s := &d.substitute
	return int32(s[byte(a>>24)])<<24 | int32(s[byte(b>>16)])<<16 | int32(s[byte(c>>8)])<<8 | int32(s[byte(e)])
}

func (d *direction) run(keys []int32, dst, src []byte) {
	switch {
	case len(src) < BlockSize:
		panic("crypto/aes: input not full block")
	case len(dst) < BlockSize:
		panic("crypto/aes: output not full block")
	case overlap.Staggered(dst[:BlockSize], src[:BlockSize]):
		panic("crypto/aes: invalid buffer overlap")
	}
	// The columns of all rounds are kept one after the other.
	state := make([]int32, len(keys))
	for i := range 4 {
		state[i] = keys[i] ^ int32(checkpoint.Read32(src[4*i:]))
	}
	out := dst[:0]
	for i := 4; i < len(keys); i++ {
		last := i&^3 - 4
		a, b, c, e := state[i-4], state[last+(i+d.slant)&3], state[last+(i+2)&3], state[last+(i-d.slant)&3]
		if i < len(keys)-4 {
			state[i] = keys[i] ^ d.mix(a, b, c, e)
		} else {
			out = checkpoint.Append32(out, uint32(keys[i]^d.gather(a, b, c, e)))
		}
	}
}

type schedule struct{ encrypting, decrypting []int32 }

// NewCipher returns AES-128, AES-192 or AES-256, by the length of key.
func NewCipher(key []byte) (cipher.Block, error) {
	if len(key) != 16 && len(key) != 24 && len(key) != 32 {
		return nil, KeySizeError(len(key))
	}
	width := len(key) / 4
	keys := make([]int32, 4*(width+7))
	for i := range width {
		keys[i] = int32(checkpoint.Read32(key[4*i:]))
	}
	for i, constant := width, byte(1); i < len(keys); i++ {
		word := keys[i-1]
		if i%width == 0 {
			word = turn(forward.gather(word, word, word, word), 3) ^ int32(constant)<<24
			constant = times(constant, 2)
		} else if width == 8 && i%4 == 0 {
			word = forward.gather(word, word, word, word)
		}
		keys[i] = keys[i-width] ^ word
	}
	return &schedule{keys, inverted(keys)}, nil
}

// inverted returns the keys of the standard's equivalent inverse cipher.
func inverted(keys []int32) []int32 {
	result := make([]int32, len(keys))
	for i := range result {
		word := keys[len(keys)-4-i&^3+i&3]
		if i >= 4 && i < len(keys)-4 {
			word = forward.gather(word, word, word, word)
			word = backward.mix(word, word, word, word)
		}
		result[i] = word
	}
	return result
}

func (s *schedule) BlockSize() int          { return BlockSize }
func (s *schedule) Encrypt(dst, src []byte) { forward.run(s.encrypting, dst, src) }
func (s *schedule) Decrypt(dst, src []byte) { backward.run(s.decrypting, dst, src) }

// IsAES lets package cipher recognise this Block.
func (s *schedule) IsAES() {}
