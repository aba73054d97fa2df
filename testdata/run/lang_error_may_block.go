// An Error method may wait, also behind an interface that embeds error.
package main

import (
	"fmt"
	"time"
)

type timeout interface {
	error
	Timeout() bool
}

type slow struct{}

func (slow) Error() string { time.Sleep(1); return "slow" }
func (slow) Timeout() bool { return true }

type wrapper struct{ cause timeout }

func (w *wrapper) Unwrap() error { return w.cause }

func main() {
	w := &wrapper{slow{}}
	fmt.Println(w.Unwrap().Error(), w.cause.Error())
}
