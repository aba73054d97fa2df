// Package fmt formats and scans text with verbs in the manner of C's printf and scanf.
package fmt

import (
	"internal/dynamic"
	"io"
	"os"
)

// State is what a Formatter prints to, and how it learns the flags of its verb.
type State interface {
	Write(b []byte) (n int, err error)
	Width() (wid int, ok bool)
	Precision() (prec int, ok bool)
	Flag(c int) bool
}

// Formatter is a value that interprets verbs itself.
type Formatter interface {
	Format(f State, verb rune)
}

// Stringer is a value with a text of its own, which %v and the verbs for strings print.
type Stringer interface {
	String() string
}

// GoStringer is a value with its own text for %#v.
type GoStringer interface {
	GoString() string
}

// Sprintf returns the operands formatted by the verbs in format.
func Sprintf(format string, a ...any) string {
	p := new(printer)
	p.interpret(format, a)
	return p.text
}

// Sprint returns the operands in their default formats, with a space between two of which neither is a string.
func Sprint(a ...any) string {
	p := new(printer)
	for i, operand := range a {
		if i > 0 && dynamic.KindOf(operand) != dynamic.String && dynamic.KindOf(a[i-1]) != dynamic.String {
			p.text += " "
		}
		p.plainOperand(operand)
	}
	return p.text
}

// Sprintln returns the operands in their default formats, with spaces between them and a newline at the end.
func Sprintln(a ...any) string {
	p := new(printer)
	for i, operand := range a {
		if i > 0 {
			p.text += " "
		}
		p.plainOperand(operand)
	}
	return p.text + "\n"
}

// These three call a method of *os.File rather than of io.Writer, so that
// they do not count as blocking when some other writer of the program blocks.

// Printf writes the text of Sprintf to standard output.
func Printf(format string, a ...any) (n int, err error) {
	return os.Stdout.WriteString(Sprintf(format, a...))
}

// Print writes the text of Sprint to standard output.
func Print(a ...any) (n int, err error) { return os.Stdout.WriteString(Sprint(a...)) }

// Println writes the text of Sprintln to standard output.
func Println(a ...any) (n int, err error) { return os.Stdout.WriteString(Sprintln(a...)) }

// Fprintf writes the text of Sprintf to w, in one call of Write.
func Fprintf(w io.Writer, format string, a ...any) (n int, err error) {
	return w.Write([]byte(Sprintf(format, a...)))
}

// Fprint writes the text of Sprint to w, in one call of Write.
func Fprint(w io.Writer, a ...any) (n int, err error) { return w.Write([]byte(Sprint(a...))) }

// Fprintln writes the text of Sprintln to w, in one call of Write.
func Fprintln(w io.Writer, a ...any) (n int, err error) { return w.Write([]byte(Sprintln(a...))) }

// Appendf appends the text of Sprintf.
func Appendf(b []byte, format string, a ...any) []byte { return append(b, Sprintf(format, a...)...) }

// Append appends the text of Sprint.
func Append(b []byte, a ...any) []byte { return append(b, Sprint(a...)...) }

// Appendln appends the text of Sprintln.
func Appendln(b []byte, a ...any) []byte { return append(b, Sprintln(a...)...) }
