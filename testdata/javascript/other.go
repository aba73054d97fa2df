//go:build unix

package main

func main() { panic("the files for linux were chosen") }
