package radix

import "io"

const bufferSize = 1024

// Encoder writes each block as soon as it is whole, and the last one when it is closed.
type Encoder struct {
	Code    *Code
	W       io.Writer
	err     error
	waiting []byte
}

func (e *Encoder) emit(data []byte) {
	if len(data) > 0 && e.err == nil {
		_, e.err = e.W.Write(e.Code.AppendEncode(nil, data))
	}
}

func (e *Encoder) Write(p []byte) (n int, err error) {
	size := e.Code.BlockBytes
	for n < len(p) && e.err == nil {
		rest := p[n:]
		if len(e.waiting) > 0 || len(rest) < size {
			taken := min(size-len(e.waiting), len(rest))
			n += taken
			if e.waiting = append(e.waiting, rest[:taken]...); len(e.waiting) == size {
				e.Close()
			}
			continue
		}
		whole := min(len(rest)/size, bufferSize/e.Code.BlockSymbols) * size
		if e.emit(rest[:whole]); e.err == nil {
			n += whole
		}
	}
	return n, e.err
}

// Close writes the unfinished block.
func (e *Encoder) Close() error {
	e.emit(e.waiting)
	e.waiting = e.waiting[:0]
	return e.err
}

// Decoder reads text a few blocks at a time.
type Decoder struct {
	Code *Code
	R    io.Reader
	// Decode converts some blocks, or the short one that ends an unpadded text.
	Decode func(text []byte) ([]byte, error)
	// Eager makes one Read find out whether a short block is the last, and prefer R's error to a corrupt block.
	Eager bool

	text    []byte
	decoded []byte
	readErr error
	err     error
}

func (d *Decoder) Read(p []byte) (int, error) {
	if len(d.decoded) == 0 && d.err == nil {
		d.fill(len(p))
	}
	n := copy(p, d.decoded)
	if d.decoded = d.decoded[n:]; len(d.decoded) > 0 {
		return n, nil
	}
	return n, d.err
}

func (d *Decoder) fill(wanted int) {
	size := d.Code.BlockSymbols
	blocks := max((wanted+d.Code.BlockBytes-1)/d.Code.BlockBytes, 1)
	unpadded := d.Code.Padding == NoPadding
	for d.readErr == nil && (len(d.text) < size || unpadded && d.Eager && len(d.text)%size != 0) {
		piece := make([]byte, min(blocks*size, bufferSize)-len(d.text))
		var n int
		n, d.readErr = d.R.Read(piece)
		d.text = WithoutLineBreaks(d.text, piece[:n])
	}
	usable := len(d.text) / size * size
	if unpadded && d.readErr != nil {
		usable = len(d.text)
	}
	switch {
	case usable > 0:
		d.decoded, d.err = d.Decode(d.text[:usable])
		d.text = append(d.text[:0], d.text[usable:]...)
		if d.Eager && d.err != nil && d.readErr != nil && d.readErr != io.EOF {
			d.err = d.readErr
		}
	case len(d.text) > 0 && d.readErr == io.EOF:
		d.err = io.ErrUnexpectedEOF
	default:
		d.err = d.readErr
	}
}
