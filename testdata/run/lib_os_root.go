// A Root reads names as Linux does, and keeps to its directory when that moves.
package main

import (
	"fmt"
	"os"
	"syscall"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	top, err := os.MkdirTemp("", "root")
	check(err)
	defer os.RemoveAll(top)
	check(os.Chdir(top))
	check(os.MkdirAll("shop/shelf", 0o755))
	check(os.WriteFile("shop/list", []byte("eggs"), 0o644))
	for link, target := range map[string]string{"rack": "shelf", "note": "list/", "lost": "nowhere", "door": ".."} {
		check(os.Symlink(target, "shop/"+link))
	}
	root, err := os.OpenRoot("shop")
	check(err)
	defer root.Close()

	for _, name := range []string{"list/.", "list/", "list/../shelf", "gone/../list", "note", "rack/.", "rack/../list", "door/shop"} {
		_, err := root.Stat(name)
		fmt.Println("stat", name, err)
	}
	for _, name := range []string{"rack", "rack/a/b/", "lost", "list", "list/a/b", "door", "new/../other"} {
		fmt.Println("mkdir", name, root.MkdirAll(name, 0o755))
	}
	fmt.Println(root.Remove("shelf/a/b/."), root.RemoveAll("gone/too"), root.RemoveAll("list/part"))

	shelf, err := root.Open("shelf")
	check(err)
	defer shelf.Close()
	check(os.Rename("shop", "store"))
	list, err := root.ReadFile("list")
	fmt.Println(string(list), err)
	fmt.Println(shelf.ReadDir(-1))

	fd := int(shelf.Fd())
	fmt.Println(syscall.Access("store/list", 6), syscall.Access("store/list", 1), syscall.Access("shop", 0))
	fmt.Println(syscall.Fchmodat(fd, "../list", 0o755, 0), syscall.Faccessat(fd, "../list", 1, 0))
	fmt.Println(syscall.Fchmodat(fd, "../rack", 0o700, 0x100), syscall.Faccessat(fd, "../lost", 0, 0x100))
	fmt.Println(syscall.Faccessat(fd, "a", 0, 1), syscall.ENFILE.Temporary())
}
