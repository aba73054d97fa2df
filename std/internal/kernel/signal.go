package kernel

// SignalHandler is offered each signal that the program sends to itself, and reports whether it took it.
// Package os/signal sets it.
var SignalHandler interface{ Handle(signal int) bool }

// Raise sends a signal to the program itself.
func Raise(signal int) {
	const kill, child, resume, urgent, resize = 9, 17, 18, 23, 28
	if signal != kill && SignalHandler != nil && SignalHandler.Handle(signal) {
		return
	}
	switch signal {
	case 0, child, resume, urgent, resize:
	// Go's runtime catches these and, unless asked for them, drops them.
	case 10, 12, 13, 14, 24, 25, 26, 27, 29, 30:
	default:
		Exit(128 + signal)
	}
}

// A Child is a program that this one started.
type Child interface {
	Signal(number int)
	// AwaitEnd returns the exit code, or else the signal that ended it.
	AwaitEnd() (code, signal int)
}

// Children holds the children that have not been waited for, by process number.
var Children = map[int]Child{}
