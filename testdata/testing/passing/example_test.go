package passing_test

import (
	"fmt"

	"example.com/tested/passing"
)

func ExampleClassify() {
	fmt.Println(passing.Classify("text"))
	// Output: panicked
}

func ExampleClassify_unordered() {
	fmt.Println("b\na")
	// Unordered output:
	// a
	// b
}

func ExampleClassify_neverRun() { panic("no output comment") }
