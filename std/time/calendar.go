package time

// Month is a month of the year; January is 1.
type Month int

// The months.
const (
	January Month = 1 + iota
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

// Weekday is a day of the week; Sunday is 0.
type Weekday int

// The days of the week.
const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

var monthNames = []string{
	"January", "February", "March", "April", "May", "June",
	"July", "August", "September", "October", "November", "December",
}

var dayNames = []string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"}

// String returns the month's English name.
func (m Month) String() string {
	if m < January || m > December {
		return "%!Month(" + unsigned(uint64(m)) + ")"
	}
	return monthNames[m-1]
}

// String returns the day's English name.
func (d Weekday) String() string {
	if d < Sunday || d > Saturday {
		return "%!Weekday(" + unsigned(uint64(d)) + ")"
	}
	return dayNames[d]
}

func unsigned(n uint64) string

const daySeconds = 86_400

// floorDiv divides by a positive number, so that the remainder is never negative.
func floorDiv(n, by int) (quotient, remainder int) {
	quotient, remainder = n/by, n%by
	if remainder < 0 {
		return quotient - 1, remainder + by
	}
	return quotient, remainder
}

func isLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

// daysBeforeYear counts from the zero Time.
func daysBeforeYear(year int) int {
	cycles, years := floorDiv(year-1, 400)
	return cycles*146_097 + years*365 + years/4 - years/100
}

// daysBeforeMonth counts from the start of the year. The month may be 13.
func daysBeforeMonth(year int, month Month) int {
	// This spreads the months of 31 days rightly, but gives February 30.
	days := (367*int(month) - 362) / 12
	switch {
	case month <= February:
		return days
	case isLeap(year):
		return days - 1
	}
	return days - 2
}

// yearAndDay splits a count of days since the zero Time. The first day of a year is 1.
func yearAndDay(days int) (year, yearDay int) {
	cycles, rest := floorDiv(days, 146_097)
	year = cycles*400 + rest/365 + 1
	if daysBeforeYear(year) > days {
		year--
	}
	return year, days - daysBeforeYear(year) + 1
}

func monthAndDay(year, yearDay int) (Month, int) {
	month := Month((yearDay-1)/31 + 1)
	if daysBeforeMonth(year, month+1) < yearDay {
		month++
	}
	return month, yearDay - daysBeforeMonth(year, month)
}

// The zero Time is a Monday.
func weekdayOf(days int) Weekday {
	_, day := floorDiv(days+1, 7)
	return Weekday(day)
}

// Date returns the time that a clock in loc shows as given. Values out of range carry over, so 32 May is 1 June.
func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Date")
	}
	years, months := floorDiv(int(month)-1, 12)
	year += years
	days := daysBeforeYear(year) + daysBeforeMonth(year, Month(months+1)) + day - 1
	shown := Unix(int64(((days*24+hour)*60+min)*60+sec)-unixEpoch, int64(nsec))

	// The offset depends on the instant that is sought, so guess with the one for the same figures in UTC.
	_, offset, _ := loc.zoneAt(shown.Unix())
	if offset != 0 {
		_, offset, _ = loc.zoneAt(shown.Unix() - int64(offset))
	}
	shown.seconds -= int64(offset)
	return shown.In(loc)
}

// shown returns the days since the zero Time and the second of the day, by the clock of t's location.
func (t Time) shown() (days, second int) {
	_, offset := t.Zone()
	return floorDiv(int(t.seconds)+offset, daySeconds)
}

func (t Time) yearAndDay() (year, yearDay int) {
	days, _ := t.shown()
	return yearAndDay(days)
}

// Date places t in the calendar of its location.
func (t Time) Date() (year int, month Month, day int) {
	year, yearDay := t.yearAndDay()
	month, day = monthAndDay(year, yearDay)
	return year, month, day
}

// Year returns the year.
func (t Time) Year() int {
	year, _ := t.yearAndDay()
	return year
}

// Month returns the month.
func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

// Day counts within the month, from 1.
func (t Time) Day() int {
	_, _, day := t.Date()
	return day
}

// YearDay counts within the year, from 1.
func (t Time) YearDay() int {
	_, yearDay := t.yearAndDay()
	return yearDay
}

// Weekday places t in its week.
func (t Time) Weekday() Weekday {
	days, _ := t.shown()
	return weekdayOf(days)
}

// ISOWeek returns the year and week by ISO 8601, where a week belongs to the year of its Thursday.
func (t Time) ISOWeek() (year, week int) {
	days, _ := t.shown()
	weeks, _ := floorDiv(days, 7)
	year, yearDay := yearAndDay(weeks*7 + 3)
	return year, (yearDay + 6) / 7
}

// Clock gives what a clock in t's location shows.
func (t Time) Clock() (hour, min, sec int) {
	_, second := t.shown()
	return second / 3600, second / 60 % 60, second % 60
}

// Hour returns the hour, from 0 to 23.
func (t Time) Hour() int {
	hour, _, _ := t.Clock()
	return hour
}

// Minute returns the minute of the hour.
func (t Time) Minute() int {
	_, minute, _ := t.Clock()
	return minute
}

// Second returns the second of the minute.
func (t Time) Second() int {
	_, _, second := t.Clock()
	return second
}

// Nanosecond returns the nanosecond of the second.
func (t Time) Nanosecond() int { return t.nanos }

// AddDate adds to the year, month and day, carrying over as Date does.
func (t Time) AddDate(years int, months int, days int) Time {
	year, month, day := t.Date()
	_, second := t.shown()
	return Date(year+years, month+Month(months), day+days, 0, 0, second, t.nanos, t.Location())
}
