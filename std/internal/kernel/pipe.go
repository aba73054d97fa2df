package kernel

import "time"

// A pipe carries bytes from one descriptor to another. It is in memory until a child gets one of its ends.
type pipe struct {
	buffer []byte
	// capacity is how much the buffer holds before a writer waits.
	capacity int
	// changed is closed, and dropped, whenever whoever waits should look again.
	changed        chan struct{}
	reader, writer pipeEnd
}

type pipeEnd struct {
	pipe    *pipe
	closed  bool
	expired bool
	// deadlines counts the deadlines set, so that the timer of a replaced one does nothing.
	deadlines int
	// real is set once the pipe is one of the host's.
	real realEnd
	// self is the end. Through an interface, writing blocks and a deadline starts a goroutine only in a program that
	// makes a pipe.
	self interface {
		write(b []byte) (n, errno int)
		after(wait time.Duration, f func())
	}
	// writing lets one whole write go on at a time.
	writing bool
}

// Pipe returns the descriptors of a new pipe.
func Pipe() (r, w int) { return PipeOf(1 << 16) }

// PipeOf is Pipe with another capacity than Linux's.
func PipeOf(capacity int) (r, w int) {
	p := &pipe{capacity: capacity}
	p.reader.self, p.writer.self = &p.reader, &p.writer
	p.reader.pipe, p.writer.pipe = p, p
	r = install(&description{kind: kindPipe, flags: readOnly, end: &p.reader})
	w = install(&description{kind: kindPipe, flags: writeOnly, end: &p.writer})
	return r, w
}

func (p *pipe) notify() {
	if p.changed != nil {
		close(p.changed)
		p.changed = nil
	}
}

func (e *pipeEnd) close() {
	e.closed = true
	if e.real != nil {
		e.real.close()
	}
	e.pipe.notify()
}

// await waits until something about the pipe has changed.
func (p *pipe) await() {
	if p.changed == nil {
		p.changed = make(chan struct{})
	}
	<-p.changed
}

func (e *pipeEnd) read(b []byte) (n, errno int) {
	for p := e.pipe; ; {
		switch {
		case e.closed:
			return 0, Closed
		case e.expired:
			return 0, Expired
		case e.real != nil:
			return e.real.read(b)
		case len(p.buffer) > 0:
			n = copy(b, p.buffer)
			if p.buffer = p.buffer[n:]; p.writer.writing {
				p.notify()
			}
			return n, 0
		case p.writer.closed:
			return 0, 0
		}
		p.await()
	}
}

func (e *pipeEnd) write(b []byte) (n, errno int) { return writePipe(e, b) }

func writePipe(e *pipeEnd, b []byte) (n, errno int) {
	p := e.pipe
	for e.writing && !e.closed && !e.expired {
		p.await()
	}
	for {
		switch {
		case e.closed:
			return n, Closed
		case e.expired:
			return n, Expired
		case e.real != nil:
			count, errno := e.real.writeAll(b[n:])
			return n + count, errno
		case p.reader.closed:
			return n, ePIPE
		}
		if count := min(len(b)-n, p.capacity-len(p.buffer)); count > 0 {
			p.buffer = append(p.buffer, b[n:n+count]...)
			n += count
			p.notify()
		}
		if n == len(b) {
			return n, 0
		}
		e.writing = true
		p.await()
		e.writing = false
		p.notify()
	}
}

func (*pipeEnd) after(wait time.Duration, f func()) { time.AfterFunc(wait, f) }

// This one buffers without bound, since a write that could wait would make a promise of every function that prints.
func writePipe_hosted(e *pipeEnd, b []byte) (n, errno int) {
	switch p := e.pipe; {
	case e.expired:
		return 0, Expired
	case e.real != nil:
		return e.real.writeBehind(b)
	case p.reader.closed:
		return 0, ePIPE
	default:
		p.buffer = append(p.buffer, b...)
		p.notify()
		return len(b), 0
	}
}

// SetDeadline limits a pipe's reading or writing, or both, and reports whether fd is a pipe.
func SetDeadline(fd int, t time.Time, read, write bool) bool {
	d := lookup(fd)
	if d == nil || d.kind != kindPipe {
		return false
	}
	e := d.end
	if isReader := e == &e.pipe.reader; isReader && !read || !isReader && !write {
		return true
	}
	e.deadlines++
	current := e.deadlines
	expire := func() {
		if e.deadlines == current {
			e.expired = true
			if e.real != nil {
				e.real.interrupt()
			}
			e.pipe.notify()
		}
	}
	e.expired = false
	if t.IsZero() {
		return true
	}
	if wait := time.Until(t); wait > 0 {
		e.self.after(wait, expire)
	} else {
		expire()
	}
	return true
}
