// unsafe.Pointer reaches fields and elements by their offsets, and sees memory as other types.
package main

import (
	"bytes"
	"fmt"
	"io"
	"reflect"
	"sort"
	"strings"
	"sync/atomic"
	"unsafe"
)

type point struct{ x, y float32 }

type record struct {
	flag  bool
	id    int32
	at    point
	name  string
	next  *record
	cells [3]uint16
	tags  []string
	wide  int64
}

func offsets() {
	r := &record{true, 7, point{1, 2}, "n", nil, [3]uint16{1, 2, 3}, nil, -1 << 60}
	base := unsafe.Pointer(r)
	*(*int32)(unsafe.Add(base, unsafe.Offsetof(r.id))) += 1
	(*point)(unsafe.Pointer(uintptr(base) + unsafe.Offsetof(r.at))).y = 9
	*(*string)(unsafe.Add(base, unsafe.Offsetof(r.name))) = "renamed"
	*(*uint16)(unsafe.Add(unsafe.Pointer(&r.cells[2]), -2)) = 20
	fmt.Println(*r)
	owner := (*record)(unsafe.Add(unsafe.Pointer(&r.at.y), -int(unsafe.Offsetof(r.at)+4)))
	fmt.Println(owner == r, uintptr(unsafe.Pointer(&r.wide))-uintptr(base), unsafe.Pointer(&r.flag) == base)
	inner := (*point)(unsafe.Add(base, 8))
	fmt.Println(inner == &r.at, *(*string)(unsafe.Add(unsafe.Pointer(inner), 8)))
	field, _ := reflect.TypeOf(*r).FieldByName("wide")
	at := unsafe.Pointer(reflect.ValueOf(r).Pointer() + field.Offset)
	fmt.Println(reflect.NewAt(field.Type, at).Elem().Int(), fmt.Sprintf("%p", r) == fmt.Sprintf("%#x", uintptr(base)))
	seen := map[unsafe.Pointer]int{base: 1, at: 2}
	fmt.Println(seen[unsafe.Pointer(&r.flag)], seen[unsafe.Pointer(&r.wide)], seen[unsafe.Pointer(&r.id)])

	points := []point{{1, 2}, {3, 4}, {5, 6}}
	for p, i := unsafe.Pointer(&points[0]), 0; i < 3; i++ {
		fmt.Print(*(*point)(unsafe.Add(p, i*8)), " ")
	}
	unsafe.Slice(&points[1], 2)[1].x = 50
	fmt.Println(points, unsafe.Slice(&points[0].x, 6), (*[1 << 20]point)(unsafe.Pointer(&points[1]))[:2:2])
}

func pointers() {
	r, other := &record{}, &record{id: 4}
	slot := (*unsafe.Pointer)(unsafe.Pointer(&r.next))
	fmt.Println(atomic.CompareAndSwapPointer(slot, nil, unsafe.Pointer(other)), r.next == other)
	fmt.Println(atomic.CompareAndSwapPointer(slot, unsafe.Pointer(r), nil), (*record)(atomic.LoadPointer(slot)).id)
	fmt.Println(atomic.CompareAndSwapPointer(slot, unsafe.Pointer(other), nil), r.next == nil)

	type handle struct{ p unsafe.Pointer }
	var list []*record
	handles := (*[]handle)(unsafe.Pointer(&list))
	for i := range 5 {
		*handles = append(*handles, handle{unsafe.Pointer(&record{id: int32(i)})})
	}
	list = append(list, other)
	list[0], list[4] = list[4], list[0]
	for i, h := range *handles {
		fmt.Print((*record)(h.p).id, list[i].id, " ")
	}
	fmt.Println(len(list), cap(list))
}

func headers() {
	type face struct{ typ, data unsafe.Pointer }
	for _, value := range []any{nil, 3, "s", point{1, 2}, &point{3, 4}, map[int]int{1: 2}, struct{ p *int }{}, []int{1}} {
		words := *(*face)(unsafe.Pointer(&value))
		var again any = 1.5
		*(*face)(unsafe.Pointer(&again)) = words
		fmt.Printf("%T %v %v; ", again, again, words.data == nil)
	}
	a, b := any(1), any(2)
	fmt.Println((*face)(unsafe.Pointer(&a)).typ == (*face)(unsafe.Pointer(&b)).typ)

	buffer := []byte("hello, world")
	var text string
	sh, bh := (*reflect.StringHeader)(unsafe.Pointer(&text)), (*reflect.SliceHeader)(unsafe.Pointer(&buffer))
	sh.Data = bh.Data + 7
	sh.Len = 5
	var view []byte
	vh := (*reflect.SliceHeader)(unsafe.Pointer(&view))
	vh.Len, vh.Cap = 4, 5
	vh.Data = bh.Data
	view[0] = 'j'
	fmt.Println(text, string(view), cap(view), *(*string)(unsafe.Pointer(&buffer)))
	line := strings.Repeat("ab,", 3)
	rest := line[2:]
	part := rest[4:6]
	fmt.Println(part, uintptr(unsafe.Pointer(unsafe.StringData(part)))-uintptr(unsafe.Pointer(unsafe.StringData(line))))
	name := "abc"
	fmt.Println(*(*[]byte)(unsafe.Pointer(&struct {
		string
		int
	}{name, 3})), unsafe.String((*byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(name)), 1)), 2))
	fmt.Println(unsafe.StringData(name) == unsafe.StringData(name), (*[2]int)(unsafe.Pointer(&name))[1])
}

func numbers() {
	word := uint32(0x01020304)
	raw := (*[4]byte)(unsafe.Pointer(&word))
	raw[3] = 0xff
	fmt.Printf("%v %#x %d\n", *raw, word, *(*int8)(unsafe.Add(unsafe.Pointer(&word), 3)))
	data := []byte{1, 2, 3, 4, 5, 6, 7, 8, 9}
	*(*uint16)(unsafe.Pointer(&data[1])) = 0xaabb
	fmt.Printf("%#x %#x %v\n", *(*uint64)(unsafe.Pointer(&data[1])), *(*uint32)(unsafe.Pointer(&data[0])), data)
	longs := []uint64{1, 1 << 63}
	copy(unsafe.Slice((*byte)(unsafe.Pointer(&longs[0])), 16)[1:], "ab")
	fmt.Println(longs, *(*[]int64)(unsafe.Pointer(&longs)), *(*[2]float64)(unsafe.Pointer(&longs[0])))
	unsigned := []uint32{1 << 31, 5, 1<<32 - 1}
	signed := *(*[]int32)(unsafe.Pointer(&unsigned))
	sort.Slice(signed, func(i, j int) bool { return signed[i] < signed[j] })
	signed[2] -= 7
	fmt.Println(signed, unsigned, append(signed, 1))

	type header struct {
		kind, flags uint8
		length      uint16
		at          point
	}
	var h header
	io.ReadFull(bytes.NewReader([]byte{1, 2, 3, 1, 0, 0, 128, 63, 0, 0, 0, 64}), unsafe.Slice((*byte)(unsafe.Pointer(&h)), 12))
	packet := make([]byte, 12)
	*(*header)(unsafe.Pointer(&packet[0])) = h
	fmt.Println(h, packet, *(*complex64)(unsafe.Pointer(&h.at)), *(*struct{ a, b uint32 })(unsafe.Pointer(&h.at)))
	shorts := make([]uint16, 200)
	copy(unsafe.Slice((*byte)(unsafe.Pointer(&shorts[0])), 400), strings.Repeat("ab", 200))
	fmt.Println(shorts[199], strings.Count(unsafe.String((*byte)(unsafe.Pointer(&shorts[0])), 400), "ab"))
}

func cast[To, From any](from *From) *To { return (*To)(unsafe.Pointer(from)) }

func main() {
	offsets()
	pointers()
	headers()
	numbers()
	type size struct{ w, h float32 }
	p := point{1, 2}
	cast[size](&p).h = 3
	fmt.Println(p, cast[point](cast[size](&p)) == &p, cast[size](&p) == cast[size](&p))
}
