// Package base64 writes bytes as text in a 64-symbol alphabet (RFC 4648) and reads them back.
package base64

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
	code   radix.Code
	strict bool
}

const alphanumerics = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

// The encodings of the RFC: the standard one, the one for URLs and file names, and both without padding.
var (
	StdEncoding    = NewEncoding(alphanumerics + "+/")
	URLEncoding    = NewEncoding(alphanumerics + "-_")
	RawStdEncoding = StdEncoding.WithPadding(NoPadding)
	RawURLEncoding = URLEncoding.WithPadding(NoPadding)
)

// NewEncoding returns the padded encoding whose 64 symbols are the bytes of encoder.
func NewEncoding(encoder string) *Encoding {
	if len(encoder) != 64 {
		panic("encoding alphabet is not 64-bytes long")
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
	return "illegal base64 data at input byte " + strconv.Itoa(int(e))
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

// Strict returns the same encoding, but refusing a last block whose unused bits are not zero.
func (enc Encoding) Strict() *Encoding {
	enc.strict = true
	return &enc
}

// Decode writes the bytes that src holds to dst, skipping line breaks, and returns how many it wrote.
func (enc *Encoding) Decode(dst, src []byte) (n int, err error) {
	run := enc.code.Scan(dst, src)
	end, bad := enc.skipPadding(src, run.End, run.Symbols)
	if bad < 0 && enc.strict && run.Spare != 0 {
		bad = end - (4 - run.Symbols)
	}
	if bad >= 0 {
		return run.Written, CorruptInputError(bad)
	}
	if end < len(src) {
		err = CorruptInputError(end)
	}
	return run.Finish(dst), err
}

// skipPadding passes the padding at i of a block with so many symbols. bad is the offset to blame, or -1.
func (enc *Encoding) skipPadding(src []byte, i, symbols int) (end, bad int) {
	padding := enc.code.Padding
	if i == len(src) {
		if symbols == 1 || symbols > 0 && padding != NoPadding {
			return i, i - symbols
		}
		return i, -1
	}
	if symbols < 2 || rune(src[i]) != padding {
		return i, i
	}
	for range 4 - symbols {
		if i == len(src) {
			return i, i
		}
		if rune(src[i]) != padding {
			return i, i - 1
		}
		for i++; i < len(src) && radix.IsLineBreak(src[i]); {
			i++
		}
	}
	return i, -1
}

// NewDecoder returns a reader of the bytes that the text from r holds.
func NewDecoder(enc *Encoding, r io.Reader) io.Reader {
	decode := func(text []byte) ([]byte, error) { return enc.AppendDecode(nil, text) }
	return &radix.Decoder{Code: &enc.code, R: r, Decode: decode}
}
