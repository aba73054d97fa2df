// Generics: a heap, an ordered tree with an iterator, and map, filter and reduce over slices.
package main

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
)

type Heap[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *Heap[T]) Push(v T) {
	h.items = append(h.items, v)
	for i := len(h.items) - 1; i > 0 && h.less(h.items[i], h.items[(i-1)/2]); i = (i - 1) / 2 {
		h.items[i], h.items[(i-1)/2] = h.items[(i-1)/2], h.items[i]
	}
}

func (h *Heap[T]) Pop() T {
	top, last := h.items[0], len(h.items)-1
	h.items[0], h.items = h.items[last], h.items[:last]
	for i := 0; 2*i+1 < last; {
		child := 2*i + 1
		if child+1 < last && h.less(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.less(h.items[child], h.items[i]) {
			break
		}
		h.items[i], h.items[child], i = h.items[child], h.items[i], child
	}
	return top
}

type Tree[K cmp.Ordered, V any] struct {
	key         K
	value       V
	left, right *Tree[K, V]
}

func (t *Tree[K, V]) Put(key K, value V) *Tree[K, V] {
	switch {
	case t == nil:
		return &Tree[K, V]{key: key, value: value}
	case key < t.key:
		t.left = t.left.Put(key, value)
	case key > t.key:
		t.right = t.right.Put(key, value)
	default:
		t.value = value
	}
	return t
}

func (t *Tree[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) { t.walk(yield) }
}

func (t *Tree[K, V]) walk(yield func(K, V) bool) bool {
	return t == nil || t.left.walk(yield) && yield(t.key, t.value) && t.right.walk(yield)
}

func Map[T, U any](xs []T, f func(T) U) []U {
	out := make([]U, 0, len(xs))
	for _, x := range xs {
		out = append(out, f(x))
	}
	return out
}

func Sum[T ~int | ~float64](xs []T) (sum T) {
	for _, x := range xs {
		sum += x
	}
	return sum
}

func main() {
	numbers := make([]int, 200000)
	for i := range numbers {
		numbers[i] = i * 7919 % 100003
	}
	h := Heap[int]{less: func(a, b int) bool { return a < b }}
	var tree *Tree[int, string]
	for _, n := range numbers {
		h.Push(n)
		tree = tree.Put(n*31%50021, "value")
	}
	check, halves := 0, 0.0
	for range numbers {
		check = (check*31 + h.Pop()) % 1000003
	}
	for range 100 {
		for key, value := range tree.All() {
			check = (check + key + len(value)) % 1000003
		}
		halves += Sum(Map(numbers, func(n int) float64 { return float64(n) / 2 }))
	}
	slices.SortFunc(numbers, func(a, b int) int { return cmp.Compare(b, a) })
	fmt.Println(check, halves, Sum(numbers[:1000]))
}
