// The type in an interface value is the one that reflect has, and reflect's private functions take it.
package main

import (
	"fmt"
	"reflect"
	"time"
	"unsafe"
)

type words struct{ typ, data unsafe.Pointer }

type header struct {
	Data     unsafe.Pointer
	Len, Cap int
}

type cursor struct {
	key, elem unsafe.Pointer
	private   [10]unsafe.Pointer
}

//go:linkname allocate reflect.unsafe_New
func allocate(typ unsafe.Pointer) unsafe.Pointer

//go:linkname allocateArray reflect.unsafe_NewArray
func allocateArray(typ unsafe.Pointer, n int) unsafe.Pointer

//go:linkname move reflect.typedmemmove
func move(typ, to, from unsafe.Pointer)

//go:linkname copySlice reflect.typedslicecopy
func copySlice(elem unsafe.Pointer, to, from header) int

//go:linkname makeMap reflect.makemap
func makeMap(typ unsafe.Pointer, capacity int) unsafe.Pointer

//go:linkname put reflect.mapassign
func put(typ, m, key, elem unsafe.Pointer)

//go:linkname get reflect.mapaccess
func get(typ, m, key unsafe.Pointer) unsafe.Pointer

//go:linkname begin reflect.mapiterinit
func begin(typ, m unsafe.Pointer, c *cursor)

//go:linkname advance reflect.mapiternext
func advance(c *cursor)

func unpack(x any) words { return *(*words)(unsafe.Pointer(&x)) }

func pack(typ, data unsafe.Pointer) (x any) {
	*(*words)(unsafe.Pointer(&x)) = words{typ, data}
	return x
}

func wordOf[T any]() unsafe.Pointer { return unpack(reflect.TypeFor[T]()).data }

type item struct {
	Name string
	Tags [2]int
}

func main() {
	fmt.Println(unpack(item{}).typ == wordOf[item](), unpack(1).typ == wordOf[item]())
	t := reflect.TypeOf(0)
	(*words)(unsafe.Pointer(&t)).data = unpack([]uint16{}).typ
	fmt.Println(t, t == reflect.TypeFor[[]uint16]())

	var s fmt.Stringer = time.Minute
	w := (*words)(unsafe.Pointer(&s))
	fmt.Println(pack((*[2]unsafe.Pointer)(w.typ)[1], w.data))

	original := item{"first", [2]int{1, 2}}
	p := allocate(wordOf[item]())
	move(wordOf[item](), p, unsafe.Pointer(&original))
	original.Tags[0] = 9
	fmt.Println(pack(wordOf[*item](), p), pack(wordOf[item](), p))

	items := []item{original, {Name: "second"}}
	grown := header{allocateArray(wordOf[item](), 4), 3, 4}
	fmt.Println(copySlice(wordOf[item](), grown, *(*header)(unsafe.Pointer(&items))))
	*(*header)(unsafe.Pointer(&items)) = grown
	fmt.Println(items, cap(items))

	mapType := wordOf[map[string]item]()
	m, key, other := makeMap(mapType, 0), "k", "other"
	put(mapType, m, unsafe.Pointer(&key), p)
	fmt.Println(pack(mapType, m), *(*item)(get(mapType, m, unsafe.Pointer(&key))), get(mapType, m, unsafe.Pointer(&other)))
	var c cursor
	for begin(mapType, m, &c); c.key != nil; advance(&c) {
		fmt.Println(*(*string)(c.key), (*item)(c.elem).Name)
	}
}
