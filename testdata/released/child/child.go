// Package child writes to a child process, in a function that returns at once.
package child

import (
	"io"
	"os"
	"os/exec"
	"strings"
)

var (
	child  = exec.Command("wc", "-c")
	input  io.WriteCloser
	output strings.Builder
)

func Start() error {
	input, _ = child.StdinPipe()
	child.Stdout = &output
	return child.Start()
}

func Send(size int) (int, error) { return input.(*os.File).Write(make([]byte, size)) }

func Finish() (string, error) {
	input.Close()
	err := child.Wait()
	return strings.TrimSpace(output.String()), err
}
