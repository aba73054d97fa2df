// Fix: every transfer locks the account with the lower id
// first, so no cycle of waits can form.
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
	first, second := from, to
	if first.id > second.id {
		first, second = second, first
	}
	first.mu.Lock()
	defer first.mu.Unlock()
	second.mu.Lock()
	defer second.mu.Unlock()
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
