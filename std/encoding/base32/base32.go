// Package base32 writes bytes as text in a 32-symbol alphabet (RFC 4648) and reads them back.
package base32

import (
	"internal/radix"
	"io"
	"strconv"
)

// The usual arguments of WithPadding.
const (
	StdPadding rune = '='
	NoPadding  rune = -1
)

// Encoding is an alphabet and a way to pad.
type Encoding struct {
	code radix.Code
}

// The encodings of the RFC: the standard one, and the one that extends hexadecimal.
var (
	StdEncoding = NewEncoding("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567")
	HexEncoding = NewEncoding("0123456789ABCDEFGHIJKLMNOPQRSTUV")
)

// NewEncoding returns the padded encoding whose 32 symbols are the bytes of encoder.
func NewEncoding(encoder string) *Encoding {
	if len(encoder) != 32 {
		panic("encoding alphabet is not 32-bytes long")
	}
	return &Encoding{code: radix.New(encoder)}
}

// WithPadding returns the same encoding with other padding, or none.
func (enc Encoding) WithPadding(padding rune) *Encoding {
	enc.code.SetPadding(padding)
	return &enc
}

// CorruptInputError is the offset at which a text stops making sense.
type CorruptInputError int64

func (e CorruptInputError) Error() string {
	return "illegal base32 data at input byte " + strconv.Itoa(int(e))
}

// EncodedLen returns the length of the text for n bytes.
func (enc *Encoding) EncodedLen(n int) int { return enc.code.EncodedLen(n) }

// DecodedLen returns the most bytes that a text of length n can hold.
func (enc *Encoding) DecodedLen(n int) int { return enc.code.DecodedLen(n) }

// Encode writes the text for src to dst.
func (enc *Encoding) Encode(dst, src []byte) { enc.code.Encode(dst, src) }

// AppendEncode appends the text for src to dst.
func (enc *Encoding) AppendEncode(dst, src []byte) []byte { return enc.code.AppendEncode(dst, src) }

// EncodeToString returns the text for src.
func (enc *Encoding) EncodeToString(src []byte) string { return string(enc.AppendEncode(nil, src)) }

// NewEncoder returns a writer that passes the text for what it is given to w. Closing it writes the last block.
func NewEncoder(enc *Encoding, w io.Writer) io.WriteCloser {
	return &radix.Encoder{Code: &enc.code, W: w}
}

// AppendDecode appends the bytes that src holds to dst, as far as any error.
func (enc *Encoding) AppendDecode(dst, src []byte) ([]byte, error) {
	grown := enc.code.Room(dst, src)
	n, err := enc.Decode(grown[len(dst):cap(grown)], src)
	return grown[:len(dst)+n], err
}

// DecodeString returns the bytes that s holds, as far as any error.
func (enc *Encoding) DecodeString(s string) ([]byte, error) {
	return enc.AppendDecode(make([]byte, 0, enc.DecodedLen(len(s))), []byte(s))
}

// Decode writes the bytes that src holds to dst, skipping line breaks, and returns how many it wrote.
func (enc *Encoding) Decode(dst, src []byte) (n int, err error) {
	// Offsets in errors do not count line breaks.
	src = radix.WithoutLineBreaks(make([]byte, 0, len(src)), src)
	run := enc.code.Scan(dst, src)
	// No number of bytes takes 1, 3 or 6 symbols.
	possible := run.Symbols != 1 && run.Symbols != 3 && run.Symbols != 6
	if bad := enc.checkPadding(src, run.End, run.Symbols, possible); bad >= 0 {
		return run.Written, CorruptInputError(bad)
	}
	if !possible {
		return run.Written, nil
	}
	return run.Finish(dst), nil
}

// checkPadding looks at what follows, from i, a block with so many symbols. It returns the offset to blame, or -1.
func (enc *Encoding) checkPadding(src []byte, i, symbols int, possible bool) int {
	padding, needed := byte(enc.code.Padding), 8-symbols
	switch left := len(src) - i; {
	case left == 0 && symbols > 0 && enc.code.Padding != NoPadding:
		return i - symbols
	case left == 0:
		return -1
	case src[i] != padding || symbols < 2 || left > 8:
		return i
	case left < needed:
		return len(src)
	}
	for j := i + 1; j < i+needed; j++ {
		if src[j] != padding {
			return j - 1
		}
	}
	if !possible {
		return i
	}
	return -1
}

// NewDecoder returns a reader of the bytes that the text from r holds.
func NewDecoder(enc *Encoding, r io.Reader) io.Reader {
	ended := false
	decode := func(text []byte) ([]byte, error) {
		if ended {
			return nil, CorruptInputError(0)
		}
		ended = rune(text[len(text)-1]) == enc.code.Padding
		return enc.AppendDecode(nil, text)
	}
	return &radix.Decoder{Code: &enc.code, R: r, Decode: decode, Eager: true}
}
