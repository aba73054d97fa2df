// A child's streams: pipes, files, and when Wait returns.
package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing/iotest"
	"time"
)

func shell(script string) *exec.Cmd {
	c := exec.Command("/bin/sh", "-c", script)
	c.Env = []string{"PATH=/usr/bin:/bin"}
	return c
}

func show(out []byte, err error) { fmt.Printf("%q %v\n", out, err) }

func pipes() {
	show(shell("test -p /dev/stdout && echo a >/dev/stderr; echo b >/dev/stdout").CombinedOutput())
	late := shell("sleep 0.05; cat /dev/stdin")
	late.Stdin = strings.NewReader("after the writer has gone")
	show(late.Output())

	big := shell("cat")
	big.Stdin = bytes.NewReader(bytes.Repeat([]byte("0123456789"), 300_000))
	out, err := big.Output()
	fmt.Println(len(out), bytes.Count(out, []byte("0123456789")), err)

	first, second := shell("exec yes"), shell("head -n 2")
	link, _ := first.StdoutPipe()
	second.Stdin = link
	first.Start()
	show(second.Output())
	link.Close()
	fmt.Println(first.Wait())

	// What the parent has not read is there for the child, also from before the pipe had one.
	r, w, _ := os.Pipe()
	w.WriteString("one two three")
	r.Read(make([]byte, 4))
	rest := shell("dd bs=1 count=4 2>/dev/null")
	rest.Stdin = r
	show(rest.Output())
	w.Close()
	show(io.ReadAll(r))

	r, w, _ = os.Pipe()
	extra := shell("echo four >&4; echo three >&3 || echo none")
	extra.ExtraFiles = []*os.File{nil, w}
	show(extra.Output())
	w.Close()
	show(io.ReadAll(r))

	endless := shell("head -c 10 >/dev/null")
	in, _ := endless.StdinPipe()
	endless.Start()
	for err = nil; err == nil; {
		_, err = in.Write(make([]byte, 1000))
	}
	fmt.Println(err, endless.Wait(), in.Close())
}

func deadlines() {
	idle := shell("exec sleep 60")
	in, _ := idle.StdinPipe()
	out, _ := idle.StdoutPipe()
	idle.Start()
	in.(*os.File).SetWriteDeadline(time.Now().Add(200 * time.Millisecond))
	n, err := in.Write(make([]byte, 1<<20))
	fmt.Println(n < 1<<20, err)
	out.(*os.File).SetReadDeadline(time.Now().Add(10 * time.Millisecond))
	fmt.Println(out.Read(make([]byte, 1)))
	out.(*os.File).SetReadDeadline(time.Time{})
	time.AfterFunc(10*time.Millisecond, func() { out.Close() })
	fmt.Println(out.Read(make([]byte, 1)))
	fmt.Println(idle.Process.Kill(), idle.Wait())
}

func files() {
	f, _ := os.CreateTemp("", "streams")
	defer os.Remove(f.Name())
	f.WriteString("parent\n")
	for _, script := range []string{"test -f /dev/stdout && echo child", "echo again"} {
		c := shell(script)
		c.Stdout = f
		c.Run()
	}
	f.WriteString("end\n")
	fmt.Println(f.Seek(0, io.SeekCurrent))
	f.Seek(7, io.SeekStart)
	line := shell(`read line; echo "$line"`)
	line.Stdin = f
	show(line.Output())
	show(io.ReadAll(f))

	log, _ := os.OpenFile(f.Name(), os.O_WRONLY|os.O_APPEND, 0)
	late := shell("sleep 0.05; echo late")
	late.Stdout = log
	fmt.Println(late.Start(), log.Close(), late.Wait())
	show(os.ReadFile(f.Name()))
}

type failing struct{}

func (failing) Write([]byte) (int, error) { return 0, errors.New("no room") }

func waiting() {
	// A grandchild that keeps a pipe holds Wait up only if the pipe is being copied.
	show(shell("(sleep 0.1; echo grandchild) & echo child").Output())
	hold, release, _ := os.Pipe()
	defer release.Close()
	const lingering = "read line <&3 & echo child"
	piped := shell(lingering)
	piped.ExtraFiles = []*os.File{hold}
	out, _ := piped.StdoutPipe()
	piped.Start()
	fmt.Println(bufio.NewReader(out).ReadString('\n'))
	fmt.Println(piped.Wait())
	show(io.ReadAll(out))
	delayed := shell(lingering)
	delayed.ExtraFiles, delayed.WaitDelay = []*os.File{hold}, 200*time.Millisecond
	show(delayed.Output())

	for _, cancel := range []func(*os.Process) error{
		func(*os.Process) error { return nil },
		func(*os.Process) error { return errors.New("cannot") },
		func(p *os.Process) error { return p.Signal(syscall.SIGTERM) },
	} {
		ctx, stop := context.WithCancel(context.Background())
		c := exec.CommandContext(ctx, "/bin/sh", "-c", "trap 'exit 0' TERM; echo; read line")
		c.Stdin, c.WaitDelay = hold, 300*time.Millisecond
		c.Cancel = func() error { return cancel(c.Process) }
		ready, _ := c.StdoutPipe()
		c.Start()
		ready.Read(make([]byte, 1))
		stop()
		fmt.Println(c.Wait())
	}

	broken := shell("cat")
	broken.Stdin = iotest.ErrReader(errors.New("no input"))
	fmt.Println(broken.Run())
	full := shell("echo x")
	full.Stdout = failing{}
	fmt.Println(full.Run())
	_, err := shell("yes | head -c 100000 >&2; exit 1").Output()
	kept := err.(*exec.ExitError).Stderr
	fmt.Printf("%d %q\n", len(kept), kept[32766:32800])
}

func main() {
	pipes()
	deadlines()
	files()
	waiting()
}
