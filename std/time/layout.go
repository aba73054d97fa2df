package time

// Layouts for Format and Parse. A layout shows how the time 01/02 03:04:05PM '06 -0700 is written.
const (
	Layout      = "01/02 03:04:05PM '06 -0700"
	ANSIC       = "Mon Jan _2 15:04:05 2006"
	UnixDate    = "Mon Jan _2 15:04:05 MST 2006"
	RubyDate    = "Mon Jan 02 15:04:05 -0700 2006"
	RFC822      = "02 Jan 06 15:04 MST"
	RFC822Z     = "02 Jan 06 15:04 -0700"
	RFC850      = "Monday, 02-Jan-06 15:04:05 MST"
	RFC1123     = "Mon, 02 Jan 2006 15:04:05 MST"
	RFC1123Z    = "Mon, 02 Jan 2006 15:04:05 -0700"
	RFC3339     = "2006-01-02T15:04:05Z07:00"
	RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"
	Kitchen     = "3:04PM"
	Stamp       = "Jan _2 15:04:05"
	StampMilli  = "Jan _2 15:04:05.000"
	StampMicro  = "Jan _2 15:04:05.000000"
	StampNano   = "Jan _2 15:04:05.000000000"
	DateTime    = "2006-01-02 15:04:05"
	DateOnly    = "2006-01-02"
	TimeOnly    = "15:04:05"
)

// The words of a layout that stand for part of a time, each before those that it starts with.
var (
	plainWords = []string{
		"2006", "01", "02", "15", "04", "05", "03", "06", "002", "1", "2", "3", "4", "5",
		"_2", "__2", "January", "Jan", "Monday", "Mon", "MST", "PM", "pm",
	}
	offsetWords = []string{"07:00:00", "070000", "07:00", "0700", "07"}
)

// cutWord splits a layout around its first word, which is empty if it has none.
func cutWord(layout string) (literal, word, rest string) {
	for i := range len(layout) {
		if n := wordLength(layout[i:]); n > 0 {
			return layout[:i], layout[i : i+n], layout[i+n:]
		}
	}
	return layout, "", ""
}

func wordLength(s string) int {
	switch s[0] {
	case '-', 'Z':
		if word := firstPrefix(s[1:], offsetWords); word != "" {
			return 1 + len(word)
		}
	case '.', ',':
		digits, _ := cutDigits(s[1:])
		if digits != "" && (consistsOf(digits, '0') || consistsOf(digits, '9')) {
			return 1 + len(digits)
		}
	case '0', '1', '2', '3', '4', '5', '_', 'J', 'M', 'P', 'p':
		word := firstPrefix(s, plainWords)
		partOfOtherWord := (word == "Jan" || word == "Mon") && len(s) > 3 && 'a' <= s[3] && s[3] <= 'z'
		if !partOfOtherWord && !hasPrefix(s, "_2006") {
			return len(word)
		}
	}
	return 0
}

func isFractionWord(word string) bool { return hasPrefix(word, ".") || hasPrefix(word, ",") }

// offsetShape describes a word such as "-07:00": how many of hours, minutes and seconds, and what is between them.
func offsetShape(word string) (parts int, separator string) {
	if hasPrefix(word[3:], ":") {
		return len(word) / 3, ":"
	}
	return len(word) / 2, ""
}

func firstPrefix(s string, candidates []string) string {
	for _, candidate := range candidates {
		if candidate[0] == byteAt(s, 0) && hasPrefix(s, candidate) {
			return candidate
		}
	}
	return ""
}

func consistsOf(s string, c byte) bool {
	for i := range len(s) {
		if s[i] != c {
			return false
		}
	}
	return true
}

func hasPrefix(s, prefix string) bool

// byteAt returns zero beyond the end.
func byteAt(s string, i int) byte {
	if i < len(s) {
		return s[i]
	}
	return 0
}

func digitAt(s string, i int) bool { return i < len(s) && '0' <= s[i] && s[i] <= '9' }

func cutDigits(s string) (digits, rest string) {
	n := 0
	for digitAt(s, n) {
		n++
	}
	return s[:n], s[n:]
}

// quoted quotes s for an error message, with every byte outside ASCII in hexadecimal.
func quoted(s string) string {
	const hex = "0123456789abcdef"
	text := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case c < ' ' || c >= 0x80:
			text = append(text, '\\', 'x', hex[c>>4], hex[c&15])
		case c == '"' || c == '\\':
			text = append(text, '\\', c)
		default:
			text = append(text, c)
		}
	}
	return string(text) + `"`
}
