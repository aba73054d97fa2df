package exec

import (
	"cmp"
	"errors"
	"os"
	"time"
)

// ErrWaitDelay says that a command succeeded, but its output stayed open beyond WaitDelay.
var ErrWaitDelay = errors.New("exec: WaitDelay expired before I/O complete")

// A cancellation is what the end of a command's context does to it.
type cancellation struct {
	// decided is closed once Cancel has returned, and err and timer are set.
	decided chan struct{}
	err     error
	timer   *time.Timer
}

// cancelError says that Cancel failed.
type cancelError struct{ cause error }

func (e cancelError) Error() string { return "exec: canceling Cmd: " + e.cause.Error() }
func (e cancelError) Unwrap() error { return e.cause }

func (c *Cmd) interrupt() {
	result := c.cancellation
	defer close(result.decided)
	if c.Cancel != nil {
		if err := c.Cancel(); err == nil {
			result.err = c.ctx.Err()
		} else if !errors.Is(err, os.ErrProcessDone) {
			result.err = cancelError{err}
		}
	}
	if c.WaitDelay != 0 {
		result.timer = time.AfterFunc(c.WaitDelay, func() {
			c.Process.Kill()
			c.pipes.abandon()
		})
	}
}

// Wait waits for the program to end, and for the copying to and from its streams.
func (c *Cmd) Wait() (err error) {
	if c.Process == nil {
		return errors.New("exec: not started")
	}
	if c.ProcessState != nil {
		return errors.New("exec: Wait was already called")
	}
	if c.ProcessState, err = c.Process.Wait(); err == nil && !c.ProcessState.Success() {
		err = &ExitError{ProcessState: c.ProcessState}
	}
	// WaitDelay runs from the end of the context or of the process, whichever comes first.
	var timer *time.Timer
	if c.spare != nil && !c.spare() {
		<-c.cancellation.decided
		err, timer = cmp.Or(err, c.cancellation.err), c.cancellation.timer
	} else if c.WaitDelay != 0 {
		timer = time.AfterFunc(c.WaitDelay, c.pipes.abandon)
	}
	if timer != nil {
		defer timer.Stop()
	}
	return cmp.Or(err, c.pipes.finish())
}
