// Where several values of a tuple assignment would panic, those that the first store could change are read first.
package main

import "fmt"

type holder struct{ x int }

var global int

func try(f func(s, t []int, rows [][2]int, h *holder)) {
	defer func() { fmt.Println(recover()) }()
	f(nil, []int{0, 0}, nil, &holder{})
}

func main() {
	try(func(s, t []int, rows [][2]int, h *holder) { s[3], s[4] = s[4], s[3] })
	try(func(s, t []int, rows [][2]int, h *holder) { t[0], t[1] = s[5], s[6] })
	try(func(s, t []int, rows [][2]int, h *holder) { h.x, t[1], t[0] = s[5], s[6], s[7] })
	try(func(s, t []int, rows [][2]int, h *holder) { global, t[1] = s[5], s[6] })
	try(func(s, t []int, rows [][2]int, h *holder) { rows[0][1], s[1] = s[1], rows[0][1] })
	try(func(s, t []int, rows [][2]int, h *holder) {
		var a, b int
		a, b = s[5], s[6]
		fmt.Println(a, b)
	})
	try(func(s, t []int, rows [][2]int, h *holder) {
		var a int
		a, t[0], t[1] = s[5], s[6], s[7]
		fmt.Println(a)
	})
}
