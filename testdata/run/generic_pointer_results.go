package main

import "fmt"

type point struct{ x, y int }

type box[T any] struct{ value T }

func (b *box[T]) address() *T { return &b.value }

func ref[T any](value T) *T { return &value }

func refs[T any](value T) ([]*T, bool) { return []*T{&value}, true }

func main() {
	p := ref(point{1, 2})
	p.x++
	n := ref(3)
	*n++
	b := box[point]{}
	b.address().y = 5
	all, ok := refs("a")
	fmt.Println(*p, *n, b, *all[0], ok)
}
