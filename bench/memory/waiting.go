// Parks the given number of goroutines on a channel, and prints the peak memory of the process in megabytes.
package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
)

func main() {
	count, _ := strconv.Atoi(os.Args[1])
	gate := make(chan struct{})
	var started, finished sync.WaitGroup
	started.Add(count)
	finished.Add(count)
	for range count {
		go func() {
			started.Done()
			<-gate
			finished.Done()
		}()
	}
	started.Wait()
	close(gate)
	finished.Wait()

	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		panic(err)
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	kilobytes, _ := strconv.Atoi(strings.Fields(rest)[0])
	fmt.Println(kilobytes / 1024)
}
