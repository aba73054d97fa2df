// A few small slices that are kept do not hold the memory of the many that were dropped.
package main

import "fmt"

const scale = 10

func main() {
	var keep [][]byte
	for i := range 3_000_000 * scale {
		b := make([]byte, 32)
		if i%200 == 0 {
			keep = append(keep, b)
		}
	}
	fmt.Println(len(keep))
}
