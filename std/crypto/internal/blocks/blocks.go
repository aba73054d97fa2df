// Package blocks is the Merkle-Damgård frame around the compression functions of MD5, SHA-1 and SHA-2.
package blocks

import (
	"hash"
	"internal/checkpoint"
	"math/bits"
)

// Algorithm describes one hash function.
type Algorithm struct {
	Package, Tag    string // for saved states and their errors
	Size, BlockSize int
	LittleEndian    bool
	Start           []int32
	Compress        func(state []int32, data []byte)
}

// Digest is a hash in progress.
type Digest struct {
	algorithm *Algorithm
	state     []int32
	block     []byte // the first length % BlockSize bytes are waiting
	length    int
}

// New returns a hash of no bytes yet.
func (a *Algorithm) New() *Digest {
	return &Digest{algorithm: a, state: append([]int32{}, a.Start...), block: make([]byte, a.BlockSize)}
}

// Sum returns the checksum of data.
func (a *Algorithm) Sum(data []byte) []byte {
	d := a.New()
	d.Write(data)
	return d.finish()
}

// Size returns the length of the checksum.
func (d *Digest) Size() int { return d.algorithm.Size }

// BlockSize returns the length of a block.
func (d *Digest) BlockSize() int { return len(d.block) }

// Reset forgets what was written.
func (d *Digest) Reset() {
	copy(d.state, d.algorithm.Start)
	d.length = 0
}

func (d *Digest) waiting() int { return d.length & (len(d.block) - 1) }

// Write adds p. It never fails.
func (d *Digest) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		taken := len(rest) - len(rest)%len(d.block)
		if waiting := d.waiting(); waiting == 0 && taken > 0 {
			d.algorithm.Compress(d.state, rest[:taken])
		} else if taken = copy(d.block[waiting:], rest); waiting+taken == len(d.block) {
			d.algorithm.Compress(d.state, d.block)
		}
		d.length, rest = d.length+taken, rest[taken:]
	}
	return len(p), nil
}

func (d *Digest) appendWord(b []byte, word uint32) []byte {
	if d.algorithm.LittleEndian {
		word = bits.ReverseBytes32(word)
	}
	return checkpoint.Append32(b, word)
}

// finish pads with a one bit, zeros and the length in bits, which has an eighth of a block.
func (d *Digest) finish() []byte {
	size, waiting := len(d.block), d.waiting()
	d.block[waiting] = 0x80
	clear(d.block[waiting+1:])
	if waiting >= size-size/8 {
		d.algorithm.Compress(d.state, d.block)
		clear(d.block)
	}
	first, second := uint32(d.length>>29), uint32(d.length)<<3
	if d.algorithm.LittleEndian {
		first, second = second, first
	}
	d.algorithm.Compress(d.state, d.appendWord(d.appendWord(d.block[:size-8], first), second))
	sum := d.block[:0]
	for _, word := range d.state {
		sum = d.appendWord(sum, uint32(word))
	}
	return sum[:d.Size()]
}

func (d *Digest) twin() *Digest {
	return &Digest{d.algorithm, append([]int32{}, d.state...), append(make([]byte, 0, len(d.block)), d.block...), d.length}
}

// Sum appends the checksum so far to b.
func (d *Digest) Sum(b []byte) []byte { return append(b, d.twin().finish()...) }

// Clone returns an independent copy.
func (d *Digest) Clone() (hash.Cloner, error) { return d.twin(), nil }

// AppendBinary appends the state, in the format that Go uses.
func (d *Digest) AppendBinary(b []byte) ([]byte, error) {
	b = append(b, d.algorithm.Tag...)
	for _, word := range d.state {
		b = checkpoint.Append32(b, uint32(word))
	}
	clear(d.block[d.waiting():])
	return checkpoint.Append64(append(b, d.block...), uint64(d.length)), nil
}

// MarshalBinary returns the state.
func (d *Digest) MarshalBinary() ([]byte, error) { return d.AppendBinary(nil) }

// UnmarshalBinary restores a state.
func (d *Digest) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, d.algorithm.Package, d.algorithm.Tag, 4*len(d.state)+len(d.block)+8)
	if err != nil {
		return err
	}
	for i := range d.state {
		d.state[i], body = int32(checkpoint.Read32(body)), body[4:]
	}
	d.length = int(checkpoint.Read64(body[copy(d.block, body):]))
	return nil
}
