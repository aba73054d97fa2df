// Checks that a struct or array is copied wherever sharing it could be seen.
package main

import "fmt"

type point struct{ x, y int }

type shape struct {
	origin point
	sides  [2]int
}

type mover interface{ moved() point }

var global = point{1, 2}

func (p point) moved() point   { p.x++; return p }
func (p point) report() string { global.x = 50; return fmt.Sprint(p.x) }
func (p *point) reset()        { *p = point{} }

func viaPointer(p point, q *point) int { q.x = 99; return p.x }
func viaInt(p point, n *int) int       { *n = 98; return p.x }
func viaSlice(s shape, v []int) int    { v[0] = 97; return s.sides[0] }
func same(p point) point               { return p }
func both(p point) (point, point)      { q := p; q.y++; return q, q }

func first[T any](items []T, with T) T {
	v := items[0]
	items[0] = with
	return v
}

func main() {
	p := point{1, 2}
	fmt.Println(viaPointer(p, &p), viaInt(p, &p.x), global.report())
	s := shape{sides: [2]int{3, 4}}
	fmt.Println(viaSlice(s, s.sides[:]))

	q := same(p)
	q.y = -1
	a, b := both(p)
	a.x = 0
	fmt.Println(p, q, a, b)

	var m mover = p
	var boxed any = s
	p.reset()
	s.origin.x = 5
	m.moved()
	fmt.Println(m, boxed)

	list := []point{{1, 1}, {2, 2}}
	for i, v := range list {
		list[i].x *= 10
		list[1].y = 7
		fmt.Print(v)
	}
	grid := [2]point{{1, 1}, {2, 2}}
	for _, v := range grid {
		grid[1].x = 8
		fmt.Print(v)
	}
	fmt.Println(first(list, point{6, 6}), list)

	bound := list[0].moved
	defer fmt.Println("deferred", list[0])
	defer func(p point) { fmt.Println("argument", p) }(list[0])
	kept := list[0]
	later := func() point { return kept }
	list[0].x = 0
	fmt.Println(bound(), later())

	byKey := map[point]shape{list[1]: s}
	list[1].x = 0
	got := byKey[point{20, 7}]
	got.sides[0] = -1
	fmt.Println(byKey)

	type twin point
	alias := (*twin)(&list[0])
	alias.y = 42
	fmt.Println(list[0], (*point)(alias) == &list[0], twin(kept), struct{ x, y int }(kept))
}
