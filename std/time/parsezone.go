package time

func (r *reader) readOffset(word string) {
	if word[0] == 'Z' && hasPrefix(r.rest, "Z") {
		r.take(1)
		r.isUTC = true
		return
	}
	count, separator := offsetShape(word)
	for i := range len(word) {
		if i >= len(r.rest) || word[i] == ':' && r.rest[i] != ':' {
			r.malformed = true
			return
		}
	}
	field := reader{rest: r.take(len(word))}
	sign := field.take(1)
	size := field.ranged("time zone offset hour", 2, 0, 24) * 3600
	if count > 1 {
		field.take(len(separator))
		size += field.ranged("time zone offset minute", 2, 0, 60) * 60
	}
	if count > 2 {
		field.take(len(separator))
		size += field.ranged("time zone offset second", 2, 0, 60)
	}
	r.malformed, r.outOfRange = field.malformed || sign != "+" && sign != "-", field.outOfRange
	if r.offset, r.hasOffset = size, true; sign == "-" {
		r.offset = -size
	}
}

func (r *reader) readAbbreviation() {
	if hasPrefix(r.rest, "UTC") {
		r.take(3)
		r.isUTC = true
		return
	}
	r.zone = r.take(abbreviationLength(r.rest))
	r.malformed = r.zone == ""
}

// abbreviationLength goes by shape, since no list of abbreviations is complete. It returns zero for none.
func abbreviationLength(s string) int {
	capitals := 0
	for 'A' <= byteAt(s, capitals) && byteAt(s, capitals) <= 'Z' {
		capitals++
	}
	switch {
	case len(s) < 3:
		return 0
	case hasPrefix(s, "ChST"), hasPrefix(s, "MeST"):
		return 4
	case hasPrefix(s, "GMT"):
		_, length := signedHours(s[3:])
		return 3 + length
	case capitals == 3, s[:capitals] == "WITA", (capitals == 4 || capitals == 5) && s[capitals-1] == 'T':
		return capitals
	}
	_, length := signedHours(s)
	return length
}

// signedHours reads a start such as "+3". The length is zero if there is none.
func signedHours(s string) (hours, length int) {
	if !hasPrefix(s, "+") && !hasPrefix(s, "-") {
		return 0, 0
	}
	digits, _ := cutDigits(s[1:])
	size, used := leadingValue(digits)
	switch {
	case digits == "" || used < len(digits) || size > 23:
		return 0, 0
	case s[0] == '-':
		return -int(size), 1 + used
	}
	return int(size), 1 + used
}

// instant places what was read: in home if that has the zone that was given, and in fallback if none was.
func (r *reader) instant(fallback, home *Location) Time {
	if r.pm && r.hour < 12 {
		r.hour += 12
	} else if r.am && r.hour == 12 {
		r.hour = 0
	}
	if r.isUTC || r.hasOffset || r.zone != "" {
		fallback = UTC
	}
	t := Date(r.year, r.month, r.day, r.hour, r.minute, r.second, r.nanos, fallback)
	switch {
	case r.isUTC:
	case r.hasOffset:
		t.seconds -= int64(r.offset)
		if name, offset, _ := home.zoneAt(t.Unix()); offset != r.offset || r.zone != "" && r.zone != name {
			home = FixedZone(r.zone, r.offset)
		}
		return t.In(home)
	case r.zone != "":
		if offset, ok := home.offsetOf(r.zone, t.Unix()); ok {
			t.seconds -= int64(offset)
			return t.In(home)
		}
		hours := 0
		if hasPrefix(r.zone, "GMT") {
			hours, _ = signedHours(r.zone[3:])
		}
		return t.In(FixedZone(r.zone, hours*3600))
	}
	return t
}
