package calc

func Twice(n int) int {
	return 2 * n
}

func Words() []string {
	return []string{"é"}
}
