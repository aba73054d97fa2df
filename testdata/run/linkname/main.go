// The linkname directive pulls and pushes functions between packages, and binds some of the runtime's.
// exit: 2
// stderr: fatal error: out of cheese
package main

import (
	"fmt"
	"runtime"
	"time"
	"unsafe"

	_ "example.com/links/high"
	"example.com/links/low"
)

//go:linkname sum example.com/links/low.sum
func sum(base int, more ...int) (int, bool)

//go:linkname bump example.com/links/low.bump
func bump(low.Job) low.Job

type mirror struct{ count int }

//go:linkname newCounter example.com/links/low.newCounter
func newCounter() *mirror

//go:linkname tick example.com/links/low.tick
func tick(unsafe.Pointer) int

//go:linkname nanotime runtime.nanotime
func nanotime() int64

//go:linkname now time.now
func now() (int64, int32, int64)

//go:linkname fastrandn runtime.fastrandn
func fastrandn(uint32) uint32

//go:linkname pin runtime.procPin
func pin() int

//go:linkname unpin runtime.procUnpin
func unpin()

//go:linkname acquire sync.runtime_Semacquire
func acquire(*uint32)

//go:linkname release sync.runtime_Semrelease
func release(*uint32, bool, int)

//go:linkname strhash runtime.strhash
func strhash(unsafe.Pointer, uintptr) uintptr

//go:linkname memhash runtime.memhash
func memhash(unsafe.Pointer, uintptr, uintptr) uintptr

//go:linkname throw runtime.throw
func throw(string)

func main() {
	fmt.Println(low.Lines)
	jobs := make(chan low.Job)
	go func() { jobs <- low.Job{ID: 7} }()
	fmt.Println(low.Run(jobs))
	fmt.Println(sum(1))
	add := sum
	fmt.Println(add(1, []int{2, 3}...))
	job := low.Job{ID: 1}
	fmt.Println(bump(job), job)
	counter := newCounter()
	counter.count++
	fmt.Println(tick(unsafe.Pointer(counter)))
	fmt.Println(counter.count)

	start := nanotime()
	time.Sleep(2 * time.Millisecond)
	sec, _, _ := now()
	fmt.Println(start > 0, nanotime()-start >= 2e6, time.Now().Unix()-sec < 60)

	seen := map[uint32]bool{}
	for range 500 {
		seen[fastrandn(3)] = true
	}
	fmt.Println(seen)

	outer, inner := pin(), pin()
	unpin()
	unpin()
	fmt.Println(outer == inner, outer < runtime.GOMAXPROCS(0))

	var permits uint32
	result := ""
	go func() {
		result = "released"
		release(&permits, false, 0)
	}()
	acquire(&permits)
	fmt.Println(result, permits)

	a, b, c := "key", string([]byte("key")), "other"
	of := func(s *string, seed uintptr) uintptr { return strhash(unsafe.Pointer(s), seed) }
	fmt.Println(of(&a, 1) == of(&b, 1), of(&a, 1) == of(&c, 1), of(&a, 1) == of(&a, 2))
	data := []byte("abcabd")
	at := func(start int, size uintptr) uintptr { return memhash(unsafe.Pointer(&data[start]), 0, size) }
	fmt.Println(at(0, 2) == at(3, 2), at(0, 3) == at(3, 3))

	defer fmt.Println("not deferred")
	throw("out of cheese")
}
