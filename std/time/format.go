package time

// parts is a time as clocks and calendars show it.
type parts struct {
	year                        int
	month                       Month
	day, yearDay                int
	weekday                     Weekday
	hour, minute, second, nanos int
	zone                        string
	offset                      int
}

func (t Time) parts() *parts {
	p := &parts{nanos: t.nanos}
	p.zone, p.offset = t.Zone()
	days, second := floorDiv(int(t.seconds)+p.offset, daySeconds)
	p.year, p.yearDay = yearAndDay(days)
	p.month, p.day = monthAndDay(p.year, p.yearDay)
	p.weekday = weekdayOf(days)
	p.hour, p.minute, p.second = second/3600, second/60%60, second%60
	return p
}

// Format writes t in the manner of layout.
func (t Time) Format(layout string) string {
	p, text := t.parts(), ""
	for layout != "" {
		literal, word, rest := cutWord(layout)
		text += literal + p.spell(word)
		layout = rest
	}
	return text
}

// AppendFormat appends the result of Format to b.
func (t Time) AppendFormat(b []byte, layout string) []byte { return append(b, t.Format(layout)...) }

func (p *parts) spell(word string) string {
	switch word {
	case "":
		return ""
	case "2006":
		return decimal(p.year, 4)
	case "06":
		return decimal(max(p.year, -p.year)%100, 2)
	case "1", "01":
		return decimal(int(p.month), len(word))
	case "2", "02":
		return decimal(p.day, len(word))
	case "15":
		return decimal(p.hour, 2)
	case "3", "03":
		return decimal((p.hour+11)%12+1, len(word))
	case "4", "04":
		return decimal(p.minute, len(word))
	case "5", "05":
		return decimal(p.second, len(word))
	case "January":
		return p.month.String()
	case "Jan":
		return p.month.String()[:3]
	case "Monday":
		return p.weekday.String()
	case "Mon":
		return p.weekday.String()[:3]
	case "_2":
		return spacePadded(p.day, 2)
	case "__2":
		return spacePadded(p.yearDay, 3)
	case "002":
		return decimal(p.yearDay, 3)
	case "PM", "pm":
		if p.hour < 12 {
			return morning(word)
		}
		return word
	case "MST":
		if p.zone == "" {
			return spellOffset("-0700", p.offset)
		}
		return p.zone
	}
	if isFractionWord(word) {
		return spellFraction(word, p.nanos)
	}
	return spellOffset(word, p.offset)
}

func morning(afternoon string) string {
	if afternoon == "PM" {
		return "AM"
	}
	return "am"
}

func spacePadded(n, width int) string {
	digits := decimal(n, 0)
	return "  "[:width-len(digits)] + digits
}

func spellFraction(word string, nanos int) string {
	digits := decimal(nanos, 9)[:min(len(word)-1, 9)]
	if word[1] == '9' {
		if digits = trimZeros(digits); digits == "" {
			return ""
		}
	}
	return word[:1] + digits
}

func spellOffset(word string, offset int) string {
	if offset == 0 && word[0] == 'Z' {
		return "Z"
	}
	text := "+"
	if offset <= -60 {
		text, offset = "-", -offset
	}
	count, separator := offsetShape(word)
	text += decimal(offset/3600, 2)
	if count > 1 {
		text += separator + decimal(offset/60%60, 2)
	}
	if count > 2 {
		text += separator + decimal(offset%60, 2)
	}
	return text
}

// String writes t for debugging, with its monotonic reading if it has one.
func (t Time) String() string {
	text := t.Format("2006-01-02 15:04:05.999999999 -0700 MST")
	if !t.hasReading {
		return text
	}
	sign := " m=+"
	if t.reading < 0 {
		sign = " m=-"
	}
	return text + sign + decimal(int((t.reading/Second).Abs()), 0) + "." + decimal(int((t.reading%Second).Abs()), 9)
}

// GoString writes t as a call of Date.
func (t Time) GoString() string {
	p := t.parts()
	text := "time.Date(" + decimal(p.year, 0) + ", time." + p.month.String()
	for _, n := range []int{p.day, p.hour, p.minute, p.second, p.nanos} {
		text += ", " + decimal(n, 0)
	}
	switch t.Location() {
	case UTC:
		return text + ", time.UTC)"
	case Local:
		return text + ", time.Local)"
	}
	return text + ", time.Location(" + quoted(t.place.name) + "))"
}
