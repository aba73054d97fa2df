// Package hex writes bytes as hexadecimal digits and reads them back.
package hex

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

const digits = "0123456789abcdef"

// ErrLength reports an odd number of digits.
var ErrLength = errors.New("encoding/hex: odd length hex string")

// InvalidByteError reports a byte that is not a hexadecimal digit.
type InvalidByteError byte

func (e InvalidByteError) Error() string {
	text := "encoding/hex: invalid byte: U+00" + strings.ToUpper(EncodeToString([]byte{byte(e)}))
	if strconv.IsPrint(rune(e)) {
		text += " '" + string(rune(e)) + "'"
	}
	return text
}

// EncodedLen returns the number of digits for n bytes.
func EncodedLen(n int) int { return 2 * n }

// DecodedLen returns the number of bytes for x digits.
func DecodedLen(x int) int { return x / 2 }

// Encode writes the digits of src to dst and returns their number.
func Encode(dst, src []byte) int {
	for i, b := range src {
		dst[2*i], dst[2*i+1] = digits[b>>4], digits[b&15]
	}
	return 2 * len(src)
}

// AppendEncode appends the digits of src to dst.
func AppendEncode(dst, src []byte) []byte {
	end := len(dst) + 2*len(src)
	grown := slices.Grow(dst, 2*len(src))[:end]
	Encode(grown[len(dst):], src)
	return grown
}

// EncodeToString returns the digits of src.
func EncodeToString(src []byte) string { return string(AppendEncode(nil, src)) }

func digitValue(c byte) int32 {
	if '0' <= c && c <= '9' {
		return int32(c - '0')
	}
	if lower := c | 0x20; 'a' <= lower && lower <= 'f' {
		return int32(lower-'a') + 10
	}
	return -1
}

// Decode writes the bytes that src spells to dst, and returns how many it wrote before any error.
func Decode(dst, src []byte) (int, error) {
	var pair int32
	for i, c := range src {
		value := digitValue(c)
		if value < 0 {
			return i / 2, InvalidByteError(c)
		}
		if pair = pair<<4 | value; i&1 == 1 {
			dst[i>>1] = byte(pair)
		}
	}
	if len(src)&1 == 1 {
		return len(src) / 2, ErrLength
	}
	return len(src) / 2, nil
}

// AppendDecode appends the bytes that src spells to dst, as far as any error.
func AppendDecode(dst, src []byte) ([]byte, error) {
	grown := slices.Grow(dst, len(src)/2)
	n, err := Decode(grown[len(dst):cap(grown)], src)
	return grown[:len(dst)+n], err
}

// DecodeString returns the bytes that s spells, as far as any error.
func DecodeString(s string) ([]byte, error) {
	return AppendDecode(make([]byte, 0, len(s)/2), []byte(s))
}

const bufferSize = 1024

type encoder struct {
	w   io.Writer
	err error
}

// NewEncoder returns a writer that passes the digits of what it is given to w.
func NewEncoder(w io.Writer) io.Writer { return &encoder{w: w} }

func (e *encoder) Write(p []byte) (n int, err error) {
	for from := 0; from < len(p) && e.err == nil; from += bufferSize / 2 {
		var written int
		written, e.err = e.w.Write(AppendEncode(nil, p[from:min(len(p), from+bufferSize/2)]))
		n += written / 2
	}
	return n, e.err
}

type decoder struct {
	r       io.Reader
	err     error
	odd     []byte // a digit that waits for its partner
	decoded []byte
}

// NewDecoder returns a reader of the bytes that the digits from r spell.
func NewDecoder(r io.Reader) io.Reader { return &decoder{r: r} }

func (d *decoder) Read(p []byte) (int, error) {
	if len(d.decoded) == 0 && d.err == nil {
		d.fill()
	}
	n := copy(p, d.decoded)
	if d.decoded = d.decoded[n:]; len(d.decoded) > 0 {
		return n, nil
	}
	return n, d.err
}

func (d *decoder) fill() {
	text := make([]byte, bufferSize)
	held := copy(text, d.odd)
	n, err := d.r.Read(text[held:])
	text, d.odd, d.err = text[:held+n], nil, err
	switch d.decoded, err = AppendDecode(nil, text); {
	case err == ErrLength && d.err == io.EOF:
		d.err = io.ErrUnexpectedEOF
	case err == ErrLength:
		d.odd = text[len(text)-1:]
	case err != nil:
		d.err = err
	}
}

// Dump returns data in the layout of hexdump -C.
func Dump(data []byte) string {
	var d dumper
	return d.add(data) + d.finish()
}

// Dumper returns a writer that passes what it is given to w in the layout of hexdump -C.
func Dumper(w io.Writer) io.WriteCloser { return &dumper{w: w} }

type dumper struct {
	w      io.Writer
	offset uint32
	legend []byte // the printable form of the current line
	closed bool
}

// gapAfter gives the space that follows each of a line's sixteen columns.
func gapAfter(column int) string {
	switch column {
	case 7:
		return "  "
	case 15:
		return "  |"
	}
	return " "
}

func (d *dumper) add(data []byte) string {
	var text []byte
	for _, b := range data {
		if at := d.offset; len(d.legend) == 0 {
			text = append(AppendEncode(text, []byte{byte(at >> 24), byte(at >> 16), byte(at >> 8), byte(at)}), "  "...)
		}
		text = append(append(text, digits[b>>4], digits[b&15]), gapAfter(len(d.legend))...)
		if b < ' ' || b > '~' {
			b = '.'
		}
		d.offset++
		if d.legend = append(d.legend, b); len(d.legend) == 16 {
			text = append(text, d.finish()...)
		}
	}
	return string(text)
}

// finish returns the rest of the current line.
func (d *dumper) finish() (text string) {
	if len(d.legend) == 0 {
		return ""
	}
	for column := len(d.legend); column < 16; column++ {
		text += "  " + gapAfter(column)
	}
	text, d.legend = text+string(d.legend)+"|\n", d.legend[:0]
	return text
}

func (d *dumper) Write(data []byte) (int, error) {
	if d.closed {
		return 0, errors.New("encoding/hex: dumper closed")
	}
	if _, err := d.w.Write([]byte(d.add(data))); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (d *dumper) Close() (err error) {
	d.closed = true
	if text := d.finish(); text != "" {
		_, err = d.w.Write([]byte(text))
	}
	return err
}
