package kernel

// A HostEnd is an end of one of the host's pipes.
type HostEnd interface {
	// Transfer reads or writes a part of b, and waits if it must.
	Transfer(b []byte) (n, errno int)
	// Interrupt makes a Transfer that waits fail with EINTR.
	Interrupt()
	Close()
}

// realEnd is an interface, so that only a program that starts others links what is behind it.
type realEnd interface {
	read(b []byte) (n, errno int)
	writeAll(b []byte) (n, errno int)
	writeBehind(b []byte) (n, errno int)
	interrupt()
	close()
}

type connectedEnd struct {
	*pipeEnd
	host HostEnd
	// busy lets one read, or one whole write, go on at a time.
	busy bool
	// draining is set while what was written in memory is on its way, which neither Close nor a deadline stops.
	draining bool
	backlog  []byte
	// failure is what stopped the last drain.
	failure int
}

// perform transfers a part of b or the whole, unless Close, a deadline or a failure stops it.
func (e *connectedEnd) perform(b []byte, whole bool) (n, errno int) {
	for e.busy && !e.closed && !e.expired {
		e.pipe.await()
	}
	for errno == 0 || errno == eINTR {
		switch {
		case e.closed:
			return n, Closed
		case e.expired:
			return n, Expired
		case len(b) == 0:
			return 0, 0
		}
		var count int
		e.busy = true
		count, errno = e.host.Transfer(b[n:])
		e.busy = false
		e.pipe.notify()
		if n += count; errno == 0 && (!whole || n == len(b)) {
			break
		}
	}
	return n, errno
}

func (e *connectedEnd) read(b []byte) (n, errno int)     { return e.perform(b, false) }
func (e *connectedEnd) writeAll(b []byte) (n, errno int) { return e.perform(b, true) }

// writeBehind does not wait, so it can only tell of the failure of an earlier write.
func (e *connectedEnd) writeBehind(b []byte) (n, errno int) {
	if e.failure != 0 {
		return 0, e.failure
	}
	if e.backlog = append(e.backlog, b...); len(e.backlog) > 0 && !e.draining {
		e.busy, e.draining = true, true
		go e.drain()
	}
	return len(b), 0
}

func (e *connectedEnd) interrupt() {
	if !e.draining {
		e.host.Interrupt()
	}
}

func (e *connectedEnd) close() {
	if !e.draining {
		e.host.Close()
	}
}

func (e *connectedEnd) drain() {
	for e.failure == 0 && len(e.backlog) > 0 {
		var count int
		count, e.failure = e.host.Transfer(e.backlog)
		e.backlog = e.backlog[count:]
	}
	e.busy, e.draining, e.backlog = false, false, nil
	if e.closed {
		e.close()
	}
	e.pipe.notify()
}

// AwaitDrained waits until a child has taken what was written to fd, or fd is closed.
func AwaitDrained(fd int) {
	if d := lookup(fd); d != nil && d.kind == kindPipe {
		for e, real := d.end.real.(*connectedEnd); real && e.draining && !e.closed; {
			e.pipe.await()
		}
	}
}

// InMemory reports whether fd is a pipe that must be connected before a child can have it.
func InMemory(fd int) bool {
	d := lookup(fd)
	return d != nil && d.kind == kindPipe && d.end.real == nil
}

// Connect moves the pipe of fd, with what it holds, into one of the host's.
func Connect(fd int, reader, writer HostEnd) {
	p := lookup(fd).end.pipe
	r := &connectedEnd{pipeEnd: &p.reader, host: reader}
	w := &connectedEnd{pipeEnd: &p.writer, host: writer}
	p.reader.real, p.writer.real = r, w
	w.writeBehind(p.buffer)
	p.buffer = nil
	for _, e := range []*connectedEnd{r, w} {
		if e.closed {
			e.close()
		}
	}
	p.notify()
}

// Inherit gives what a child gets for fd: the end of a connected pipe, or else a descriptor of the host, or -1 for
// the null device.
func Inherit(fd int) (end HostEnd, descriptor, errno int) {
	switch d := lookup(fd); {
	case d == nil:
		return nil, -1, eBADF
	case d.kind == kindPipe:
		return d.end.real.(*connectedEnd).host, -1, 0
	case d.kind == kindNull:
		return nil, -1, 0
	case d.kind == kindInput:
		shareInput()
		return nil, 0, 0
	case d.kind == kindOutput:
		return nil, d.handle, 0
	case !d.seekable || d.shared || d.flags&flagAppend != 0:
		descriptor, errno = shareFile(d.handle, -1)
	default:
		descriptor, errno = shareFile(d.handle, d.offset)
		d.shared = errno == 0
	}
	return nil, descriptor, errno
}
