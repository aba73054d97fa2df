// This program uses all of syscall/js. expected.txt is what Go's own port prints on Node.
package main

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"sync"
	"syscall/js"
	"time"
)

var global = js.Global()

func eval(source string) js.Value { return global.Call("eval", "("+source+")") }

func try(f func()) {
	defer func() { r := recover(); fmt.Printf("%T %v\n", r, r) }()
	f()
}

type level int

func main() {
	fmt.Println(runtime.GOOS, runtime.GOARCH)
	for _, source := range []string{"undefined", "null", "true", "0", "-1.5", "NaN", "'hé😀'", "''", "Symbol()", "{}", "() => 1"} {
		v := eval(source)
		fmt.Println(v, v.Type(), v.Truthy(), v.IsUndefined(), v.IsNull(), v.IsNaN(), v.Equal(v))
	}
	for _, x := range []any{nil, int8(-3), uint64(1 << 60), float32(0.5), math.Copysign(0, -1), uintptr(7), "\xff", []any{1, "a", nil}, map[string]any{"k": []any{true}}} {
		fmt.Println(global.Get("JSON").Call("stringify", x))
	}
	fmt.Println(eval("-2.9").Int(), eval("NaN").Int(), eval("1e300").Int(), eval("-1e300").Int(), 1/eval("-0").Float())

	object, list := eval("{ n: 1, twice() { return 2 * this.n } }"), js.ValueOf([]any{1})
	object.Set("n", 21)
	list.SetIndex(2, object)
	fmt.Println(object.Call("twice").Int(), list.Length(), list.Index(1), list.Index(2).Equal(object), object.Length())
	object.Delete("n")
	fmt.Println(object.Get("n"), list.InstanceOf(global.Get("Array")), global.Get("Date").New(0).Call("toISOString"))
	fmt.Println(reflect.DeepEqual(object, list), js.Value{}.Equal(js.Undefined()), js.Null().Equal(js.ValueOf(nil)))

	array, data := global.Get("Uint8Array").New(3), make([]byte, 5)
	fmt.Println(js.CopyBytesToJS(array, []byte("abcd")), js.CopyBytesToGo(data[1:], array), data, js.CopyBytesToGo(nil, array))

	for _, f := range []func(){
		func() { js.ValueOf(level(1)) },
		func() { js.ValueOf([]int{1}) },
		func() { js.Null().Get("x") },
		func() { js.ValueOf("s").Length() },
		func() { js.ValueOf(1).Call("toFixed") },
		func() { object.Call("missing") },
		func() { object.Invoke() },
		func() { object.New() },
		func() { object.Int() },
		func() { object.Bool() },
		func() { eval("1n").Type() },
		func() { eval("() => { throw new TypeError('no null here') }").Invoke() },
		func() { js.CopyBytesToGo(data, list) },
		func() { _ = js.Type(9).String() },
	} {
		try(f)
	}

	var mu sync.Mutex
	double := js.FuncOf(func(this js.Value, args []js.Value) any {
		mu.Lock()
		defer mu.Unlock()
		result := make(chan int)
		go func() { result <- args[0].Int() * this.Get("by").Int() }()
		return <-result
	})
	fmt.Println(js.ValueOf([]any{1, 2}).Call("map", double, map[string]any{"by": 2}).Call("join"))
	double.Release()

	done := make(chan string)
	executor := js.FuncOf(func(_ js.Value, args []js.Value) any {
		go func() {
			time.Sleep(time.Millisecond)
			args[0].Invoke("resolved")
		}()
		return nil
	})
	then := js.FuncOf(func(_ js.Value, args []js.Value) any { done <- args[0].String(); return nil })
	global.Get("Promise").New(executor).Call("then", then)
	fmt.Println(<-done)
	global.Call("setTimeout", then, 1, "timer")
	global.Get("console").Call("log", <-done, 1)
	fmt.Println("waiting for ever")
	select {}
}
