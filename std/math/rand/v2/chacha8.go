package rand

import (
	"errors"
	"internal/checkpoint"
	"math/bits"
)

// wordsPerKey is how many 64-bit words of a key's stream are output; the other four are the next key.
const wordsPerKey = 124

// ChaCha8 is the generator of the C2SP specification "chacha8rand".
type ChaCha8 struct {
	key      [32]byte
	stream   [1024]byte
	used     int    // words of the stream
	leftover string // what Read has left of a word
}

func expand(stream, key []byte)

// NewChaCha8 returns a ChaCha8 with the given seed.
func NewChaCha8(seed [32]byte) *ChaCha8 {
	c := new(ChaCha8)
	c.Seed(seed)
	return c
}

func (c *ChaCha8) rekey(key []byte) {
	copy(c.key[:], key)
	expand(c.stream[:], c.key[:])
	c.used = 0
}

// Seed restarts c.
func (c *ChaCha8) Seed(seed [32]byte) {
	c.rekey(seed[:])
	c.leftover = ""
}

func (c *ChaCha8) nextWord() []byte {
	if c.used == wordsPerKey {
		c.rekey(c.stream[8*wordsPerKey:])
	}
	c.used++
	return c.stream[8*c.used-8 : 8*c.used]
}

// Uint64 returns 64 random bits.
func (c *ChaCha8) Uint64() uint64 {
	word := c.nextWord()
	low, high := bits.ReverseBytes32(checkpoint.Read32(word)), bits.ReverseBytes32(checkpoint.Read32(word[4:]))
	return uint64(high)<<32 | uint64(low)
}

// Read fills p with random bytes. It never fails.
func (c *ChaCha8) Read(p []byte) (n int, err error) {
	n = copy(p, c.leftover)
	c.leftover = c.leftover[n:]
	for n < len(p) {
		word := c.nextWord()
		taken := copy(p[n:], word)
		n, c.leftover = n+taken, string(word[taken:])
	}
	return n, nil
}

// AppendBinary appends the state of c.
func (c *ChaCha8) AppendBinary(b []byte) ([]byte, error) {
	if c.leftover != "" {
		b = append(b, "readbuf:"+string(rune(len(c.leftover)))+c.leftover...)
	}
	return append(checkpoint.Append64(append(b, "chacha8:"...), uint64(c.used)), c.key[:]...), nil
}

// MarshalBinary returns the state of c.
func (c *ChaCha8) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary restores a state.
func (c *ChaCha8) UnmarshalBinary(data []byte) error {
	if rest, err := checkpoint.Open(data, "", "readbuf:", len(data)-8); err == nil {
		if len(rest) == 0 || int(rest[0]) >= len(rest) {
			return errors.New("invalid ChaCha8 Read buffer encoding")
		}
		end := 1 + int(rest[0])
		c.leftover, data = string(rest[1:end]), rest[end:]
	}
	body, err := checkpoint.Open(data, "", "chacha8:", 40)
	if err != nil || checkpoint.Read64(body) > wordsPerKey {
		return errors.New("invalid ChaCha8 encoding")
	}
	c.rekey(body[8:])
	c.used = int(checkpoint.Read64(body))
	return nil
}
