// Dynamic programming: edit distance, a knapsack and counting change, on tables of int.
package main

import "fmt"

var state uint32 = 2463534242

func random(n int) int {
	state ^= state << 13
	state ^= state >> 17
	state ^= state << 5
	return int(state % uint32(n))
}

func word(n int) string {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte('a' + random(4))
	}
	return string(b)
}

func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		d[i][0] = i
	}
	for j := range d[0] {
		d[0][j] = j
	}
	for i := 1; i <= len(a); i++ {
		for j := 1; j <= len(b); j++ {
			cost := 1
			if a[i-1] == b[j-1] {
				cost = 0
			}
			d[i][j] = min(d[i-1][j]+1, d[i][j-1]+1, d[i-1][j-1]+cost)
		}
	}
	return d[len(a)][len(b)]
}

type Item struct{ Weight, Value int }

func knapsack(items []Item, limit int) int {
	best := make([]int, limit+1)
	for _, item := range items {
		for w := limit; w >= item.Weight; w-- {
			if v := best[w-item.Weight] + item.Value; v > best[w] {
				best[w] = v
			}
		}
	}
	return best[limit]
}

func ways(coins []int, total int) int {
	count := make([]int, total+1)
	count[0] = 1
	for _, coin := range coins {
		for t := coin; t <= total; t++ {
			count[t] = (count[t] + count[t-coin]) % 1_000_000_007
		}
	}
	return count[total]
}

func main() {
	sum := 0
	for range 30 {
		sum += distance(word(900), word(1000))
	}
	items := make([]Item, 1500)
	coins := make([]int, 400)
	for i := range items {
		items[i] = Item{random(300) + 1, random(1000)}
		coins[i%len(coins)] = random(500) + 1
	}
	fmt.Println(sum, knapsack(items, 50000), ways(coins, 100000))
}
