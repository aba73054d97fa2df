// Reading, setting and calling through reflect.
package main

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
)

type Point struct{ X, Y int }

func (p Point) Sum(more ...int) int { return p.X + p.Y + len(more) }
func (p *Point) Move(d int)         { p.X += d }

type Celsius float32

type Holder struct {
	At    Point
	List  []Point
	Grid  [2]uint8
	Table map[Point]string
	Any   any
	Temp  Celsius
	Next  *Holder
	quiet Point
}

func setting() {
	var h Holder
	alias := &h.At.X
	v := reflect.ValueOf(&h).Elem()
	v.Field(0).Set(reflect.ValueOf(struct{ X, Y int }{1, 2}))
	before := v.Field(0).Interface()
	v.FieldByName("At").Addr().MethodByName("Move").Call([]reflect.Value{reflect.ValueOf(10)})
	fmt.Println(*alias, before, v.Field(0).Field(0).Addr().Interface().(*int) == alias)

	list := v.Field(1)
	list.Set(reflect.Append(list, v.Field(0), v.Field(0)))
	list.Index(1).Field(1).SetInt(math.MaxInt64)
	list.Grow(5)
	list.SetLen(3)
	reflect.Swapper(h.List)(0, 1)
	v.Field(2).Index(1).SetUint(300)
	reflect.Copy(v.Field(2).Slice(0, 1), reflect.ValueOf("A"))
	v.Field(3).Set(reflect.MakeMap(v.Field(3).Type()))
	v.Field(3).SetMapIndex(v.Field(0), reflect.ValueOf("here"))
	v.Field(4).Set(v.Field(0))
	v.Field(5).SetFloat(0.1)
	h.At.Y = 9
	fmt.Printf("%+v %d\n", h, cap(h.List))
	fmt.Println(v.Field(7).CanSet(), v.Field(7).Field(0).Int(), v.Field(6).IsNil(), v.Field(4).Elem().Kind(), v.Field(7).IsZero())
	for entries := v.Field(3).MapRange(); entries.Next(); {
		fmt.Println(entries.Key(), entries.Value(), entries.Value().String(), entries.Key().String())
	}
	v.SetZero()
	fmt.Println(h, v.IsZero(), reflect.ValueOf(math.Copysign(0, -1)).IsZero())
}

func converting() {
	to := func(x, like any) any { return reflect.ValueOf(x).Convert(reflect.TypeOf(like)).Interface() }
	fmt.Printf("%#v\n", []any{
		to(-1, uint8(0)), to(2.9, 0), to(65, ""), to("é", []rune{}), to([]byte("ab"), [1]byte{}), to(uint64(1<<63), Celsius(0)),
		to(struct{ X, Y int }{3, 4}, Point{}),
	})
	fmt.Println(reflect.TypeAssert[fmt.Stringer](reflect.ValueOf(1)))
	fmt.Println(reflect.TypeAssert[error](reflect.ValueOf(errors.ErrUnsupported)))
}

func calling() {
	values := func(list ...any) (out []reflect.Value) {
		for _, x := range list {
			out = append(out, reflect.ValueOf(x))
		}
		return out
	}
	fmt.Println(reflect.ValueOf(strings.Cut).Call(values("a=b", "="))[1])
	sum := reflect.ValueOf(Point{1, 2}).Method(0)
	fmt.Println(sum.Type(), sum.Call(values(7, 7))[0], sum.CallSlice(values([]int{1}))[0], sum.Interface().(func(...int) int)())
	fmt.Println(reflect.TypeOf(Point{}).Method(0).Func.Call(values(Point{5, 5}, 0))[0])

	results := make(chan string)
	var waiting func(string, ...int) (any, error)
	reflect.ValueOf(&waiting).Elem().Set(reflect.MakeFunc(reflect.TypeOf(waiting), func(in []reflect.Value) []reflect.Value {
		results <- fmt.Sprint(in[0], in[1])
		return values(<-results, errors.ErrUnsupported)
	}))
	go func() { results <- <-results + "!" }()
	fmt.Println(waiting("x", 1, 2))
	go func() { results <- <-results + "?" }()
	fmt.Println(reflect.ValueOf(waiting).Call(values("y"))[0])
}

func selecting() {
	c := reflect.MakeChan(reflect.TypeFor[chan Point](), 1)
	cases := []reflect.SelectCase{{Dir: reflect.SelectRecv}, {Dir: reflect.SelectRecv, Chan: c}, {Dir: reflect.SelectDefault}}
	fmt.Println(reflect.Select(cases))
	go c.Send(reflect.ValueOf(Point{1, 1}))
	fmt.Println(reflect.Select(cases[:2]))
	fmt.Println(c.TrySend(reflect.ValueOf(Point{2, 2})), c.TrySend(reflect.ValueOf(Point{})), c.Len(), c.Cap())
	c.Close()
	for x := range c.Seq() {
		fmt.Println(x)
	}
	fmt.Println(c.TryRecv())
}

func ranging() {
	for _, x := range []any{uint8(2), "aé", &[1]bool{}, slices.Values([]string{"p", "q"})} {
		for item := range reflect.ValueOf(x).Seq() {
			fmt.Print(item.Type(), "=", item, ";")
		}
	}
	for k, v := range reflect.ValueOf(maps.All(map[int]Point{1: {2, 3}})).Seq2() {
		fmt.Println(k, v)
	}
}

func comparing() {
	ring := func() *Holder {
		h := &Holder{Table: map[Point]string{{}: "a"}}
		h.Next, h.Any = h, []any{h}
		return h
	}
	nan := []float64{math.NaN()}
	fmt.Println(reflect.DeepEqual(ring(), ring()), reflect.DeepEqual([]int{}, []int(nil)), reflect.DeepEqual(nan, nan),
		reflect.DeepEqual(nan, slices.Clone(nan)), reflect.DeepEqual(ring, ring), reflect.DeepEqual(nil, nil), reflect.DeepEqual(1, int64(1)))
	fmt.Println(reflect.ValueOf(Point{1, 2}).Equal(reflect.ValueOf(Point{1, 2})), reflect.ValueOf([1]any{nan}).Comparable())
	fmt.Println(reflect.Value{}.Comparable(), reflect.ValueOf([1]any{}).Comparable(), reflect.ValueOf([0]func(){}).Comparable())
	seen := map[reflect.Value]bool{reflect.ValueOf("text"): true, reflect.ValueOf(&nan): true}
	fmt.Println(seen[reflect.ValueOf(&nan)], seen[reflect.Value{}])
}

func main() {
	setting()
	converting()
	calling()
	selecting()
	ranging()
	comparing()
}
