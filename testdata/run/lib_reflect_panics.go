// The texts of reflect's panics.
package main

import (
	"fmt"
	r "reflect"
)

type box struct {
	*inner
	hidden []int
}

type inner struct{ N int }

func main() {
	var none r.Value
	one, text, list := r.ValueOf(1), r.ValueOf("s"), r.ValueOf([]int{1})
	variable, hidden := r.New(one.Type()).Elem(), r.ValueOf(&box{}).Elem().Field(1)
	table, function := r.ValueOf(map[string]int{}), r.ValueOf(func(int, ...string) {})
	receiving := r.ValueOf(make(<-chan int))
	for i, misuse := range []func(){
		func() { none.Type() },
		func() { none.Interface() },
		func() { none.Len() },
		func() { none.SetInt(1) },
		func() { none.IsZero() },
		func() { text.Int() },
		func() { one.Bool() },
		func() { one.Elem() },
		func() { one.IsNil() },
		func() { one.Field(0) },
		func() { one.Addr() },
		func() { one.SetInt(2) },
		func() { one.Method(0) },
		func() { one.Convert(list.Type()) },
		func() { one.MapRange() },
		func() { one.Slice(0, 0) },
		func() { one.Seq2() },
		func() { variable.Set(text) },
		func() { variable.Set(none) },
		func() { variable.SetString("") },
		func() { variable.Addr().Len() },
		func() { hidden.Interface() },
		func() { hidden.SetLen(0) },
		func() { r.Append(hidden, one) },
		func() { r.Append(one, one) },
		func() { r.Append(list, text) },
		func() { r.AppendSlice(list, r.ValueOf([]bool{})) },
		func() { r.Copy(r.ValueOf([1]int{}), list) },
		func() { r.Copy(list, hidden) },
		func() { r.Copy(one, list) },
		func() { list.Index(1) },
		func() { text.Index(1) },
		func() { list.Slice(1, 2) },
		func() { list.Bytes() },
		func() { list.Equal(list) },
		func() { list.Convert(r.TypeFor[[2]int]()) },
		func() { r.ValueOf([1]int{}).Slice(0, 1) },
		func() { r.ValueOf(box{}).Field(2) },
		func() { r.ValueOf(box{}).FieldByName("N") },
		func() { table.MapIndex(one) },
		func() { table.SetMapIndex(text, text) },
		func() { table.MapRange().Key() },
		func() { r.Zero(table.Type()).SetMapIndex(text, one) },
		func() { function.Call(nil) },
		func() { function.Call([]r.Value{text}) },
		func() { function.Call([]r.Value{one, one}) },
		func() { function.Call([]r.Value{none}) },
		func() { r.Zero(function.Type()).Call(nil) },
		func() { r.MakeFunc(r.TypeFor[func() int](), func([]r.Value) []r.Value { return nil }).Call(nil) },
		func() {
			r.MakeFunc(r.TypeFor[func() int](), func([]r.Value) []r.Value { return []r.Value{text} }).Call(nil)
		},
		func() { receiving.Send(one) },
		func() { receiving.Close() },
		func() { r.Select([]r.SelectCase{{Dir: r.SelectRecv, Chan: one}}) },
		func() { r.Select([]r.SelectCase{{}}) },
		func() { one.Type().Elem() },
		func() { one.Type().Field(0) },
		func() { one.Type().In(0) },
		func() { one.Type().Len() },
		func() { one.Type().Key() },
		func() { text.Type().Bits() },
		func() { text.Type().OverflowInt(1) },
		func() { one.Type().Implements(one.Type()) },
		func() { r.TypeFor[box]().Field(2) },
		func() { r.MapOf(list.Type(), one.Type()) },
		func() { r.StructOf([]r.StructField{{Name: "x", Type: one.Type()}}) },
		func() { r.MakeSlice(list.Type(), 2, 1) },
		func() { r.New(nil) },
	} {
		func() {
			defer func() { fmt.Println(i, recover()) }()
			misuse()
		}()
	}
}
