// A stack or a queue may change its slice header in place, which no other holder of that header may see.
package main

import (
	"fmt"
	"sort"
)

type stack struct {
	items []int
	name  string
}

type twin struct {
	items []int
	name  string
}

func (s *stack) push(v int) { s.items = append(s.items, v) }

func (s *stack) pop() int {
	v := s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	return v
}

func (s stack) with(v int) stack {
	s.items = append(s.items, v)
	return s
}

func (s *stack) view() []int { return s.items }

func filled() *stack {
	s := &stack{items: make([]int, 0, 16)}
	for i := range 4 {
		s.push(i)
	}
	return s
}

func copies() {
	s := filled()
	copied, seen := *s, s.view()
	s.push(4)
	s.push(5)
	fmt.Println(copied.items, seen, s.items)
	var assigned stack
	p := &assigned
	*p = *s
	s.pop()
	p.pop()
	p.pop()
	fmt.Println(assigned.items, s.items)
	longer := s.with(9)
	longer.push(10)
	fmt.Println(s.items, longer.items)
	s.push(6)
	var boxed any = *s
	byName := map[string]stack{"a": *s}
	sent := make(chan stack, 1)
	sent <- *s
	converted := twin(*s)
	s.pop()
	through := (*twin)(s).items
	s.pop()
	fmt.Println(boxed, byName, <-sent, converted, through, s.items)

	var all []stack
	for i := range 3 {
		all = append(all, *filled())
		all[i].items = append(all[i].items, i)
	}
	old := all
	all = append(all[:3:3], stack{})
	all[0].items = all[0].items[1:]
	sort.Slice(all, func(i, j int) bool { return len(all[i].items) < len(all[j].items) })
	all[3].items = all[3].items[2:]
	fmt.Println(old, all)
}

func operands() {
	s := filled()
	s.push(s.pop() + s.pop())
	s.items = append(s.items, s.pop()*10)
	s.items[0] = s.pop()
	fmt.Println(s.items)
	for _, v := range s.items {
		s.push(v + 1)
	}
	p := &s.items[1]
	s.items = s.items[1:]
	s.items = s.items[1:]
	*p = 77
	fmt.Println(*p, s.items, cap(s.items))
	defer fmt.Println("deferred", s.items)
	s.pop()
}

var paths [][]string
var path []string

func walk(depth int) {
	if depth == 0 {
		paths = append(paths, path)
		return
	}
	for _, step := range []string{"l", "r"} {
		path = append(path, step)
		walk(depth - 1)
		paths = append(paths, path)
		path = path[:len(path)-1]
	}
}

func grown(n int) (out []int) {
	for i := range n {
		out = append(out, i)
	}
	return
}

func variables() {
	queue := []int{1}
	var history [][]int
	for len(history) < 6 {
		var head int
		head, queue = queue[0], queue[1:]
		queue = append(queue, 2*head)
		queue = append(queue, 1<<40+head)
		history = append(history, queue)
	}
	fmt.Println(history)

	first := grown(5)
	second := first
	for range 2 {
		second = second[1:]
	}
	fmt.Println(first, second)

	var later []func() int
	for rest := grown(4); len(rest) > 0; rest = rest[1:] {
		later = append(later, func() int { return len(rest) })
	}
	for _, f := range later {
		fmt.Print(f(), " ")
	}

	var none []int
	for range 2 {
		none = none[:0]
	}
	var flags []bool
	var empty []struct{}
	for i := range 5 {
		flags = append(flags, i%2 == 0)
		empty = append(empty, struct{}{})
		empty = empty[i%2:]
	}
	fmt.Println(none == nil, flags, len(empty))

	defer func() { fmt.Println(recover(), second) }()
	for {
		second = second[2:]
	}
}

type pile[T any] struct{ items []T }

func (p *pile[T]) push(v T) { p.items = append(p.items, v) }
func (p *pile[T]) drop()    { p.items = p.items[:len(p.items)-1] }

type box[T any] struct{ held T }

func (b *box[T]) get() T { return b.held }

type counter struct{ n int }

func generics() {
	var p pile[counter]
	for i := range 3 {
		p.push(counter{i})
	}
	last := &p.items[2]
	p.drop()
	p.push(counter{7})
	last.n++
	p.items = p.items[:4]
	fmt.Println(p.items)

	b := &box[[]int]{make([]int, 0, 8)}
	var kept [][]int
	for i := range 3 {
		b.held = append(b.held, i)
		kept = append(kept, b.get())
	}
	fmt.Println(kept)
}

func main() {
	copies()
	operands()
	walk(2)
	fmt.Println(paths)
	variables()
	generics()
}
