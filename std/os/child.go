package os

import (
	"errors"
	"internal/kernel"
	"strconv"
	"syscall"
)

// A Process is a running program, or one that has ended.
type Process struct {
	Pid            int
	released, done bool
}

// A ProcAttr says what StartProcess gives a child.
type ProcAttr struct {
	Dir   string
	Env   []string
	Files []*File
	Sys   *syscall.SysProcAttr
}

// StartProcess starts the program at the path name, which sees argv as its name and arguments.
func StartProcess(name string, argv []string, attr *ProcAttr) (*Process, error) {
	if attr.Sys == nil && attr.Dir != "" {
		if _, err := Stat(attr.Dir); err != nil {
			return nil, pathError("chdir", attr.Dir, errors.Unwrap(err))
		}
	}
	given := &syscall.ProcAttr{Dir: attr.Dir, Env: attr.Env, Sys: attr.Sys}
	if given.Env == nil {
		given.Env = Environ()
	}
	for _, f := range attr.Files {
		given.Files = append(given.Files, f.Fd())
	}
	pid, err := syscall.ForkExec(name, argv, given)
	if err != nil {
		return nil, pathError("fork/exec", name, err)
	}
	return &Process{Pid: pid}, nil
}

// FindProcess returns a handle for a process number.
func FindProcess(pid int) (*Process, error) { return &Process{Pid: pid}, nil }

// Signal delivers sig, which must be a syscall.Signal.
func (p *Process) Signal(sig Signal) error {
	number, ok := sig.(syscall.Signal)
	switch {
	case !ok:
		return errors.New("os: unsupported signal type")
	case p.done:
		return ErrProcessDone
	case p.released || p.Pid == -1:
		return errors.New("os: process already released")
	case p.Pid == 0:
		return errors.New("os: process not initialized")
	}
	if err := syscall.Kill(p.Pid, number); err != syscall.ESRCH {
		return err
	}
	return ErrProcessDone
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
	switch {
	case p.released:
		return nil, syscall.EINVAL
	case p.done:
		return nil, NewSyscallError("wait", syscall.ECHILD)
	case child == nil:
		return nil, NewSyscallError("waitid", syscall.ECHILD)
	}
	code, signal := child.AwaitEnd()
	if kernel.Children[p.Pid] != child {
		return nil, NewSyscallError("waitid", syscall.ECHILD)
	}
	p.done = true
	delete(kernel.Children, p.Pid)
	return &ProcessState{p.Pid, syscall.WaitStatus(code<<8 | signal)}, nil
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
