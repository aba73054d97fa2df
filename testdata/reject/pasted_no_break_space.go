package main

func main() {
	println(total + 1) // ERROR "no-break space"
}

var total = 1 // ERROR "no-break space"

var _ = total
