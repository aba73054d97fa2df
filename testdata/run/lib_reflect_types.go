// What reflect says about types, and the types that it makes.
package main

import (
	"fmt"
	"io"
	"reflect"
	"unsafe"
)

type Base struct {
	ID   int `json:"id,omitempty" db:"a\"b"`
	note string
}

func (b Base) Describe(prefix string, more ...int) string { return fmt.Sprint(prefix, b.ID, more) }
func (b *Base) Reset()                                    { b.ID = 0 }
func (b Base) hidden()                                    {}

type Left struct{ Shared, OnlyLeft int8 }
type Right struct{ Shared int64 }
type Wide struct {
	*Base
	Left
	Right
	note bool
}

type Pair[K comparable, V any] struct {
	Key K
	Val V
}

type Shape interface {
	Area() float64
	secret()
}

type Bytes []byte

func main() {
	for _, x := range []any{
		1, "s", Base{}, &Base{}, Wide{}, Pair[string, []io.Reader]{}, Bytes{}, [3]int16{}, map[string]*Base{}, unsafe.Pointer(nil),
		make(<-chan func(...int) error), struct{ A complex64 }{}, io.EOF,
	} {
		t := reflect.TypeOf(x)
		fmt.Printf("%v %q %q %v %d %d %v %d\n", t, t.Name(), t.PkgPath(), t.Kind(), t.Size(), t.Align(), t.Comparable(), t.NumMethod())
	}
	fmt.Println(reflect.TypeFor[error]().Name(), reflect.TypeFor[any](), reflect.TypeOf(nil), reflect.Kind(99))

	wide := reflect.TypeFor[Wide]()
	for _, f := range reflect.VisibleFields(wide) {
		fmt.Println(f.Name, f.Index, f.Offset, f.Anonymous, f.IsExported(), f.Type, f.Tag)
	}
	for _, name := range []string{"ID", "Shared", "OnlyLeft", "note", "missing"} {
		f, ok := wide.FieldByName(name)
		fmt.Println(name, f.Index, ok)
	}
	tag := wide.FieldByIndex([]int{0, 0}).Tag
	_, found := tag.Lookup("xml")
	fmt.Println(tag.Get("json"), tag.Get("db"), found)

	for _, t := range []reflect.Type{wide, reflect.TypeFor[Base](), reflect.TypeFor[Shape]()} {
		for m := range t.Methods() {
			fmt.Println(m.Index, m.Name, m.PkgPath, m.Type, m.Func.IsValid())
		}
	}

	types := []reflect.Type{
		reflect.TypeFor[int](), reflect.TypeFor[float32](), reflect.TypeFor[string](), reflect.TypeFor[[]byte](),
		reflect.TypeFor[Bytes](), reflect.TypeFor[[2]byte](), reflect.TypeFor[*[2]byte](), reflect.TypeFor[any](),
		reflect.TypeFor[chan int](), reflect.TypeFor[<-chan int](), reflect.TypeFor[Right](), reflect.TypeFor[*Right](),
		reflect.TypeFor[struct{ Shared int64 }](), reflect.TypeFor[*struct {
			Shared int64 "tagged"
		}](),
	}
	for _, from := range types {
		for _, to := range types {
			switch {
			case from.AssignableTo(to):
				fmt.Print("=")
			case from.ConvertibleTo(to):
				fmt.Print("c")
			default:
				fmt.Print(".")
			}
		}
		fmt.Println("", from, from.CanSeq(), from.CanSeq2())
	}

	integer := types[0]
	fmt.Println(reflect.MapOf(types[2], reflect.SliceOf(integer)) == reflect.TypeFor[map[string][]int]())
	fmt.Println(reflect.ChanOf(reflect.BothDir, types[9]), reflect.ArrayOf(4, integer), reflect.FuncOf(types[2:4], types[:2], true))
	made := reflect.StructOf([]reflect.StructField{{Name: "Größe", Type: integer, Tag: `k:"v"`}, {Name: "x", PkgPath: "main", Type: types[2]}})
	v := reflect.New(made).Elem()
	v.Field(0).SetInt(4)
	fmt.Printf("%#v\n", v.Interface())
}
