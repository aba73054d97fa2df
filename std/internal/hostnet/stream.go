package hostnet

import (
	"internal/oserror"
	"io"
	"time"
)

// A Stream adds buffering, deadlines and closing to a stream of the host. The host's operations cannot be called
// off, so each runs in a goroutine of its own, and one that outlasts a deadline serves the next call.
type Stream struct {
	handle Handle
	closed chan struct{}
	// background is set when nobody awaits what is read, so that an idle connection does not slow virtual time.
	background bool

	unread                []byte
	readErr, writeErr     error
	reading, writing      chan struct{}
	readLimit, writeLimit Deadline
}

// NewStream takes over a handle.
func NewStream(h Handle) *Stream { return &Stream{handle: h, closed: make(chan struct{})} }

func (s *Stream) interruption(limit *Deadline) error {
	if IsClosed(s.closed) {
		return ErrClosed
	}
	if IsClosed(limit.Passed()) {
		return oserror.ErrDeadlineExceeded
	}
	return nil
}

func (s *Stream) await(done chan struct{}, limit *Deadline) {
	select {
	case <-done:
	case <-s.closed:
	case <-limit.Passed():
	}
}

func (s *Stream) Read(b []byte) (int, error) {
	for {
		switch err := s.interruption(&s.readLimit); {
		case err != nil:
			return 0, err
		case len(s.unread) > 0 || len(b) == 0:
			n := copy(b, s.unread)
			s.unread = s.unread[n:]
			return n, nil
		case s.readErr != nil:
			return 0, s.readErr
		case s.reading == nil:
			done := make(chan struct{})
			s.reading = done
			go func() {
				s.unread, s.readErr = s.handle.Next(!s.background)
				s.reading = nil
				close(done)
			}()
		default:
			s.await(s.reading, &s.readLimit)
		}
	}
}

func (s *Stream) Write(b []byte) (int, error) {
	var mine chan struct{}
	for {
		switch err := s.interruption(&s.writeLimit); {
		case IsClosed(mine) && s.writeErr == nil:
			return len(b), nil
		case err != nil:
			return 0, err
		case s.writeErr != nil:
			return 0, s.writeErr
		case s.writing == nil:
			mine = make(chan struct{})
			s.writing = mine
			go func(data []byte) {
				s.writeErr = s.handle.Send(data)
				s.writing = nil
				close(mine)
			}(append([]byte(nil), b...))
		default:
			s.await(s.writing, &s.writeLimit)
		}
	}
}

// CloseWrite ends the writing side.
func (s *Stream) CloseWrite() error { return s.handle.End() }

// CloseRead makes reading give io.EOF.
func (s *Stream) CloseRead() { s.readErr = io.EOF }

func (s *Stream) Close() error {
	if err := s.SetDeadlines(time.Time{}, true, true); err != nil {
		return err
	}
	close(s.closed)
	s.handle.Release()
	return nil
}

// SetDeadlines moves the deadline of reading, of writing, or both.
func (s *Stream) SetDeadlines(t time.Time, read, write bool) error {
	if IsClosed(s.closed) {
		return ErrClosed
	}
	if read {
		s.readLimit.Set(t)
	}
	if write {
		s.writeLimit.Set(t)
	}
	return nil
}

// Streamed is embedded by a connection that is a Stream underneath, so that a Carrier can find the stream.
type Streamed struct{ stream *Stream }

// StreamOf returns the stream of a Streamed.
func StreamOf(s Streamed) *Stream { return s.stream }

// Over returns the Streamed for a handle.
func Over(h Handle) Streamed { return Streamed{NewStream(h)} }

func (s Streamed) setBackground(background bool) {
	if s.stream != nil {
		s.stream.background = background
	}
}

// SetIdle says whether nobody awaits what conn reads next. A read of an idle connection does not slow virtual time.
func SetIdle(conn any, idle bool) {
	if streamed, ok := conn.(interface{ setBackground(bool) }); ok {
		streamed.setBackground(idle)
	}
}
