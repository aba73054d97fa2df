package flate

import (
	"errors"
	"io"
	"slices"
	"strconv"
)

// The levels of compression. Those from 1 to 9 search ever harder for repeats.
const (
	NoCompression      = 0
	BestSpeed          = 1
	BestCompression    = 9
	DefaultCompression = -1
	HuffmanOnly        = -2
)

const (
	blockSize = 1<<16 - 1
	minMatch  = 4
	hashBits  = 15
)

var errClosed = errors.New("flate: closed writer")

// Writer compresses what it is given.
type Writer struct {
	output io.Writer
	level  int
	dict   []byte
	err    error
	data   []byte // recent history, and then what has not been compressed
	done   int    // where the history ends
	packer packer
}

// NewWriter returns a writer of a stream to w.
func NewWriter(w io.Writer, level int) (*Writer, error) { return NewWriterDict(w, level, nil) }

// NewWriterDict is NewWriter, as if dict had been written before without output.
func NewWriterDict(w io.Writer, level int, dict []byte) (*Writer, error) {
	if level < HuffmanOnly || level > BestCompression {
		return nil, errors.New("flate: invalid compression level " + strconv.Itoa(level) + ": want value in range [-2, 9]")
	}
	if level == DefaultCompression {
		level = 6
	}
	writer := &Writer{level: level, dict: slices.Clone(dict)}
	writer.Reset(w)
	return writer, nil
}

// Reset starts a new stream to dst, with the same level and dictionary.
func (w *Writer) Reset(dst io.Writer) {
	*w = Writer{output: dst, level: w.level, dict: w.dict, data: append(w.data[:0], w.dict...), done: len(w.dict)}
}

func (w *Writer) Write(data []byte) (n int, err error) {
	for n < len(data) && w.err == nil {
		count := min(len(data)-n, w.done+blockSize-len(w.data))
		if w.data, n = append(w.data, data[n:n+count]...), n+count; len(w.data) == w.done+blockSize {
			w.compress()
			w.send()
		}
	}
	if w.err != nil {
		return 0, w.err
	}
	return n, nil
}

// Flush writes enough for a reader to get all the data so far.
func (w *Writer) Flush() error { return w.finish(false) }

// Close ends the stream.
func (w *Writer) Close() error {
	if w.err == errClosed {
		return nil
	}
	err := w.finish(true)
	if err == nil {
		w.err = errClosed
	}
	return err
}

func (w *Writer) finish(final bool) error {
	if w.err == nil {
		w.compress()
		w.packer.stored(nil, final)
		w.send()
	}
	return w.err
}

func (w *Writer) send() {
	_, w.err = w.output.Write(w.packer.bytes)
	w.packer.bytes = w.packer.bytes[:0]
}

func (w *Writer) compress() {
	switch fresh := w.data[w.done:]; {
	case len(fresh) == 0:
	case w.level == NoCompression:
		w.packer.stored(fresh, false)
	default:
		w.packer.smallest(w.findRepeats(), fresh)
	}
	w.done = copy(w.data, w.data[max(len(w.data)-windowSize, 0):])
	w.data = w.data[:w.done]
}

// A token is a byte, or a distance shifted left past a length.
const lengthBits = 9

// matcher chains the places where the same four bytes occur. Places count from 1, so that 0 ends a chain.
type matcher struct {
	data    []byte
	latest  []int32
	earlier []int32
	indexed int
	tries   int
}

// longest returns the token of the best repeat at a position, or 0.
func (m *matcher) longest(at int) (token int32) {
	data := m.data
	if at+minMatch > len(data) || m.tries == 0 {
		return 0
	}
	for ; m.indexed <= at; m.indexed++ {
		i := m.indexed
		hash := (uint32(data[i])<<24 | uint32(data[i+1])<<16 | uint32(data[i+2])<<8 | uint32(data[i+3])) * 2654435761 >> (32 - hashBits)
		m.earlier[i], m.latest[hash] = m.latest[hash], int32(i+1)
	}
	best, limit := minMatch-1, min(maxMatch, len(data)-at)
	from := int(m.earlier[at]) - 1
	for tries := m.tries; tries > 0 && from >= 0 && at-from <= windowSize && best < limit; tries-- {
		if data[from+best] == data[at+best] {
			length := 0
			for length < limit && data[from+length] == data[at+length] {
				length++
			}
			if length > best {
				best, token = length, int32(at-from)<<lengthBits|int32(length)
			}
		}
		from = int(m.earlier[from]) - 1
	}
	return token
}

func lengthOf(token int32) int32 { return token & (1<<lengthBits - 1) }

func (w *Writer) findRepeats() (tokens []int32) {
	m := &matcher{data: w.data, latest: make([]int32, 1<<hashBits), earlier: make([]int32, len(w.data))}
	if w.level != HuffmanOnly {
		m.tries = 1 << w.level
	}
	for at := w.done; at < len(w.data); {
		token := m.longest(at)
		// The higher levels put a short repeat off if a longer one starts at the next byte.
		if token == 0 || w.level > 3 && lengthOf(token) < 16 && lengthOf(m.longest(at+1)) > lengthOf(token) {
			tokens, at = append(tokens, int32(w.data[at])), at+1
		} else {
			tokens, at = append(tokens, token), at+int(lengthOf(token))
		}
	}
	return tokens
}
