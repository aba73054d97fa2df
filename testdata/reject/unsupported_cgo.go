package main

import "C" // ERROR "does not support cgo"

func main() {}
