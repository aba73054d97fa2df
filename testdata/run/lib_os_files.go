package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing/fstest"
	"time"
)

func main() {
	dir, _ := os.MkdirTemp("", "files-*")
	defer os.RemoveAll(dir)
	os.Chdir(dir)
	fmt.Println(os.MkdirAll("a/b/c", 0o755), os.WriteFile("a/x.txt", []byte("hello"), 0o640), os.Symlink("a/x.txt", "link"))
	_, err := os.Open("missing")
	fmt.Println(err, errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOENT), os.IsNotExist(fmt.Errorf("%w", err)))
	fmt.Println(os.Mkdir("a", 0o755), os.MkdirAll("a/x.txt/y", 0o755), os.Remove("a"), os.Rename("link", "a"))
	fmt.Println(os.ReadFile("a"))
	fmt.Println(os.ReadDir("link"))

	f, _ := os.OpenFile("link", os.O_RDWR|os.O_APPEND, 0)
	f.WriteString(", world")
	fmt.Println(f.Seek(-5, io.SeekCurrent))
	rest, _ := io.ReadAll(f)
	fmt.Printf("%s\n", rest)
	fmt.Println(f.WriteAt(rest, 0))
	fmt.Println(f.ReadAt(make([]byte, 20), 3))
	fmt.Println(f.Truncate(2), f.SetDeadline(time.Now()), f.Close(), f.Close())
	fmt.Println(f.Write(rest))

	os.Chtimes("link", time.Time{}, time.Unix(1e9, 123456000))
	info, _ := os.Stat("link")
	fmt.Printf("%T %v %v %v %v\n", info, info.Name(), info.Size(), info.Mode(), info.ModTime().UTC())
	filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		fmt.Println(path, entry.Type())
		if path == "a/b" {
			return fs.SkipDir
		}
		return err
	})
	fmt.Println(filepath.Glob("*/[b-x]*"))
	fmt.Println(filepath.EvalSymlinks("a/b/../../link"))
	fmt.Println(fstest.TestFS(os.DirFS("."), "a/x.txt", "a/b/c"), os.CopyFS("copy", fstest.MapFS{"d/e": {Data: rest}}))
	fmt.Println(os.ReadFile("copy/d/e"))

	root, _ := os.OpenRoot("a")
	os.Symlink("../link", "a/out")
	fmt.Println(root.ReadFile("b/../x.txt"))
	fmt.Println(root.Open("out"))
	fmt.Println(root.Stat("../link"))

	r, w, _ := os.Pipe()
	r.SetReadDeadline(time.Now().Add(time.Millisecond))
	_, err = r.Read(rest)
	fmt.Println(err, os.IsTimeout(err))
	r.SetReadDeadline(time.Time{})
	saved := os.Stdout
	os.Stdout = w
	go func() {
		fmt.Print("captured")
		w.Close()
	}()
	rest, _ = io.ReadAll(r)
	os.Stdout = saved
	fmt.Println(string(rest))

	os.Setenv("NAME", "go")
	fmt.Println(os.ExpandEnv("$NAME ${NAME}pher $ ${} $1 ${open"), os.Setenv("a=b", ""))
}
