// What a child starts with, and how it is signalled.
package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"syscall"
)

func show(out []byte, err error) { fmt.Printf("%q %v\n", out, err) }

func starting() {
	env := exec.Command("/usr/bin/env")
	env.Env = []string{"b.c=1", "2=x", "a=old", "bare", "", "1=y", "=C:=z", "a=new", "bare", "é=ü"}
	show(env.CombinedOutput())
	env = exec.Command("/usr/bin/env")
	env.Env = []string{}
	show(env.CombinedOutput())
	env = exec.Command("/usr/bin/env")
	env.Env = []string{"a=\x00"}
	fmt.Println(env.Run(), env.Run())
	show((&exec.Cmd{Path: "/bin/sh", Args: []string{"another name", "-c", `echo "$0"`}}).CombinedOutput())
	fmt.Println(exec.Command("/bin/sh", "\x00").Run(), exec.Command("").Run(), exec.Command(".").Run())

	dir, _ := os.MkdirTemp("", "process")
	defer os.RemoveAll(dir)
	os.Chdir(dir)
	defer os.Chdir("/")
	os.Mkdir("sub", 0o755)
	os.WriteFile("sub/script", []byte("#!/bin/sh\necho $0 ${PWD##*/}\n"), 0o755)
	os.WriteFile("sub/text", []byte("echo a shell ran this\n"), 0o755)
	os.WriteFile("sub/data", nil, 0o644)
	for _, path := range []string{"./script", "./text", "./data", "./absent", "../sub", "./data/x"} {
		show((&exec.Cmd{Path: path, Dir: "sub"}).CombinedOutput())
	}
	for _, dir := range []string{"absent", "sub/data"} {
		fmt.Println((&exec.Cmd{Path: "/bin/sh", Dir: dir}).Run())
	}
	fmt.Println(exec.LookPath("sub/data"))

	p, err := os.StartProcess("/usr/bin/env", []string{"env"}, &os.ProcAttr{Env: []string{"a=1", "a=2"}, Files: []*os.File{nil, os.Stdout}})
	state, _ := p.Wait()
	fmt.Println(state, err, state.Pid() == p.Pid, p.Kill())
	fmt.Println(p.Wait())
	fmt.Println(os.StartProcess("sh", nil, &os.ProcAttr{}))
}

func signalling() {
	group := exec.Command("/bin/sh", "-c", "/bin/sleep 60 & echo; wait")
	group.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	out, _ := group.StdoutPipe()
	group.Start()
	out.Read(make([]byte, 1))
	pgid, err := syscall.Getpgid(group.Process.Pid)
	fmt.Println(pgid == group.Process.Pid, err, pgid != syscall.Getpgrp(), syscall.Kill(-pgid, syscall.SIGTERM))
	show(io.ReadAll(out))
	fmt.Println(group.Process.Signal(syscall.Signal(0)), group.Wait())
	status := group.ProcessState.Sys().(syscall.WaitStatus)
	fmt.Println(status.Signaled(), status.Signal(), status.Stopped(), group.ProcessState.ExitCode())

	gone, _ := os.FindProcess(group.Process.Pid)
	parent, _ := os.FindProcess(os.Getppid())
	fmt.Println(gone.Signal(syscall.Signal(0)), syscall.Kill(gone.Pid, 0), parent.Signal(syscall.Signal(0)))
	fmt.Println(parent.Wait())

	for _, name := range []string{"USR1", "USR2", "ALRM", "PIPE", "XCPU", "VTALRM", "PROF", "IO", "PWR", "WINCH"} {
		fmt.Print(exec.Command("/bin/sh", "-c", "kill -"+name+" $PPID").Run())
	}
	fmt.Println()
}

func users() {
	root, err := user.LookupId("0")
	fmt.Println(root.Username, root.Gid, err)
	own, err := user.Current()
	fmt.Println(err != nil || own.Uid == strconv.Itoa(os.Getuid()))
	ids, err := root.GroupIds()
	fmt.Println(ids[0], err)
	fmt.Println(user.Lookup("no-such-user"))
	fmt.Println(user.LookupId("987654"))
	fmt.Println(user.LookupId("x"))
	fmt.Println(user.LookupGroupId("0"))
	fmt.Println(user.LookupGroup("no-such-group"))
	fmt.Println(user.LookupGroupId("987654"))
}

func main() {
	starting()
	signalling()
	users()
}
