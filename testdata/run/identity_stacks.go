// A dump shows each goroutine in the library's calls that it waits in.
package main

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"
)

func nap()                   { time.Sleep(time.Hour) }
func lock(mu *sync.Mutex)    { mu.Lock() }
func read(mu *sync.RWMutex)  { mu.RLock() }
func edit(mu *sync.RWMutex)  { mu.Lock() }
func join(g *sync.WaitGroup) { g.Wait() }

func await() {
	cond := sync.NewCond(new(sync.Mutex))
	cond.L.Lock()
	cond.Wait()
}

func napThenReceive() {
	time.Sleep(1)
	<-make(chan int)
}

// dump gives a line for each other goroutine, and whether all have come to rest.
func dump() (stacks []string, settled bool) {
	buffer := make([]byte, 1<<16)
	text := string(buffer[:runtime.Stack(buffer, true)])
	for _, goroutine := range strings.Split(text, "\n\n")[1:] {
		lines := strings.Split(strings.TrimSpace(goroutine), "\n")
		calls := []string{lines[0][strings.Index(lines[0], "["):]}
		for i := 1; i < len(lines) && !strings.HasPrefix(lines[i], "created by"); i += 2 {
			calls = append(calls, lines[i][:strings.LastIndex(lines[i], "(")])
		}
		stacks = append(stacks, strings.Join(calls, " "))
	}
	slices.Sort(stacks)
	return stacks, !strings.Contains(text, "[runnable]") && strings.Contains(text, "[chan receive]")
}

func main() {
	var mu sync.Mutex
	var written, shared sync.RWMutex
	var group sync.WaitGroup
	mu.Lock()
	written.Lock()
	shared.RLock()
	group.Add(1)
	go nap()
	go lock(&mu)
	go read(&written)
	go edit(&shared)
	go join(&group)
	go await()
	go napThenReceive()
	for {
		time.Sleep(10 * time.Millisecond)
		if stacks, settled := dump(); settled {
			fmt.Println(strings.Join(stacks, "\n"))
			return
		}
	}
}
