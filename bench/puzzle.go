// Puzzle: breadth-first search of the eight puzzle, with arrays as map keys.
package main

import "fmt"

type State [9]byte

type node struct {
	s    State
	z, d int
}

func main() {
	for r := 0; r < 3; r++ {
		start := State{0, 1, 2, 3, 4, 5, 6, 7, 8}
		seen := map[State]bool{start: true}
		q := []node{{start, 0, 0}}
		far := 0
		for len(q) > 0 {
			n := q[0]
			q = q[1:]
			far = n.d
			for _, d := range [][2]int{{0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
				x, y := n.z/3+d[0], n.z%3+d[1]
				if x < 0 || y < 0 || x > 2 || y > 2 {
					continue
				}
				s := n.s
				s[n.z], s[x*3+y] = s[x*3+y], s[n.z]
				if !seen[s] {
					seen[s] = true
					q = append(q, node{s, x*3 + y, n.d + 1})
				}
			}
		}
		fmt.Println(len(seen), far)
	}
}
