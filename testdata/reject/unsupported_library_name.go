package main

import "os"

func main() {
	os.StartProcess("", nil, nil) // ERROR "goferry lacks os.StartProcess"
	new(os.Process).Wait()        // ERROR "goferry lacks os.Process.Wait"
}
