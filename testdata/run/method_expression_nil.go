// The function that (*T).M stands for has its own words for a nil pointer.
package main

import "fmt"

type A struct{ n int }
type N int
type O struct{ A }
type G[T any] struct{ n T }

func (a A) M() int    { return a.n }
func (a N) M() int    { return 1 }
func (a G[T]) M() int { return 1 }

var np *A

func try(f func()) { defer func() { fmt.Println(recover()) }(); f() }
func main() {
	try(func() { (*A).M(np) })
	try(func() { f := (*A).M; f(np) })
	try(func() { defer (*A).M(np) })
	try(func() { (*N).M(nil) })
	try(func() { (*O).M(nil) })
	try(func() { f := (*O).M; f(nil) })
	try(func() { (*G[int]).M(nil) })
	try(func() { f := (*G[int]).M; f(nil) })
	try(func() { np.M() })
}
