// A function value's pointer is that of its code, which runtime.FuncForPC names.
package main

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"reflect"
	"runtime"
	"strings"
)

type Server struct{ hits int }

func (s *Server) Index()    { s.hits++ }
func (s Server) Count() int { return s.hits }

func idle() {}

func wait(c chan int) { <-c }

//go:noinline
func adder(n int) func(int) int { return func(x int) int { return x + n } }

func here() uintptr {
	pc, _, _, _ := runtime.Caller(0)
	return runtime.FuncForPC(pc).Entry()
}

var first = func() {}
var second = func() {}

func pointer(f any) uintptr { return reflect.ValueOf(f).Pointer() }

type Counter interface{ Count() int }

type Outer struct{ *Server }

type Level int

func (l Level) Count() int { return int(l) }
func (l *Level) Raise()    { *l++ }

type List[T any] struct{ items []T }

func (l *List[T]) Push(item T) { l.items = append(l.items, item) }

func Same[T any](x T) T { return x }

func name(f any) string { return runtime.FuncForPC(pointer(f)).Name() }

func methods() {
	one, other := &Server{}, &Server{}
	var level Level
	var list List[int]
	var counter, another Counter = one, level
	var stream io.ReadWriter = new(bytes.Buffer)
	for _, f := range []any{
		one.Index, one.Count, Outer{one}.Index, level.Count, level.Raise, counter.Count, stream.Read, io.EOF.Error,
		new(strings.Builder).Len, (*Server).Index, Server.Count, (*Server).Count, Outer.Index, Level.Count,
		Counter.Count, io.ReadWriter.Read, error.Error, list.Push, (*List[int]).Push, Same[int], first, second,
	} {
		fmt.Println(name(f))
	}
	fmt.Println(pointer(one.Index) == pointer(other.Index), pointer(one.Index) == pointer(one.Count))
	fmt.Println(pointer(counter.Count) == pointer(another.Count), pointer(counter.Count) == pointer(one.Count))
	fmt.Println(pointer(one.Index) == pointer((*Server).Index), pointer(Server.Count) == pointer(Server.Count))
	fmt.Println(pointer((*Server).Index) == reflect.TypeOf(one).Method(1).Func.Pointer())
	fmt.Println(pointer(Same[int]) == pointer(Same[int]), pointer(Same[int]) == pointer(Same[string]))
	fmt.Println(runtime.FuncForPC(pointer(one.Index)).FileLine(pointer(one.Index)))
}

func main() {
	methods()
	a, b := func() {}, func() {}
	made := reflect.MakeFunc(reflect.TypeOf(idle), func([]reflect.Value) []reflect.Value { return nil })
	server := reflect.ValueOf(&Server{})
	for _, f := range []any{
		idle, wait, strings.ToUpper, a, b, adder(1), made.Interface(), server.Method(0).Interface(),
		server.Type().Method(1).Func.Interface(), reflect.TypeFor[Server]().Method(0).Func.Interface(),
	} {
		fmt.Println(runtime.FuncForPC(pointer(f)).Name())
	}
	for _, f := range []any{idle, wait, a, adder(1)} {
		file, line := runtime.FuncForPC(pointer(f)).FileLine(pointer(f))
		fmt.Println(path.Base(file), line)
	}
	fmt.Println(pointer(adder(1)) == pointer(adder(2)), pointer(a) == pointer(b), pointer(first) == pointer(second))
	fmt.Println(pointer(here) == here(), pointer((func())(nil)), runtime.FuncForPC(0) == nil)
	fmt.Println(reflect.ValueOf(adder(1)).UnsafePointer() == reflect.ValueOf(adder(2)).UnsafePointer())
	fmt.Println(runtime.FuncForPC(uintptr(reflect.ValueOf(idle).UnsafePointer())).Name())
	fmt.Println(fmt.Sprintf("%p", adder(1)) == fmt.Sprintf("%#x", pointer(adder(2))))
}
