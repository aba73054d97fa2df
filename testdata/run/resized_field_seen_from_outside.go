// A slice that reflection or unsafe took from a field keeps its length when the field's package appends to it.
package main

import (
	"fmt"
	"reflect"
	"unsafe"
)

type stack struct{ items []int }

type mirror struct{ Items []int }

func (s *stack) push(n int) { s.items = append(s.items, n) }

func main() {
	s := &stack{make([]int, 0, 9)}
	s.push(1)
	field := reflect.ValueOf(s).Elem().Field(0)
	address := (*[]int)(unsafe.Pointer(field.UnsafeAddr()))
	s.push(2)
	byAddress := *address
	s.push(3)
	byMirror := (*mirror)(unsafe.Pointer(s)).Items
	s.push(4)
	byCopy := reflect.ValueOf(*s).Field(0)
	s.push(5)
	opened := reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem().Interface()
	s.push(6)
	fmt.Println(byAddress, byMirror, byCopy, opened, field)
}
