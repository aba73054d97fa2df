// Queries a JSON document by path, without decoding it.
package main

import (
	"fmt"
	"strings"

	"github.com/tidwall/gjson"
)

func main() {
	var rows []string
	for i := range 400 {
		rows = append(rows, fmt.Sprintf(`{"id":%d,"name":"user \"%d\"","age":%d,"tags":["a","b%d"],"home":{"city":"c%d"}}`, i, i, 18+i%60, i%5, i%13))
	}
	document := `{"users":[` + strings.Join(rows, ",") + `]}`
	total := 0
	for i := range 1200 {
		total += int(gjson.Get(document, fmt.Sprintf("users.%d.age", i%400)).Int())
		total += len(gjson.Get(document, `users.#(age>70)#.name`).Array())
		total += len(gjson.Get(document, "users.#.home.city").Raw)
	}
	fmt.Println(total)
}
