package binary

import (
	"errors"
	"io"
)

// The most bytes that a varint of each width takes.
const (
	MaxVarintLen16 = 3
	MaxVarintLen32 = 5
	MaxVarintLen64 = 10
)

var errVarintOverflow = errors.New("binary: varint overflows a 64-bit integer")

// zigzag interleaves the signs, so that small magnitudes stay short.
func zigzag(x int64) uint64 { return uint64(x<<1 ^ x>>63) }

func unzigzag(u uint64) int64 { return int64(u>>1) ^ -int64(u&1) }

// AppendUvarint appends x, seven bits to a byte.
func AppendUvarint(buf []byte, x uint64) []byte {
	for ; x > 0x7f; x >>= 7 {
		buf = append(buf, 0x80|byte(x))
	}
	return append(buf, byte(x))
}

// PutUvarint writes x to buf and returns its length. It panics if buf is too short.
func PutUvarint(buf []byte, x uint64) int {
	encoded := AppendUvarint(make([]byte, 0, MaxVarintLen64), x)
	for i, b := range encoded {
		buf[i] = b
	}
	return len(encoded)
}

// AppendVarint is AppendUvarint for a signed number.
func AppendVarint(buf []byte, x int64) []byte { return AppendUvarint(buf, zigzag(x)) }

// PutVarint is PutUvarint for a signed number.
func PutVarint(buf []byte, x int64) int { return PutUvarint(buf, zigzag(x)) }

// Uvarint returns the number that starts buf and its length: 0 if it is cut short, negative if it overflows.
func Uvarint(buf []byte) (uint64, int) {
	var value uint64
	for i, b := range buf {
		if i == MaxVarintLen64 || i == MaxVarintLen64-1 && b > 1 && b <= 0x7f {
			return 0, -i - 1
		}
		if value |= uint64(b&0x7f) << (7 * i); b <= 0x7f {
			return value, i + 1
		}
	}
	return 0, 0
}

// Varint is Uvarint for a signed number.
func Varint(buf []byte) (int64, int) {
	u, n := Uvarint(buf)
	return unzigzag(u), n
}

// ReadUvarint reads one varint. An end of input within it is io.ErrUnexpectedEOF, and before it io.EOF.
func ReadUvarint(r io.ByteReader) (uint64, error) {
	var value uint64
	for i := range MaxVarintLen64 {
		b, err := r.ReadByte()
		if err == io.EOF && i > 0 {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return value, err
		}
		if i == MaxVarintLen64-1 && b > 1 && b <= 0x7f {
			break
		}
		if value |= uint64(b&0x7f) << (7 * i); b <= 0x7f {
			return value, nil
		}
	}
	return value, errVarintOverflow
}

// ReadVarint is ReadUvarint for a signed number.
func ReadVarint(r io.ByteReader) (int64, error) {
	u, err := ReadUvarint(r)
	return unzigzag(u), err
}
