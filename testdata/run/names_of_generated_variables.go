// A literal that is built once gets a name that no type's descriptor has.
package main

import "fmt"

type table struct{ rows []int }

func power(n int) int {
	powers := []int{1, 10, 100}
	return powers[n]
}

func main() {
	fmt.Printf("%T %d\n", table{}, power(2))
}
