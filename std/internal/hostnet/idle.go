package hostnet

// Layer is embedded by a connection, so that SetIdle can find the socket beneath it. It adds no exported name.
type Layer struct {
	handle  Handle
	beneath any
}

// OnSocket returns the layer of a connection that is a socket.
func OnSocket(h Handle) Layer { return Layer{handle: h} }

// OnConn returns the layer of a connection that runs over another.
func OnConn(conn any) Layer { return Layer{beneath: conn} }

// SetIdle says whether nobody awaits what conn reads next. A read of an idle connection does not slow virtual time.
// It applies to a read that is already waiting, and does nothing to a connection that is no socket.
func SetIdle(conn any, idle bool) {
	if layered, ok := conn.(interface{ markIdle(bool) }); ok {
		layered.markIdle(idle)
	}
}

func (l *Layer) markIdle(idle bool) {
	if l.beneath != nil {
		SetIdle(l.beneath, idle)
	} else {
		setIdle(l.handle, idle)
	}
}

func setIdle(h Handle, idle bool)
