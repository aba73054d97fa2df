// Searches, captures and replaces in a generated log.
package main

import (
	"fmt"
	"regexp"
	"strings"
)

func main() {
	var log strings.Builder
	words := strings.Fields("alpha beta gamma delta timeout refused retrying connected café")
	seed := uint32(1)
	next := func(n int) int {
		seed = seed*1664525 + 1013904223
		return int(seed>>8) % n
	}
	for range 40000 {
		fmt.Fprintf(&log, "2024-%02d-%02d 10.%d.%d.%d %s@example.org %s %s took %dms\n", next(12)+1, next(28)+1,
			next(256), next(256), next(256), words[next(9)], words[next(9)], words[next(9)], next(5000))
	}
	text := log.String()

	for _, pattern := range []string{`[\w.+-]+@[\w.-]+\.\w+`, `(?:\d{1,3}\.){3}\d{1,3}`, `(?i)TIMEOUT|refused`, `took 4\d\d\dms`} {
		fmt.Println(len(regexp.MustCompile(pattern).FindAllStringIndex(text, -1)))
	}
	entry := regexp.MustCompile(`^(\d+)-(\d+)-(\d+) (\S+) (.*) took (\d+)ms$`)
	total := 0
	for line := range strings.SplitSeq(text, "\n") {
		for _, group := range entry.FindStringSubmatch(line) {
			total += len(group)
		}
	}
	fmt.Println(total)
	fmt.Println(len(regexp.MustCompile(`(\w+)@(\w+)`).ReplaceAllString(text, "$2 at $1")))
	fmt.Println(regexp.MustCompile(`(a+)+b`).MatchString(strings.Repeat("a", 1000000)))
}
