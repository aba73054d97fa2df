package kernel

// SignalHandler is offered each signal that the program sends to itself, and reports whether it took it.
// Package os/signal sets it.
var SignalHandler interface{ Handle(signal int) bool }

// A Child is a program that this one started.
type Child interface {
	// Running reports whether its number is still its own. The host does not keep that for Wait.
	Running() bool
	// Leads reports whether it was started in a process group of its own.
	Leads() bool
	// AwaitEnd returns the exit code, or else the signal that ended it.
	AwaitEnd() (code, signal int)
}

// Children holds the children that have not been waited for, by process number.
var Children = map[int]Child{}

// Kill sends a signal to a process, or to a group if pid is below 1.
func Kill(pid, signal int) (errno int) {
	const eSRCH, sigKILL, sigSTOP = 3, 9, 19
	if own, _, _, _ := Identity(); pid == own {
		if signal == sigKILL || signal == sigSTOP || SignalHandler == nil || !SignalHandler.Handle(signal) {
			applyDefault(signal)
		}
		return 0
	}
	// Until it is waited for, a child that has ended still takes signals, alone or as a member of its group.
	if child := Children[pid]; child != nil && !child.Running() {
		return 0
	}
	errno = send(pid, signal)
	if leader := Children[-pid]; errno == eSRCH && leader != nil && leader.Leads() {
		return 0
	}
	return errno
}

// ProcessGroup returns the group of a process, or of this one for 0.
func ProcessGroup(pid int) (pgid, errno int) {
	switch child := Children[pid]; {
	case child != nil && child.Leads():
		return pid, 0
	case child != nil && !child.Running():
		return groupOf(0)
	}
	return groupOf(pid)
}

// applyDefault does what Go does with a signal that nobody asked for.
func applyDefault(signal int)

func send(pid, signal int) (errno int)
func groupOf(pid int) (pgid, errno int)
