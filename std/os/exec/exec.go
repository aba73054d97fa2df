// Package exec runs other programs.
package exec

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"internal/children"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// ErrWaitDelay says that a command succeeded, but its output stayed open beyond WaitDelay.
var ErrWaitDelay = errors.New("exec: WaitDelay expired before I/O complete")

// A Cmd is a program to run once.
type Cmd struct {
	Path         string
	Args         []string
	Env          []string
	Dir          string
	Stdin        io.Reader
	Stdout       io.Writer
	Stderr       io.Writer
	Process      *os.Process
	ProcessState *os.ProcessState
	Err          error
	Cancel       func() error
	WaitDelay    time.Duration

	ctx context.Context
	// unwatch calls off the watch on ctx, and cancelled gives what came of it otherwise.
	unwatch   func() bool
	cancelled chan error
	streams   []*children.Stream
	// copied gets one result for each of the streams that Wait waits for.
	copied  chan error
	copying int
	// childEnds and ownEnds are the ends of the pipes from StdinPipe, StdoutPipe and StderrPipe.
	childEnds, ownEnds []*os.File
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
	if name != "" && !strings.Contains(name, "/") {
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
	return strings.Join(append([]string{c.Path}, c.Args[min(1, len(c.Args)):]...), " ")
}

// Environ returns the environment that the program gets. Of two entries for one name, the later counts.
func (c *Cmd) Environ() (env []string) {
	all := c.Env
	if all == nil {
		if all = os.Environ(); c.Dir != "" {
			dir, _ := filepath.Abs(c.Dir)
			all = append(all, "PWD="+dir)
		}
	}
	for _, entry := range all {
		name, _, _ := strings.Cut(entry, "=")
		env = append(slices.DeleteFunc(env, func(old string) bool { return strings.HasPrefix(old, name+"=") }), entry)
	}
	return env
}

// Run starts the program and waits for it.
func (c *Cmd) Run() error {
	if err := c.Start(); err != nil {
		return err
	}
	return c.Wait()
}

func closeAll(files []*os.File) {
	for _, f := range files {
		f.Close()
	}
}

// Start starts the program.
func (c *Cmd) Start() error {
	if c.Process != nil {
		return errors.New("exec: already started")
	}
	if err := c.launch(); err != nil {
		closeAll(append(c.childEnds, c.ownEnds...))
		return err
	}
	if c.ctx != nil {
		c.cancelled = make(chan error, 1)
		c.unwatch = context.AfterFunc(c.ctx, c.interrupt)
	}
	return nil
}

func (c *Cmd) launch() error {
	switch {
	case c.Err != nil:
		return c.Err
	case c.Path == "":
		return errors.New("exec: no command")
	case c.ctx == nil && c.Cancel != nil:
		return errors.New("exec: command with a non-nil Cancel was not created with CommandContext")
	case c.ctx != nil && c.ctx.Err() != nil:
		return c.ctx.Err()
	}
	dir, _ := filepath.Abs(c.Dir)
	if _, err := os.Stat(dir); err != nil && c.Dir != "" {
		return &os.PathError{Op: "chdir", Path: c.Dir, Err: errors.Unwrap(err)}
	}
	path, args := c.Path, c.Args
	if !filepath.IsAbs(path) {
		path = dir + "/" + path
	}
	if len(args) == 0 {
		args = []string{c.Path}
	}
	kinds := [3]int{kindOf(c.Stdin), kindOf(c.Stdout), kindOf(c.Stderr)}
	if kinds[2] == children.Pipe && same(c.Stdout, c.Stderr) && checkExecutable(path) == nil {
		kinds[2] = children.Output
	}
	pid, err := children.Start(path, args, c.Environ(), dir, kinds)
	if err != nil {
		return &os.PathError{Op: "fork/exec", Path: c.Path, Err: err}
	}
	c.Process, _ = os.FindProcess(pid)
	c.copied = make(chan error, len(kinds))
	for fd, kind := range kinds {
		if kind == children.Pipe {
			c.connect(&children.Stream{Pid: pid, FD: fd})
		}
	}
	return nil
}

func kindOf(stream any) int {
	if f, ok := stream.(*os.File); ok && f.Fd() <= 2 {
		return int(f.Fd())
	}
	if stream == nil {
		return children.Null
	}
	return children.Pipe
}

// same is ==, but false for values that cannot be compared.
func same(a, b io.Writer) (equal bool) {
	defer func() { recover() }()
	return a == b
}

// connect copies between one of the child's pipes and the field that stands for it.
func (c *Cmd) connect(stream *children.Stream) {
	field := []any{c.Stdin, c.Stdout, c.Stderr}[stream.FD]
	file, isFile := field.(*os.File)
	// In Go the child reads a file by itself, so Wait does not wait for that to end.
	awaited := stream.FD > 0 || !isFile
	if c.streams = append(c.streams, stream); awaited {
		c.copying++
	}
	go func() {
		var err error
		if stream.FD > 0 {
			_, err = io.Copy(field.(io.Writer), stream)
		} else if _, err = io.Copy(stream, c.Stdin); errors.Is(err, syscall.EPIPE) {
			err = nil
		}
		if stream.Close(); slices.Contains(c.childEnds, file) {
			file.Close()
		}
		if awaited {
			c.copied <- err
		}
	}()
}

func (c *Cmd) interrupt() {
	var result error
	if c.Cancel != nil {
		if err := c.Cancel(); err == nil {
			result = c.ctx.Err()
		} else if !errors.Is(err, os.ErrProcessDone) {
			result = fmt.Errorf("exec: canceling Cmd: %w", err)
		}
	}
	if c.cancelled <- result; c.WaitDelay > 0 {
		time.AfterFunc(c.WaitDelay, func() { c.Process.Kill() })
	}
}

// Wait waits for the program to end, and for its output to be copied.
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
	if c.unwatch != nil && !c.unwatch() {
		err = cmp.Or(err, <-c.cancelled)
	}
	var expired <-chan time.Time
	if c.WaitDelay > 0 {
		expired = time.After(c.WaitDelay)
	}
	for ; c.copying > 0; c.copying-- {
		select {
		case copyErr := <-c.copied:
			err = cmp.Or(err, copyErr)
		case <-expired:
			err, c.copying = cmp.Or(err, ErrWaitDelay), 0
		}
	}
	for _, stream := range c.streams {
		stream.Close()
	}
	closeAll(c.ownEnds)
	return err
}

// available checks that a stream is still free to be set.
func (c *Cmd) available(name string, stream any) error {
	if stream != nil {
		return errors.New("exec: " + name + " already set")
	}
	if c.Process != nil {
		return errors.New("exec: " + name + "Pipe after process started")
	}
	return nil
}

// Output runs the program, and returns its standard output.
func (c *Cmd) Output() ([]byte, error) {
	if err := c.available("Stdout", c.Stdout); err != nil {
		return nil, err
	}
	var output, complaints bytes.Buffer
	if c.Stdout = &output; c.Stderr == nil {
		c.Stderr = &complaints
	}
	err := c.Run()
	if exit, ok := err.(*ExitError); ok {
		exit.Stderr = complaints.Bytes()
	}
	return output.Bytes(), err
}

// CombinedOutput runs the program, and returns its standard output and standard error together.
func (c *Cmd) CombinedOutput() ([]byte, error) {
	if err := cmp.Or(c.available("Stdout", c.Stdout), c.available("Stderr", c.Stderr)); err != nil {
		return nil, err
	}
	var output bytes.Buffer
	c.Stdout, c.Stderr = &output, &output
	err := c.Run()
	return output.Bytes(), err
}

// StdinPipe returns a writer to the program's standard input.
func (c *Cmd) StdinPipe() (io.WriteCloser, error) {
	if err := c.available("Stdin", c.Stdin); err != nil {
		return nil, err
	}
	r, w, _ := os.Pipe()
	c.Stdin, c.childEnds, c.ownEnds = r, append(c.childEnds, r), append(c.ownEnds, w)
	return w, nil
}

func (c *Cmd) outputPipe(name string, field *io.Writer) (io.ReadCloser, error) {
	if err := c.available(name, *field); err != nil {
		return nil, err
	}
	r, w, _ := os.Pipe()
	*field, c.childEnds, c.ownEnds = w, append(c.childEnds, w), append(c.ownEnds, r)
	return r, nil
}

// StdoutPipe returns a reader of the program's standard output, which Wait closes.
func (c *Cmd) StdoutPipe() (io.ReadCloser, error) { return c.outputPipe("Stdout", &c.Stdout) }

// StderrPipe returns a reader of the program's standard error, which Wait closes.
func (c *Cmd) StderrPipe() (io.ReadCloser, error) { return c.outputPipe("Stderr", &c.Stderr) }
