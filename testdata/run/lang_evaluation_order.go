// Checks the order of calls, reads and assignments within one statement.
package main

import "fmt"

type node struct {
	i           int
	left, right int
}

type tree struct{ nodes []node }

func (t *tree) add() int {
	t.nodes = append(t.nodes, node{})
	return len(t.nodes) - 1
}

var trace string
var total int

func note(s string, v int) int { trace += s; return v }
func bump() int                { total += 10; return 1 }
func pair() (int, string)      { return 1, "b" }
func through(p *int) int       { *p++; return *p }

func result() (int, int) {
	x := 1
	return x, through(&x)
}

func main() {
	x := make([]int, 3)
	x[note("f", 1)] = note("g", 2)
	func() func(int) { note("h", 0); return func(int) { note("k", 0) } }()(note("i", 0))
	_ = node{right: note("r", 1), left: note("l", 2)}
	_ = map[int]int{note("1", 1): note("2", 2), note("3", 3): note("4", 4)}
	fmt.Println(trace, x)

	p := &node{}
	old := p
	p, p.i = new(node), 4
	fmt.Println(old.i, p.i)

	a, b := 3, 4
	a, b = b, -a
	i := 0
	i, x[i] = 2, 9
	x[0], x[0] = 1, 2
	fmt.Println(a, b, i, x)

	total += bump()
	fmt.Println(total)
	fmt.Println(total, bump(), total)
	fmt.Println(result())
	fmt.Println(pair())

	t := &tree{nodes: make([]node, 1)}
	t.nodes[0].left = t.add()
	fmt.Println(t.nodes)

	n := 0
	next := func() int { n++; return n }
	fmt.Println(n, next(), n+next())
	for i, x[i] = range []int{7, 8, 9} {
	}
	fmt.Println(i, x)
}
