package context

import (
	"sync/atomic"
	"time"
)

// CancelFunc ends a context. Only its first call has an effect.
type CancelFunc func()

// CancelCauseFunc ends a context and records why. A nil cause stands for Canceled.
type CancelCauseFunc func(cause error)

// scopeKey is the key under which a context finds the nearest cancelCtx above it.
type scopeKey struct{}

// A cancelCtx ends with its parent or when it is told to. Those that end with it are in a list, so it needs no lock.
type cancelCtx struct {
	Context
	done chan struct{}
	// How often it was told to end. As an atomic it orders the end before whatever sees it.
	endings    atomic.Int64
	err, cause error

	owner, firstChild, previous, next *cancelCtx

	timer *time.Timer
	// For AfterFunc: what to start when the parent ends.
	after func()
	// For a parent from another package that has an AfterFunc method: how to unregister.
	unhook func() bool
}

func (c *cancelCtx) Done() <-chan struct{} { return c.done }

func (c *cancelCtx) Err() error {
	if c.endings.Load() == 0 {
		return nil
	}
	return c.err
}

func (c *cancelCtx) Value(key any) any {
	if _, ok := key.(scopeKey); ok {
		return c
	}
	return c.Context.Value(key)
}

func (c *cancelCtx) String() string { return describe(c.Context) + ".WithCancel" }

// follow makes c end when parent does.
func (c *cancelCtx) follow(parent Context) {
	c.Context, c.done = parent, make(chan struct{})
	parentDone := parent.Done()
	if parentDone == nil {
		return
	}
	// A wrapper with a channel of its own does not end with the cancelCtx inside it.
	if owner, ok := parent.Value(scopeKey{}).(*cancelCtx); ok && owner.Done() == parentDone {
		if owner.Err() == nil {
			owner.adopt(c)
			return
		}
	}
	select {
	case <-parentDone:
		c.parentEnded()
		return
	default:
	}
	if notifier, ok := parent.(interface{ AfterFunc(func()) func() bool }); ok {
		c.unhook = notifier.AfterFunc(c.parentEnded)
		return
	}
	go func() {
		select {
		case <-parentDone:
			c.parentEnded()
		case <-c.done:
		}
	}()
}

func (c *cancelCtx) parentEnded() {
	err := c.Context.Err()
	if err == nil {
		panic("context: internal error: missing cancel error")
	}
	c.end(err, Cause(c.Context))
}

func (c *cancelCtx) adopt(child *cancelCtx) {
	child.owner, child.next = c, c.firstChild
	if c.firstChild != nil {
		c.firstChild.previous = child
	}
	c.firstChild = child
}

func (c *cancelCtx) leaveOwner() {
	if c.previous != nil {
		c.previous.next = c.next
	} else if c.owner != nil {
		c.owner.firstChild = c.next
	}
	if c.next != nil {
		c.next.previous = c.previous
	}
	c.owner, c.previous, c.next = nil, nil, nil
}

// end ends c and all below it, and reports whether c was still going.
func (c *cancelCtx) end(err, cause error) bool {
	if c.endings.Add(1) > 1 {
		return false
	}
	if cause == nil {
		cause = err
	}
	c.err, c.cause = err, cause
	close(c.done)
	c.leaveOwner()
	for c.firstChild != nil {
		c.firstChild.end(err, cause)
	}
	if c.timer != nil {
		c.timer.Stop()
	}
	if c.after != nil {
		go c.after()
	}
	return true
}

// cancel ends c before its parent.
func (c *cancelCtx) cancel(err, cause error) bool {
	first := c.end(err, cause)
	if first && c.unhook != nil {
		c.unhook()
	}
	return first
}

// WithCancel returns a context that ends with parent, or when cancel is called.
func WithCancel(parent Context) (ctx Context, cancel CancelFunc) {
	requireParent(parent)
	c := new(cancelCtx)
	c.follow(parent)
	return c, func() { c.cancel(Canceled, nil) }
}

// WithCancelCause is WithCancel with a cause for Cause to return.
func WithCancelCause(parent Context) (ctx Context, cancel CancelCauseFunc) {
	requireParent(parent)
	c := new(cancelCtx)
	c.follow(parent)
	return c, func(cause error) { c.cancel(Canceled, cause) }
}

// Cause returns why c ended: the cause that was given, or else its error.
func Cause(c Context) error {
	err := c.Err()
	if err == nil {
		return nil
	}
	if scope, ok := c.Value(scopeKey{}).(*cancelCtx); ok && scope.Err() != nil {
		return scope.cause
	}
	return err
}

// AfterFunc runs f in a goroutine of its own once ctx ends. stop prevents that, and reports whether it was in time.
func AfterFunc(ctx Context, f func()) (stop func() bool) {
	c := &cancelCtx{after: f}
	c.follow(ctx)
	return func() bool {
		c.after = nil
		return c.cancel(Canceled, nil)
	}
}

type timerCtx struct {
	cancelCtx
	deadline time.Time
}

func (c *timerCtx) Deadline() (time.Time, bool) { return c.deadline, true }

func (c *timerCtx) String() string {
	return describe(c.Context) + ".WithDeadline(" + c.deadline.String() + " [" + time.Until(c.deadline).String() + "])"
}

// WithDeadline returns a context that ends with parent, when it is canceled, or at the time d.
func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

// WithDeadlineCause is WithDeadline with a cause for when the deadline passes.
func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	requireParent(parent)
	if inherited, ok := parent.Deadline(); ok && inherited.Before(d) {
		return WithCancel(parent)
	}
	c := &timerCtx{deadline: d}
	c.follow(parent)
	if left := time.Until(d); left <= 0 {
		c.cancel(DeadlineExceeded, cause)
	} else if c.Err() == nil {
		c.timer = time.AfterFunc(left, func() { c.cancel(DeadlineExceeded, cause) })
	}
	return c, func() { c.cancel(Canceled, nil) }
}

// WithTimeout is WithDeadline for a time from now.
func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithDeadlineCause(parent, time.Now().Add(timeout), nil)
}

// WithTimeoutCause is WithDeadlineCause for a time from now.
func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	return WithDeadlineCause(parent, time.Now().Add(timeout), cause)
}
