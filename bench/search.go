// Search: queens with bit masks, permutations by swapping, and the longest Collatz chain.
package main

import "fmt"

func queens(n, row, columns, left, right int) int {
	if row == n {
		return 1
	}
	count := 0
	for free := ^(columns | left | right) & (1<<n - 1); free != 0; free &= free - 1 {
		bit := free & -free
		count += queens(n, row+1, columns|bit, (left|bit)<<1, (right|bit)>>1)
	}
	return count
}

func tour(cost [][]int, order []int, placed, length int, best *int) {
	if placed == len(order) {
		*best = min(*best, length+cost[order[placed-1]][order[0]])
		return
	}
	for i := placed; i < len(order); i++ {
		order[placed], order[i] = order[i], order[placed]
		tour(cost, order, placed+1, length+cost[order[placed-1]][order[placed]], best)
		order[placed], order[i] = order[i], order[placed]
	}
}

func chain(n int) (steps int) {
	for ; n != 1; steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return
}

func main() {
	const cities = 11
	cost := make([][]int, cities)
	order := make([]int, cities)
	for i := range cost {
		order[i] = i
		for j := range cities {
			cost[i] = append(cost[i], (i*37+j*91+i*j)%53+1)
		}
	}
	best := 1 << 30
	tour(cost, order, 1, 0, &best)
	longest := 0
	for n := 1; n < 400000; n++ {
		longest = max(longest, chain(n))
	}
	fmt.Println(queens(13, 0, 0, 0, 0), best, longest)
}
