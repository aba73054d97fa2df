package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// The shell is named by its path, since the test's environment may have no PATH.
func shell(script string) *exec.Cmd { return exec.Command("/bin/sh", "-c", script) }

func main() {
	output, err := shell("echo 1; echo 2 >&2; echo 3; exit 4").CombinedOutput()
	var exit *exec.ExitError
	fmt.Printf("%q %v %v\n", output, err, errors.As(err, &exit) && exit.ExitCode() == 4)

	inherited := shell(`read line; echo "$line $NAME $PWD"`)
	inherited.Stdin, inherited.Stdout = strings.NewReader("héllo\n"), os.Stdout
	inherited.Env, inherited.Dir = []string{"NAME=a", "NAME=b=c"}, "/"
	fmt.Println(inherited.Run(), inherited.Wait())

	talk := shell(`while read line; do echo "<$line>"; done`)
	in, _ := talk.StdinPipe()
	out, _ := talk.StdoutPipe()
	talk.Start()
	fmt.Fprintln(in, "ping")
	reply, _ := bufio.NewReader(out).ReadString('\n')
	fmt.Println(strings.TrimSpace(reply), in.Close(), talk.Wait(), talk.Process.Kill())

	ctx, cancel := context.WithTimeout(context.Background(), 300*time.Millisecond)
	defer cancel()
	stuck := exec.CommandContext(ctx, "/bin/sh", "-c", "read line")
	stuck.StdinPipe()
	fmt.Println(stuck.Run())
	fmt.Println(exec.Command("no-such-program").Run())
	fmt.Println(exec.Command("/no/such/program").CombinedOutput())
}
