// Encodes records as JSON, and decodes them into structs and into interfaces.
package main

import (
	"encoding/json"
	"fmt"
	"strconv"
)

type address struct {
	Street string `json:"street"`
	Zip    int    `json:"zip,omitempty"`
}

type person struct {
	ID     int            `json:"id"`
	Name   string         `json:"name"`
	Active bool           `json:"active"`
	Score  float64        `json:"score"`
	Tags   []string       `json:"tags"`
	Home   *address       `json:"home"`
	Counts map[string]int `json:"counts"`
}

func main() {
	people := make([]person, 5000)
	for i := range people {
		n := strconv.Itoa(i)
		people[i] = person{i, "person " + n, i%3 == 0, float64(i) / 8, []string{"a", "b\n", n},
			&address{n + " Long Road", i % 100}, map[string]int{"x": i, "y": -i}}
	}
	total := 0
	for range 10 {
		text, err := json.Marshal(people)
		var typed []person
		var untyped []any
		if err != nil || json.Unmarshal(text, &typed) != nil || json.Unmarshal(text, &untyped) != nil {
			panic("round trip failed")
		}
		total += len(text) + typed[4999].Counts["x"] + len(untyped)
	}
	fmt.Println(total)
}
