package tls

import (
	"context"
	"errors"
	"internal/hostnet"
	"io"
	"net"
	"sync"
	"time"
)

// A ConnectionState describes a session.
type ConnectionState struct {
	Version           uint16
	HandshakeComplete bool
	ServerName        string
}

type streamed = hostnet.Streamed

// A Conn is a secured connection.
type Conn struct {
	streamed
	raw      net.Conn
	config   Config
	isServer bool

	handshake sync.Once
	failure   error
	carrier   *hostnet.Carrier
	state     ConnectionState
	// The deadlines apply to raw during the handshake, and to the plain text after it.
	readDeadline, writeDeadline time.Time
}

// Client returns the client's side over conn.
func Client(conn net.Conn, config *Config) *Conn {
	c := &Conn{raw: conn}
	if config != nil {
		c.config = *config
	}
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
func (c *Conn) HandshakeContext(ctx context.Context) error {
	c.handshake.Do(func() {
		stop := context.AfterFunc(ctx, func() { c.Close() })
		if c.failure = c.shakeHands(); !stop() {
			c.failure = ctx.Err()
		}
	})
	return c.failure
}

func (c *Conn) shakeHands() error {
	options := &hostnet.TLSOptions{
		IsServer: c.isServer, ServerName: c.config.ServerName, Verify: !c.config.InsecureSkipVerify,
		MinVersion: int(c.config.MinVersion), MaxVersion: int(c.config.MaxVersion),
	}
	if !c.isServer && options.Verify && options.ServerName == "" {
		return errors.New("tls: either ServerName or InsecureSkipVerify must be specified in the tls.Config")
	}
	if len(c.config.Certificates) > 0 {
		options.Certificate, options.Key = c.config.Certificates[0].chain, c.config.Certificates[0].key
	}
	codec, err := hostnet.TLS(options)
	if err != nil {
		return c.explain(err)
	}
	c.carrier = hostnet.Carry(c.raw, codec)
	plain, version, serverName, err := codec.Handshake()
	if err != nil {
		return c.explain(err)
	}
	c.streamed, c.state = hostnet.Over(plain), ConnectionState{uint16(version), true, serverName}
	c.raw.SetDeadline(time.Time{})
	c.SetReadDeadline(c.readDeadline)
	c.SetWriteDeadline(c.writeDeadline)
	return nil
}

// explain puts the commonest failures in Go's words.
func (c *Conn) explain(err error) error {
	const unverified = "tls: failed to verify certificate: x509: "
	switch code := hostnet.Code(err); {
	case code == "DEPTH_ZERO_SELF_SIGNED_CERT", code == "SELF_SIGNED_CERT_IN_CHAIN",
		code == "UNABLE_TO_VERIFY_LEAF_SIGNATURE", code == "UNABLE_TO_GET_ISSUER_CERT_LOCALLY":
		return errors.New(unverified + "certificate signed by unknown authority")
	case code == "CERT_HAS_EXPIRED", code == "CERT_NOT_YET_VALID":
		return errors.New(unverified + "certificate has expired or is not yet valid")
	case code == "ERR_TLS_CERT_ALTNAME_INVALID":
		return errors.New(unverified + "certificate is not valid for " + c.config.ServerName)
	case code == "ERR_SSL_WRONG_VERSION_NUMBER", code == "ERR_SSL_HTTP_REQUEST":
		return errors.New("tls: first record does not look like a TLS handshake")
	case code != "":
		return errors.New("tls: " + err.Error())
	case c.carrier != nil && c.carrier.ReadErr != nil:
		return c.carrier.ReadErr
	}
	return err
}

func (c *Conn) transferred(op string, n int, err error) (int, error) {
	if err == nil || err == io.EOF {
		return n, err
	}
	return n, &net.OpError{Op: op, Net: c.LocalAddr().Network(), Source: c.LocalAddr(), Addr: c.RemoteAddr(), Err: err}
}

// Read reads plain text.
func (c *Conn) Read(b []byte) (int, error) {
	if err := c.Handshake(); err != nil {
		return 0, err
	}
	n, err := hostnet.StreamOf(c.streamed).Read(b)
	return c.transferred("read", n, err)
}

// Write sends plain text.
func (c *Conn) Write(b []byte) (int, error) {
	if err := c.Handshake(); err != nil {
		return 0, err
	}
	n, err := hostnet.StreamOf(c.streamed).Write(b)
	return c.transferred("write", n, err)
}

// Close closes the session and the connection beneath it.
func (c *Conn) Close() error {
	if c.carrier == nil {
		return c.raw.Close()
	}
	var err error
	if c.state.HandshakeComplete {
		err = hostnet.StreamOf(c.streamed).Close()
	}
	c.carrier.Close()
	return err
}

// ConnectionState describes the session so far.
func (c *Conn) ConnectionState() ConnectionState { return c.state }

// NetConn returns the connection beneath.
func (c *Conn) NetConn() net.Conn { return c.raw }

// LocalAddr returns the address of this end.
func (c *Conn) LocalAddr() net.Addr { return c.raw.LocalAddr() }

// RemoteAddr returns the address of the peer.
func (c *Conn) RemoteAddr() net.Addr { return c.raw.RemoteAddr() }

// SetDeadline limits reading and writing.
func (c *Conn) SetDeadline(t time.Time) error {
	c.SetReadDeadline(t)
	return c.SetWriteDeadline(t)
}

// SetReadDeadline limits reading.
func (c *Conn) SetReadDeadline(t time.Time) error {
	if c.readDeadline = t; !c.state.HandshakeComplete {
		return c.raw.SetReadDeadline(t)
	}
	return hostnet.StreamOf(c.streamed).SetDeadlines(t, true, false)
}

// SetWriteDeadline limits writing.
func (c *Conn) SetWriteDeadline(t time.Time) error {
	if c.writeDeadline = t; !c.state.HandshakeComplete {
		return c.raw.SetWriteDeadline(t)
	}
	return hostnet.StreamOf(c.streamed).SetDeadlines(t, false, true)
}
