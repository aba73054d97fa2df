package io

// conduit is what the two ends of a pipe share. A writer holds the turn while it offers its bytes.
type conduit struct {
	turn     chan struct{}
	offers   chan []byte
	taken    chan int
	closed   chan struct{}
	byReader error
	byWriter error
}

// shut records the first reason that one end gives for closing.
func (c *conduit) shut(reason *error, err error) error {
	open := c.isOpen()
	*reason = orElse(*reason, err)
	if open {
		close(c.closed)
	}
	return nil
}

// verdict is the error for one end of a closed pipe: the other end's reason, unless it has closed too.
func (c *conduit) verdict(own, other error) error {
	<-c.closed
	if own != nil {
		return ErrClosedPipe
	}
	return other
}

func (c *conduit) isOpen() bool { return c.byReader == nil && c.byWriter == nil }

// PipeReader is the reading end of a pipe.
type PipeReader struct{ shared *conduit }

// PipeWriter is the writing end of a pipe.
type PipeWriter struct{ shared *conduit }

// Pipe returns the ends of an unbuffered pipe: each write waits until reads have consumed it.
func Pipe() (*PipeReader, *PipeWriter) {
	c := &conduit{
		turn:   make(chan struct{}, 1),
		offers: make(chan []byte),
		taken:  make(chan int),
		closed: make(chan struct{}),
	}
	return &PipeReader{c}, &PipeWriter{c}
}

// Read waits for a write, or for either end to close.
func (r *PipeReader) Read(data []byte) (n int, err error) {
	c := r.shared
	if c.isOpen() {
		select {
		case offer := <-c.offers:
			n = copy(data, offer)
			c.taken <- n
			return n, nil
		case <-c.closed:
		}
	}
	return 0, c.verdict(c.byReader, c.byWriter)
}

// Close makes writes fail with ErrClosedPipe.
func (r *PipeReader) Close() error { return r.CloseWithError(nil) }

// CloseWithError makes writes fail with err.
func (r *PipeReader) CloseWithError(err error) error {
	return r.shared.shut(&r.shared.byReader, orElse(err, ErrClosedPipe))
}

// Write waits until all of data is read, or either end closes.
func (w *PipeWriter) Write(data []byte) (n int, err error) {
	c := w.shared
	c.turn <- struct{}{}
	defer func() { <-c.turn }()
	for c.isOpen() {
		select {
		case c.offers <- data[n:]:
			if n += <-c.taken; n == len(data) {
				return n, nil
			}
		case <-c.closed:
		}
	}
	return n, c.verdict(c.byWriter, c.byReader)
}

// Close makes reads return EOF.
func (w *PipeWriter) Close() error { return w.CloseWithError(nil) }

// CloseWithError makes reads return err.
func (w *PipeWriter) CloseWithError(err error) error {
	return w.shared.shut(&w.shared.byWriter, orElse(err, EOF))
}
