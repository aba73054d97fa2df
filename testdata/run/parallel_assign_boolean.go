// The output for a boolean that a loop assigns from itself, beside another variable, must pass strict TypeScript.
package main

func main() {
	widest, blank := 0, true
	for _, width := range []int{0, 3, 1} {
		widest, blank = max(widest, width), blank && width == 0
	}
	if widest != 3 || blank {
		panic("wrong")
	}
}
