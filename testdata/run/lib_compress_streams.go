package main

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"encoding/base64"
	"fmt"
	"io"
	"strings"
)

func main() {
	var text bytes.Buffer
	for i := range 12000 {
		fmt.Fprintln(&text, "line", i*i%977)
	}
	for _, level := range []int{flate.HuffmanOnly, flate.NoCompression, flate.BestSpeed, flate.DefaultCompression} {
		var packed bytes.Buffer
		w, _ := gzip.NewWriterLevel(&packed, level)
		w.Name = "café"
		w.Write(text.Bytes())
		w.Close()
		shrank := packed.Len() < text.Len()/4
		r, _ := gzip.NewReader(&packed)
		unpacked, err := io.ReadAll(r)
		fmt.Println(r.Name, shrank, bytes.Equal(unpacked, text.Bytes()), err)
	}

	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	io.WriteString(w, "to be, or not to be")
	w.Close()
	fmt.Println(base64.StdEncoding.EncodeToString(packed.Bytes()))
	packed.Bytes()[packed.Len()-1]++
	r, _ := zlib.NewReader(&packed)
	fmt.Println(io.Copy(io.Discard, r))
	fmt.Println(io.ReadAll(flate.NewReader(strings.NewReader("\x07"))))
}
