package main

import (
	"fmt"

	"github.com/emirpasic/gods/lists/arraylist"
	"github.com/emirpasic/gods/maps/linkedhashmap"
	"github.com/emirpasic/gods/maps/treemap"
	"github.com/emirpasic/gods/queues/priorityqueue"
	"github.com/emirpasic/gods/sets/treeset"
	"github.com/emirpasic/gods/trees/avltree"
	"github.com/emirpasic/gods/trees/btree"
	"github.com/emirpasic/gods/trees/redblacktree"
	"github.com/emirpasic/gods/utils"
)

func main() {
	list := arraylist.New("pear", "fig", "apple")
	list.Sort(utils.StringComparator)
	fmt.Println(list, list.Select(func(_ int, v any) bool { return len(v.(string)) > 3 }).Values())

	red, avl, wide := redblacktree.NewWithIntComparator(), avltree.NewWithIntComparator(), btree.NewWithIntComparator(3)
	queue := priorityqueue.NewWith(utils.IntComparator)
	for i := range 12 {
		key := i * 7 % 12
		red.Put(key, i)
		avl.Put(key, i)
		wide.Put(key, i)
		queue.Enqueue(key)
	}
	red.Remove(7)
	avl.Remove(2)
	wide.Remove(4)
	fmt.Print(red, avl, wide)
	fmt.Println(queue.Dequeue())

	sorted := treemap.NewWithStringComparator()
	fmt.Println(sorted.FromJSON([]byte(`{"b": [1, 2], "a": null}`)), sorted)
	linked := linkedhashmap.New()
	linked.Put("z", 1.5)
	linked.Put("y", treeset.NewWithIntComparator(3, 1, 2))
	text, err := linked.ToJSON()
	fmt.Println(string(text), err)
}
