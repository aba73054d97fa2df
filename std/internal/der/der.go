// Package der reads and writes the Distinguished Encoding Rules (X.690) without reflection.
package der

import (
	"math/big"
	"math/bits"
	"slices"
)

// The first bytes of elements.
const (
	Boolean         = 1
	Integer         = 2
	BitString       = 3
	OctetString     = 4
	Null            = 5
	OID             = 6
	Enumerated      = 10
	UTF8String      = 12
	NumericString   = 18
	PrintableString = 19
	T61String       = 20
	IA5String       = 22
	UTCTime         = 23
	GeneralizedTime = 24
	GeneralString   = 27
	BMPString       = 30
	Sequence        = Compound | 16
	Set             = Compound | 17

	Compound = 0x20
	Context  = 0x80
	Explicit = Context | Compound

	longTag = 31
)

// Syntax and Structure are the two kinds of fault that encoding/asn1 tells apart.
type (
	Syntax    string
	Structure string
)

func (e Syntax) Error() string    { return string(e) }
func (e Structure) Error() string { return string(e) }

// Header is an element's identifier and length.
type Header struct {
	Class, Tag, Length int
	Compound           bool
}

// ReadHeader reads the header that b starts with. The content need not be there.
func ReadHeader(b []byte) (h Header, rest []byte, err error) {
	const truncated = Syntax("truncated tag or length")
	if len(b) == 0 {
		return h, nil, truncated
	}
	h, rest = Header{Class: int(b[0] >> 6), Tag: int(b[0] & longTag), Compound: b[0]&Compound != 0}, b[1:]
	if h.Tag == longTag {
		if h.Tag, rest, err = readBase128(rest); err != nil {
			return h, nil, err
		} else if h.Tag < longTag {
			return h, nil, Syntax("non-minimal tag")
		}
	}
	switch {
	case len(rest) == 0:
		return h, nil, truncated
	case rest[0] < 0x80:
		h.Length = int(rest[0])
		return h, rest[1:], nil
	case rest[0] == 0x80:
		return h, nil, Syntax("indefinite length found (not DER)")
	}
	count := int(rest[0] - 0x80)
	digits := rest[1:min(1+count, len(rest))]
	switch {
	case len(digits) > 0 && digits[0] == 0:
		return h, nil, Structure("superfluous leading zeros in length")
	case len(digits) > 4 || len(digits) == 4 && digits[0] >= 0x80:
		return h, nil, Structure("length too large")
	case len(digits) < count:
		return h, nil, truncated
	case count == 1 && digits[0] < 0x80:
		return h, nil, Structure("non-minimal length")
	}
	for _, digit := range digits {
		h.Length = h.Length<<8 | int(digit)
	}
	return h, rest[1+count:], nil
}

// readBase128 reads a number of at most 31 bits.
func readBase128(b []byte) (n int, rest []byte, err error) {
	const tooLarge = Structure("base 128 integer too large")
	for i, digit := range b {
		n = n<<7 | int(digit&0x7f)
		switch last := digit < 0x80; {
		case n == 0 && !last:
			return 0, nil, Syntax("integer is not minimally encoded")
		case i == 5 || last && n >= 1<<31:
			return 0, nil, tooLarge
		case last:
			return n, b[i+1:], nil
		}
	}
	return 0, nil, Syntax("truncated base 128 integer")
}

// AppendBase128 appends a tag number or an arc. A negative one has no digits.
func AppendBase128(b []byte, n int) []byte {
	if n < 0 {
		return b
	}
	for shift := (bits.Len(uint(n)) - 1) / 7 * 7; shift > 0; shift -= 7 {
		b = append(b, byte(n>>shift)|0x80)
	}
	return append(b, byte(n)&0x7f)
}

// Wrap puts this identifier, and the content's own length, before content.
func (h Header) Wrap(content []byte) []byte {
	out := make([]byte, 1, len(content)+8)
	out[0] = byte(h.Class<<6) | byte(min(h.Tag, longTag))
	if h.Compound {
		out[0] |= Compound
	}
	if h.Tag >= longTag {
		out = AppendBase128(out, h.Tag)
	}
	count := 1
	if len(content) >= 0x80 {
		count = (bits.Len(uint(len(content))) + 7) / 8
		out = append(out, 0x80|byte(count))
	}
	for i := count - 1; i >= 0; i-- {
		out = append(out, byte(len(content)>>(8*i)))
	}
	return append(out, content...)
}

// Element joins parts into the content of an element with a one-byte identifier.
func Element(identifier byte, parts ...[]byte) []byte {
	h := Header{Class: int(identifier >> 6), Tag: int(identifier & longTag), Compound: identifier&Compound != 0}
	return h.Wrap(slices.Concat(parts...))
}

// Bits is a BIT STRING of whole bytes.
func Bits(b []byte) []byte { return Element(BitString, []byte{0}, b) }

// Number is an INTEGER.
func Number(n *big.Int) []byte { return Element(Integer, TwosComplement(n)) }

// TwosComplement is the content of an INTEGER.
func TwosComplement(n *big.Int) []byte {
	if n.Sign() >= 0 {
		return n.FillBytes(make([]byte, n.BitLen()/8+1))
	}
	content := TwosComplement(new(big.Int).Not(n))
	for i := range content {
		content[i] ^= 0xff
	}
	return content
}

// Arcs is the content of an OBJECT IDENTIFIER, or nil if the first two arcs are not allowed.
func Arcs(arcs []int) []byte {
	if len(arcs) < 2 || arcs[0] > 2 || arcs[0] < 2 && arcs[1] > 39 {
		return nil
	}
	content := AppendBase128([]byte{}, 40*arcs[0]+arcs[1])
	for _, arc := range arcs[2:] {
		content = AppendBase128(content, arc)
	}
	return content
}
