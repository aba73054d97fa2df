//go:build ignore

// This program runs cases for package time and prints one line for each.
// A case is a line of fields: the name of an operation, then its arguments in hexadecimal.
package main

import (
	"encoding/hex"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

type fields []string

func (f fields) number(i int) int64 {
	n, _ := strconv.ParseInt(f[i], 10, 64)
	return n
}

func (f fields) location(i int) *time.Location {
	if offset, err := strconv.Atoi(f[i]); err == nil {
		return time.FixedZone("", offset)
	}
	location, err := time.LoadLocation(f[i])
	if err != nil {
		panic(err)
	}
	return location
}

// Every case with a time starts with its seconds, nanoseconds and location.
func (f fields) time() time.Time { return time.Unix(f.number(0), f.number(1)).In(f.location(2)) }

func parsed(layout, text string, home *time.Location) []any {
	t, err := time.ParseInLocation(layout, text, home)
	return []any{text, t, t.Unix(), t.Location(), err}
}

func run(operation string, f fields) []any {
	switch operation {
	case "format":
		return []any{f.time().Format(f[3])}
	case "reparse":
		text := f.time().Format(f[3])
		at := int(f.number(4)) % (len(text) + 1)
		return parsed(f[3], text[:at]+f[5]+text[min(at+int(f.number(6)), len(text)):], f.location(2))
	case "parts":
		t := f.time()
		year, week := t.ISOWeek()
		start, end := t.ZoneBounds()
		return []any{t, t.GoString(), t.YearDay(), t.Weekday(), year, week, t.IsDST(), t.UnixNano(), start, t.Before(end)}
	case "encode":
		var back time.Time
		text, textErr := f.time().MarshalJSON()
		data, dataErr := f.time().MarshalBinary()
		return []any{string(text), textErr, data, dataErr, back.UnmarshalBinary(data), back}
	case "shift":
		t, d := f.time(), time.Duration(f.number(3))
		return []any{t.Add(d), t.Round(d), t.Truncate(d), t.Sub(time.Unix(f.number(4), 5))}
	case "addDate":
		return []any{f.time().AddDate(int(f.number(3)), int(f.number(4)), int(f.number(5)))}
	case "date":
		n := func(i int) int { return int(f.number(i)) }
		return []any{time.Date(n(0), time.Month(n(1)), n(2), n(3), n(4), n(5), n(6), f.location(7))}
	case "duration":
		d, m := time.Duration(f.number(0)), time.Duration(f.number(1))
		return []any{d, d.Round(m), d.Truncate(m), d.Abs(), d.Seconds(), d.Hours(), d.Milliseconds()}
	case "parseDuration":
		d, err := time.ParseDuration(f[0])
		return []any{int64(d), err}
	}
	panic(operation)
}

func main() {
	input, err := os.ReadFile(os.Args[1])
	if err != nil {
		panic(err)
	}
	for line := range strings.Lines(string(input)) {
		f := strings.Split(strings.TrimSuffix(line, "\n"), " ")
		for i := 1; i < len(f); i++ {
			text, _ := hex.DecodeString(f[i])
			f[i] = string(text)
		}
		fmt.Printf("%+q\n", fmt.Sprintln(run(f[0], f[1:])...))
	}
}
