package flate

import (
	"bufio"
	"io"
)

// Reader is an input from which no more is read than the stream holds. Any other is buffered.
type Reader interface {
	io.Reader
	io.ByteReader
}

// Resetter is a reader that can start on another stream.
type Resetter interface {
	Reset(r io.Reader, dict []byte) error
}

// codeBook decodes a canonical Huffman code.
type codeBook struct {
	counts  []int32 // of the codes of each size
	symbols []int32 // in the order of their codes
}

// newCodeBook returns nil unless the code is complete, empty, or a single bit for a single symbol.
func newCodeBook(sizes []int32) *codeBook {
	book := &codeBook{counts: make([]int32, maxCodeBits+1)}
	unused := int32(1 << maxCodeBits)
	for size := int32(1); size <= maxCodeBits; size++ {
		for symbol, own := range sizes {
			if own == size {
				book.counts[size]++
				book.symbols = append(book.symbols, int32(symbol))
				unused -= 1 << (maxCodeBits - size)
			}
		}
	}
	if unused != 0 && len(book.symbols) > 0 && (len(book.symbols) > 1 || book.counts[1] == 0) {
		return nil
	}
	return book
}

// inflater keeps its first error, after which its input is all zeros.
type inflater struct {
	input    Reader
	consumed int64
	window   int32 // bits not yet used
	held     int32 // how many
	err      error

	output    []byte // recent history, and then what has not been delivered
	delivered int

	final               bool
	stored              int       // bytes left of a stored block
	literals, distances *codeBook // nil outside a coded block
}

// NewReader returns a reader of the data that the stream from r holds. It is a Resetter.
func NewReader(r io.Reader) io.ReadCloser { return NewReaderDict(r, nil) }

// NewReaderDict is NewReader for a stream that was written with a dictionary.
func NewReaderDict(r io.Reader, dict []byte) io.ReadCloser {
	f := new(inflater)
	f.Reset(r, dict)
	return f
}

func (f *inflater) Reset(r io.Reader, dict []byte) error {
	input, ok := r.(Reader)
	if !ok {
		input = bufio.NewReader(r)
	}
	*f = inflater{input: input, output: append(f.output[:0], dict...), delivered: len(dict)}
	return nil
}

func (f *inflater) Close() error {
	if f.err == io.EOF {
		return nil
	}
	return f.err
}

func (f *inflater) Read(p []byte) (int, error) {
	if f.delivered == len(f.output) && f.err == nil {
		f.fill()
	}
	n := copy(p, f.output[f.delivered:])
	if f.delivered += n; f.delivered < len(f.output) {
		return n, nil
	}
	return n, f.err
}

func (f *inflater) fail(err error) {
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	if f.err == nil {
		f.err = err
	}
}

func (f *inflater) corrupt() { f.fail(CorruptInputError(f.consumed)) }

func (f *inflater) load() {
	if f.err == nil {
		if c, err := f.input.ReadByte(); err != nil {
			f.fail(err)
		} else {
			f.window |= int32(c) << f.held
			f.consumed++
		}
	}
	f.held += 8
}

func (f *inflater) bits(count int32) int32 {
	for f.held < count {
		f.load()
	}
	value := f.window & (1<<count - 1)
	f.window >>= count
	f.held -= count
	return value
}

func (f *inflater) symbol(book *codeBook) int32 {
	// rank is the code's place among those of its size, and passed the number of shorter codes.
	var rank, passed int32
	for size := 1; size <= maxCodeBits && int(passed) < len(book.symbols); size++ {
		if f.held == 0 {
			f.load()
		}
		rank = rank<<1 | f.window&1
		f.window >>= 1
		f.held--
		count := book.counts[size]
		if rank < count {
			return book.symbols[passed+rank]
		}
		rank, passed = rank-count, passed+count
	}
	f.corrupt()
	return 0
}

// fill decodes about a window of data. It stops after a stored block, since that is how a writer flushes.
func (f *inflater) fill() {
	if excess := len(f.output) - windowSize; excess > windowSize {
		f.output = f.output[:copy(f.output, f.output[excess:])]
		f.delivered = windowSize
	}
	for limit := f.delivered + windowSize; f.err == nil && len(f.output) < limit; {
		switch {
		case f.literals != nil:
			f.decodeSymbols(limit)
		case f.stored > 0:
			start := len(f.output)
			f.output = append(f.output, make([]byte, f.stored)...)
			n, err := io.ReadFull(f.input, f.output[start:])
			f.output, f.stored, f.consumed = f.output[:start+n], 0, f.consumed+int64(n)
			if f.fail(err); !f.final {
				return
			}
		case f.final:
			f.err = io.EOF
		case f.header() == storedBlock && f.stored == 0 && !f.final && len(f.output) > f.delivered:
			return
		}
	}
}

func (f *inflater) header() (kind int32) {
	f.final, kind = f.bits(1) == 1, f.bits(2)
	switch kind {
	case storedBlock:
		f.window, f.held = 0, 0
		size := f.bits(16)
		if f.stored = int(size); f.bits(16) != size^0xffff {
			f.corrupt()
		}
	case fixedBlock:
		f.literals, f.distances = fixedLiterals, fixedDistances
	case dynamicBlock:
		f.readCodes()
	default:
		f.corrupt()
	}
	return kind
}

var fixedLiterals, fixedDistances = fixedCodeBooks()

func fixedCodeBooks() (*codeBook, *codeBook) {
	literals, distances := fixedSizes()
	return newCodeBook(literals), newCodeBook(distances)
}

func (f *inflater) useCodes(literals, distances []int32) {
	if f.literals, f.distances = newCodeBook(literals), newCodeBook(distances); f.literals == nil || f.distances == nil {
		f.corrupt()
	}
}

func (f *inflater) readCodes() {
	literals, distances, described := int(f.bits(5)+257), int(f.bits(5)+1), f.bits(4)+4
	if literals > numLiterals || distances > numDistances {
		f.corrupt()
	}
	sizes := make([]int32, len(lengthOrder))
	for _, symbol := range lengthOrder[:described] {
		sizes[symbol] = f.bits(3)
	}
	book := newCodeBook(sizes)
	if book == nil {
		f.corrupt()
	}
	for sizes = nil; len(sizes) < literals+distances && f.err == nil; {
		size, repeat := f.symbol(book), int32(1)
		switch {
		case size == 16 && sizes == nil:
			f.corrupt()
		case size == 16:
			size, repeat = sizes[len(sizes)-1], 3+f.bits(2)
		case size == 17:
			size, repeat = 0, 3+f.bits(3)
		case size == 18:
			size, repeat = 0, 11+f.bits(7)
		}
		for range repeat {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) != literals+distances {
		f.corrupt()
		return
	}
	f.useCodes(sizes[:literals], sizes[literals:])
}

func (f *inflater) bucketed(bucket, fineness int32) int {
	start, extraBits := bucketStart(bucket, fineness)
	return int(start + f.bits(extraBits))
}

func (f *inflater) decodeSymbols(limit int) {
	for len(f.output) < limit {
		switch symbol := f.symbol(f.literals); {
		case f.err != nil || symbol == endOfBlock:
			f.literals = nil
			return
		case symbol < endOfBlock:
			f.output = append(f.output, byte(symbol))
		case symbol < numLiterals-1:
			f.repeat(f.bucketed(symbol-endOfBlock-1, lengthFineness) + 3)
		case symbol == numLiterals-1:
			f.repeat(maxMatch)
		default:
			f.corrupt()
		}
	}
}

func (f *inflater) repeat(length int) {
	bucket := f.symbol(f.distances)
	if bucket >= numDistances {
		f.corrupt()
	}
	from := len(f.output) - f.bucketed(bucket, distanceFineness) - 1
	if from < 0 {
		f.corrupt()
	}
	for length > 0 && f.err == nil {
		count := min(length, len(f.output)-from)
		f.output, length = append(f.output, f.output[from:from+count]...), length-count
	}
}
