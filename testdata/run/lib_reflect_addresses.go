// An address from reflection becomes a pointer again within the same expression.
package main

import (
	"fmt"
	"reflect"
	"unsafe"
)

type inner struct{ first int }

type secret struct {
	head  inner
	empty struct{}
	name  string
	sizes []int
}

func main() {
	s := secret{head: inner{1}, name: "a", sizes: []int{2}}
	v := reflect.ValueOf(&s).Elem()
	for f := range v.Type().Fields() {
		at := unsafe.Pointer(uintptr(unsafe.Pointer(v.UnsafeAddr())) + f.Offset)
		fmt.Println(f.Name, reflect.NewAt(f.Type, at).Elem().Interface())
	}
	*(*string)(unsafe.Pointer(v.Field(2).UnsafeAddr())) = "b"
	p := unsafe.Pointer(reflect.ValueOf(&s).Pointer())
	*(*int)(p) = 7
	fmt.Println(s, (*secret)(p) == &s, unsafe.Pointer(reflect.ValueOf((*int)(nil)).Pointer()) == nil)
}
