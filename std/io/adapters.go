package io

// Discard accepts everything and keeps nothing.
var Discard Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error)       { return len(p), nil }
func (discard) WriteString(s string) (int, error) { return len(s), nil }

func (discard) ReadFrom(r Reader) (total int64, err error) {
	scratch := make([]byte, 8192)
	for err == nil {
		var got int
		got, err = r.Read(scratch)
		total += int64(got)
	}
	return total, unlessEOF(err)
}

// NopCloser gives r a Close method that does nothing.
func NopCloser(r Reader) ReadCloser {
	if _, ok := r.(WriterTo); ok {
		return nopCloserWriterTo{r}
	}
	return nopCloser{r}
}

// The two types keep the names that %T shows in Go.
type (
	nopCloser         struct{ Reader }
	nopCloserWriterTo struct{ Reader }
)

func (nopCloser) Close() error         { return nil }
func (nopCloserWriterTo) Close() error { return nil }

func (c nopCloserWriterTo) WriteTo(w Writer) (int64, error) { return c.Reader.(WriterTo).WriteTo(w) }

// TeeReader wraps r so that w gets a copy of whatever is read.
func TeeReader(r Reader, w Writer) Reader { return &teeReader{r, w} }

type teeReader struct {
	source Reader
	mirror Writer
}

func (t *teeReader) Read(p []byte) (int, error) {
	got, err := t.source.Read(p)
	if got <= 0 {
		return got, err
	}
	put, failure := t.mirror.Write(p[:got])
	if failure != nil {
		return put, failure
	}
	return got, err
}

// MultiReader reads the readers one after the other.
func MultiReader(readers ...Reader) Reader { return &multiReader{append([]Reader{}, readers...)} }

type multiReader struct{ queue []Reader }

func (m *multiReader) advance() {
	m.queue[0] = nil
	m.queue = m.queue[1:]
}

func (m *multiReader) Read(p []byte) (int, error) {
	for len(m.queue) > 0 {
		// Taking over a sole inner queue keeps repeated wrapping from deepening the calls.
		if inner, ok := m.queue[0].(*multiReader); ok && len(m.queue) == 1 {
			m.queue = append([]Reader{}, inner.queue...)
			continue
		}
		n, err := m.queue[0].Read(p)
		if err != EOF {
			return n, err
		}
		m.advance()
		if n > 0 && len(m.queue) > 0 {
			return n, nil
		} else if n > 0 {
			return n, EOF
		}
	}
	return 0, EOF
}

func (m *multiReader) WriteTo(w Writer) (total int64, err error) {
	staging := make([]byte, stagingSize(nil))
	for ; len(m.queue) > 0; m.advance() {
		n, err := CopyBuffer(w, m.queue[0], staging)
		total += n
		if err != nil {
			return total, err
		}
	}
	return total, nil
}

// MultiWriter repeats each write to every writer, stopping at the first that fails.
func MultiWriter(writers ...Writer) Writer {
	m := new(multiWriter)
	for _, w := range writers {
		if inner, ok := w.(*multiWriter); ok {
			m.targets = append(m.targets, inner.targets...)
		} else {
			m.targets = append(m.targets, w)
		}
	}
	return m
}

type multiWriter struct{ targets []Writer }

func (m *multiWriter) Write(p []byte) (int, error) {
	for _, w := range m.targets {
		if n, err := w.Write(p); err != nil || n != len(p) {
			return n, orElse(err, ErrShortWrite)
		}
	}
	return len(p), nil
}

func (m *multiWriter) WriteString(s string) (int, error) {
	for _, w := range m.targets {
		if n, err := WriteString(w, s); err != nil || n != len(s) {
			return n, orElse(err, ErrShortWrite)
		}
	}
	return len(s), nil
}

func orElse(err, fallback error) error {
	if err == nil {
		return fallback
	}
	return err
}
