// Checks generic code on every representation: aggregates, pointers, wide integers, strings and local types.
package main

import "fmt"

type Number interface {
	~int8 | ~int | ~uint64 | ~float64
}

func Sum[T Number](xs ...T) (sum T) {
	for _, x := range xs {
		sum += x * 2
	}
	return
}

func Flatten[T any](parts ...[]T) (all []T) {
	for _, part := range parts {
		all = append(all, part...)
	}
	return all
}

func Count[S ~string | ~[]byte](s S, c byte) (n int) {
	for i := 0; i < len(s); i++ {
		if s[i] == c {
			n++
		}
	}
	return n + len(s[1:])
}

type Box[T any] struct {
	value T
	next  *Box[T]
}

func (b *Box[E]) Set(v E) *E { b.value = v; return &b.value }
func (b *Box[T]) Len() int {
	if b == nil {
		return 0
	}
	return 1 + b.next.Len()
}

type List[T any] []T

func (l *List[T]) Push(v T)      { *l = append(*l, v) }
func (l List[T]) String() string { return fmt.Sprintf("%d of %T", len(l), *new(T)) }

type Set[T comparable] = map[T]struct{}

type point struct{ x, y int }

func (p *point) Parse(n int) { p.x = n }

func Make[T any, P interface {
	*T
	Parse(int)
}](n int) T {
	var v T
	P(&v).Parse(n)
	return v
}

func Wrap[T any](v T) any {
	type wrapper struct{ inner T }
	return wrapper{v}
}

func Swap[T any](a, b *T) { *a, *b = *b, *a }

func main() {
	fmt.Println(Sum[int8](100, 1), Sum(1<<62, 1), Sum[uint64](1<<63, 3), Sum(0.25), Flatten([]int{1}, []int{2, 3}))
	fmt.Println(Count("banana", 'a'), Count([]byte("nan"), 'n'), Make[point](3))

	var b Box[point]
	p := b.Set(point{1, 2})
	copied := b
	b.Set(point{3, 4})
	n := (&Box[int]{next: &Box[int]{}}).Set
	fmt.Println(*p, copied.value, *n(5), b.Len())

	var l List[*point]
	l.Push(p)
	fmt.Println(l, Set[point]{{1, 2}: {}}, Wrap(1) == Wrap(1), Wrap(1) == Wrap(int8(1)))
	fmt.Printf("%T %T %+v\n", b, l, Wrap("s"))

	x, y, s, t := point{1, 1}, point{2, 2}, "s", "t"
	swap := Swap[string]
	Swap(&x, &y)
	swap(&s, &t)
	fmt.Println(x, y, s, t)
}
