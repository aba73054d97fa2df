// Package time measures time, and reads and writes dates.
package time

// Time is an instant, to the nanosecond, with the location to show it in. The zero value is the start of year 1, UTC.
type Time struct {
	// Since the zero Time.
	seconds int64
	nanos   int
	// A reading of the monotonic clock, if hasReading is set.
	reading    Duration
	hasReading bool
	// Nil for UTC, so that equal times in UTC are equal structs.
	place *Location
}

// The seconds from the zero Time to 1970.
const unixEpoch = 62_135_596_800

// Now returns the current local time, with a reading of the monotonic clock.
func Now() Time { return atReading(monotonic()) }

func atReading(reading Duration) Time {
	sec, nsec := wallAt(reading)
	return Time{sec + unixEpoch, nsec, reading, true, Local}
}

//goferry:polls
func monotonic() Duration

func wallAt(reading Duration) (sec int64, nsec int)

// Since returns the time that has passed since t.
func Since(t Time) Duration { return Now().Sub(t) }

// Until returns the time that is left until t.
func Until(t Time) Duration { return t.Sub(Now()) }

// Unix returns the local time sec seconds and nsec nanoseconds after the start of 1970, UTC.
func Unix(sec int64, nsec int64) Time {
	carry, nanos := floorDiv(int(nsec), 1e9)
	return Time{seconds: sec + int64(carry) + unixEpoch, nanos: nanos, place: Local}
}

// UnixMilli is Unix for milliseconds.
func UnixMilli(msec int64) Time { return Unix(msec/1e3, msec%1e3*1e6) }

// UnixMicro is Unix for microseconds.
func UnixMicro(usec int64) Time { return Unix(usec/1e6, usec%1e6*1e3) }

// Unix returns the seconds since the start of 1970, UTC.
func (t Time) Unix() int64 { return t.seconds - unixEpoch }

// UnixMilli is Unix in milliseconds.
func (t Time) UnixMilli() int64 { return t.Unix()*1e3 + int64(t.nanos/1e6) }

// UnixMicro is Unix in microseconds.
func (t Time) UnixMicro() int64 { return t.Unix()*1e6 + int64(t.nanos/1e3) }

// UnixNano is Unix in nanoseconds.
func (t Time) UnixNano() int64 { return t.Unix()*1e9 + int64(t.nanos) }

// IsZero reports whether t is the zero instant.
func (t Time) IsZero() bool { return t.seconds == 0 && t.nanos == 0 }

// Compare returns -1, 0 or +1 as t is before, at or after u.
func (t Time) Compare(u Time) int {
	a, b := t.seconds, u.seconds
	if t.hasReading && u.hasReading {
		a, b = int64(t.reading), int64(u.reading)
	} else if a == b {
		a, b = int64(t.nanos), int64(u.nanos)
	}
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// Before reports whether t is before u.
func (t Time) Before(u Time) bool { return t.Compare(u) < 0 }

// After reports whether t is after u.
func (t Time) After(u Time) bool { return t.Compare(u) > 0 }

// Equal reports whether t and u are the same instant, wherever they are shown.
func (t Time) Equal(u Time) bool { return t.Compare(u) == 0 }

// The monotonic reading is kept only for the years 1885 to 2157.
const (
	firstWithReading = 59_453_308_800
	lastWithReading  = firstWithReading + 1<<33 - 1
)

// Add returns the time d after t.
func (t Time) Add(d Duration) Time {
	carry, nanos := floorDiv(t.nanos+int(d%Second), 1e9)
	step := int64(d/Second) + int64(carry)
	sum := Time{seconds: t.seconds + step, nanos: nanos, place: t.place}
	if step > 0 && sum.seconds < t.seconds {
		sum.seconds = int64(longest)
	} else if step < 0 && sum.seconds > t.seconds {
		sum.seconds = -int64(longest)
	}
	if t.hasReading && firstWithReading <= sum.seconds && sum.seconds <= lastWithReading {
		if reading := t.reading + d; (reading < t.reading) == (d < 0) {
			sum.reading, sum.hasReading = reading, true
		}
	}
	return sum
}

// Sub returns the time from u to t, or the nearest Duration if that is too long.
func (t Time) Sub(u Time) Duration {
	if t.hasReading && u.hasReading {
		return span(0, 0, int(t.reading), int(u.reading))
	}
	return span(t.seconds, u.seconds, t.nanos, u.nanos)
}

// span returns the differences of the seconds and of the nanoseconds together, without overflow.
func span(toSeconds, fromSeconds int64, toNanos, fromNanos int) Duration

// excess returns the time from the last multiple of d to the given one.
func excess(seconds int64, nanos int, d Duration) Duration

// Truncate rounds t down to a multiple of d since the zero Time, and drops the monotonic reading.
func (t Time) Truncate(d Duration) Time {
	wall := Time{seconds: t.seconds, nanos: t.nanos, place: t.place}
	if d <= 0 {
		return wall
	}
	return wall.Add(-excess(t.seconds, t.nanos, d))
}

// Round is like Truncate, but to the nearest multiple. Halves go up.
func (t Time) Round(d Duration) Time {
	down := t.Truncate(d)
	if over := t.Sub(down); d > 0 && over >= d-over {
		return down.Add(d)
	}
	return down
}

// In returns the same instant, shown in loc.
func (t Time) In(loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Time.In")
	}
	if loc == &utcLocation {
		loc = nil
	}
	return Time{seconds: t.seconds, nanos: t.nanos, place: loc}
}

// UTC returns the same instant, shown in UTC.
func (t Time) UTC() Time { return t.In(&utcLocation) }

// Local returns the same instant, shown in local time.
func (t Time) Local() Time { return t.In(Local) }

// Location returns where t is shown.
func (t Time) Location() *Location {
	if t.place == nil {
		return UTC
	}
	return t.place
}

// Zone returns the abbreviation of the zone in force at t, and its seconds east of UTC.
func (t Time) Zone() (name string, offset int) {
	name, offset, _ = t.place.zoneAt(t.Unix())
	return name, offset
}

// IsDST reports whether daylight saving time is in force at t.
func (t Time) IsDST() bool {
	_, _, daylight := t.place.zoneAt(t.Unix())
	return daylight
}

// ZoneBounds returns when the zone in force at t begins and ends; the zero Time where it has no bound.
func (t Time) ZoneBounds() (start, end Time) {
	rules := t.place.zoneRules()
	if rules == 0 {
		return start, end
	}
	from, to, begins, ends := zoneBounds(rules, t.Unix())
	if begins {
		start = Unix(from, 0).In(t.place)
	}
	if ends {
		end = Unix(to, 0).In(t.place)
	}
	return start, end
}
