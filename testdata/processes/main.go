// The program behind test/processes.test.ts. Its first argument says what to do.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"sync"
	"syscall"
	"time"
)

func spin() {
	for odd := uint32(1); odd != 0; odd *= 3 {
	}
}

func parked(started *sync.WaitGroup) {
	started.Done()
	select {}
}

func flood() {
	for {
		if n, err := fmt.Println("line"); err != nil {
			fmt.Fprintln(os.Stderr, n, err, errors.Is(err, syscall.EPIPE))
			os.Exit(3)
		}
	}
}

func main() {
	switch os.Args[1] {
	case "share":
		head := make([]byte, 2)
		io.ReadFull(os.Stdin, head)
		fmt.Printf("parent %q\n", head)
		child := exec.Command("/bin/sh", "-c", `read line; echo "child $line"`)
		child.Stdin, child.Stdout = os.Stdin, os.Stdout
		child.Run()
		io.ReadFull(os.Stdin, head)
		fmt.Printf("parent %q\n", head)
	case "named":
		os.Stdin.Read(make([]byte, 1))
		rest, err := os.ReadFile("/dev/stdin")
		fmt.Printf("%q %v\n", rest, err)
	case "ignore":
		signal.Ignore(syscall.SIGPIPE)
		flood()
	case "flood":
		flood()
	case "wait":
		var started sync.WaitGroup
		started.Add(1)
		go parked(&started)
		started.Wait()
		fmt.Println("ready")
		time.Sleep(time.Hour)
	case "spin":
		fmt.Println("ready")
		spin()
	case "stop":
		arrived := make(chan os.Signal, 1)
		signal.Notify(arrived, syscall.SIGUSR1, syscall.SIGTERM)
		for _, name := range []string{"USR1", "TERM"} {
			exec.Command("/bin/sh", "-c", "kill -"+name+" $PPID").Run()
			fmt.Println(<-arrived)
		}
		signal.Stop(arrived)
		exec.Command("/bin/sh", "-c", "kill -USR1 $PPID").Run()
		syscall.Kill(os.Getpid(), syscall.SIGTERM)
		time.Sleep(time.Hour)
	case "again":
		own, _ := os.Executable()
		for _, path := range []string{os.Args[0], own} {
			child := exec.Command(path, "environment")
			child.Env = []string{"a.b=c"}
			out, err := child.CombinedOutput()
			fmt.Printf("%q %v\n", out, err)
		}
	case "environment":
		fmt.Print(os.Environ())
	case "orphan":
		child := exec.Command("/bin/sleep", "600")
		child.Stdout, child.SysProcAttr = os.Stdout, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
		fmt.Println(child.Start())
		syscall.Kill(os.Getpid(), syscall.SIGKILL)
	case "panic":
		panic("x")
	}
}
