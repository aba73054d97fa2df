// Package radix is what base32 and base64 share: bytes as symbols of five or six bits, in padded blocks.
package radix

import "slices"

// NoPadding is the Padding of a Code that leaves its last block short.
const NoPadding = -1

// NotASymbol is the value of a byte outside the alphabet.
const NotASymbol = 0xff

// Code is an alphabet and its padding.
type Code struct {
	Alphabet     string
	Values       [256]byte
	Padding      rune
	Bits         int32 // in a symbol
	BlockBytes   int
	BlockSymbols int
}

// New returns the code of a 32-byte or 64-byte alphabet, padded with '='.
func New(alphabet string) Code {
	c := Code{Alphabet: alphabet, Padding: '=', Bits: 6, BlockBytes: 3, BlockSymbols: 4}
	if len(alphabet) == 32 {
		c.Bits, c.BlockBytes, c.BlockSymbols = 5, 5, 8
	}
	for i := range c.Values {
		c.Values[i] = NotASymbol
	}
	for value, symbol := range []byte(alphabet) {
		if IsLineBreak(symbol) {
			panic("encoding alphabet contains newline character")
		}
		if c.Values[symbol] != NotASymbol {
			panic("encoding alphabet includes duplicate symbols")
		}
		c.Values[symbol] = byte(value)
	}
	return c
}

// IsLineBreak reports whether decoders skip c.
func IsLineBreak(c byte) bool { return c == '\n' || c == '\r' }

// SetPadding changes the padding, and panics if it could not be told from the rest of the text.
func (c *Code) SetPadding(padding rune) {
	if padding != NoPadding {
		if padding < 0 || padding > 0xff || IsLineBreak(byte(padding)) {
			panic("invalid padding")
		}
		if c.Values[padding] != NotASymbol {
			panic("padding contained in alphabet")
		}
	}
	c.Padding = padding
}

// EncodedLen returns the length of the text for n bytes.
func (c *Code) EncodedLen(n int) int {
	whole, rest := n/c.BlockBytes*c.BlockSymbols, n%c.BlockBytes
	if rest > 0 && c.Padding != NoPadding {
		return whole + c.BlockSymbols
	}
	return whole + (rest*8+int(c.Bits)-1)/int(c.Bits)
}

// DecodedLen returns the most bytes that n bytes of text can hold.
func (c *Code) DecodedLen(n int) int {
	if c.Padding != NoPadding {
		return n / c.BlockSymbols * c.BlockBytes
	}
	return c.bytesIn(n)
}

func (c *Code) bytesIn(symbols int) int {
	return symbols/c.BlockSymbols*c.BlockBytes + symbols%c.BlockSymbols*int(c.Bits)/8
}

// Encode writes the text for src to dst.
func (c *Code) Encode(dst, src []byte) {
	alphabet, bits := c.Alphabet, c.Bits&7
	mask := int32(1)<<bits - 1
	var window, held int32
	n := 0
	for _, b := range src {
		window = window<<8 | int32(b)
		for held += 8; held >= bits; n++ {
			held -= bits
			dst[n] = alphabet[window>>(held&31)&mask]
		}
	}
	if held > 0 {
		dst[n] = alphabet[window<<(bits-held)&mask]
		n++
	}
	for end := c.EncodedLen(len(src)); n < end; n++ {
		dst[n] = byte(c.Padding)
	}
}

// AppendEncode appends the text for src to dst.
func (c *Code) AppendEncode(dst, src []byte) []byte {
	size := c.EncodedLen(len(src))
	grown := slices.Grow(dst, size)[:len(dst)+size]
	c.Encode(grown[len(dst):], src)
	return grown
}

// Room returns dst with capacity for all that src may decode to.
func (c *Code) Room(dst, src []byte) []byte {
	symbols := len(src)
	for symbols > 0 && rune(src[symbols-1]) == c.Padding {
		symbols--
	}
	return slices.Grow(dst, c.bytesIn(symbols))
}

// Run is what Scan found.
type Run struct {
	Written int    // bytes decoded from whole blocks
	End     int    // the index of the first byte that is neither a symbol nor a line break
	Symbols int    // how many are in the unfinished block
	Tail    []byte // the whole bytes of that block
	Spare   int32  // its bits that are left over
}

// Scan decodes whole blocks from src to dst for as long as it meets symbols.
func (c *Code) Scan(dst, src []byte) Run {
	values, bits := &c.Values, c.Bits&7
	block := make([]byte, c.BlockBytes)
	var window, held int32
	var run Run
	filled := 0
	for ; run.End < len(src); run.End++ {
		value := values[src[run.End]]
		if value == NotASymbol {
			if IsLineBreak(src[run.End]) {
				continue
			}
			break
		}
		window = window<<bits | int32(value)
		run.Symbols++
		if held += bits; held < 8 {
			continue
		}
		held -= 8
		block[filled] = byte(window >> (held & 31))
		if filled++; held == 0 {
			for i := range filled {
				dst[run.Written+i] = block[i]
			}
			run.Written += filled
			run.Symbols, filled = 0, 0
		}
	}
	run.Tail, run.Spare = block[:filled], window&(1<<held-1)
	return run
}

// Finish writes the bytes of the unfinished block, and returns how many have been written in all.
func (r *Run) Finish(dst []byte) int {
	for i, b := range r.Tail {
		dst[r.Written+i] = b
	}
	return r.Written + len(r.Tail)
}

// WithoutLineBreaks appends the other bytes of src to dst.
func WithoutLineBreaks(dst, src []byte) []byte {
	for _, c := range src {
		if !IsLineBreak(c) {
			dst = append(dst, c)
		}
	}
	return dst
}
