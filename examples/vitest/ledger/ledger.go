// Package ledger does sums of money in cents.
package ledger

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"example.com/books/ledger/rates"
)

// Split divides an amount into shares that differ by at most one cent.
func Split(cents, people int) ([]int, error) {
	if people < 1 {
		return nil, errors.New("nobody to share with")
	}
	shares := make([]int, people)
	for i := range shares {
		shares[i] = (cents + people - 1 - i) / people
	}
	return shares, nil
}

// Convert gives an amount of euros in another currency. It waits a minute for the rate.
func Convert(cents int, currency string) (int, error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	rate, err := rates.PerEuro(ctx, currency)
	if err != nil {
		return 0, fmt.Errorf("converting to %s: %w", currency, err)
	}
	return int(math.Round(float64(cents) * rate)), nil
}

// AwaitPayment adds up payments until they cover what is due, and gives up after a day without one.
func AwaitPayment(due int, payments <-chan int) (paid int, err error) {
	for paid < due {
		select {
		case amount, open := <-payments:
			if !open {
				payments = nil
			}
			paid += amount
		case <-time.After(24 * time.Hour):
			return paid, fmt.Errorf("%d cents are overdue", due-paid)
		}
	}
	return paid, nil
}
