// Two reflect.Values are equal if they stand for one place, and a method Value reads its receiver when it is called.
package main

import (
	"fmt"
	"reflect"
	"sync/atomic"
)

type Counter int

func (c Counter) Get() int { return int(c) }

type Point struct{ X, Y int }

func (p Point) Sum() int         { return p.X + p.Y }
func (p Point) Add(n ...int) int { return p.X + len(n) }
func (p *Point) Move()           { p.X++ }

type Summer interface{ Sum() int }

type Config struct {
	Port, Limit int
	Name        string
	Hosts       []string
	Grid        [2]int
	At          Point
	Next        *Point
	Any         any
	Wide        uint64
}

type List[T any] struct{}
type Ints = List[int]
type quiet struct{}

func places() {
	config := Config{Hosts: []string{"a", "b"}, Name: "n", Port: 1000, Limit: 1000}
	for _, v := range []reflect.Value{reflect.ValueOf(&config).Elem(), reflect.ValueOf(config)} {
		seen := map[reflect.Value]int{}
		for i := range v.NumField() {
			fmt.Print(v.Field(i) == v.Field(i), " ")
			seen[v.Field(i)]++
			seen[v.FieldByName(v.Type().Field(i).Name)]++
		}
		hosts, grid := v.FieldByName("Hosts"), v.FieldByName("Grid")
		fmt.Println(len(seen), v.Field(0) == v.Field(1))
		fmt.Println(hosts.Index(1) == hosts.Index(1), hosts.Index(0) == hosts.Index(1))
		fmt.Println(grid.Index(1) == grid.Index(1), grid.Index(0) == grid.Index(1))
		fmt.Println(hosts.Slice(0, 1) == hosts.Slice(0, 2), hosts.Slice(1, 2).Index(0) == hosts.Index(1))
	}
	v := reflect.ValueOf(&config).Elem()
	fmt.Println(v.Field(0) == reflect.ValueOf(&config.Port).Elem(), v.Field(0).Addr() == reflect.ValueOf(&config.Port))
	fmt.Println(reflect.ValueOf(&config.Hosts[0]) == reflect.ValueOf(&config.Hosts[0]))
	for _, x := range []any{config.Port, config.Name, config.Hosts, config.At, 1.5} {
		t := reflect.TypeOf(x)
		fmt.Println(reflect.ValueOf(x) == reflect.ValueOf(x), reflect.Zero(t) == reflect.Zero(t), reflect.New(t) == reflect.New(t))
	}
	yes := config.Port > 0
	fmt.Println(reflect.ValueOf(yes) == reflect.ValueOf(config.Limit > 0), reflect.ValueOf(yes) == reflect.ValueOf(!yes))
}

func methods() {
	point, counter := Point{1, 2}, Counter(1)
	var summer Summer = Point{1, 1}
	pointer := &point
	all := []reflect.Value{
		reflect.ValueOf(&point).Elem().MethodByName("Sum"),
		reflect.ValueOf(point).MethodByName("Sum"),
		reflect.ValueOf(&point).MethodByName("Add"),
		reflect.ValueOf(&counter).Elem().Method(0),
		reflect.ValueOf(&summer).Elem().Method(0),
		reflect.ValueOf(&pointer).Elem().MethodByName("Sum"),
	}
	asFunc := all[0].Interface().(func() int)
	point.X, counter, summer, pointer = 10, 20, Point{30, 0}, &Point{40, 0}
	for _, method := range all {
		fmt.Print(method.Call(nil)[0], " ")
	}
	fmt.Println(asFunc())
	v := reflect.ValueOf(&point)
	fmt.Println(v.Method(0) == v.Method(0), v.Method(1) == v.Method(2), v.Method(0) == reflect.ValueOf(pointer).Method(0))
}

func names() {
	for _, v := range []any{
		struct{ List[string] }{},
		struct{ *Ints }{},
		struct{ byte }{},
		struct{ atomic.Pointer[int] }{},
		List[struct{ Ints }]{},
		List[struct{ List[quiet] }]{},
		List[struct{ quiet }]{},
		List[struct{ error }]{},
		List[struct{ atomic.Int32 }]{},
	} {
		fmt.Printf("%T\n", v)
	}
}

func main() {
	places()
	methods()
	names()
}
