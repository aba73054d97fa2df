package kernel

// A HostEnd is an end of one of the host's pipes.
type HostEnd interface {
	// Transfer reads or writes a part of b, and waits if it must.
	Transfer(b []byte) (n, errno int)
	// Interrupt makes a Transfer that waits fail with EINTR.
	Interrupt()
	Close()
}

// realEnd is an interface, so that writing blocks only in a program that starts others.
type realEnd interface {
	read(b []byte) (n, errno int)
	write(b []byte) (n, errno int)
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

func (e *connectedEnd) read(b []byte) (n, errno int)  { return e.perform(b, false) }
func (e *connectedEnd) write(b []byte) (n, errno int) { return e.perform(b, true) }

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

func (e *connectedEnd) drain(backlog []byte) {
	for errno := 0; errno == 0 && len(backlog) > 0; {
		var count int
		count, errno = e.host.Transfer(backlog)
		backlog = backlog[count:]
	}
	e.busy, e.draining = false, false
	if e.closed {
		e.close()
	}
	e.pipe.notify()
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
	if len(p.buffer) > 0 {
		w.busy, w.draining = true, true
		go w.drain(p.buffer)
		p.buffer = nil
	}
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
