package gob

import (
	"io"
	"math"
	"math/bits"
)

// message is a value being written.
type message struct{ bytes []byte }

// uint writes a small number as itself, and another as its negated length and its bytes.
func (m *message) uint(x uint64) {
	size := (bits.Len64(x) + 7) / 8
	if x >= 0x80 {
		m.bytes = append(m.bytes, byte(-size))
	}
	for i := max(size, 1) - 1; i >= 0; i-- {
		m.bytes = append(m.bytes, byte(x>>(8*i)))
	}
}

func (m *message) count(n int)     { m.uint(uint64(n)) }
func (m *message) int(x int64)     { m.uint(uint64(x<<1 ^ x>>63)) }
func (m *message) float(f float64) { m.uint(bits.ReverseBytes64(math.Float64bits(f))) }

func (m *message) text(s string) {
	m.count(len(s))
	m.bytes = append(m.bytes, s...)
}

// A struct is its fields that are not zero, each after the step in its number, and then a step of 0.

func (m *message) common(c CommonType) {
	step := 2
	if c.Name != "" {
		m.count(1)
		m.text(c.Name)
		step = 1
	}
	m.count(step)
	m.int(int64(c.Id))
	m.count(0)
}

func (m *message) describe(d *description) {
	m.int(int64(-d.Id))
	m.count(int(d.form) + 1)
	m.count(1)
	m.common(d.CommonType)
	for _, number := range []int{int(d.key), int(d.elem), d.length} {
		if number != 0 {
			m.count(1)
			m.int(int64(number))
		}
	}
	if len(d.fields) > 0 {
		m.count(1)
		m.count(len(d.fields))
	}
	for _, field := range d.fields {
		m.common(field)
	}
	m.count(0)
	m.count(0)
}

// cursor is what is left of a message being read.
type cursor struct{ rest []byte }

func (c *cursor) take(n int) (taken []byte) {
	if n > len(c.rest) {
		check(io.ErrUnexpectedEOF)
	}
	taken, c.rest = c.rest[:n:n], c.rest[n:]
	return taken
}

// extraBytes returns how many bytes of a number follow its first.
func extraBytes(first byte) int {
	if first < 0x80 {
		return 0
	}
	if -first > 8 {
		fail("encoded unsigned integer out of range")
	}
	return int(-first)
}

func (c *cursor) uint() (x uint64) {
	first := c.take(1)[0]
	if first < 0x80 {
		return uint64(first)
	}
	for _, b := range c.take(extraBytes(first)) {
		x = x<<8 | uint64(b)
	}
	return x
}

func (c *cursor) int() int64 {
	x := c.uint()
	return int64(x>>1) ^ -int64(x&1)
}

func (c *cursor) float() float64 { return math.Float64frombits(bits.ReverseBytes64(c.uint())) }

// count reads a number of things that each take at least a byte.
func (c *cursor) count() int {
	n := c.uint()
	if n > uint64(len(c.rest)) {
		fail("bad data: length %d exceeds input size %d", n, len(c.rest))
	}
	return int(n)
}

func (c *cursor) bytes() []byte { return c.take(c.count()) }

// nextField returns the number of the field after the last one, or -1 at the end of a struct.
func (c *cursor) nextField(last, fields int) int {
	if len(c.rest) == 0 {
		return -1
	}
	step := c.uint()
	if step >= uint64(fields-last) {
		fail("bad data: field numbers out of bounds")
	}
	if step == 0 {
		return -1
	}
	return last + int(step)
}

func (c *cursor) common() (common CommonType) {
	for field := c.nextField(-1, 2); field >= 0; field = c.nextField(field, 2) {
		if field == 0 {
			common.Name = string(c.bytes())
		} else {
			common.Id = typeId(c.int())
		}
	}
	return common
}

func (c *cursor) description() *description {
	d := &description{form: form(c.nextField(-1, int(plainForm)))}
	for field := c.nextField(-1, 3); field >= 0; field = c.nextField(field, 3) {
		switch {
		case field == 0:
			d.CommonType = c.common()
		case d.form == structForm:
			for range c.count() {
				d.fields = append(d.fields, c.common())
			}
		case d.form == mapForm && field == 1:
			d.key = typeId(c.int())
		case d.form == arrayForm && field == 2:
			d.length = int(c.int())
		default:
			d.elem = typeId(c.int())
		}
	}
	c.nextField(int(d.form), int(plainForm))
	return d
}
