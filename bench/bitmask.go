// Bitmask: the travelling salesman over subsets, and making change, with math.MaxInt for infinity.
package main

import (
	"fmt"
	"math"
)

func main() {
	n := 19
	dist := make([][]int, n)
	for i := range dist {
		dist[i] = make([]int, n)
		for j := range dist[i] {
			dist[i][j] = (i*31+j*17+i*j)%97 + 1
		}
	}
	dp := make([][]int, 1<<n)
	for m := range dp {
		dp[m] = make([]int, n)
		for i := range dp[m] {
			dp[m][i] = math.MaxInt
		}
	}
	dp[1][0] = 0
	for m := 1; m < 1<<n; m++ {
		for u := 0; u < n; u++ {
			if m&(1<<u) == 0 || dp[m][u] == math.MaxInt {
				continue
			}
			for v := 0; v < n; v++ {
				if m&(1<<v) != 0 {
					continue
				}
				if c := dp[m][u] + dist[u][v]; c < dp[m|1<<v][v] {
					dp[m|1<<v][v] = c
				}
			}
		}
	}
	best := math.MaxInt
	for u := 1; u < n; u++ {
		best = min(best, dp[1<<n-1][u]+dist[u][0])
	}
	coins := []int{7, 23, 57, 101, 333, 971}
	f := make([]int, 3000001)
	for a := 1; a < len(f); a++ {
		f[a] = math.MaxInt
		for _, c := range coins {
			if c <= a && f[a-c] != math.MaxInt && f[a-c]+1 < f[a] {
				f[a] = f[a-c] + 1
			}
		}
	}
	fmt.Println(best, f[len(f)-1])
}
