package passing

// Classify has a block of every kind that coverage knows.
func Classify(values ...any) (text string) {
	defer func() {
		if recover() != nil {
			text = "panicked"
		}
	}()
	tries := 0
again:
	tries++
outer:
	for _, value := range values {
		switch value := value.(type) /* { */ {
		case int:
			if value < 0 {
				text += "-"
			} else if value == 0 {
				continue outer
			} else {
				text += "+"
			}
		case nil:
		default: // é:
			panic(value)
		}
	}
	if text == "" && tries < 2 {
		goto again
	}
	select {
	default:
	}
	return text
}

func unused() {}
