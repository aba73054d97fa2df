// Simulation: the game of life on arrays, and a bank of queues driven by math/rand.
package main

import (
	"fmt"
	"math/rand"
)

const size = 96

type Board [size][size]uint8

func (b *Board) neighbours(x, y int) int {
	n := 0
	for dy := -1; dy <= 1; dy++ {
		for dx := -1; dx <= 1; dx++ {
			if dx != 0 || dy != 0 {
				n += int(b[(y+dy+size)%size][(x+dx+size)%size])
			}
		}
	}
	return n
}

func (b *Board) Step() (alive int) {
	var next Board
	for y := range size {
		for x := range size {
			if n := b.neighbours(x, y); n == 3 || n == 2 && b[y][x] == 1 {
				next[y][x] = 1
				alive++
			}
		}
	}
	*b = next
	return alive
}

type Teller struct {
	freeAt, busy float64
	served       int
}

func main() {
	r := rand.New(rand.NewSource(1))
	var board Board
	for y := range board {
		for x := range board[y] {
			board[y][x] = uint8(r.Intn(2))
		}
	}
	alive := 0
	for range 600 {
		alive = board.Step()
	}
	tellers := make([]Teller, 6)
	now, waited := 0.0, 0.0
	for range 3000000 {
		now += r.Float64()
		first := &tellers[0]
		for i := range tellers {
			if tellers[i].freeAt < first.freeAt {
				first = &tellers[i]
			}
		}
		start, work := max(now, first.freeAt), float64(r.Intn(6))
		waited += start - now
		first.freeAt, first.busy = start+work, first.busy+work
		first.served++
	}
	fmt.Printf("%d %.2f %d\n", alive, waited, tellers[0].served)
}
