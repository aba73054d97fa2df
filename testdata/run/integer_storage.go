// Integers that do not fit 32 bits, in slices, arrays and map keys, beside those that do.
package main

import (
	"fmt"
	"math"
	"slices"
	"sort"
)

type generator struct{ inner struct{ state uint64 } }

func (g *generator) next(step uint64) uint64 {
	g.inner.state += step
	g.inner.state ^= g.inner.state << 13
	g.inner.state = g.inner.state>>7 ^ g.inner.state*3
	return g.inner.state
}

type hash struct{ sum, count uint64 }

func (h *hash) mix(x uint64) {
	h.sum = h.sum*31 - x
	h.count += 1
}

var seed uint64 = 1

func main() {
	edges := []int{0, -1, math.MinInt32, math.MaxInt32, math.MaxInt32 + 1, 1 << 53, math.MinInt, math.MaxInt}
	long := make([]int, 0, 1000)
	for i := range 700 {
		long = append(long, edges[i%len(edges)]/(i/8+1))
	}
	alias := long[1:]
	copy(alias, long[:300])
	copy(long, long[5:200])
	long[0], long[3] = long[3], long[0]
	fmt.Println(long[:10], alias[297:301], slices.Max(long), slices.Min(long))

	plain := make([]int, 700)
	for i := range plain {
		plain[i] = i * 7919 % 1009
	}
	copy(long[100:], plain[:500])
	sort.Ints(long[100:600])
	fmt.Println(long[98:103], long[598:602])
	sort.Slice(long, func(i, j int) bool { return long[i] > long[j] })
	fmt.Println(long[:3], long[697:])
	slices.Sort(long)
	slices.Sort(edges)
	fmt.Println(long[:3], edges)
	clear(long[:2])
	fmt.Println(long[:3])

	narrow := [3]int32{math.MinInt32, 1, math.MaxInt32}
	other := narrow
	other[0]--
	other[2]++
	fmt.Println(narrow, other, narrow == other)

	keys := map[[10]int]int{}
	for _, edge := range append(edges, -16, -17, 239, 240, 65519, 65520, 44) {
		keys[[10]int{3: edge}]++
		keys[[10]int{3: edge}]++
		keys[[10]int{4: edge}]++
	}
	fmt.Println(len(keys), keys[[10]int{}], keys[[10]int{3: 65520}], keys[[10]int{4: -16}], keys[[10]int{3: 5}])

	type cell struct {
		x    int
		open bool
		_    int
		rest [2]int8
	}
	cells := map[cell]int{}
	for i, edge := range append(edges, -33, -32, 95, 96, 6143, 6144, 65519, 65520) {
		cells[cell{x: edge, open: i%2 == 0, rest: [2]int8{int8(i), -1}}] = i
	}
	fmt.Println(cells, keys, map[[1]uint]bool{{0}: true, {1 << 40}: true, {math.MaxUint}: false})

	var g generator
	counts := make([]int, 7)
	for i := range uint64(1000) {
		counts[g.next(i)%7]++
		seed *= 6364136223846793005
		seed += i<<1 | 1
	}
	fmt.Println(counts, g.inner.state, seed, float64(seed))
	type twin generator
	copied, state, pointer := g, &g.inner.state, &seed
	*state++
	*pointer++
	var words struct{ a, b hash }
	words.a.mix(3)
	(*twin)(&g).inner.state ^= 1 << 63
	places := map[*uint64]bool{&words.a.sum: true, &words.a.count: true, &words.b.sum: true}
	fmt.Println(copied, g, copied == g, seed, words, len(places), any(words.a) == any(hash{words.a.sum, 1}))
	defer func() { fmt.Println(recover()) }()
	counts[seed]++
}
