// Checks goto forwards, backwards, crossing, into a loop's middle, and out of loops over functions.
package main

import "fmt"

func crossing(n int) (s string) {
	if n == 0 {
		goto a
	}
	s += "0"
	if n == 1 {
		goto b
	}
	s += "1"
a:
	s += "a"
b:
	return s + "b"
}

func irreducible(n int) int {
	steps := 0
	if n%2 == 0 {
		goto even
	}
odd:
	steps++
	n--
even:
	half := n / 2
	steps += 10
	if n = half; n > 0 {
		goto odd
	}
	return steps
}

func closures() (fs []func() int) {
	i := 0
again:
	v := i * i
	fs = append(fs, func() int { return v })
	if i++; i < 3 {
		goto again
	}
	return
}

func upTo(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func search() (string, int) {
	for a := range upTo(5) {
		for b := range upTo(5) {
			switch {
			case b > a:
				break
			case a*b == 6:
				goto found
			case a == 4:
				return "late", b
			}
		}
	}
	return "none", 0
found:
	return "found", 6
}

func main() {
	fmt.Println(crossing(0), crossing(1), crossing(2), irreducible(9), irreducible(12))
	for _, f := range closures() {
		fmt.Print(f(), " ")
	}
	fmt.Println(search())
	for i := 0; i < 4; i++ {
		tries := 0
	retry:
		if tries++; tries < i {
			goto retry
		}
		if i == 1 {
			continue
		}
		if i == 3 {
			break
		}
		fmt.Print(i, tries, ";")
	}
	fmt.Println()
}
