// Package context carries cancellation, deadlines and values from callers to the work that they start.
package context

import (
	"errors"
	"time"
)

// Context is the scope of a piece of work.
type Context interface {
	// Deadline returns the time at which the context ends, if it has one.
	Deadline() (deadline time.Time, ok bool)
	// Done is closed as the context ends. It is nil if that can never happen.
	Done() <-chan struct{}
	// Err returns nil until the context ends, and then Canceled or DeadlineExceeded.
	Err() error
	// Value returns the value for key, or nil.
	Value(key any) any
}

// Canceled is the error of a context that was canceled.
var Canceled = errors.New("context canceled")

// DeadlineExceeded is the error of a context whose deadline has passed.
var DeadlineExceeded error = deadlineExceededError{}

// Programs print the types of errors and contexts, so those keep the names that Go shows.
type deadlineExceededError struct{}

func (deadlineExceededError) Error() string   { return "context deadline exceeded" }
func (deadlineExceededError) Timeout() bool   { return true }
func (deadlineExceededError) Temporary() bool { return true }

// endless has the methods of a context that never ends and has no values.
type endless struct{}

func (endless) Deadline() (time.Time, bool) { return time.Time{}, false }
func (endless) Done() <-chan struct{}       { return nil }
func (endless) Err() error                  { return nil }
func (endless) Value(any) any               { return nil }

type backgroundCtx struct{ endless }

func (backgroundCtx) String() string { return "context.Background" }

type todoCtx struct{ endless }

func (todoCtx) String() string { return "context.TODO" }

// Background returns the empty context that others derive from.
func Background() Context { return backgroundCtx{} }

// TODO returns an empty context, for where the right one is not yet known.
func TODO() Context { return todoCtx{} }

type withoutCancelCtx struct {
	endless
	parent Context
}

// WithoutCancel returns a context that has the values of parent, but never ends.
func WithoutCancel(parent Context) Context {
	requireParent(parent)
	return withoutCancelCtx{parent: parent}
}

func (c withoutCancelCtx) Value(key any) any {
	if _, ok := key.(scopeKey); ok {
		return nil
	}
	return c.parent.Value(key)
}

func (c withoutCancelCtx) String() string { return describe(c.parent) + ".WithoutCancel" }

type valueCtx struct {
	Context
	key, value any
}

// WithValue returns a context like parent in which key, which must be comparable, has the value val.
func WithValue(parent Context, key, val any) Context {
	requireParent(parent)
	if key == nil {
		panic("nil key")
	}
	if !isComparable(key) {
		panic("key is not comparable")
	}
	return &valueCtx{parent, key, val}
}

func (c *valueCtx) Value(key any) any {
	for c.key != key {
		parent, ok := c.Context.(*valueCtx)
		if !ok {
			return c.Context.Value(key)
		}
		c = parent
	}
	return c.value
}

func (c *valueCtx) String() string {
	return describe(c.Context) + ".WithValue(" + describe(c.key) + ", " + describe(c.value) + ")"
}

func requireParent(parent Context) {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
}

func describe(x any) string {
	switch x := x.(type) {
	case nil:
		return "<nil>"
	case string:
		return x
	case interface{ String() string }:
		return x.String()
	}
	return typeName(x)
}

func typeName(x any) string

func isComparable(x any) bool
