// Maps keep their meaning with keys that are deleted and inserted again and again, very long keys, and keys of many types.
package main

import (
	"fmt"
	"strings"
)

type name string

type point struct{ x int }

type handle *point

func churn() {
	m := map[int]int{}
	for i := range 3000 {
		m[i] = i
	}
	for i := range 5000 {
		delete(m, 7)
		m[7] = i
	}
	delete(m, 7)
	_, found := m[7]
	seen, sum := 0, 0
	for key, value := range m {
		delete(m, key^1)
		seen++
		sum += value &^ 1
	}
	fmt.Println(found, len(m), seen, sum)
	clear(m)
	m[7] = 1
	fmt.Println(m)
}

// worklist takes keys by loops that break off, while the same few keys leave and come back.
func worklist() {
	m := map[int]bool{}
	for i := range 2000 {
		m[i] = true
	}
	missed := 0
	for round := range 60 {
		for range 10 {
			delete(m, round%3)
			m[round%3] = true
		}
		delete(m, round%3)
		for range m {
			break
		}
		m[round%3] = true
		missed += len(m)
		for range m {
			missed--
		}
	}
	fmt.Println(missed)
}

func longKeys() {
	page := strings.Repeat("x", 17000)
	m, mixed := map[string]int{"short": 1}, map[any]int{}
	for i := range 30 {
		key := page + fmt.Sprint(i%10)
		m[key]++
		mixed[key]++
		mixed[name(key)] += 2
	}
	delete(m, page+"3")
	delete(m, page+"none")
	size := 0
	for key, count := range m {
		size += len(key) * count
	}
	fmt.Println(len(m), size, m[page+"3"], m[page+"4"], len(mixed), mixed[page+"1"], mixed[name(page+"1")])
}

func mixedKeys() {
	p := &point{}
	keys := []any{nil, 1, int64(1), uint(1), 1.0, "1", name("1"), "", 1 << 62, uint64(1 << 62), p, handle(p), &p.x, (*point)(nil), *p}
	m := map[any]int{}
	for range 2 {
		for _, key := range keys {
			m[key]++
		}
	}
	fmt.Println(len(m) == len(keys), m[p], m[&point{}], m[nil])
}

func main() {
	churn()
	worklist()
	longKeys()
	mixedKeys()
}
