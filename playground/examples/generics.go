// Generics: a constraint says which types will do,
// and type arguments are inferred. Hover over a name.
package main

import "fmt"

type Number interface{ ~int | ~float64 }

func Sum[T Number](values []T) (total T) {
	for _, value := range values {
		total += value
	}
	return total
}

func Map[T, U any](values []T, f func(T) U) []U {
	mapped := make([]U, len(values))
	for i, value := range values {
		mapped[i] = f(value)
	}
	return mapped
}

type Miles float64

func main() {
	ports := []string{"Dover", "Calais", "Oslo"}
	lengths := Map(ports, func(s string) int { return len(s) })
	fmt.Println(lengths, Sum(lengths))

	trip := Sum([]Miles{20.5, 7.25})
	fmt.Printf("%v %T\n", trip, trip)
}
