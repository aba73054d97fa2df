//go:debug urlstrictcolons=1
package main

import (
	"fmt"
	"math/rand"
	"net/url"
	"os"
	"time"
)

var early = func() int {
	rand.Seed(1)
	return rand.Intn(1 << 30)
}()

func main() {
	fmt.Println(early)

	timer := time.NewTimer(0)
	time.Sleep(20 * time.Millisecond)
	fmt.Println(cap(timer.C), timer.Stop(), len(timer.C), timer.Reset(time.Hour))
	<-timer.C
	fmt.Println(len(timer.C), timer.Stop())

	fmt.Println(url.Parse("http://a:1:2"))
	fmt.Println(url.ParseQuery("a&b"))
	fmt.Println(url.ParseQuery("a&b&c"))
	os.Setenv("GODEBUG", "urlstrictcolons=0")
	fmt.Println(url.Parse("http://a:1:2"))

	defer func() { fmt.Println(recover()) }()
	panic(nil)
}
