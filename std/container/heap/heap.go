// Package heap keeps any sortable collection as a binary min-heap.
package heap

import "sort"

// Interface is a sortable collection that can grow and shrink at its end.
type Interface interface {
	sort.Interface
	Push(x any)
	Pop() any
}

// Init makes a heap of h.
func Init(h Interface) {
	size := h.Len()
	for parents := size / 2; parents > 0; parents-- {
		sink(h, parents-1, size)
	}
}

// Push adds x.
func Push(h Interface, x any) {
	h.Push(x)
	rise(h, h.Len()-1)
}

// Pop removes and returns the least element.
func Pop(h Interface) any {
	last := h.Len() - 1
	h.Swap(0, last)
	sink(h, 0, last)
	return h.Pop()
}

// Remove takes element i out of the heap, and gives it.
func Remove(h Interface, i int) any {
	if last := h.Len() - 1; i != last {
		h.Swap(i, last)
		settle(h, i, last)
	}
	return h.Pop()
}

// Fix restores the order after the element at i has changed.
func Fix(h Interface, i int) { settle(h, i, h.Len()) }

func settle(h Interface, node, size int) {
	if sink(h, node, size) == node {
		rise(h, node)
	}
}

func rise(h Interface, node int) {
	for parent := (node - 1) >> 1; node > 0 && h.Less(node, parent); node, parent = parent, (parent-1)>>1 {
		h.Swap(parent, node)
	}
}

// sink moves a node down among the first size elements, and returns where it ends.
func sink(h Interface, node, size int) int {
	for child := 2*node + 1; 0 < child && child < size; node, child = child, 2*child+1 {
		if child+1 < size && h.Less(child+1, child) {
			child++
		}
		if !h.Less(child, node) {
			break
		}
		h.Swap(node, child)
	}
	return node
}
