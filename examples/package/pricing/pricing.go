// Package pricing is what a shop's back end and its page both price an order with.
package pricing

import (
	"errors"
	"time"
)

// Tier decides the discount.
type Tier string

const (
	Free Tier = "free"
	Pro  Tier = "pro"
)

type Order struct {
	Tier   Tier      `json:"tier"`
	Count  int       `json:"count"`
	Placed time.Time `json:"placed"`
}

type Quote struct {
	Cents int       `json:"cents"`
	Ships time.Time `json:"ships"`
}

var ErrEmpty = errors.New("order at least one")

// Price quotes an order, which ships on the next working day.
func Price(order Order) (Quote, error) {
	if order.Count < 1 {
		return Quote{}, ErrEmpty
	}
	quote := Quote{1999 * order.Count, order.Placed.AddDate(0, 0, 1)}
	if order.Tier == Pro {
		quote.Cents = quote.Cents * 9 / 10
	}
	for quote.Ships.Weekday() == time.Saturday || quote.Ships.Weekday() == time.Sunday {
		quote.Ships = quote.Ships.AddDate(0, 0, 1)
	}
	return quote, nil
}
