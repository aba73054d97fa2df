package der

import (
	"errors"
	"math/big"
)

// Reader takes elements with one-byte identifiers from the front of its data. A reader and those made from it share
// one outcome: after the first fault they are all empty and give zero values, so a parser asks for Err only once.
type Reader struct {
	data      []byte
	complaint string
	outcome   *error
}

// NewReader reads data.
func NewReader(data []byte) *Reader { return &Reader{data: data, outcome: new(error)} }

// Over reads other data, with the same outcome and complaint.
func (r *Reader) Over(data []byte) *Reader { return &Reader{data, r.complaint, r.outcome} }

// Or sets the text of the error that a fault gives from now on, here and in readers made from here.
func (r *Reader) Or(complaint string) *Reader {
	r.complaint = complaint
	return r
}

// Err is the first fault.
func (r *Reader) Err() error { return *r.outcome }

// Check records err unless there is an earlier fault.
func (r *Reader) Check(err error) {
	if *r.outcome == nil {
		*r.outcome = err
	}
}

// Require makes the complaint unless ok.
func (r *Reader) Require(ok bool) {
	if !ok {
		r.Check(errors.New(r.complaint))
	}
}

// Rest is what has not been read.
func (r *Reader) Rest() []byte { return r.data }

// More reports whether there is something to read.
func (r *Reader) More() bool { return len(r.data) > 0 && *r.outcome == nil }

// At reports whether the next element has this identifier.
func (r *Reader) At(identifier byte) bool { return r.More() && r.data[0] == identifier }

// Any takes the next element, whatever it is.
func (r *Reader) Any() (identifier byte, content, whole []byte) {
	h, rest, err := ReadHeader(r.data)
	if r.Require(err == nil && h.Tag < longTag && h.Length <= len(rest)); r.Err() != nil {
		return 0, nil, nil
	}
	end := len(r.data) - len(rest) + h.Length
	whole, r.data = r.data[:end], r.data[end:]
	return whole[0], rest[:h.Length], whole
}

// Content takes an element and gives its content.
func (r *Reader) Content(identifier byte) []byte {
	r.Require(r.At(identifier))
	_, content, _ := r.Any()
	return content
}

// Enter takes an element and reads its content.
func (r *Reader) Enter(identifier byte) *Reader { return r.Over(r.Content(identifier)) }

// EnterRaw takes a SEQUENCE, reads its content, and gives its encoding too.
func (r *Reader) EnterRaw() (inside *Reader, whole []byte) {
	r.Require(r.At(Sequence))
	_, content, whole := r.Any()
	return r.Over(content), whole
}

// Optional is Enter, or an empty reader if the next element is another.
func (r *Reader) Optional(identifier byte) *Reader {
	if r.At(identifier) {
		return r.Enter(identifier)
	}
	return r.Over(nil)
}

// Flag takes a BOOLEAN whose default is false.
func (r *Reader) Flag() bool {
	if !r.At(Boolean) {
		return false
	}
	value, err := ParseBool(r.Content(Boolean))
	r.Require(err == nil)
	return value
}

// Big takes an INTEGER, and is never nil.
func (r *Reader) Big() *big.Int {
	n, err := ParseBig(r.Content(Integer))
	if r.Require(err == nil); err != nil {
		return new(big.Int)
	}
	return n
}

// Int takes a number of at most 64 bits.
func (r *Reader) Int(identifier byte) int {
	n, err := ParseInt(r.Content(identifier), 8)
	r.Require(err == nil)
	return int(n)
}

// Arcs takes an OBJECT IDENTIFIER.
func (r *Reader) Arcs() []int {
	arcs, err := ParseArcs(r.Content(OID))
	r.Require(err == nil)
	return arcs
}

// Bits takes a BIT STRING.
func (r *Reader) Bits() (packed []byte, count int) {
	packed, count, err := ParseBits(r.Content(BitString))
	r.Require(err == nil)
	return packed, count
}
