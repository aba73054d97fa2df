package legacy

// Shared has one variable for the whole loop, because its module says go 1.21.
func Shared() (calls []func() int) {
	for i := 0; i < 2; i++ {
		calls = append(calls, func() int { return i })
	}
	return
}
