package hostnet

import (
	"io"
	"time"
)

// A Conn is the part of net.Conn that a Carrier needs.
type Conn interface {
	io.ReadWriteCloser
	SetReadDeadline(t time.Time) error
}

// A Carrier moves bytes between a connection and a codec of the host.
type Carrier struct {
	Codec Handle
	conn  Conn
	// ReadErr is why the connection gave no more. Drained is closed once it is set, and Done once the codec is over.
	ReadErr       error
	Drained, Done chan struct{}
	detached      bool
}

// Carry starts to move bytes. When the codec ends or the connection fails, both are closed.
func Carry(conn Conn, codec Handle) *Carrier {
	c := &Carrier{Codec: codec, conn: conn, Drained: make(chan struct{}), Done: make(chan struct{})}
	c.setBackground(true)
	go c.receive()
	go c.send()
	return c
}

func (c *Carrier) setBackground(background bool) {
	if streamed, ok := c.conn.(interface{ setBackground(bool) }); ok {
		streamed.setBackground(background)
	}
}

func (c *Carrier) receive() {
	buffer := make([]byte, 16<<10)
	for c.ReadErr == nil {
		n, err := c.conn.Read(buffer)
		if n > 0 && c.Codec.Send(buffer[:n]) != nil {
			err = ErrClosed
		}
		c.ReadErr = err
	}
	close(c.Drained)
	c.Codec.End()
}

func (c *Carrier) send() {
	defer close(c.Done)
	for {
		chunk, err := c.Codec.Next(false)
		if err == nil {
			_, err = c.conn.Write(chunk)
		}
		if err != nil {
			c.Close()
			return
		}
	}
}

// Close closes the codec and the connection at once.
func (c *Carrier) Close() error {
	c.Codec.Release()
	if c.detached {
		return nil
	}
	c.detached = true
	return c.conn.Close()
}

// Detach closes the codec, and leaves the connection to the caller.
func (c *Carrier) Detach() {
	c.detached = true
	c.Codec.Release()
	c.conn.SetReadDeadline(time.Unix(1, 0))
	<-c.Drained
	<-c.Done
	c.conn.SetReadDeadline(time.Time{})
	c.setBackground(false)
}
