package main

type name string

func main() { panic("not run") }
