// Bug: two goroutines change the balance with nothing to
// order them. Run looks right. Press "Find bugs".
package main

import (
	"fmt"
	"sync"
)

func main() {
	balance := 0
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			balance += 10
		})
	}
	wg.Wait()
	fmt.Println("balance:", balance)
}
