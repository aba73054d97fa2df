// A pipe holds 64 KiB, and then its writer waits.
package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

func main() {
	large := make([]byte, 200_000)

	r, w, _ := os.Pipe()
	w.SetWriteDeadline(time.Now().Add(200 * time.Millisecond))
	n, err := w.Write(large)
	fmt.Println(n <= 1<<16, err)
	w.SetWriteDeadline(time.Time{})
	time.AfterFunc(time.Millisecond, func() { w.Close() })
	_, err = w.Write(large)
	fmt.Println(err)

	r, w, _ = os.Pipe()
	go func() {
		r.Read(make([]byte, 1))
		r.Close()
	}()
	_, err = w.Write(large)
	fmt.Println(err)

	// Writes through one File do not mix, however long they wait.
	r, w, _ = os.Pipe()
	var writers sync.WaitGroup
	for _, letter := range []string{"a", "b", "c"} {
		writers.Go(func() { w.Write(bytes.Repeat([]byte(letter), len(large))) })
	}
	go func() {
		writers.Wait()
		w.Close()
	}()
	all, _ := io.ReadAll(r)
	changes := 0
	for i := 1; i < len(all); i++ {
		if all[i] != all[i-1] {
			changes++
		}
	}
	fmt.Println(len(all), changes)
}
