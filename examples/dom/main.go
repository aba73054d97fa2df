//go:build js && wasm

// A list of things to do, written as for Go's wasm port. Build it, then serve this folder:
//
//	GOOS=js GOARCH=wasm goferry build . -o out --js
package main

import (
	"fmt"
	"strings"
	"syscall/js"
	"time"
)

var document = js.Global().Get("document")

func element(selector string) js.Value { return document.Call("querySelector", selector) }

func main() {
	added := make(chan string)
	element("form").Call("addEventListener", "submit", js.FuncOf(func(this js.Value, args []js.Value) any {
		args[0].Call("preventDefault")
		added <- strings.TrimSpace(element("input").Get("value").String())
		this.Call("reset")
		return nil
	}))

	status := element("output")
	status.Set("textContent", "Nothing to do")
	for count := 1; ; count++ {
		item := document.Call("createElement", "li")
		item.Set("textContent", <-added)
		element("ul").Call("append", item)
		status.Set("textContent", "Saving…")
		time.Sleep(200 * time.Millisecond)
		status.Set("textContent", fmt.Sprintf("%d to do", count))
	}
}
