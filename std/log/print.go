package log

import (
	"fmt"
	"io"
	"os"
)

// caller is the depth at which Output finds the user of a function in this file.
const caller = 2

// Print logs what fmt.Sprint returns.
func (l *Logger) Print(v ...any) {
	if !l.muted() {
		l.Output(caller, fmt.Sprint(v...))
	}
}

// Printf logs what fmt.Sprintf returns.
func (l *Logger) Printf(format string, v ...any) {
	if !l.muted() {
		l.Output(caller, fmt.Sprintf(format, v...))
	}
}

// Println logs what fmt.Sprintln returns.
func (l *Logger) Println(v ...any) {
	if !l.muted() {
		l.Output(caller, fmt.Sprintln(v...))
	}
}

// Fatal is Print, then os.Exit(1).
func (l *Logger) Fatal(v ...any) {
	l.Output(caller, fmt.Sprint(v...))
	os.Exit(1)
}

// Fatalf is Printf, then os.Exit(1).
func (l *Logger) Fatalf(format string, v ...any) {
	l.Output(caller, fmt.Sprintf(format, v...))
	os.Exit(1)
}

// Fatalln is Println, then os.Exit(1).
func (l *Logger) Fatalln(v ...any) {
	l.Output(caller, fmt.Sprintln(v...))
	os.Exit(1)
}

// Panic is Print, then a panic with the message.
func (l *Logger) Panic(v ...any) {
	message := fmt.Sprint(v...)
	l.Output(caller, message)
	panic(message)
}

// Panicf is Printf, then a panic with the message.
func (l *Logger) Panicf(format string, v ...any) {
	message := fmt.Sprintf(format, v...)
	l.Output(caller, message)
	panic(message)
}

// Panicln is Println, then a panic with the message.
func (l *Logger) Panicln(v ...any) {
	message := fmt.Sprintln(v...)
	l.Output(caller, message)
	panic(message)
}

// Print logs what fmt.Sprint returns.
func Print(v ...any) {
	if !standard.muted() {
		standard.Output(caller, fmt.Sprint(v...))
	}
}

// Printf logs what fmt.Sprintf returns.
func Printf(format string, v ...any) {
	if !standard.muted() {
		standard.Output(caller, fmt.Sprintf(format, v...))
	}
}

// Println logs what fmt.Sprintln returns.
func Println(v ...any) {
	if !standard.muted() {
		standard.Output(caller, fmt.Sprintln(v...))
	}
}

// Fatal is Print, then os.Exit(1).
func Fatal(v ...any) {
	standard.Output(caller, fmt.Sprint(v...))
	os.Exit(1)
}

// Fatalf is Printf, then os.Exit(1).
func Fatalf(format string, v ...any) {
	standard.Output(caller, fmt.Sprintf(format, v...))
	os.Exit(1)
}

// Fatalln is Println, then os.Exit(1).
func Fatalln(v ...any) {
	standard.Output(caller, fmt.Sprintln(v...))
	os.Exit(1)
}

// Panic is Print, then a panic with the message.
func Panic(v ...any) {
	message := fmt.Sprint(v...)
	standard.Output(caller, message)
	panic(message)
}

// Panicf is Printf, then a panic with the message.
func Panicf(format string, v ...any) {
	message := fmt.Sprintf(format, v...)
	standard.Output(caller, message)
	panic(message)
}

// Panicln is Println, then a panic with the message.
func Panicln(v ...any) {
	message := fmt.Sprintln(v...)
	standard.Output(caller, message)
	panic(message)
}

// Output is Logger.Output on the default Logger.
func Output(calldepth int, s string) error { return standard.Output(calldepth+1, s) }

// Flags is Logger.Flags on the default Logger.
func Flags() int { return standard.Flags() }

// SetFlags is Logger.SetFlags on the default Logger.
func SetFlags(flag int) { standard.SetFlags(flag) }

// Prefix is Logger.Prefix on the default Logger.
func Prefix() string { return standard.Prefix() }

// SetPrefix is Logger.SetPrefix on the default Logger.
func SetPrefix(prefix string) { standard.SetPrefix(prefix) }

// Writer is Logger.Writer on the default Logger.
func Writer() io.Writer { return standard.Writer() }

// SetOutput is Logger.SetOutput on the default Logger.
func SetOutput(w io.Writer) { standard.SetOutput(w) }
