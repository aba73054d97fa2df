// Package shop is a domain model with one of each thing that bindings treat in a way of its own.
package shop

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Tier is what a customer pays for.
type Tier string

const (
	Free Tier = "free"
	Pro  Tier = "pro"
)

type Flags int

const (
	Gift Flags = 1 << iota
	Rush
)

// Money has only hidden state, and marshals as text.
type Money struct{ cents int }

func (m Money) Cents() int { return m.cents }

func (m Money) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%d.%02d", m.cents/100, m.cents%100), nil
}

func (m *Money) UnmarshalText(text []byte) (err error) {
	m.cents, err = strconv.Atoi(strings.Replace(string(text), ".", "", 1))
	return err
}

// Span marshals as an array.
type Span struct{ from, to int }

func (s Span) MarshalJSON() ([]byte, error) { return json.Marshal([]int{s.from, s.to}) }

func (s *Span) UnmarshalJSON(data []byte) error {
	var pair [2]int
	err := json.Unmarshal(data, &pair)
	s.from, s.to = pair[0], pair[1]
	return err
}

type audit struct {
	By    string `json:"by"`
	Clash int
}

type Extra struct {
	Note  string `json:"note,omitempty"`
	Clash int
}

type Line struct {
	// Price is for one piece.
	Price Money `json:"price"`
	Count int   `json:"count"` // how many
}

type Order struct {
	audit
	*Extra
	ID       int64           `json:"id"`
	Serial   uint64          `json:"serial,string"`
	Tier     Tier            `json:"tier"`
	Flags    Flags           `json:"flags,omitempty"`
	At       time.Time       `json:"at"`
	Due      time.Time       `json:"due,omitzero"`
	Lines    []Line          `json:"lines"`
	Coupon   *string         `json:"coupon"`
	Stock    map[string]int  `json:"stock,omitempty"`
	ByYear   map[int]float32 `json:"by-year"`
	Photo    []byte          `json:"photo"`
	Span     Span            `json:"span"`
	Huge     *big.Int        `json:"huge,omitempty"`
	Meta     any             `json:"meta"`
	Raw      json.RawMessage `json:"raw,omitempty"`
	Secret   string          `json:"-"`
	Untagged bool
}

func (o Order) Pieces() (n int) {
	for _, line := range o.Lines {
		n += line.Count
	}
	return n
}

func Empty() Order { return Order{} }

func Sample() Order {
	coupon := "süß"
	return Order{
		audit{"ada", 1}, &Extra{"fragile", 2}, 7, 1<<64 - 1, Pro, Gift | Rush,
		time.Date(2026, 1, 2, 3, 4, 5, 678e6, time.UTC), time.Time{},
		[]Line{{Money{1999}, 3}}, &coupon, map[string]int{"b": 2, "__proto__": 1}, map[int]float32{2025: 0.1},
		[]byte("png"), Span{1, 2}, big.NewInt(5), map[string]any{"n": 1.0}, json.RawMessage(`[true]`), "hidden", true,
	}
}

// JSON is what the back end would send.
func JSON(o Order) (string, error) {
	data, err := json.Marshal(o)
	return string(data), err
}

func Total(lines []Line) (sum Money) {
	for _, line := range lines {
		sum.cents += line.Price.cents * line.Count
	}
	return sum
}

func Year(t time.Time) int           { return t.Year() }
func Square(n *big.Int) *big.Int     { return n.Mul(n, n) }
func Echo(text string) string        { return text }
func Torn(text string) string        { return text[:len(text)-1] }
func Same(value any) any             { return value }
func TypeOf(value any) string        { return fmt.Sprintf("%T", value) }
func None() []int                    { return nil }
func Add(a, b int) int               { return a + b }
func Find(name string) *Line         { return nil }
func Apply(f func(int) int) int      { return f(2) }
func Last[T any](items []T) T        { return items[len(items)-1] }
func Paged(lines ...Line) Page[Line] { return Page[Line]{lines} }

type Page[T any] struct {
	Items []T `json:"items"`
}

type Node struct{ Next *Node }

func Loop() *Node {
	node := &Node{}
	node.Next = node
	return node
}

// Cart has hidden state beside a field.
type Cart struct {
	Owner string `json:"owner"`
	mu    sync.Mutex
	n     int
}

func NewCart(owner string) *Cart { return &Cart{Owner: owner} }
func Count(c *Cart) int          { return c.n }

func (c *Cart) Add() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.n++
	return c.n
}

//goferry:async
func (c *Cart) Save() int {
	time.Sleep(time.Millisecond)
	return c.n
}

// Token has nothing to show.
type Token struct{ id int }

func (t Token) ID() int  { return t.id }
func Issue() Token       { return Token{9} }
func Redeem(t Token) int { return t.id }

type Shape interface{ Area() int }

type square struct{ Side int }

func (s square) Area() int { return s.Side * s.Side }
func Unit() Shape          { return square{2} }
func AreaOf(s Shape) int   { return s.Area() }

type locked struct{ mu *sync.Mutex }

func (l locked) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return "locked"
}

var _ = fmt.Sprint(locked{new(sync.Mutex)})

func Label(n int) string { return fmt.Sprint("#", n) }

// Parallel needs the scheduler, but not the host.
func Parallel(n int) (sum int) {
	results := make(chan int)
	for i := range n {
		go func() { results <- i }()
	}
	for range n {
		sum += <-results
	}
	return sum
}

func Nap()   { time.Sleep(time.Hour) }
func Stuck() { select {} }

// Elapsed sleeps twice, and tells the time that it is then.
//
//goferry:async
func Elapsed(ms int) time.Time {
	time.Sleep(time.Duration(ms) * time.Millisecond)
	time.Sleep(time.Duration(ms) * time.Millisecond)
	return time.Now()
}

func Quick(ctx context.Context) int { return 1 }

type Code string

func (c Code) Error() string { return string(c) }

const ErrClosed = Code("closed")

var ErrEmpty = errors.New("empty")

func Fail() error { return fmt.Errorf("fail: %w", errors.Join(ErrEmpty, ErrClosed)) }
