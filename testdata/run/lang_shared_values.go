// Structs that never change, and literals that are only read, may be shared. Those that can change may not.
package main

import (
	"fmt"
	"slices"
	"sort"
)

var origin point
var route = []step{{to: point{1, 2}}}

type point struct{ x, y int }

func (p point) String() string { return fmt.Sprint("(", p.x, p.y, ")") }

type step struct {
	from, to point
	label    string
}

type walker struct {
	point
	steps int
}

type moved struct{ a, b int }
type pointed struct{ c, d int }
type nested struct{ inner moved }
type source struct{ e, f int }
type target struct{ e, f int }
type counted struct{ n tally }
type tally int

func (t *tally) add() { *t++ }

func addressed[T comparable](items []T) (any, bool) {
	p, q := &items[0], &items[0]
	*p = items[1]
	return q, p == q && map[*T]bool{p: true}[q]
}

func unchanging() {
	points := make([]point, 2)
	points = append(points, point{3, 1}, point{2, 5})
	kept := points[2]
	points[2], points[0] = point{9, 9}, points[2]
	sort.Slice(points, func(i, j int) bool { return points[i].x < points[j].x })
	route = append(route, step{origin, kept, "on"})
	origin = kept
	fmt.Println(points, kept, route, slices.Index(points, point{9, 9}))

	w := &walker{}
	before := *w
	w.point = points[1]
	w.steps++
	fmt.Println(before.point, w.point, w.x, fmt.Stringer(w))

	type leg struct{ start, end point }
	legs := map[leg]int{{kept, points[1]}: 1, {points[1], kept}: 2}
	pairs := map[[2]point]int{{kept, points[1]}: 3, {points[1], kept}: 4}
	fmt.Println(legs, pairs, map[point]bool{kept: true, {}: false}, leg{})

	p, same := addressed(points)
	clear(points[1:])
	fmt.Println(p, same, points)
}

func changing() {
	ms := append(make([]moved, 2), moved{1, 2})
	m := ms[2]
	ms[0].a, ms[2].b = 5, 6
	ns := append([]nested(nil), nested{m}, nested{m})
	ns[0].inner.a++
	ps := append(make([]pointed, 2), pointed{1, 2})
	p := &ps[0].c
	*p = 4
	cs := append(make([]counted, 2), counted{})
	cs[0].n.add()
	ss := append([]source(nil), source{1, 2})
	ts := append([]target(nil), target(ss[0]))
	fmt.Printf("%v %v %v %v %v %#v\n", ms, m, ns, ps, cs, ts)
}

func tables(round int) {
	sum := 0
	for _, d := range [][2]int{{1, 2}, {3, 4}} {
		d[0] += 10
		sum += d[0]
	}
	for _, row := range [][]int{{1, 2}, {3, 4}} {
		row[0] += 10
		sum += row[0]
	}
	for _, row := range [][]int{{1, 2}, {3, 4}} {
		sum += row[1] * len(row)
	}
	for _, m := range []moved{{1, 2}} {
		m.a++
		sum += m.a
	}
	read, written, passed, aliased := []int{1, 2}, [2]int{1, 2}, []int{2, 1}, [][2]int{{1, 2}}
	counts, rows := []tally{1}, []struct{ cells []int }{{[]int{1}}}
	written[round%2]++
	sum += passed[0]
	sort.Ints(passed)
	part := aliased[0][:]
	part[0]++
	counts[0].add()
	row := rows[0]
	row.cells[0]++
	fmt.Println(sum, read[round%2], written[0], aliased[0][0], counts[0], rows[0].cells[0])
}

func arrays() {
	board := [2][3]int{{1, 1 << 40, 3}, {4, 5, -1 << 31}}
	next := board
	next[0][1]++
	next[1][0] = 1 << 62
	last := next
	last[1] = board[0]
	fmt.Println(board, next, last)
}

func remainders() {
	x := uint64(0xfedcba9876543211)
	for _, n := range []int{1, 7, 8191, 1<<31 - 1, 1 << 40, 1<<63 - 1, -3, -1 << 63} {
		fmt.Print(int(x%uint64(n)), " ", int64(x%uint64(int8(n)|1)), " ", int(x%1000), " ")
		fmt.Println(x%1, x>>40%1000000007, x%(1<<31), x%0x7fff0000, n*6364136223846793005+int(x), int64(n)*-(1<<62+1)+5)
		x = x*6364136223846793005 + 1
	}
	defer func() { fmt.Println(recover()) }()
	fmt.Println(int(x % uint64(len(route)-2)))
}

func main() {
	unchanging()
	changing()
	for round := range 3 {
		tables(round)
	}
	arrays()
	remainders()
}
