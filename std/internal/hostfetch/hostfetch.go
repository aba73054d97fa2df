// Package hostfetch sends requests with a browser's fetch, where there are no sockets.
package hostfetch

import (
	"errors"
	"io"
)

// Granted reports whether the host offers fetch.
func Granted() bool

// A Request is what fetch is given.
type Request struct {
	Method, URL string
	// Fields holds names and values in turn.
	Fields []string
	Body   []byte
	// These are fetch's options of the same names; empty for the default.
	Mode, Credentials, Redirect string
}

// A Call is one request and its response.
type Call struct {
	Status int
	Fields []string
	// MovedTo is the final URL, if the browser followed a redirect.
	MovedTo string

	// failure is the browser's message.
	failure string
	unread  []byte
}

func (c *Call) err() error {
	if c.failure == "" {
		return nil
	}
	return errors.New("net/http: fetch() failed: " + c.failure)
}

// Send waits for the head of the response.
func (c *Call) Send(r *Request) error {
	send(c, r)
	return c.err()
}

// Read reads the body of the response.
func (c *Call) Read(p []byte) (int, error) {
	for len(c.unread) == 0 {
		if more := receive(c); c.failure != "" {
			return 0, c.err()
		} else if !more {
			return 0, io.EOF
		}
	}
	n := copy(p, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}

// Abort ends the call, and whatever waits on it.
func (c *Call) Abort() { abort(c) }

//goferry:blocks
func send(c *Call, r *Request)

//goferry:blocks
func receive(c *Call) (more bool)

func abort(c *Call)
