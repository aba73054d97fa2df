package calc

func Sign(n int) int {
	if n < 0 {
		return -1
	}
	return 1
}

func Divide(a, b int) int {
	return a / b
}

func Never() int {
	return unlinked()
}

func unlinked() int {
	return 0
}
