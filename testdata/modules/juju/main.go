package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/juju/utils/parallel"
)

type connection string

func (connection) Close() error { return nil }

func main() {
	run := parallel.NewRun(2)
	for i := range 6 {
		run.Do(func() error {
			if i%3 == 0 {
				return errors.New("refused")
			}
			return nil
		})
	}
	fmt.Println(run.Wait())

	try := parallel.NewTry(0, nil)
	try.Start(func(stop <-chan struct{}) (io.Closer, error) { <-stop; return nil, errors.New("stopped") })
	try.Start(func(<-chan struct{}) (io.Closer, error) { return connection("quick"), nil })
	fmt.Println(try.Result())
	fmt.Println(try.Start(func(<-chan struct{}) (io.Closer, error) { return nil, nil }))
}
