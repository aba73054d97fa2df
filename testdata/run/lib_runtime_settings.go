// What package runtime remembers, checks and shows of a panic, and GODEBUG as the program sets it.
package main

import (
	"fmt"
	"html/template"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"time"
)

func report(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func showCallers() {
	recover()
	pcs := make([]uintptr, 16)
	for frames := runtime.CallersFrames(pcs[:runtime.Callers(2, pcs)]); ; {
		frame, _ := frames.Next()
		if fmt.Print(frame.Function, " "); frame.Function == "main.main" {
			fmt.Println()
			return
		}
	}
}

func load(p *int) int {
	defer showCallers()
	return *p
}

func divide(a, b int) int {
	defer showCallers()
	return a / b
}

func main() {
	debug.SetTraceback("single")
	load(nil)
	divide(1, 0)

	pc, _, _, _ := runtime.Caller(0)
	fmt.Println(runtime.FuncForPC(pc).Entry() < pc)

	var pinner runtime.Pinner
	report(func() { pinner.Pin("text") })
	report(func() { pinner.Pin(nil) })
	cell := new([4]int)
	report(func() { runtime.AddCleanup(cell, func(*[4]int) {}, cell) })
	report(func() { (*sync.Pool)(nil).Put(1) })

	fmt.Println(runtime.SetMutexProfileFraction(7), runtime.SetMutexProfileFraction(-1), runtime.SetMutexProfileFraction(0))
	threads, fits := runtime.ThreadCreateProfile(nil)
	fmt.Println(threads > 0, fits)
	fmt.Println(runtime.GoroutineProfile(nil))
	records := make([]runtime.StackRecord, 2)
	fmt.Println(runtime.GoroutineProfile(records))
	stack := records[0].Stack()
	fmt.Println(runtime.FuncForPC(stack[len(stack)-1]-1).Name(), len(records[1].Stack()))

	before := time.Now()
	runtime.GC()
	var stats debug.GCStats
	debug.ReadGCStats(&stats)
	fmt.Println(stats.LastGC.Before(before), len(stats.Pause) == int(stats.NumGC), stats.PauseEnd[0].Equal(stats.LastGC))

	for _, settings := range []string{"panicnil=1,asynctimerchan=1,htmlmetacontenturlescape=0", "asynctimerchan=2", ""} {
		os.Setenv("GODEBUG", settings)
		report(func() { panic(nil) })
		fmt.Println(cap(time.After(time.Hour)))
		template.Must(template.New("").Parse(`<meta content="0; url={{.}}">`+"\n")).Execute(os.Stdout, "tel:1")
	}
}
