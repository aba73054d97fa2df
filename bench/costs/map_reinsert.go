// Deleting and inserting one key takes constant time, however large the map is.
package main

import "fmt"

const scale = 10

func main() {
	const n = 10_000 * scale
	m := map[int]int{}
	for i := range n {
		m[i] = i
	}
	for i := range n {
		delete(m, 7)
		m[7] = i
	}
	fmt.Println(len(m), m[7])
}
