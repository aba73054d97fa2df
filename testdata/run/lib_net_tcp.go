package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"regexp"
	"syscall"
	"time"
)

func show(values ...any) {
	fmt.Print(regexp.MustCompile(`1:\d+`).ReplaceAllString(fmt.Sprintln(values...), "1:PORT"))
}

func main() {
	listener, _ := net.Listen("tcp", "127.0.0.1:0")
	address := listener.Addr().String()
	_, err := net.Listen("tcp", address)
	show(err, errors.Is(err, syscall.EADDRINUSE))
	stopped := make(chan error)
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				stopped <- err
				return
			}
			go func() {
				defer conn.Close()
				io.Copy(conn, conn)
			}()
		}
	}()
	conn, _ := net.Dial("tcp", address)
	conn.SetReadDeadline(time.Now().Add(5 * time.Millisecond))
	_, err = conn.Read(make([]byte, 1))
	show(err, errors.Is(err, os.ErrDeadlineExceeded))
	conn.SetReadDeadline(time.Time{})
	go func() {
		fmt.Fprintln(conn, "first")
		conn.Write(make([]byte, 5<<20))
		conn.(*net.TCPConn).CloseWrite()
	}()
	echo := bufio.NewReader(conn)
	show(echo.ReadString('t'))
	show(io.Copy(io.Discard, echo))
	show(conn.Close(), conn.Close(), listener.Close(), <-stopped)
	show(net.Dial("tcp", address))
	show(net.Dial("tcp", "127.0.0.1"))

	listener, _ = net.Listen("tcp", "127.0.0.1:0")
	started := make(chan bool)
	server := &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started <- true
		time.Sleep(20 * time.Millisecond)
		io.WriteString(w, "finished")
	})}
	go func() { stopped <- server.Serve(listener) }()
	go func() {
		<-started
		err := server.Shutdown(context.Background())
		started <- err == nil
	}()
	resp, _ := http.Get("http://" + listener.Addr().String())
	body, _ := io.ReadAll(resp.Body)
	show(string(body), resp.Close, <-stopped, <-started)
}
