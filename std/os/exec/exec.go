// Package exec runs other programs.
package exec

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A Cmd is a program to run once.
type Cmd struct {
	Path         string
	Args         []string
	Env          []string
	Dir          string
	Stdin        io.Reader
	Stdout       io.Writer
	Stderr       io.Writer
	ExtraFiles   []*os.File
	SysProcAttr  *syscall.SysProcAttr
	Process      *os.Process
	ProcessState *os.ProcessState
	Err          error
	Cancel       func() error
	WaitDelay    time.Duration

	ctx     context.Context
	started bool
	pipes   plumbing
	// spare calls off what the end of ctx would do. If it is too late, cancellation tells what came of that.
	spare        func() bool
	cancellation *cancellation
}

// An ExitError says that a command did not succeed.
type ExitError struct {
	*os.ProcessState
	// Stderr is filled by Output, if nothing else took standard error.
	Stderr []byte
}

// Error gives the exit code or the signal.
func (e *ExitError) Error() string { return e.ProcessState.String() }

// Command returns a command for a program, which it looks for in $PATH unless name has a slash.
func Command(name string, arg ...string) *Cmd {
	c := &Cmd{Path: name, Args: append([]string{name}, arg...)}
	if filepath.Base(name) == name {
		c.Path, c.Err = LookPath(name)
		c.Path = cmp.Or(c.Path, name)
	}
	return c
}

// CommandContext is Command for a program that is killed when ctx ends.
func CommandContext(ctx context.Context, name string, arg ...string) *Cmd {
	if ctx == nil {
		panic("nil Context")
	}
	c := Command(name, arg...)
	c.ctx, c.Cancel = ctx, func() error { return c.Process.Kill() }
	return c
}

// String returns the command line, without quoting.
func (c *Cmd) String() string {
	if c.Err != nil {
		return strings.Join(c.Args, " ")
	}
	return strings.Join(append([]string{c.Path}, c.Args[min(1, len(c.Args)):]...), " ")
}

// Environ returns the environment that the program gets. Of two entries for one name, the later counts.
func (c *Cmd) Environ() []string {
	all := c.Env
	if all == nil {
		if all = os.Environ(); c.Dir != "" {
			dir, _ := filepath.Abs(c.Dir)
			all = append(all, "PWD="+dir)
		}
	}
	env, later := []string{}, map[string]bool{}
	for _, entry := range slices.Backward(all) {
		if entry == "" || hasNUL(entry) {
			continue
		}
		// A name may start with an equals sign.
		length := strings.IndexByte(entry[1:], '=') + 1
		if length == 0 && entry[0] != '=' {
			env = append(env, entry)
		} else if name := entry[:length]; !later[name] {
			env, later[name] = append(env, entry), true
		}
	}
	slices.Reverse(env)
	return env
}

func hasNUL(s string) bool { return strings.Contains(s, "\x00") }

// Run starts the program and waits for it.
func (c *Cmd) Run() error {
	if err := c.Start(); err != nil {
		return err
	}
	return c.Wait()
}

// Start starts the program.
func (c *Cmd) Start() error {
	if c.started || c.Process != nil {
		return errors.New("exec: already started")
	}
	c.started = true
	err := c.launch()
	if closeAll(c.pipes.childEnds); err != nil {
		closeAll(c.pipes.ownEnds)
		return err
	}
	c.pipes.startCopying()
	if c.ctx != nil {
		c.cancellation = &cancellation{decided: make(chan struct{})}
		c.spare = context.AfterFunc(c.ctx, c.interrupt)
	}
	return nil
}

func (c *Cmd) launch() (err error) {
	if c.Path == "" && c.Err == nil {
		c.Err = errors.New("exec: no command")
	}
	switch {
	case c.Err != nil:
		return c.Err
	case c.ctx == nil && c.Cancel != nil:
		return errors.New("exec: command with a non-nil Cancel was not created with CommandContext")
	case c.ctx != nil && c.ctx.Err() != nil:
		return c.ctx.Err()
	case slices.ContainsFunc(c.Env, hasNUL):
		return errors.New("exec: environment variable contains NUL")
	}
	files := []*os.File{c.pipes.input(c.Stdin), c.pipes.output(c.Stdout), nil}
	if files[2] = files[1]; !same(c.Stdout, c.Stderr) {
		files[2] = c.pipes.output(c.Stderr)
	}
	args := c.Args
	if len(args) == 0 {
		args = []string{c.Path}
	}
	attr := &os.ProcAttr{Dir: c.Dir, Env: c.Environ(), Files: append(files, c.ExtraFiles...), Sys: c.SysProcAttr}
	c.Process, err = os.StartProcess(c.Path, args, attr)
	return err
}

// same is ==, but false for values that cannot be compared.
func same(a, b io.Writer) (equal bool) {
	defer func() { recover() }()
	return a == b
}
