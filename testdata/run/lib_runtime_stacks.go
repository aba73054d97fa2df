// Checks what a program can learn of its own stack and panics, and iter.Pull.
package main

import (
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"time"
)

type worker struct{}

func (*worker) where(skip int) string {
	pc, file, line, ok := runtime.Caller(skip)
	return fmt.Sprint(runtime.FuncForPC(pc).Name(), " ", filepath.Base(file), ":", line, " ", ok)
}

func names() (list []string) {
	pcs := make([]uintptr, 500)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		list = append(list, frame.Function)
	}
	return list
}

func descend(n int) []string {
	if n == 0 {
		time.Sleep(time.Millisecond)
		return names()
	}
	return descend(n - 1)
}

func explode() { panic("boom") }

func whilePanicking() {
	defer func() {
		fmt.Println(recover(), names(), strings.Contains(string(debug.Stack()), "main.explode("))
	}()
	explode()
}

func classify(f func()) {
	defer func() {
		err := recover().(runtime.Error)
		var assertion *runtime.TypeAssertionError
		_, isNil := err.(*runtime.PanicNilError)
		fmt.Println(errors.As(err, &assertion), isNil, err)
	}()
	f()
}

func pull() {
	next, stop := iter.Pull2(func(yield func(int, string) bool) {
		defer fmt.Println("cleaned up")
		for i := 0; yield(i, "v"); i++ {
		}
	})
	fmt.Println(next())
	fmt.Println(next())
	stop()
	stop()
	fmt.Println(next())

	exited := make(chan bool)
	go func() {
		defer close(exited)
		next, _ := iter.Pull(func(func(int) bool) { runtime.Goexit() })
		next()
		fmt.Println("unreachable")
	}()
	<-exited

	defer func() { fmt.Println(recover()) }()
	failing, _ := iter.Pull(func(func(int) bool) { panic("in the iterator") })
	failing()
}

func main() {
	var w worker
	fmt.Println(w.where(0), w.where(1), w.where(99))
	fmt.Println(descend(3))
	whilePanicking()
	classify(func() { _ = any(1).(string) })
	classify(func() { panic(nil) })
	pull()

	go descend(1 << 4)
	go func() { select {} }()
	time.Sleep(20 * time.Millisecond)
	buf := make([]byte, 1<<16)
	all := string(buf[:runtime.Stack(buf, true)])
	fmt.Println(runtime.NumGoroutine(), strings.HasPrefix(all, "goroutine 1 [running]:\nmain.main("), strings.Contains(all, "[select (no cases)]"))
}
