package slog

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Level is how much an event matters.
type Level int

// The levels that have names.
const (
	LevelDebug Level = -4
	LevelInfo  Level = 0
	LevelWarn  Level = 4
	LevelError Level = 8
)

// levelNames are four levels apart.
var levelNames = []string{"DEBUG", "INFO", "WARN", "ERROR"}

// Leveler gives a level, perhaps a different one each time.
type Leveler interface {
	Level() Level
}

// Level returns l.
func (l Level) Level() Level { return l }

// String returns a level's name, with its distance from that level if it has one, as in INFO+2.
func (l Level) String() string {
	named := min(max(l, LevelDebug), LevelError) &^ 3
	name := levelNames[(named-LevelDebug)/4]
	switch {
	case l > named:
		return name + "+" + strconv.Itoa(int(l-named))
	case l < named:
		return name + strconv.Itoa(int(l-named))
	}
	return name
}

// AppendText appends the level's string to b.
func (l Level) AppendText(b []byte) ([]byte, error) { return append(b, l.String()...), nil }

// MarshalText returns the level's string.
func (l Level) MarshalText() ([]byte, error) { return l.AppendText(nil) }

// MarshalJSON returns the level's string in quotes.
func (l Level) MarshalJSON() ([]byte, error) { return []byte(`"` + l.String() + `"`), nil }

// UnmarshalText reads a level's string, in any case.
func (l *Level) UnmarshalText(data []byte) (err error) {
	text := string(data)
	name, distance := text, 0
	if sign := strings.IndexAny(text, "+-"); sign >= 0 {
		name = text[:sign]
		distance, err = strconv.Atoi(text[sign:])
	}
	index := slices.Index(levelNames, strings.ToUpper(name))
	if err == nil && index < 0 {
		err = errors.New("unknown name")
	}
	if err != nil {
		return fmt.Errorf("slog: level string %q: %w", text, err)
	}
	*l = LevelDebug + Level(4*index+distance)
	return nil
}

// UnmarshalJSON reads a level's string in quotes.
func (l *Level) UnmarshalJSON(data []byte) error {
	text, err := strconv.Unquote(string(data))
	if err != nil {
		return err
	}
	return l.UnmarshalText([]byte(text))
}

// LevelVar is a level that goroutines may share and change. Its zero value is LevelInfo.
type LevelVar struct {
	level Level
}

// Level returns the level.
func (v *LevelVar) Level() Level { return v.level }

// Set changes the level.
func (v *LevelVar) Set(l Level) { v.level = l }

func (v *LevelVar) String() string { return "LevelVar(" + v.level.String() + ")" }

// AppendText appends the level's string to b.
func (v *LevelVar) AppendText(b []byte) ([]byte, error) { return v.level.AppendText(b) }

// MarshalText returns the level's string.
func (v *LevelVar) MarshalText() ([]byte, error) { return v.level.MarshalText() }

// UnmarshalText sets the level from its string.
func (v *LevelVar) UnmarshalText(data []byte) error { return v.level.UnmarshalText(data) }
