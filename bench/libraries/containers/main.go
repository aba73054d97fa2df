// Works a generic ordered map and a generic cache.
package main

import (
	"fmt"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/tidwall/btree"
)

func main() {
	var prices btree.Map[int, float64]
	for i := range 900_000 {
		prices.Set(i*7919%200_003, float64(i)/4)
		if i%3 == 0 {
			prices.Delete(i * 31 % 200_003)
		}
	}
	sum := 0.0
	prices.Scan(func(_ int, price float64) bool { sum += price; return true })
	cache, err := lru.New[string, int](2000)
	if err != nil {
		panic(err)
	}
	hits := 0
	for i := range 600_000 {
		key := fmt.Sprint(i * i % 5003)
		if _, ok := cache.Get(key); ok {
			hits++
		} else {
			cache.Add(key, i)
		}
	}
	fmt.Println(prices.Len(), sum, hits)
}
