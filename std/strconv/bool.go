package strconv

// ParseBool accepts 1, t, T, true, True and TRUE, and their opposites.
func ParseBool(str string) (bool, error) {
	switch str {
	case "true", "True", "TRUE", "t", "T", "1":
		return true, nil
	case "false", "False", "FALSE", "f", "F", "0":
		return false, nil
	}
	return false, failure("ParseBool", str, ErrSyntax)
}

// FormatBool returns "true" or "false".
func FormatBool(b bool) string {
	if b {
		return "true"
	}
	return "false"
}

// AppendBool appends the text of FormatBool.
func AppendBool(dst []byte, b bool) []byte { return append(dst, FormatBool(b)...) }
