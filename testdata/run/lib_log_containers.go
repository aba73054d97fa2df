package main

import (
	"container/heap"
	"container/list"
	"container/ring"
	"log"
	"maps"
	"os"
	"slices"
	"sort"
)

type queue struct{ sort.IntSlice }

func (q *queue) Push(x any) { q.IntSlice = append(q.IntSlice, x.(int)) }
func (q *queue) Pop() (x any) {
	x, q.IntSlice = q.IntSlice[q.Len()-1], q.IntSlice[:q.Len()-1]
	return x
}

func main() {
	log.SetOutput(os.Stdout)
	log.SetFlags(log.Lshortfile | log.Lmsgprefix)
	log.SetPrefix("> ")

	q := &queue{[]int{5, 2, 8, 1, 9, 3}}
	heap.Init(q)
	heap.Push(q, 0)
	log.Println(heap.Remove(q, 2), heap.Pop(q), q.IntSlice)

	l := list.New()
	a, b := l.PushBack("a"), l.PushBack("b")
	l.InsertBefore("c", b)
	l.MoveToBack(a)
	l.MoveAfter(b, a)
	l.PushFrontList(l)
	l.Remove(a)
	l.Remove(a)
	var values []any
	for e := l.Back(); e != nil; e = e.Prev() {
		values = append(values, e.Value)
	}
	log.Print(l.Len(), values)

	r := ring.New(5)
	for i := range 5 {
		r.Value, r = i, r.Next()
	}
	r.Unlink(2).Do(func(v any) { log.Printf("unlinked %v", v) })

	s := slices.Sorted(maps.Keys(map[int]bool{3: true, 1: true, 2: true, 4: true, 5: true}))
	s = slices.Insert(s, 1, s[2:]...)
	log.Println(s, cap(s))
	log.Println(slices.Compact(slices.Replace(s, 0, 2, 4)), s)
	defer func() { log.Default().Println(recover()) }()
	log.Panicf("%d left", r.Len())
}
