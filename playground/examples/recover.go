// Deferred calls run last to first, even during a panic.
// One that calls recover stops it, and can set the results.
package main

import "fmt"

func divide(a, b int) (quotient int, err error) {
	defer fmt.Println("  deferred first, runs last")
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("recovered: %v", r)
		}
	}()
	defer fmt.Println("  deferred last, runs first")
	return a / b, nil
}

func main() {
	fmt.Println(divide(6, 3))
	fmt.Println(divide(1, 0))
}
