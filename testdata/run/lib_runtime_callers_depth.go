// Caller and Callers give the same frames however few are asked for, also deep in a recursion that waits.
package main

import (
	"fmt"
	"runtime"
	"slices"
)

func report() {
	whole := make([]uintptr, 40)
	whole = whole[:runtime.Callers(2, whole)]
	var lines, single []int
	for frames := runtime.CallersFrames(whole); len(lines) < 24; {
		frame, _ := frames.Next()
		lines = append(lines, frame.Line)
		_, _, line, _ := runtime.Caller(len(lines))
		single = append(single, line)
	}
	fmt.Println(lines, slices.Equal(lines, single))
}

func descend(depth int, steps chan bool) {
	switch {
	case depth == 0:
		report()
	case depth%3 == 0:
		<-steps
		descend(depth-1, steps)
	default:
		descend(depth-1, steps)
	}
}

func plain(depth int) {
	if depth == 0 {
		report()
		return
	}
	plain(depth - 1)
}

func main() {
	steps := make(chan bool)
	go func() {
		for {
			steps <- true
		}
	}()
	descend(500, steps)
	plain(500)
}
