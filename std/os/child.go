package os

import (
	"errors"
	"internal/kernel"
	"strconv"
	"syscall"
)

// A Process is this program, or one that it started with os/exec.
type Process struct {
	Pid            int
	released, done bool
}

// FindProcess returns a handle for a process number.
func FindProcess(pid int) (*Process, error) { return &Process{Pid: pid}, nil }

// Signal sends a signal to the process.
func (p *Process) Signal(sig Signal) error {
	number, ok := sig.(syscall.Signal)
	switch {
	case p.done:
		return ErrProcessDone
	case p.released:
		return errors.New("os: process already released")
	case p.Pid == 0:
		return errors.New("os: process not initialized")
	case !ok:
		return errors.New("os: unsupported signal type")
	}
	return syscall.Kill(p.Pid, number)
}

// Kill ends the process at once.
func (p *Process) Kill() error { return p.Signal(Kill) }

// Release makes the handle unusable.
func (p *Process) Release() error {
	p.Pid, p.released = -1, true
	return nil
}

// WithHandle returns ErrNoHandle: the host gives none.
func (p *Process) WithHandle(f func(handle uintptr)) error { return ErrNoHandle }

// Wait waits for a child to end.
func (p *Process) Wait() (*ProcessState, error) {
	child := kernel.Children[p.Pid]
	if child == nil {
		return nil, NewSyscallError("wait", syscall.ECHILD)
	}
	code, signal := child.AwaitEnd()
	p.done = true
	delete(kernel.Children, p.Pid)
	return &ProcessState{p.Pid, syscall.WaitStatus(max(code, 0)<<8 | signal)}, nil
}

// A ProcessState says how a child ended.
type ProcessState struct {
	pid    int
	status syscall.WaitStatus
}

// Pid returns the child's number.
func (p *ProcessState) Pid() int { return p.pid }

// Exited reports whether the child ended by itself.
func (p *ProcessState) Exited() bool { return p.status.Exited() }

// Success reports whether the exit code was 0.
func (p *ProcessState) Success() bool { return p.status == 0 }

// Sys returns the syscall.WaitStatus.
func (p *ProcessState) Sys() any { return p.status }

// ExitCode returns the exit code, or -1 if there is none.
func (p *ProcessState) ExitCode() int {
	if p == nil {
		return -1
	}
	return p.status.ExitStatus()
}

// String gives the exit code or the signal.
func (p *ProcessState) String() string {
	if p == nil {
		return "<nil>"
	}
	if p.Exited() {
		return "exit status " + strconv.Itoa(p.ExitCode())
	}
	return "signal: " + p.status.Signal().String()
}
