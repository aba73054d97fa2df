package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"go.uber.org/multierr"
)

func work() (err error) {
	defer multierr.AppendInvoke(&err, multierr.Invoke(func() error { return io.ErrClosedPipe }))
	return &fs.PathError{Op: "open", Path: "a", Err: fs.ErrNotExist}
}

func main() {
	err := multierr.Combine(nil, errors.New("two\nlines"), work())
	fmt.Printf("%v\n%+v\n", err, err)
	var path *fs.PathError
	fmt.Println(len(multierr.Errors(err)), errors.Is(err, fs.ErrNotExist), errors.As(err, &path), path.Op)
	fmt.Println(multierr.Every(err, io.EOF), multierr.Append(nil, nil))
}
