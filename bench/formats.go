// Formats: records through fmt and encoding/json, and their text through regexp.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
)

type Order struct {
	ID       int      `json:"id"`
	Customer string   `json:"customer"`
	Total    float64  `json:"total"`
	Tags     []string `json:"tags,omitempty"`
	Paid     bool     `json:"paid"`
}

var line = regexp.MustCompile(`#(\d+) (\w+)@(\w+)\.example +(\d+\.\d\d)`)

func main() {
	orders := make([]Order, 2000)
	for i := range orders {
		orders[i] = Order{i, fmt.Sprintf("user%d@shop%c.example", i*7, 'a'+i%26), float64(i*i%9973) / 8, nil, i%3 == 0}
		if i%2 == 0 {
			orders[i].Tags = []string{"new", "gift"}
		}
	}
	size, matched := 0, 0
	for range 25 {
		data, _ := json.Marshal(orders)
		var decoded []Order
		if err := json.Unmarshal(data, &decoded); err != nil {
			panic(err)
		}
		var report bytes.Buffer
		for _, o := range decoded {
			fmt.Fprintf(&report, "#%05d %-26s %8.2f %v %t\n", o.ID, o.Customer, o.Total, o.Tags, o.Paid)
		}
		for _, groups := range line.FindAllStringSubmatch(report.String(), -1) {
			matched += len(groups[2])
		}
		size += len(data) + report.Len()
	}
	fmt.Println(size, matched)
}
