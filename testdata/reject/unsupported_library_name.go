package main

import (
	"os"
	"syscall"
)

func main() {
	syscall.PtraceAttach(1)         // ERROR "goferry lacks syscall.PtraceAttach"
	new(os.ProcessState).SysUsage() // ERROR "goferry lacks os.ProcessState.SysUsage"
}
