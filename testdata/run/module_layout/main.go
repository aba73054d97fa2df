package main

import (
	"embed"
	"fmt"
	"io/fs"

	"example.com/layout/internal/store"
	"example.com/layout/legacy"
	"x.org/greet"
)

//go:embed assets/a.txt
var text string

//go:embed assets
var assets embed.FS

func main() {
	fmt.Println(store.Kind, store.System)
	fmt.Println(legacy.Shared()[0](), greet.Each()[0]())
	fmt.Printf("%q\n", text)
	fs.WalkDir(assets, ".", func(path string, _ fs.DirEntry, err error) error {
		fmt.Println(path)
		return err
	})
}
