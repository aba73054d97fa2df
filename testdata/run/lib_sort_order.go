// The order in which sorts leave equal elements, over many sizes and patterns.
package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
)

type item struct{ key, id int }

type byKey []item

func (s byKey) Len() int           { return len(s) }
func (s byKey) Less(i, j int) bool { return s[i].key < s[j].key }
func (s byKey) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

var state uint32 = 1

func random(n int) int {
	state = state*1664525 + 1013904223
	return int(state>>8) % n
}

var patterns = []func(i, n int) int{
	func(i, n int) int { return random(3) },
	func(i, n int) int { return random(n/2 + 1) },
	func(i, n int) int { return i / 3 },
	func(i, n int) int { return -i },
	func(i, n int) int { return -i / 2 },
	func(i, n int) int { return min(i, n-i) },
	func(i, n int) int { return i % 7 },
	func(i, n int) int { return i/2 + random(40)/39*random(n) },
	func(i, n int) int { return i & -i },
}

// adversary is McIlroy's: it decides the keys as late as it can, which drives quicksort into heapsort.
func adversary(n int) (comparisons int) {
	keys, ids, fixed, candidate := slices.Repeat([]int{n}, n), make([]int, n), 0, 0
	for i := range ids {
		ids[i] = i
	}
	sort.Slice(ids, func(i, j int) bool {
		a, b := ids[i], ids[j]
		if comparisons++; keys[a] == n && keys[b] == n {
			if a == candidate {
				keys[a] = fixed
			} else {
				keys[b] = fixed
			}
			fixed++
		}
		if keys[a] == n {
			candidate = a
		} else if keys[b] == n {
			candidate = b
		}
		return keys[a] < keys[b]
	})
	return comparisons
}

func main() {
	sorts := []func([]item){
		func(s []item) { sort.Sort(byKey(s)) },
		func(s []item) { sort.Slice(s, func(i, j int) bool { return s[i].key > s[j].key }) },
		func(s []item) { slices.SortFunc(s, func(a, b item) int { return cmp.Compare(a.key, b.key) }) },
		func(s []item) { sort.Stable(byKey(s)) },
		func(s []item) { slices.SortStableFunc(s, func(a, b item) int { return b.key - a.key }) },
	}
	for _, pattern := range patterns {
		sums := make([]uint32, len(sorts))
		for n := 0; n < 1500; n += 1 + n/5 {
			items := make([]item, n)
			for i := range items {
				items[i] = item{pattern(i, n), i}
			}
			for k, sorter := range sorts {
				sorted := slices.Clone(items)
				sorter(sorted)
				for _, it := range sorted {
					sums[k] = sums[k]*31 + uint32(it.id)
				}
			}
		}
		fmt.Println(sums)
	}
	fmt.Println(adversary(2000))

	items := []item{{3, 0}, {1, 1}, {2, 2}}
	first := &items[0]
	sorts[2](items)
	fmt.Println(*first, first == &items[0])

	for _, scale := range []int{1, 1 << 12, 1 << 35, 1 << 50} {
		numbers := make([]int, 1000)
		for i := range numbers {
			numbers[i] = (random(2000) - 1000) * scale
		}
		sort.Ints(numbers[1:])
		fmt.Println(numbers[:3], numbers[999], slices.IsSorted(numbers[1:]))
	}
	floats := []float64{2, math.NaN(), 0, math.Copysign(0, -1), math.Inf(-1)}
	slices.Sort(floats)
	fmt.Println(floats)
}
