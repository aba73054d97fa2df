package time

// ParseError says why a text is not a time in some layout.
type ParseError struct {
	Layout     string
	Value      string
	LayoutElem string
	ValueElem  string
	Message    string
}

// Error describes the problem.
func (e *ParseError) Error() string {
	problem := e.Message
	if problem == "" {
		problem = " as " + quoted(e.Layout) + ": cannot parse " + quoted(e.ValueElem) + " as " + quoted(e.LayoutElem)
	}
	return "parsing time " + quoted(e.Value) + problem
}

// Parse reads a time that is written in the manner of layout. Without a zone, it is in UTC.
func Parse(layout, value string) (Time, error) { return parseIn(layout, value, UTC, Local) }

// ParseInLocation is like Parse, but takes a missing zone to be loc, and looks for a given one there.
func ParseInLocation(layout, value string, loc *Location) (Time, error) {
	return parseIn(layout, value, loc, loc)
}

// absent stands for a part that the text did not give.
const absent = -1

// A reader collects the parts of a time from a text.
type reader struct {
	parts
	rest string
	// What went wrong with the current word: its shape, or the range of the named part.
	malformed  bool
	outOfRange string

	isUTC, hasOffset, am, pm bool
}

func parseIn(layout, value string, fallback, home *Location) (Time, error) {
	r := &reader{rest: value}
	r.month, r.day, r.yearDay = absent, absent, absent
	for remaining := layout; remaining != ""; {
		literal, word, after := cutWord(remaining)
		if !r.skipLiteral(literal) {
			return Time{}, &ParseError{layout, value, literal, r.rest, ""}
		}
		before := r.rest
		r.readWord(word, after)
		if r.outOfRange != "" {
			return Time{}, &ParseError{layout, value, word, r.rest, ": " + r.outOfRange + " out of range"}
		}
		if r.malformed {
			return Time{}, &ParseError{layout, value, word, before, ""}
		}
		remaining = after
	}
	if r.rest != "" {
		return Time{}, &ParseError{layout, value, "", r.rest, ": extra text: " + quoted(r.rest)}
	}
	if problem := r.settleDate(); problem != "" {
		return Time{}, &ParseError{layout, value, "", "", ": " + problem}
	}
	return r.instant(fallback, home), nil
}

// skipLiteral lets a run of spaces match any other, or the end of the text.
func (r *reader) skipLiteral(literal string) bool {
	for i := range len(literal) {
		switch c := literal[i]; {
		case c == ' ' && (r.rest == "" || i > 0 && literal[i-1] == ' '):
		case r.rest == "" || r.rest[0] != c:
			return false
		case c == ' ':
			r.skipSpaces(len(r.rest))
		default:
			r.rest = r.rest[1:]
		}
	}
	return true
}

func (r *reader) skipSpaces(most int) {
	for ; most > 0 && hasPrefix(r.rest, " "); most-- {
		r.rest = r.rest[1:]
	}
}

// take consumes n bytes, or none if there are too few.
func (r *reader) take(n int) (taken string) {
	if len(r.rest) < n {
		r.malformed = true
		return ""
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

// number consumes from least to most digits.
func (r *reader) number(least, most int) int {
	value, n := 0, 0
	for ; n < most && digitAt(r.rest, n); n++ {
		value = value*10 + int(r.rest[n]-'0')
	}
	if n < least {
		r.malformed = true
		return 0
	}
	r.rest = r.rest[n:]
	return value
}

// signed consumes a number that fills the width, with any sign.
func (r *reader) signed(width int) int {
	if !hasPrefix(r.rest, "+") && !hasPrefix(r.rest, "-") {
		return r.number(width, width)
	}
	if r.take(1) == "-" {
		return -r.number(width-1, width-1)
	}
	return r.number(width-1, width-1)
}

func (r *reader) ranged(name string, least, lowest, highest int) int {
	value := r.number(least, 2)
	if !r.malformed && (value < lowest || value > highest) {
		r.outOfRange = name
	}
	return value
}

// name consumes one of the names, or its first three letters, in any case.
func (r *reader) name(names []string, short bool) int {
	for index, name := range names {
		if short {
			name = name[:3]
		}
		matched := 0
		for matched < len(name) && byteAt(r.rest, matched)|0x20 == name[matched]|0x20 {
			matched++
		}
		if matched == len(name) {
			r.take(matched)
			return index
		}
	}
	r.malformed = true
	return 0
}

func (r *reader) readWord(word, after string) {
	switch word {
	case "":
	case "2006":
		r.year = r.number(4, 4)
	case "06":
		if r.year = 1900 + r.signed(2); r.year < 1969 {
			r.year += 100
		}
	case "1", "01":
		r.month = Month(r.ranged("month", len(word), 1, 12))
	case "January", "Jan":
		r.month = Month(1 + r.name(monthNames, word == "Jan"))
	case "Monday", "Mon":
		r.name(dayNames, word == "Mon")
	case "2", "02":
		r.day = r.number(len(word), 2)
	case "_2":
		r.skipSpaces(1)
		r.day = r.number(1, 2)
	case "002":
		r.yearDay = r.number(3, 3)
	case "__2":
		r.skipSpaces(2)
		r.yearDay = r.number(1, 3)
	case "15":
		r.hour = r.ranged("hour", 1, 0, 23)
	case "3", "03":
		r.hour = r.ranged("hour", len(word), 0, 12)
	case "4", "04":
		r.minute = r.ranged("minute", len(word), 0, 59)
	case "5", "05":
		r.second = r.ranged("second", len(word), 0, 59)
		// Seconds may have a fraction that the layout does not show.
		if _, next, _ := cutWord(after); r.outOfRange == "" && !isFractionWord(next) {
			r.readAnyFraction()
		}
	case "PM", "pm":
		half := r.take(2)
		r.am, r.pm = r.am || half == morning(word), r.pm || half == word
		r.malformed = half != word && half != morning(word)
	case "MST":
		r.readAbbreviation()
	default:
		r.readFractionOrOffset(word)
	}
}

func (r *reader) readFractionOrOffset(word string) {
	switch {
	case !isFractionWord(word):
		r.readOffset(word)
	case word[1] == '9':
		r.readAnyFraction()
	case len(r.rest) < len(word) || !isFractionWord(r.rest):
		r.malformed = true
	default:
		// Only the first nine places count, or are even looked at.
		places := min(len(word)-1, 9)
		field := reader{rest: r.take(len(word))[1:]}
		r.nanos = scaledToNanos(field.signed(places), places)
		if r.malformed = field.malformed; r.nanos < 0 {
			r.outOfRange = "fractional second"
		}
	}
}

func (r *reader) readAnyFraction() {
	if isFractionWord(r.rest) && digitAt(r.rest, 1) {
		digits, after := cutDigits(r.rest[1:])
		r.take(1)
		r.nanos = scaledToNanos(r.number(1, 9), min(len(digits), 9))
		r.rest = after
	}
}

func scaledToNanos(value, places int) int {
	for ; places < 9; places++ {
		value *= 10
	}
	return value
}

// settleDate fills in the month and day, and returns what is wrong with them, if anything.
func (r *reader) settleDate() string {
	if r.yearDay != absent {
		if r.yearDay < 1 || r.yearDay > daysBeforeMonth(r.year, 13) {
			return "day-of-year out of range"
		}
		month, day := monthAndDay(r.year, r.yearDay)
		if r.month != absent && r.month != month {
			return "day-of-year does not match month"
		}
		if r.day != absent && r.day != day {
			return "day-of-year does not match day"
		}
		r.month, r.day = month, day
	}
	r.month = max(r.month, January)
	if r.day == absent {
		r.day = 1
	}
	if r.day < 1 || r.day > daysBeforeMonth(r.year, r.month+1)-daysBeforeMonth(r.year, r.month) {
		return "day out of range"
	}
	return ""
}
