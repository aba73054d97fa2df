// Package log writes lines with a prefix, a time and a source position.
package log

import (
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// The flags that choose what precedes a message.
const (
	Ldate = 1 << iota
	Ltime
	Lmicroseconds
	Llongfile
	Lshortfile
	LUTC
	Lmsgprefix
	LstdFlags = Ldate | Ltime
)

// Logger writes each message with one call of its Writer. Goroutines may share it.
type Logger struct {
	writing sync.Mutex
	target  io.Writer
	prefix  string
	flags   int
}

// New returns a Logger that writes to out.
func New(out io.Writer, prefix string, flag int) *Logger {
	return &Logger{target: out, prefix: prefix, flags: flag}
}

var standard = New(os.Stderr, "", LstdFlags)

// Default returns the Logger behind this package's functions.
func Default() *Logger { return standard }

// Flags returns the flags.
func (l *Logger) Flags() int { return l.flags }

// SetFlags sets the flags.
func (l *Logger) SetFlags(flag int) { l.flags = flag }

// Prefix returns the prefix.
func (l *Logger) Prefix() string { return l.prefix }

// SetPrefix sets the prefix.
func (l *Logger) SetPrefix(prefix string) { l.prefix = prefix }

// Writer returns the destination.
func (l *Logger) Writer() io.Writer { return l.target }

// SetOutput sets the destination, once any write in progress has ended.
func (l *Logger) SetOutput(w io.Writer) {
	l.writing.Lock()
	l.target = w
	l.writing.Unlock()
}

func (l *Logger) muted() bool { return l.target == io.Discard }

func padded(n, width int) string {
	digits := strconv.Itoa(n)
	return "000000"[:max(0, width-len(digits))] + digits
}

func timestamp(flags int) (stamp string) {
	if flags&(Ldate|Ltime|Lmicroseconds) == 0 {
		return ""
	}
	now := time.Now()
	if flags&LUTC != 0 {
		now = now.UTC()
	}
	if flags&Ldate != 0 {
		stamp = padded(now.Year(), 4) + "/" + padded(int(now.Month()), 2) + "/" + padded(now.Day(), 2) + " "
	}
	clock := padded(now.Hour(), 2) + ":" + padded(now.Minute(), 2) + ":" + padded(now.Second(), 2)
	switch {
	case flags&Lmicroseconds != 0:
		stamp += clock + "." + padded(now.Nanosecond()/1000, 6) + " "
	case flags&Ltime != 0:
		stamp += clock + " "
	}
	return stamp
}

// Output writes s as a line. The position is that of the caller calldepth frames up; 1 is the caller of Output.
func (l *Logger) Output(calldepth int, s string) error {
	if l.muted() {
		return nil
	}
	header := timestamp(l.flags)
	if l.flags&(Lshortfile|Llongfile) != 0 {
		_, file, number, known := runtime.Caller(calldepth)
		if !known {
			file, number = "???", 0
		}
		if l.flags&Lshortfile != 0 {
			file = file[strings.LastIndexByte(file, '/')+1:]
		}
		header += file + ":" + strconv.Itoa(number) + ": "
	}
	line := l.prefix + header + s
	if l.flags&Lmsgprefix != 0 {
		line = header + l.prefix + s
	}
	if !strings.HasSuffix(line, "\n") {
		line += "\n"
	}
	l.writing.Lock()
	defer l.writing.Unlock()
	_, err := l.target.Write([]byte(line))
	return err
}
