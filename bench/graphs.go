// Graphs: breadth-first search on a grid with a map of points, Dijkstra with container/heap, and union-find.
package main

import (
	"container/heap"
	"fmt"
	"math"
)

var seed = 42

func random(n int) int {
	seed = (seed*1103515245 + 12345) & 0x7fffffff
	return (seed >> 8) % n
}

type Point struct{ X, Y int }

func flood(size int) int {
	walls := make([][]bool, size)
	for y := range walls {
		walls[y] = make([]bool, size)
		for x := range walls[y] {
			walls[y][x] = x+y > 4 && random(5) == 0
		}
	}
	distance := map[Point]int{{0, 0}: 0}
	farthest := 0
	for queue := []Point{{0, 0}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		for _, step := range []Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			next := Point{p.X + step.X, p.Y + step.Y}
			if next.X < 0 || next.Y < 0 || next.X >= size || next.Y >= size || walls[next.Y][next.X] {
				continue
			}
			if _, seen := distance[next]; !seen {
				distance[next] = distance[p] + 1
				farthest = max(farthest, distance[next])
				queue = append(queue, next)
			}
		}
	}
	return farthest
}

type Edge struct{ To, Cost int }

type Queue []Edge

func (q Queue) Len() int           { return len(q) }
func (q Queue) Less(i, j int) bool { return q[i].Cost < q[j].Cost }
func (q Queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *Queue) Push(x any)        { *q = append(*q, x.(Edge)) }
func (q *Queue) Pop() any {
	old := *q
	last := old[len(old)-1]
	*q = old[:len(old)-1]
	return last
}

func shortest(graph [][]Edge, from int) (total int) {
	dist := make([]int, len(graph))
	for i := range dist {
		dist[i] = math.MaxInt
	}
	dist[from] = 0
	for q := (&Queue{{from, 0}}); q.Len() > 0; {
		top := heap.Pop(q).(Edge)
		if top.Cost > dist[top.To] {
			continue
		}
		total += top.Cost
		for _, e := range graph[top.To] {
			if d := top.Cost + e.Cost; d < dist[e.To] {
				dist[e.To] = d
				heap.Push(q, Edge{e.To, d})
			}
		}
	}
	return total
}

type Sets struct{ parent []int }

func (s *Sets) Find(x int) int {
	for s.parent[x] != x {
		s.parent[x] = s.parent[s.parent[x]]
		x = s.parent[x]
	}
	return x
}

func components(n int) int {
	s := &Sets{make([]int, n)}
	for i := range s.parent {
		s.parent[i] = i
	}
	count := n
	for range 5 * n {
		if a, b := s.Find(random(n)), s.Find(random(n)); a != b {
			s.parent[a] = b
			count--
		}
	}
	return count
}

func main() {
	graph := make([][]Edge, 30000)
	for range 6 * len(graph) {
		from := random(len(graph))
		graph[from] = append(graph[from], Edge{random(len(graph)), random(100) + 1})
	}
	total := 0
	for from := range 8 {
		total += shortest(graph, from)
	}
	fmt.Println(flood(300), flood(400), flood(500), total, components(200000))
}
