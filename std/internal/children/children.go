// Package children starts other programs.
package children

import "internal/kernel"

const ePERM = 1

// A Command says what to start.
type Command struct {
	Path, Dir string
	Args, Env []string
	// Files are this program's descriptors that become the child's 0, 1, 2 and so on; -1 for none.
	Files []int
	// Leads gives it a session and a process group of its own.
	Leads bool
	// Uid and Gid count if SwitchUser is set.
	SwitchUser bool
	Uid, Gid   int
	// OrphanSignal, unless it is 0, is sent to it when this program ends.
	OrphanSignal int
}

// Start starts a program, and registers it with the kernel.
func Start(c *Command) (pid, errno int) {
	if !granted() {
		return 0, ePERM
	}
	// Any wait lets other goroutines close and open descriptors, so this looks at them all again after each.
	for at := 0; at < len(c.Files); at++ {
		if !kernel.InMemory(c.Files[at]) {
			continue
		}
		reader, writer, errno := makePipe()
		if errno != 0 {
			return 0, errno
		}
		if kernel.InMemory(c.Files[at]) {
			kernel.Connect(c.Files[at], end(reader), end(writer))
		} else {
			closeEnd(reader)
			closeEnd(writer)
		}
		at = -1
	}
	descriptors, ends := make([]int, len(c.Files)), make([]int, len(c.Files))
	for at, fd := range c.Files {
		if descriptors[at] = -1; fd < 0 {
			continue
		}
		var pipe kernel.HostEnd
		if pipe, descriptors[at], errno = kernel.Inherit(fd); errno != 0 {
			return 0, errno
		}
		if pipe != nil {
			ends[at] = int(pipe.(end))
		}
	}
	if pid, errno = start(c, descriptors, ends); errno == 0 {
		kernel.Children[pid] = &child{pid, c.Leads}
	}
	return pid, errno
}

type child struct {
	pid   int
	leads bool
}

func (c *child) Running() bool                { return running(c.pid) }
func (c *child) Leads() bool                  { return c.leads }
func (c *child) AwaitEnd() (code, signal int) { return awaitEnd(c.pid) }

// An end is the number of an end of one of the host's pipes. None has the number 0.
type end int

func (e end) Transfer(b []byte) (n, errno int) { return transfer(int(e), b) }
func (e end) Interrupt()                       { interrupt(int(e)) }
func (e end) Close()                           { closeEnd(int(e)) }

//goferry:blocks
func start(c *Command, descriptors, ends []int) (pid, errno int)

//goferry:blocks
func awaitEnd(pid int) (code, signal int)

//goferry:blocks
func makePipe() (reader, writer, errno int)

//goferry:blocks
func transfer(end int, b []byte) (n, errno int)

func granted() bool
func running(pid int) bool
func interrupt(end int)
func closeEnd(end int)
