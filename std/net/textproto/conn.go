package textproto

import (
	"bufio"
	"fmt"
	"io"
	"net"
)

// A Writer writes lines and blocks.
type Writer struct {
	W   *bufio.Writer
	dot *dotEncoder
}

// NewWriter returns a Writer to w.
func NewWriter(w *bufio.Writer) *Writer { return &Writer{W: w} }

func (w *Writer) endBlock() {
	if w.dot != nil {
		w.dot.Close()
	}
}

// PrintfLine writes a formatted line, and flushes.
func (w *Writer) PrintfLine(format string, args ...any) error {
	w.endBlock()
	w.W.WriteString(fmt.Sprintf(format, args...) + "\r\n")
	return w.W.Flush()
}

// DotWriter writes a block for a DotReader. Closing it writes the final dot.
func (w *Writer) DotWriter() io.WriteCloser {
	w.endBlock()
	w.dot = &dotEncoder{to: w, last: -1}
	return w.dot
}

type dotEncoder struct {
	to *Writer
	// last is the byte written last, or -1.
	last int
}

func (d *dotEncoder) Write(b []byte) (int, error) {
	for n, c := range b {
		if c == '.' && (d.last < 0 || d.last == '\n') {
			d.to.W.WriteByte('.')
		} else if c == '\n' && d.last != '\r' {
			d.to.W.WriteByte('\r')
		}
		if err := d.to.W.WriteByte(c); err != nil {
			return n, err
		}
		d.last = int(c)
	}
	return len(b), nil
}

func (d *dotEncoder) Close() error {
	if d.last != '\n' {
		d.Write([]byte("\n"))
	}
	if d.to.dot == d {
		d.to.dot = nil
	}
	d.to.W.WriteString(".\r\n")
	return d.to.W.Flush()
}

// A Pipeline keeps the requests, and the responses, of several goroutines in one order.
type Pipeline struct {
	issued              uint
	requests, responses turns
}

type turns struct {
	current uint
	waiting map[uint]chan struct{}
}

func (t *turns) start(id uint) {
	if id == t.current {
		return
	}
	if t.waiting == nil {
		t.waiting = map[uint]chan struct{}{}
	}
	t.waiting[id] = make(chan struct{})
	<-t.waiting[id]
}

func (t *turns) end(id uint) {
	if id != t.current {
		panic("out of sync")
	}
	if t.current++; t.waiting[t.current] != nil {
		close(t.waiting[t.current])
		delete(t.waiting, t.current)
	}
}

// Next returns the number of a new request and its response.
func (p *Pipeline) Next() uint {
	p.issued++
	return p.issued - 1
}

// StartRequest waits until the earlier requests have ended.
func (p *Pipeline) StartRequest(id uint) { p.requests.start(id) }

// EndRequest lets the next request start.
func (p *Pipeline) EndRequest(id uint) { p.requests.end(id) }

// StartResponse waits until the earlier responses have ended.
func (p *Pipeline) StartResponse(id uint) { p.responses.start(id) }

// EndResponse lets the next response start.
func (p *Pipeline) EndResponse(id uint) { p.responses.end(id) }

// A Conn is a connection that speaks a protocol of text.
type Conn struct {
	Reader
	Writer
	Pipeline
	closer io.Closer
}

// NewConn returns a Conn over conn.
func NewConn(conn io.ReadWriteCloser) *Conn {
	return &Conn{Reader: Reader{R: bufio.NewReader(conn)}, Writer: Writer{W: bufio.NewWriter(conn)}, closer: conn}
}

// Dial connects to an address.
func Dial(network, addr string) (*Conn, error) {
	conn, err := net.Dial(network, addr)
	if err != nil {
		return nil, err
	}
	return NewConn(conn), nil
}

// Close hangs up.
func (c *Conn) Close() error { return c.closer.Close() }

// Cmd sends a line in its turn, and returns its number for StartResponse.
func (c *Conn) Cmd(format string, args ...any) (id uint, err error) {
	id = c.Next()
	c.StartRequest(id)
	defer c.EndRequest(id)
	if err := c.PrintfLine(format, args...); err != nil {
		return 0, err
	}
	return id, nil
}
