// Bug: each transfer locks its own account first, so two
// can wait for each other. Press "Find bugs".
package main

import (
	"fmt"
	"sync"
)

type Account struct {
	mu          sync.Mutex
	id, balance int
}

func transfer(from, to *Account, amount int) {
	from.mu.Lock()
	defer from.mu.Unlock()
	to.mu.Lock()
	defer to.mu.Unlock()
	from.balance -= amount
	to.balance += amount
}

func main() {
	a := &Account{id: 1, balance: 100}
	b := &Account{id: 2, balance: 100}
	var wg sync.WaitGroup
	wg.Go(func() { transfer(a, b, 10) })
	wg.Go(func() { transfer(b, a, 25) })
	wg.Wait()
	fmt.Println(a.balance, b.balance)
}
