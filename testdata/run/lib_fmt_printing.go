// Verbs, flags, the methods that fmt calls, and its complaints.
package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"unique"
)

type Level int

func (l Level) String() string { return "L" + strconv.Itoa(int(l)) }

type Node struct {
	Level
	Shown, hidden Level
	Next          *Node
}

type Plain struct {
	A      any
	E      error
	B      []byte
	Shown  Level
	hidden Level
}

type Echo struct{}

func (Echo) Format(f fmt.State, verb rune) { fmt.Fprint(f, fmt.FormatString(f, verb)) }

type Broken struct{ text *string }

func (b *Broken) Error() string { return *b.text }

// Slow gets its text from another goroutine.
type Slow chan string

func (s Slow) String() string { return <-s }

func main() {
	printf := func(format string, a ...any) { fmt.Printf(format+"\n", a...) }
	printf("%5d|%-5d|%05d|%+d|% d|%.3d|%#x|%#o|%O|%#b|%c|%q|%#U", 1, 2, -3, 4, 5, 6, 255, 8, 8, 5, 0x4e16, 'é', '世')
	printf("%v %v %#v %x", math.MinInt64, uint64(math.MaxUint64), uint8(7), -255)
	printf("%v %v %v %.2f %.0f %.0f %8.3e %#g %x %b", 1e6, 1e-7, float32(0.1), 2.675, 0.5, 1.5, 1234.5678, 1.5, 1.0, 2.0)
	printf("%08.2f|%08v|%+v|% v|%v", -1.5, math.Inf(1), math.NaN(), math.Inf(1), complex(1, -0.5))
	printf("%6s|%-6s|%.2s|%q|%+q|%#q|% X|%#x", "é世", "a", "é世界", "a\n\xff", "é", "raw", "hi", []byte{1, 2})
	printf("%v %+v %d", Node{Level: 1}, &Plain{B: []byte{1}, Shown: 2, hidden: 3}, []Level{4})
	printf("%#v %#v %#v %#v", Plain{}, []byte{1}, map[string][]int{"b": nil, "a": {1}}, (*int)(nil))
	printf("%v %v", map[any]int{2: 1, 1: 2, nil: 3}, map[[2]float64]bool{{2, 1}: true, {1, 3}: false})
	printf("%+-8.3z %v %s", Echo{}, (*Broken)(nil), &Broken{})
	printf("%[2]d %[1]d %*d|%.*f", 1, 2, 3, 4)
	printf("%d %s %!", "x", nil)
	printf("%d %[5]d %w", 1, os.ErrClosed)
	printf("none", 1, nil)
	fmt.Print(1, 2, "a", "b", 3, Level(1), nil, "\n")

	both := fmt.Errorf("%[2]w, %[1]w", os.ErrClosed, &Broken{new("why")})
	broken, ok := errors.AsType[*Broken](errors.Join(nil, both))
	printf("%T %v %v %v %v %v", both, both, errors.Is(both, os.ErrClosed), errors.Unwrap(both), broken, ok)

	slow := make(Slow)
	go func() { slow <- "waited" }()
	printf("%8v|", []any{slow})

	fmt.Println(unique.Make("a") == unique.Make("a"), unique.Make[any](1) == unique.Make[any](1.0), unique.Make(Level(1)).Value())
}
