package tls

import (
	"context"
	"errors"
	"fmt"
	"internal/hostnet"
	"io"
	"net"
	"sync"
	"time"
)

type layer = hostnet.Layer

// A Conn is a secured connection.
type Conn struct {
	layer
	raw      net.Conn
	config   *Config
	isServer bool
	session  *session
	closed   bool
	// closing is set from the call of Close until it is done, where that does not wait.
	closing bool

	handshaking  sync.Mutex
	handshakeErr error
	// state belongs to the handshake until it is complete.
	state ConnectionState

	reading sync.Mutex
	records recordReader
	plain   []byte
	readErr error

	writing sync.Mutex
	// unsent has records that must go before the host's next.
	unsent      []byte
	writeErr    error
	writers     int
	sentClosure bool
	closureErr  error
}

// Client returns the client's side over conn.
func Client(conn net.Conn, config *Config) *Conn {
	if config == nil {
		config = new(Config)
	}
	c := &Conn{layer: hostnet.OnConn(conn), raw: conn, config: config, records: recordReader{conn: conn}}
	c.state.NegotiatedProtocolIsMutual = true
	return c
}

// Server returns the server's side over conn.
func Server(conn net.Conn, config *Config) *Conn {
	c := Client(conn, config)
	c.isServer = true
	return c
}

// Handshake shakes hands, unless that was done. The first Read or Write calls it.
func (c *Conn) Handshake() error { return c.HandshakeContext(context.Background()) }

// HandshakeContext is Handshake, and closes the connection if ctx ends first.
func (c *Conn) HandshakeContext(ctx context.Context) (err error) {
	if c.state.HandshakeComplete {
		return nil
	}
	if ctx.Done() != nil {
		stop := context.AfterFunc(ctx, func() { c.raw.Close() })
		defer func() {
			if !stop() {
				err = ctx.Err()
			}
		}()
	}
	// The callbacks get a context that ends with the handshake.
	inner, cancel := context.WithCancel(ctx)
	defer cancel()
	c.handshaking.Lock()
	defer c.handshaking.Unlock()
	if !c.state.HandshakeComplete && c.handshakeErr == nil {
		// If a callback panics, the handshake must not start over.
		c.handshakeErr = errors.New("tls: handshake was abandoned")
		c.handshakeErr = c.shakeHands(inner)
	}
	return c.handshakeErr
}

func (c *Conn) closedError(op string) error {
	return &net.OpError{Op: op, Net: c.LocalAddr().Network(), Source: c.LocalAddr(), Addr: c.RemoteAddr(), Err: net.ErrClosed}
}

func (c *Conn) nextRecord() ([]byte, error) {
	record, err := c.records.next()
	if err == nil && (c.closed || c.closing) {
		return nil, c.closedError("read")
	}
	return record, err
}

// Read reads plain text. After a timeout it can be called again.
func (c *Conn) Read(b []byte) (int, error) {
	if err := c.Handshake(); err != nil || len(b) == 0 {
		return 0, err
	}
	c.reading.Lock()
	defer c.reading.Unlock()
	// A peer could keep a reader busy for ever with records that carry nothing.
	const maxEmptyRecords = 32
	for empty := 0; len(c.plain) == 0; empty++ {
		if empty > maxEmptyRecords {
			c.readErr = errors.New("tls: too many ignored records")
		}
		if err := c.readRecord(); err != nil {
			return 0, err
		}
	}
	n := copy(b, c.plain)
	if c.plain = c.plain[n:]; len(c.plain) > 0 {
		return n, nil
	}
	// Telling of the end at once keeps an HTTP client from using the connection again.
	if c.plain = nil; c.records.hasAlert() {
		return n, c.readRecord()
	}
	return n, nil
}

func (c *Conn) readRecord() error {
	if c.readErr != nil {
		return c.readErr
	}
	record, err := c.nextRecord()
	switch failure := err.(type) {
	case nil:
		err = c.decrypt(record)
	case *refusalError:
		err = failure.cause
	case net.Error:
		if failure.Temporary() {
			return err
		}
	}
	c.readErr = err
	return err
}

func (c *Conn) decrypt(record []byte) error {
	if record[0] == recordHandshake && c.state.Version < VersionTLS13 {
		if !c.isServer && c.config.Renegotiation != RenegotiateNever {
			return unsupported("renegotiation, which the server has asked for")
		}
		return alertNoRenegotiation.local()
	}
	c.plain = receiveRecord(c.session, record)
	if len(c.plain) > 0 {
		return nil
	}
	if err := sessionFailure(c.session); err != nil {
		c.writing.Lock()
		defer c.writing.Unlock()
		c.flushHost()
		if c.writeErr == nil {
			c.writeErr = err
		}
		return err
	}
	if c.keepTicket(); peerHasClosed(c.session) {
		return io.EOF
	}
	return nil
}

// lasting is an error of the network that has left a record half sent, so it will not pass.
type lasting struct {
	cause     error
	isTimeout bool
}

func (e *lasting) Error() string   { return e.cause.Error() }
func (e *lasting) Unwrap() error   { return e.cause }
func (e *lasting) Timeout() bool   { return e.isTimeout }
func (e *lasting) Temporary() bool { return false }

// flush sends what is unsent.
func (c *Conn) flush() error {
	if records := c.unsent; len(records) > 0 && c.writeErr == nil {
		c.unsent = nil
		_, c.writeErr = c.raw.Write(records)
		if cause, ok := c.writeErr.(net.Error); ok {
			c.writeErr = &lasting{c.writeErr, cause.Timeout()}
		}
	}
	return c.writeErr
}

// flushHost sends that, and what the host has to say.
func (c *Conn) flushHost() error {
	if records := takeOutput(c.session); c.unsent == nil {
		c.unsent = records
	} else {
		c.unsent = append(c.unsent, records...)
	}
	return c.flush()
}

// Write sends plain text. After a timeout, every later write fails too.
func (c *Conn) Write(b []byte) (n int, err error) {
	if c.closed || c.closing {
		return 0, net.ErrClosed
	}
	c.writers++
	defer func() { c.writers-- }()
	if err := c.Handshake(); err != nil {
		return 0, err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.writeErr == nil && c.sentClosure {
		return 0, errors.New("tls: protocol is shutdown")
	}
	// One record at a time, so that the count is of what the peer can read.
	const maxPlain = 16 << 10
	for err = c.writeErr; n < len(b) && err == nil; {
		if c.closed {
			return n, c.closedError("write")
		}
		piece := b[n:min(n+maxPlain, len(b))]
		sendPlain(c.session, piece)
		if err = sessionFailure(c.session); err == nil {
			err = c.flushHost()
		}
		if err == nil {
			n += len(piece)
		}
	}
	return n, err
}

// CloseWrite tells the peer that nothing more will be sent. It leaves the connection beneath open.
func (c *Conn) CloseWrite() error {
	if !c.state.HandshakeComplete {
		return errors.New("tls: CloseWrite called before handshake complete")
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	if c.sentClosure || c.closed {
		return c.closureErr
	}
	// After a failure, the peer could make nothing of another record.
	if c.sentClosure = true; c.writeErr == nil {
		c.raw.SetWriteDeadline(time.Now().Add(5 * time.Second))
		sendClosure(c.session)
		c.closureErr, c.writeErr = c.flushHost(), nil
		c.raw.SetWriteDeadline(time.Now())
	}
	return c.closureErr
}

// Close closes the session and the connection beneath it. It breaks off a Write that waits.
func (c *Conn) Close() error { return closeConn(c) }

func closeConn(c *Conn) error { return c.shut() }

func closeConn_hosted(c *Conn) error {
	if c.closing {
		return net.ErrClosed
	}
	c.closing = true
	go c.shut()
	return nil
}

func (c *Conn) shut() error {
	if c.closed {
		return net.ErrClosed
	}
	var closureErr error
	if c.writers == 0 && c.state.HandshakeComplete {
		closureErr = c.CloseWrite()
	}
	if c.closed {
		return net.ErrClosed
	}
	if c.closed = true; c.session != nil {
		closeSession(c.session)
	}
	err := c.raw.Close()
	if err == nil && closureErr != nil {
		return fmt.Errorf("tls: failed to send closeNotify alert (but connection was closed anyway): %w", closureErr)
	}
	return err
}

// ConnectionState describes the session. It waits for a handshake that is under way.
func (c *Conn) ConnectionState() ConnectionState { return stateOf(c) }

func stateOf_hosted(c *Conn) ConnectionState { return c.state }

func stateOf(c *Conn) ConnectionState {
	c.handshaking.Lock()
	defer c.handshaking.Unlock()
	return c.state
}

// OCSPResponse returns what the server stapled to its certificate.
func (c *Conn) OCSPResponse() []byte { return c.ConnectionState().OCSPResponse }

// VerifyHostname checks that the server's verified certificate is also valid for host.
func (c *Conn) VerifyHostname(host string) error {
	switch state := c.ConnectionState(); {
	case c.isServer:
		return errors.New("tls: VerifyHostname called on TLS server connection")
	case !state.HandshakeComplete:
		return errors.New("tls: handshake has not yet been performed")
	case len(state.VerifiedChains) == 0:
		return errors.New("tls: handshake did not verify certificate chain")
	default:
		return state.PeerCertificates[0].VerifyHostname(host)
	}
}

// NetConn returns the connection beneath.
func (c *Conn) NetConn() net.Conn { return c.raw }

// LocalAddr returns the address of this end.
func (c *Conn) LocalAddr() net.Addr { return c.raw.LocalAddr() }

// RemoteAddr returns the address of the peer.
func (c *Conn) RemoteAddr() net.Addr { return c.raw.RemoteAddr() }

// SetDeadline limits reading and writing.
func (c *Conn) SetDeadline(t time.Time) error { return c.raw.SetDeadline(t) }

// SetReadDeadline limits reading.
func (c *Conn) SetReadDeadline(t time.Time) error { return c.raw.SetReadDeadline(t) }

// SetWriteDeadline limits writing.
func (c *Conn) SetWriteDeadline(t time.Time) error { return c.raw.SetWriteDeadline(t) }
