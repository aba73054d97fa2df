// Package embed has one of each kind of thing that can cross to JavaScript.
package embed

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"example.com/embed/rates"
)

const (
	Greeting = "héllo"
	Huge     = 1<<64 - 1
)

var (
	ErrParts = errors.New("need at least one part")
	Calls    int
)

// Split divides cents as evenly as it can.
func Split(cents int64, parts int) ([]int64, error) {
	Calls++
	if parts < 1 {
		return nil, fmt.Errorf("split: %w", ErrParts)
	}
	shares := make([]int64, parts)
	for i := range shares {
		shares[i] = cents / int64(parts)
		if int64(i) < cents%int64(parts) {
			shares[i]++
		}
	}
	return shares, nil
}

func IsParts(err error) bool                  { return errors.Is(err, ErrParts) }
func Double(n int) int                        { return n * 2 }
func Byte(b uint8) uint8                      { return b }
func Join(sep string, words ...string) string { return strings.ToUpper(strings.Join(words, sep)) }
func DivMod(a, b int) (int, int)              { return a / b, a % b }
func Describe(value any) string               { return fmt.Sprintf("%T %v", value, value) }
func First[T any](items []T) T                { return items[0] }
func Sum[T int | float64](items []T) (sum T)  { return }
func Quit()                                   { os.Exit(3) }
func Say(text string)                         { fmt.Println(text, os.Getenv("WHO")) }

func Reverse(data []byte) []byte {
	for i, j := 0, len(data)-1; i < j; i, j = i+1, j-1 {
		data[i], data[j] = data[j], data[i]
	}
	return data
}

func Invert(m map[string]int) map[int]string {
	inverse := map[int]string{}
	for key, value := range m {
		inverse[value] = key
	}
	return inverse
}

type Point struct{ X, Y int }

func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }
func Origin() Point               { return Point{} }

type Account struct {
	Owner   string
	balance int
}

func NewAccount(owner string) *Account { return &Account{Owner: owner} }
func Same(account *Account) *Account   { return account }
func (a *Account) Deposit(amount int)  { a.balance += amount }
func (a *Account) Balance() int        { return a.balance }
func (a *Account) Copy() Account       { return *a }
func BalanceOf(account Account) int    { return account.balance }

func Slow(seconds int) int {
	time.Sleep(time.Duration(seconds) * time.Second)
	return seconds
}

func Stuck() { <-make(chan int) }

func Count(limit int) <-chan int {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for n := range limit {
			numbers <- n
		}
	}()
	return numbers
}

func Squarer() (chan<- int, <-chan int) {
	in, out := make(chan int), make(chan int)
	go func() {
		for n := range in {
			out <- n * n
		}
		close(out)
	}()
	return in, out
}

func Total(numbers <-chan int) (total int) {
	for n := range numbers {
		total += n
	}
	return
}

func Wait(ctx context.Context) error {
	<-ctx.Done()
	return ctx.Err()
}

// Both calls fetch twice at the same time.
func Both(fetch func(key string) (string, error)) (string, error) {
	other := make(chan string, 1)
	go func() {
		value, _ := fetch("b")
		other <- value
	}()
	value, err := fetch("a")
	if err != nil {
		return "", fmt.Errorf("both: %w", err)
	}
	return value + <-other, nil
}

type Store interface {
	Get(key string) (int, bool)
}

func GetOr(store Store, key string, fallback int) int {
	if value, ok := store.Get(key); ok {
		return value
	}
	return fallback
}

func Counter() func() int {
	n := 0
	return func() int { n++; return n }
}

func Convert(amount float64, currency string) (string, error) {
	rate, err := rates.Lookup(currency)
	return fmt.Sprint(amount*rate, " ", rates.Base), err
}

func Host() (string, error) { return os.Hostname() }
