// A deferred call of recover itself stops nothing while a newer panic runs it.
package main

import "fmt"

func report(where string) { fmt.Println(where, recover()) }

func main() {
	defer report("outer")
	defer func() {
		defer report("inner")
		defer recover()
		panic("newer")
	}()
	panic("older")
}
