package slog

import (
	"runtime"
	"slices"
	"time"
)

// Record is one event.
type Record struct {
	Time    time.Time
	Message string
	Level   Level
	PC      uintptr // where it was logged, or 0
	attrs   []Attr  // has no spare capacity, so copies of a Record never share what they add
}

// NewRecord returns a Record without Attrs.
func NewRecord(t time.Time, level Level, msg string, pc uintptr) Record {
	return Record{Time: t, Message: msg, Level: level, PC: pc}
}

// Clone returns a Record that can be changed without changing r.
func (r Record) Clone() Record { return r }

// NumAttrs returns the number of Attrs.
func (r Record) NumAttrs() int { return len(r.attrs) }

// Attrs calls f for each Attr until it returns false.
func (r Record) Attrs(f func(Attr) bool) {
	for i := 0; i < len(r.attrs) && f(r.attrs[i]); {
		i++
	}
}

// AddAttrs adds all but empty groups.
func (r *Record) AddAttrs(attrs ...Attr) {
	for _, attr := range attrs {
		if !isEmptyGroup(attr) {
			r.attrs = append(r.attrs, attr)
		}
	}
	r.attrs = slices.Clip(r.attrs)
}

// Add is AddAttrs for arguments as to Logger.Log.
func (r *Record) Add(args ...any) { r.AddAttrs(attrsOf(args)...) }

// Source is a place in the program.
type Source struct {
	Function string `json:"function"`
	File     string `json:"file"`
	Line     int    `json:"line"`
}

// Source returns where the event was logged, or nil if PC is 0.
func (r Record) Source() *Source {
	if r.PC == 0 {
		return nil
	}
	return sourceOf(r.PC)
}

func sourceOf(pc uintptr) *Source {
	frame, _ := runtime.CallersFrames([]uintptr{pc}).Next()
	return &Source{frame.Function, frame.File, frame.Line}
}
