// How TCP and Unix connections end, break and time out. test/network.test.ts runs it on the network in memory too.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"regexp"
	"sync"
	"syscall"
	"time"
)

var ports = regexp.MustCompile(`:\d{4,5}\b`)

func show(label string, values ...any) {
	fmt.Print(label, ": ", ports.ReplaceAllString(fmt.Sprintln(values...), ":P"))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type stream interface {
	net.Conn
	syscall.Conn
	CloseRead() error
	CloseWrite() error
}

func pair(network string) (a, b stream) {
	l := must(net.Listen(network, map[string]string{"tcp": "127.0.0.1:0", "unix": "pair.sock"}[network]))
	defer l.Close()
	return must(net.Dial(network, l.Addr().String())).(stream), must(l.Accept()).(stream)
}

func read(c net.Conn) (string, error) {
	b := make([]byte, 64)
	n, err := c.Read(b)
	return string(b[:n]), err
}

func showRead(label string, c net.Conn) {
	text, err := read(c)
	show(label, text, err)
}

// awaitInput returns once something has arrived, and leaves it unread.
func awaitInput(c stream) {
	must(c.SyscallConn()).Read(func(fd uintptr) bool {
		_, _, err := syscall.Recvfrom(int(fd), make([]byte, 1), syscall.MSG_PEEK)
		return err != syscall.EAGAIN
	})
}

func endings(network string) {
	a, b := pair(network)
	show("addresses", a.LocalAddr(), a.RemoteAddr(), b.LocalAddr(), b.RemoteAddr())
	a.Write([]byte("question"))
	show("close write", a.CloseWrite())
	show("all", string(must(io.ReadAll(b))))
	_, err := a.Write([]byte("more"))
	show("write after it", err, errors.Is(err, syscall.EPIPE))
	b.Write([]byte("answer"))
	b.Close()
	show("other way", string(must(io.ReadAll(a))))
	show("close twice", a.Close(), a.Close())
	showRead("read closed", a)
	show("deadline closed", a.SetDeadline(time.Time{}))

	a, b = pair(network)
	b.Close()
	showRead("peer closed", a)
	for err = nil; err == nil; time.Sleep(time.Millisecond) {
		_, err = a.Write([]byte("x"))
	}
	show("write to it", err)
	a.Close()

	a, b = pair(network)
	show("close read", a.CloseRead())
	showRead("read after it", a)
	go func() { time.Sleep(5 * time.Millisecond); b.Close() }()
	_, err = read(b)
	show("closed while reading", errors.Is(err, net.ErrClosed))
	a.Close()
}

func resets() {
	a, b := pair("tcp")
	a.Write([]byte("never read"))
	awaitInput(b)
	b.Close()
	showRead("closed with input unread", a)
	showRead("told once", a)
	_, err := a.Write([]byte("x"))
	show("write", err)
	a.Close()

	a, b = pair("tcp")
	b.Write([]byte("last words"))
	b.(*net.TCPConn).SetLinger(0)
	b.Close()
	showRead("before the reset", a)
	showRead("no linger", a)
	a.Close()
}

func deadlines(network string) {
	a, b := pair(network)
	defer a.Close()
	defer b.Close()
	b.Write([]byte("kept"))
	a.SetReadDeadline(time.Now().Add(-time.Second))
	_, err := read(a)
	show("past", err, errors.Is(err, os.ErrDeadlineExceeded), err.(net.Error).Timeout())
	a.SetReadDeadline(time.Time{})
	showRead("lifted", a)
	go func() { time.Sleep(5 * time.Millisecond); a.SetReadDeadline(time.Unix(1, 0)) }()
	showRead("cut short", a)
	a.SetReadDeadline(time.Now().Add(5 * time.Millisecond))
	showRead("reached", a)

	data := make([]byte, 24<<20)
	for i := 0; i < len(data); i += 251 {
		data[i] = byte(i)
	}
	a.SetWriteDeadline(time.Now().Add(150 * time.Millisecond))
	n, err := a.Write(data)
	show("full", n < len(data), err)
	again, err := a.Write(data[n:])
	show("still", again, err)
	a.SetWriteDeadline(time.Time{})
	go func() { a.Write([]byte("end")); a.CloseWrite() }()
	show("exactly what was counted", bytes.Equal(must(io.ReadAll(b)), append(data[:n:n], "end"...)))
}

func writersDoNotMix() {
	a, b := pair("tcp")
	defer b.Close()
	const size = 5 << 20
	go func() {
		var writers sync.WaitGroup
		for letter := range byte(3) {
			writers.Go(func() { a.Write(bytes.Repeat([]byte{letter}, size)) })
		}
		writers.Wait()
		a.Close()
	}()
	block := make([]byte, size)
	for range 3 {
		_, err := io.ReadFull(b, block)
		show("whole", bytes.Equal(block[1:], block[:size-1]), err)
	}
}

func rawAccess() {
	a, b := pair("tcp")
	defer a.Close()
	raw := must(a.SyscallConn())
	raw.Read(func(fd uintptr) bool {
		n, err := syscall.Read(int(fd), make([]byte, 1))
		show("nothing yet", n, err)
		return true
	})
	raw.Control(func(fd uintptr) {
		show("option", syscall.SetsockoptInt(int(fd), syscall.IPPROTO_TCP, syscall.TCP_NODELAY, 1))
	})
	raw.Write(func(fd uintptr) bool { _, err := syscall.Write(int(fd), []byte("raw")); return err == nil })
	showRead("raw write", b)
	b.Close()
	awaitInput(a)
	showRead("ended", a)
}

func errorOf[T any](_ T, err error) error { return err }

func opening() {
	l := must(net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}))
	address := l.Addr().String()
	show("in use", errorOf(net.Listen("tcp", address)))
	l.SetDeadline(time.Now().Add(5 * time.Millisecond))
	show("accept", errorOf(l.Accept()))
	l.SetDeadline(time.Time{})

	_, port, _ := net.SplitHostPort(address)
	dialer := net.Dialer{LocalAddr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}, KeepAliveConfig: net.KeepAliveConfig{Enable: true}}
	dialer.Control = func(network, address string, _ syscall.RawConn) error { show("control", network, address); return nil }
	a := must(dialer.Dial("tcp", "localhost:"+port))
	b := must(l.AcceptTCP())
	show("ends agree", a.LocalAddr().String() == b.RemoteAddr().String(), b.SetNoDelay(false), b.SetKeepAlivePeriod(time.Minute))
	a.Close()
	b.Close()
	dialer.Control = func(string, string, syscall.RawConn) error { return errors.New("not there") }
	show("vetoed", errorOf(dialer.Dial("tcp", address)))
	show("local in use", errorOf(net.DialTCP("tcp", l.Addr().(*net.TCPAddr), l.Addr().(*net.TCPAddr))))
	show("mismatch", errorOf((&net.Dialer{LocalAddr: &net.UDPAddr{}}).Dial("tcp", address)))
	show("nil local", must((&net.Dialer{LocalAddr: (*net.TCPAddr)(nil)}).Dial("tcp", address)).Close())
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	err := errorOf(new(net.Dialer).DialContext(ctx, "tcp", address))
	show("cancelled", err, errors.Is(err, context.Canceled))
	show("too late", errorOf(net.DialTimeout("tcp", address, -time.Second)))
	l.Close()
	show("closed", errorOf(l.Accept()), l.Close())
	show("refused", errorOf(net.Dial("tcp", address)))

	for _, bad := range [][2]string{
		{"tcp", ""}, {"sctp", "127.0.0.1:1"}, {"tcp", "127.0.0.1"}, {"tcp", "127.0.0.1:65536"}, {"tcp4", "[::1]:1"},
		{"tcp6", "127.0.0.1:1"}, {"unix", ""},
	} {
		show("bad", errorOf(net.Dial(bad[0], bad[1])))
	}
	show("wrong kind", errorOf(net.Listen("udp", "127.0.0.1:0")), errorOf(net.ListenPacket("tcp", "127.0.0.1:0")))
	show("zero value", errorOf(new(net.TCPConn).Write(nil)), new(net.TCPListener).Close())
	show("resolved", must(net.ResolveTCPAddr("tcp", "localhost:http")), must(net.ResolveUDPAddr("", "[::1%lo]:53")),
		must(net.ResolveIPAddr("ip4", "localhost")), errorOf(net.ResolveUDPAddr("tcp", ":1")))
}

func socketFiles() {
	exists := func() bool { return errorOf(os.Stat("s.sock")) == nil }
	show("missing", errorOf(net.Dial("unix", "s.sock")), errorOf(net.Listen("unix", "none/s.sock")))
	l := must(net.Listen("unix", "s.sock"))
	show("listening", l.Addr(), exists(), os.Chmod("s.sock", 0o600), errorOf(net.Listen("unix", "s.sock")))
	must(net.Dial("unix", "s.sock")).Close()
	l.Close()
	show("removed", exists())
	l = must(net.Listen("unix", "s.sock"))
	l.(*net.UnixListener).SetUnlinkOnClose(false)
	l.Close()
	show("stale", exists(), errorOf(net.Dial("unix", "s.sock")), errorOf(net.Listen("unix", "s.sock")))
	show("too long", errors.Is(errorOf(net.Listen("unix", string(bytes.Repeat([]byte("n"), 120)))), syscall.EINVAL))
}

func main() {
	dir := must(os.MkdirTemp("", "net"))
	defer os.RemoveAll(dir)
	os.Chdir(dir)
	for _, network := range []string{"tcp", "unix"} {
		endings(network)
		deadlines(network)
	}
	resets()
	writersDoNotMix()
	rawAccess()
	opening()
	socketFiles()
}
