package exec

import (
	"bytes"
	"cmp"
	"errors"
	"internal/kernel"
	"io"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"syscall"
)

// plumbing holds the pipes of one command.
type plumbing struct {
	// childEnds are closed once the child has them, and ownEnds once it has ended.
	childEnds, ownEnds []*os.File
	// copies move data between a pipe and a stream that is not a file.
	copies  []func() error
	results chan error
	pending atomic.Int32
	// cutOff says that WaitDelay ended a copy.
	cutOff  atomic.Bool
	closing sync.Once
}

func closeAll(files []*os.File) {
	for _, f := range files {
		f.Close()
	}
}

func (p *plumbing) toChild() (child, own *os.File) {
	child, own, _ = os.Pipe()
	p.childEnds, p.ownEnds = append(p.childEnds, child), append(p.ownEnds, own)
	return child, own
}

func (p *plumbing) fromChild() (child, own *os.File) {
	own, child, _ = os.Pipe()
	p.childEnds, p.ownEnds = append(p.childEnds, child), append(p.ownEnds, own)
	return child, own
}

// paced writes to a child no faster than it reads, even where the file itself would buffer.
type paced struct{ file *os.File }

func (p paced) Write(b []byte) (int, error) {
	n, err := p.file.Write(b)
	kernel.AwaitDrained(int(p.file.Fd()))
	return n, err
}

// input gives the file from which a child reads r.
func (p *plumbing) input(r io.Reader) *os.File {
	if f, ok := r.(*os.File); ok || r == nil {
		return f
	}
	child, own := p.toChild()
	p.copies = append(p.copies, func() error {
		_, err := io.Copy(paced{own}, r)
		// A child need not read all its input.
		if failed, ok := err.(*os.PathError); ok && failed.Path == own.Name() && failed.Err == syscall.EPIPE {
			err = nil
		}
		return cmp.Or(err, own.Close())
	})
	return child
}

// output gives the file through which a child writes to w.
func (p *plumbing) output(w io.Writer) *os.File {
	if f, ok := w.(*os.File); ok || w == nil {
		return f
	}
	child, own := p.fromChild()
	p.copies = append(p.copies, func() error {
		defer own.Close()
		_, err := io.Copy(w, own)
		return err
	})
	return child
}

func (p *plumbing) startCopying() {
	p.results = make(chan error, len(p.copies))
	p.pending.Store(int32(len(p.copies)))
	for _, work := range p.copies {
		go func() {
			err := work()
			p.pending.Add(-1)
			p.results <- err
		}()
	}
}

func (p *plumbing) close() { p.closing.Do(func() { closeAll(p.ownEnds) }) }

// abandon makes the copies that are still going on fail.
func (p *plumbing) abandon() {
	if p.pending.Load() > 0 {
		p.cutOff.Store(true)
		p.close()
	}
}

// finish waits for the copies, and gives the first failure.
func (p *plumbing) finish() (err error) {
	for range p.copies {
		err = cmp.Or(err, <-p.results)
	}
	if p.close(); p.cutOff.Load() {
		return ErrWaitDelay
	}
	return err
}

// available checks that a stream is still free to be made a pipe.
func (c *Cmd) available(name string, stream any) error {
	if stream != nil {
		return errors.New("exec: " + name + " already set")
	}
	if c.Process != nil {
		return errors.New("exec: " + name + "Pipe after process started")
	}
	return nil
}

// StdinPipe returns a writer to the program's standard input, which Wait closes.
func (c *Cmd) StdinPipe() (io.WriteCloser, error) {
	if err := c.available("Stdin", c.Stdin); err != nil {
		return nil, err
	}
	child, own := c.pipes.toChild()
	c.Stdin = child
	return own, nil
}

func (c *Cmd) outputPipe(name string, field *io.Writer) (io.ReadCloser, error) {
	if err := c.available(name, *field); err != nil {
		return nil, err
	}
	child, own := c.pipes.fromChild()
	*field = child
	return own, nil
}

// StdoutPipe returns a reader of the program's standard output, which Wait closes.
func (c *Cmd) StdoutPipe() (io.ReadCloser, error) { return c.outputPipe("Stdout", &c.Stdout) }

// StderrPipe returns a reader of the program's standard error, which Wait closes.
func (c *Cmd) StderrPipe() (io.ReadCloser, error) { return c.outputPipe("Stderr", &c.Stderr) }

// Output runs the program, and returns its standard output.
func (c *Cmd) Output() ([]byte, error) {
	if c.Stdout != nil {
		return nil, errors.New("exec: Stdout already set")
	}
	var output bytes.Buffer
	var complaints excerpt
	if c.Stdout = &output; c.Stderr == nil {
		c.Stderr = &complaints
	}
	err := c.Run()
	if exit, ok := err.(*ExitError); ok {
		exit.Stderr = complaints.bytes()
	}
	return output.Bytes(), err
}

// CombinedOutput runs the program, and returns its standard output and standard error together.
func (c *Cmd) CombinedOutput() ([]byte, error) {
	if c.Stdout != nil {
		return nil, errors.New("exec: Stdout already set")
	}
	if c.Stderr != nil {
		return nil, errors.New("exec: Stderr already set")
	}
	var output bytes.Buffer
	c.Stdout, c.Stderr = &output, &output
	err := c.Run()
	return output.Bytes(), err
}

// An excerpt keeps the first and the last excerptSize bytes of what it is given.
type excerpt struct {
	kept    []byte
	omitted int
}

const excerptSize = 32 << 10

func (e *excerpt) Write(b []byte) (int, error) {
	e.kept = append(e.kept, b...)
	if extra := len(e.kept) - 2*excerptSize; extra > 0 {
		e.kept = append(e.kept[:excerptSize], e.kept[excerptSize+extra:]...)
		e.omitted += extra
	}
	return len(b), nil
}

func (e *excerpt) bytes() []byte {
	if e.omitted == 0 {
		return e.kept
	}
	note := "\n... omitting " + strconv.Itoa(e.omitted) + " bytes ...\n"
	return append(append(e.kept[:excerptSize:excerptSize], note...), e.kept[excerptSize:]...)
}
