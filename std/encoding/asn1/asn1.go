// Package asn1 maps Go values to and from ASN.1 in the Distinguished Encoding Rules (X.690).
package asn1

import (
	"internal/der"
	"slices"
	"strconv"
)

// The universal tags.
const (
	TagBoolean         = 1
	TagInteger         = 2
	TagBitString       = 3
	TagOctetString     = 4
	TagNull            = 5
	TagOID             = 6
	TagEnum            = 10
	TagUTF8String      = 12
	TagSequence        = 16
	TagSet             = 17
	TagNumericString   = 18
	TagPrintableString = 19
	TagT61String       = 20
	TagIA5String       = 22
	TagUTCTime         = 23
	TagGeneralizedTime = 24
	TagGeneralString   = 27
	TagBMPString       = 30
)

// The classes of tags.
const (
	ClassUniversal       = 0
	ClassApplication     = 1
	ClassContextSpecific = 2
	ClassPrivate         = 3
)

// StructuralError says that the data and the Go type do not go together.
type StructuralError struct{ Msg string }

func (e StructuralError) Error() string { return "asn1: structure error: " + e.Msg }

// SyntaxError says that the data is not DER.
type SyntaxError struct{ Msg string }

func (e SyntaxError) Error() string { return "asn1: syntax error: " + e.Msg }

// exported gives a fault the type that callers know.
func exported(err error) error {
	switch fault := err.(type) {
	case der.Syntax:
		return SyntaxError{string(fault)}
	case der.Structure:
		return StructuralError{string(fault)}
	}
	return err
}

// BitString is a BIT STRING, packed from the top bit of the first byte on.
type BitString struct {
	Bytes     []byte
	BitLength int
}

// At returns bit i, or 0 if there is none.
func (b BitString) At(i int) int {
	if 0 <= i && i < b.BitLength && b.Bytes[i>>3]&(0x80>>(i&7)) != 0 {
		return 1
	}
	return 0
}

// RightAlign returns the bits with the padding in front. The result may be b.Bytes itself.
func (b BitString) RightAlign() []byte {
	used := b.BitLength % 8
	if used == 0 || len(b.Bytes) == 0 {
		return b.Bytes
	}
	aligned, window := make([]byte, len(b.Bytes)), uint16(0)
	for i, c := range b.Bytes {
		window = window<<8 | uint16(c)
		aligned[i] = byte(window >> (8 - used))
	}
	return aligned
}

// ObjectIdentifier is an OBJECT IDENTIFIER.
type ObjectIdentifier []int

// Equal reports whether both have the same arcs.
func (oi ObjectIdentifier) Equal(other ObjectIdentifier) bool { return slices.Equal(oi, other) }

// String returns the arcs with dots between.
func (oi ObjectIdentifier) String() string {
	var text []byte
	for _, arc := range oi {
		text = strconv.AppendInt(append(text, '.'), int64(arc), 10)
	}
	return string(text[min(1, len(text)):])
}

// Enumerated is an ENUMERATED.
type Enumerated int

// Flag is true if its element is present, whatever that holds.
type Flag bool

// RawValue is an element that is not interpreted.
type RawValue struct {
	Class, Tag int
	IsCompound bool
	Bytes      []byte // the content
	FullBytes  []byte // the header and the content
}

// RawContent, as the first field of a struct, holds the encoding of the whole struct.
type RawContent []byte

// NULL, as a value and encoded.
var (
	NullRawValue = RawValue{Tag: TagNull}
	NullBytes    = []byte{TagNull, 0}
)
