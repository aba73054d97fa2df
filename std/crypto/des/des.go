// Package des is the Data Encryption Standard and Triple DES (FIPS 46-3). They are broken, and serve only for old data.
package des

import (
	"crypto/cipher"
	"crypto/internal/overlap"
	"strconv"
)

// BlockSize is the length of a block in bytes.
const BlockSize = 8

// KeySizeError is the length of a key that was refused.
type KeySizeError int

func (k KeySizeError) Error() string { return "crypto/des: invalid key size " + strconv.Itoa(int(k)) }

// roundKey has six bits for each S-box.
type roundKey [8]byte

// block is 16 rounds for DES, or 48 for Triple DES.
type block struct{ forward, backward []roundKey }

// NewCipher takes a key of 8 bytes.
func NewCipher(key []byte) (cipher.Block, error) { return newBlock(key, 1) }

// NewTripleDESCipher takes a key of 24 bytes.
func NewTripleDESCipher(key []byte) (cipher.Block, error) { return newBlock(key, 3) }

func newBlock(key []byte, passes int) (cipher.Block, error) {
	if len(key) != 8*passes {
		return nil, KeySizeError(len(key))
	}
	b := &block{make([]roundKey, 16*passes), make([]roundKey, 16*passes)}
	for pass := range passes {
		for round, k := range schedule(key[8*pass:]) {
			if pass == 1 { // the middle pass decrypts
				round = 15 - round
			}
			b.forward[16*pass+round], b.backward[16*(passes-pass)-1-round] = k, k
		}
	}
	return b, nil
}

// schedule follows each bit of a round's key back through the rotations to the bit of the key that it is.
func schedule(key []byte) (keys [16]roundKey) {
	for round, turned := range rotations {
		for i, chosen := range secondChoice {
			half, at := (chosen-1)/28, (chosen-1)%28
			from := firstChoice[28*half+(at+turned)%28] - 1
			keys[round][i/6] |= key[from/8] >> (7 - from%8) & 1 << (5 - i%6)
		}
	}
	return keys
}

func (b *block) BlockSize() int          { return BlockSize }
func (b *block) Encrypt(dst, src []byte) { run(b.forward, dst, src) }
func (b *block) Decrypt(dst, src []byte) { run(b.backward, dst, src) }

// columns is the initial permutation: each byte of its result is one bit of all bytes, read from the last byte up.
var columns = [8]byte{6, 4, 2, 0, 7, 5, 3, 1}

func run(keys []roundKey, dst, src []byte) {
	switch {
	case len(src) < BlockSize:
		panic("crypto/des: input not full block")
	case len(dst) < BlockSize:
		panic("crypto/des: output not full block")
	case overlap.Staggered(dst[:BlockSize], src[:BlockSize]):
		panic("crypto/des: invalid buffer overlap")
	}
	var halves [2]uint32
	for i := range 64 {
		halves[i/32] |= uint32(src[7-i%8]>>columns[i/8]&1) << (31 - i%32)
	}
	left, right := halves[0], halves[1]
	for round := range keys {
		if left ^= scramble(right, &keys[round]); round%16 != 15 {
			left, right = right, left
		}
	}
	halves = [2]uint32{left, right}
	clear(dst[:BlockSize])
	for i := range 64 {
		dst[7-i%8] |= byte(halves[i/32]>>(31-i%32)&1) << columns[i/8]
	}
}

// scramble is the function f. Each box sees four bits of the half, and their two neighbours.
func scramble(half uint32, key *roundKey) (out uint32) {
	half = half>>1 | half<<31
	for box := range 8 {
		out |= outputs[64*box+int(byte(half>>26)^key[box])]
		half = half<<4 | half>>28
	}
	return out
}

// outputs has, for each box and input, the box's four bits where the permutation P puts them.
var outputs = placeOutputs()

func placeOutputs() []uint32 {
	table := make([]uint32, 8*64)
	for i := range table {
		box, input := i/64, i%64
		digit := boxes[box][input&32|input&1<<4|input>>1&15]
		value := uint32(digit&15+digit>>6*9) << (28 - 4*box)
		for to, from := range permutation {
			table[i] |= value >> (32 - from) & 1 << (31 - to)
		}
	}
	return table
}
