package main

import "os"

func main() {
	os.StartProcess("", nil, nil)   // ERROR "goferry lacks os.StartProcess"
	new(os.ProcessState).SysUsage() // ERROR "goferry lacks os.ProcessState.SysUsage"
}
