package net

import "time"

// A deadline is a time that can be moved while goroutines wait for it. Its zero value never passes.
type deadline struct {
	passed chan struct{}
	timer  *time.Timer
	// moves counts the calls of set, so that a timer that was too late to stop does nothing.
	moves int
}

// isClosed reports whether a signalling channel is closed.
func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

// expiry returns a channel that is closed when the deadline passes.
func (d *deadline) expiry() <-chan struct{} {
	if d.passed == nil {
		d.passed = make(chan struct{})
	}
	return d.passed
}

// set moves the deadline; the zero time removes it.
func (d *deadline) set(t time.Time) {
	if d.timer != nil {
		d.timer.Stop()
	}
	if isClosed(d.expiry()) {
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
