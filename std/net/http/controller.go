package http

import (
	"bufio"
	"fmt"
	"net"
	"time"
)

// A ResponseWriter is how a handler answers.
type ResponseWriter interface {
	Header() Header
	Write([]byte) (int, error)
	WriteHeader(statusCode int)
}

// A Flusher is a ResponseWriter that can send what it has buffered.
type Flusher interface {
	Flush()
}

// A Hijacker is a ResponseWriter that can hand over its connection.
type Hijacker interface {
	Hijack() (net.Conn, *bufio.ReadWriter, error)
}

// A CloseNotifier is a ResponseWriter that tells when the client has gone.
type CloseNotifier interface {
	CloseNotify() <-chan bool
}

// A Pusher is a ResponseWriter of HTTP/2, which a Server's never is.
type Pusher interface {
	Push(target string, opts *PushOptions) error
}

// PushOptions describe the request that a Pusher promises.
type PushOptions struct {
	Method string
	Header Header
}

// A ResponseController finds the optional methods of a ResponseWriter, through wrappers that have Unwrap.
type ResponseController struct {
	w ResponseWriter
}

// NewResponseController returns a controller for rw.
func NewResponseController(rw ResponseWriter) *ResponseController { return &ResponseController{rw} }

// outermost returns the first of the nested writers that is a T.
func outermost[T any](w ResponseWriter) (found T, err error) {
	for {
		if found, ok := w.(T); ok {
			return found, nil
		}
		wrapper, ok := w.(interface{ Unwrap() ResponseWriter })
		if !ok {
			return found, fmt.Errorf("%w", ErrNotSupported)
		}
		w = wrapper.Unwrap()
	}
}

// Flush sends what is buffered.
func (c *ResponseController) Flush() error {
	type careful interface{ FlushError() error }
	flusher, err := outermost[Flusher](c.w)
	if w, ok := flusher.(careful); ok {
		return w.FlushError()
	}
	if err == nil {
		flusher.Flush()
	} else if w, err := outermost[careful](c.w); err == nil {
		return w.FlushError()
	}
	return err
}

// Hijack takes over the connection.
func (c *ResponseController) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	w, err := outermost[Hijacker](c.w)
	if err != nil {
		return nil, nil, err
	}
	return w.Hijack()
}

// SetReadDeadline limits reading the request's body.
func (c *ResponseController) SetReadDeadline(deadline time.Time) error {
	w, err := outermost[interface{ SetReadDeadline(time.Time) error }](c.w)
	if err != nil {
		return err
	}
	return w.SetReadDeadline(deadline)
}

// SetWriteDeadline limits writing the response.
func (c *ResponseController) SetWriteDeadline(deadline time.Time) error {
	w, err := outermost[interface{ SetWriteDeadline(time.Time) error }](c.w)
	if err != nil {
		return err
	}
	return w.SetWriteDeadline(deadline)
}

// EnableFullDuplex says that the handler reads the request while it writes the response.
func (c *ResponseController) EnableFullDuplex() error {
	w, err := outermost[interface{ EnableFullDuplex() error }](c.w)
	if err != nil {
		return err
	}
	return w.EnableFullDuplex()
}
