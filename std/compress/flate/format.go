// Package flate reads and writes DEFLATE streams (RFC 1951).
package flate

import (
	"math/bits"
	"strconv"
)

const (
	windowSize   = 1 << 15
	maxCodeBits  = 15
	maxMatch     = 258
	endOfBlock   = 256
	numLiterals  = 286
	numDistances = 30
)

// The kinds of block.
const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// lengthOrder is the order in which a dynamic block gives the sizes of the codes for code sizes.
var lengthOrder = []int32{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// Lengths and distances are coded as a bucket and extra bits. Each power of two has 1<<fineness buckets.
const (
	lengthFineness   = 2
	distanceFineness = 1
)

func bucketStart(bucket, fineness int32) (start, extraBits int32) {
	if extraBits = bucket>>fineness - 1; extraBits <= 0 {
		return bucket, 0
	}
	return (bucket - extraBits<<fineness) << extraBits, extraBits
}

func bucketOf(value, fineness int32) int32 {
	extraBits := max(int32(bits.Len32(uint32(value)))-fineness-1, 0)
	return extraBits<<fineness + value>>extraBits
}

// fixedSizes returns the code sizes of a fixed block.
func fixedSizes() (literals, distances []int32) {
	literals, distances = make([]int32, 288), make([]int32, 32)
	for symbol := range literals {
		switch literals[symbol] = 8; {
		case 144 <= symbol && symbol < 256:
			literals[symbol] = 9
		case 256 <= symbol && symbol < 280:
			literals[symbol] = 7
		}
	}
	for symbol := range distances {
		distances[symbol] = 5
	}
	return literals, distances
}

// CorruptInputError is how much had been read when a stream stopped making sense.
type CorruptInputError int64

func (e CorruptInputError) Error() string {
	return "flate: corrupt input before offset " + strconv.Itoa(int(e))
}

// InternalError is a fault of this package.
type InternalError string

func (e InternalError) Error() string { return "flate: internal error: " + string(e) }

// ReadError is a failure to read.
//
// Deprecated: nothing returns it.
type ReadError struct {
	Offset int64
	Err    error
}

func (e *ReadError) Error() string {
	return "flate: read error at offset " + strconv.Itoa(int(e.Offset)) + ": " + e.Err.Error()
}

// WriteError is a failure to write.
//
// Deprecated: nothing returns it.
type WriteError struct {
	Offset int64
	Err    error
}

func (e *WriteError) Error() string {
	return "flate: write error at offset " + strconv.Itoa(int(e.Offset)) + ": " + e.Err.Error()
}
