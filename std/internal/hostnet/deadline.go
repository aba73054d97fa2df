package hostnet

import "time"

// A Deadline is a time that can be moved while goroutines wait for it. Its zero value never passes.
type Deadline struct {
	passed chan struct{}
	timer  *time.Timer
	// moves counts the calls of Set, so that a timer that was too late to stop does nothing.
	moves int
}

// IsClosed reports whether a signalling channel is closed.
func IsClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// Passed returns a channel that is closed when the deadline passes.
func (d *Deadline) Passed() <-chan struct{} {
	if d.passed == nil {
		d.passed = make(chan struct{})
	}
	return d.passed
}

// Set moves the deadline; the zero time removes it.
func (d *Deadline) Set(t time.Time) {
	if d.timer != nil {
		d.timer.Stop()
	}
	if IsClosed(d.Passed()) {
		d.passed = make(chan struct{})
	}
	d.moves++
	if t.IsZero() {
		return
	}
	move, wait := d.moves, time.Until(t)
	if wait <= 0 {
		close(d.passed)
		return
	}
	d.timer = time.AfterFunc(wait, func() {
		if move == d.moves {
			close(d.passed)
		}
	})
}
