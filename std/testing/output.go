package testing

import (
	"fmt"
	"io"
	"path"
	"runtime"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// frameMark starts each line that structures the output, for the converter to JSON.
const frameMark = "\x16"

// announce prints a line such as "=== RUN   TestName", with -v.
func (r *run) announce(name, event string) { r.frame(name, fmt.Sprintf("=== %-5s %s\n", event, name)) }

// frame prints a line that names its test, with -v.
func (r *run) frame(name, line string) {
	if !r.verbose || name == "" {
		return
	}
	r.speaker = name
	r.print(r.mark() + line)
}

func (r *run) mark() string {
	if r.framed {
		return frameMark
	}
	return ""
}

// returnTo tells the converter whose output follows.
func (r *run) returnTo(n *node) {
	if r.framed {
		r.speaker = n.name
		r.print(frameMark + "=== NAME  " + n.name + "\n")
	}
}

func (r *run) print(text string) {
	if r.out != nil {
		r.out.WriteString(text)
	}
}

func indent(text string) string {
	if text == "" {
		return ""
	}
	return "    " + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n    ") + "\n"
}

// listener returns the nearest node that can still report, or nil.
func (n *node) listener() *node {
	for n != nil && (n.done || n.transparent) {
		n = n.parent
	}
	return n
}

// record prints whole lines at once with -v, and otherwise keeps them for the report.
func (n *node) record(lines string) {
	n = n.listener()
	// Assertion libraries test themselves on a zero T, which belongs to no run.
	if n.run == nil || !n.run.verbose {
		n.output += lines
		return
	}
	if n.run.speaker != n.name && n.run.speaker != "" && !n.isBenchmark {
		n.run.announce(n.name, "NAME")
	}
	n.run.print(lines)
}

func (n *node) log(message string) {
	message = strings.TrimSuffix(message, "\n")
	if n.listener() == nil {
		panic("Log in goroutine after " + n.name + " has completed: " + message)
	}
	n.flushLine()
	n.record(indent(n.callSite() + ": " + strings.ReplaceAll(message, "\n", "\n    ") + "\n"))
}

func (n *node) flushLine() {
	if line := n.partialLine; line != "" {
		n.partialLine = ""
		n.record(indent(line + "\n"))
	}
}

// Output returns a writer to the log that adds no position.
func (n *node) Output() io.Writer {
	if n.listener() == nil {
		panic("Output called after " + n.name + " has completed")
	}
	return logWriter{n}
}

type logWriter struct{ node *node }

func (w logWriter) Write(b []byte) (int, error) {
	if w.node.listener() == nil {
		panic("Write called after " + w.node.name + " has completed")
	}
	text := w.node.partialLine + string(b)
	end := strings.LastIndexByte(text, '\n') + 1
	if w.node.partialLine = text[end:]; end > 0 {
		w.node.record(indent(text[:end]))
	}
	return len(b), nil
}

// Attr records a key and a value for tools that read the output.
func (n *node) Attr(key, value string) {
	switch {
	case strings.ContainsFunc(key, unicode.IsSpace):
		n.Errorf("disallowed whitespace in attribute key %q", key)
	case strings.ContainsAny(value, "\r\n"):
		n.Errorf("disallowed newline in attribute value %q", value)
	default:
		n.run.frame(n.name, "=== ATTR  "+n.name+" "+key+" "+value+"\n")
	}
}

func verdictLine(verdict, name string, elapsed time.Duration) string {
	return fmt.Sprintf("--- %s: %s (%.2fs)\n", verdict, name, elapsed.Seconds())
}

// report hands the verdict and the log to the parent, or prints them for a top-level test.
func (n *node) report() {
	n.flushLine()
	if n.parent == nil || n.transparent || n.isBenchmark {
		return
	}
	verdict := "PASS"
	if n.failed {
		verdict, n.run.anyFailed = "FAIL", true
	} else if !n.run.verbose {
		return
	} else if n.skipped {
		verdict = "SKIP"
	}
	text := verdictLine(verdict, n.name, n.elapsed) + n.output
	n.output = ""
	if n.parent.parent != nil && !n.run.framed {
		n.parent.flushLine()
		n.parent.output += indent(text)
		return
	}
	n.run.speaker = n.name
	n.run.print(n.run.mark() + text)
}

func callers() []uintptr {
	stack := make([]uintptr, 50)
	return stack[:runtime.Callers(1, stack)]
}

// programFrames returns the innermost frames of a stack that lie between frames of this package.
func programFrames(stack []uintptr) (found []runtime.Frame) {
	frames := runtime.CallersFrames(stack)
	for more := len(stack) > 0; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if !strings.HasPrefix(frame.Function, "testing.") {
			if frame.Function != "" && frame.Function != "runtime.gopanic" {
				found = append(found, frame)
			}
		} else if len(found) > 0 {
			break
		}
	}
	return found
}

// Helper marks the calling function as one whose callers' positions the log shows.
func (n *node) Helper() {
	stack := make([]uintptr, 4)
	if frames := programFrames(stack[:runtime.Callers(1, stack)]); len(frames) > 0 {
		if n.helpers == nil {
			n.helpers = map[string]bool{}
		}
		n.helpers[frames[0].Function] = true
	}
}

// callSite finds the innermost caller that is no helper, going on from a subtest to where it was started.
func (n *node) callSite() string {
	site := runtime.Frame{File: "???", Line: 1}
	stack := callers()
search:
	for owner := n; owner != nil && len(stack) > 0; stack, owner = owner.origin, owner.parent {
		for _, site = range programFrames(stack) {
			if !n.helpers[site.Function] && !owner.helpers[site.Function] {
				break search
			}
		}
	}
	if !options.fullPath {
		site.File = path.Base(site.File)
	}
	return site.File + ":" + strconv.Itoa(site.Line)
}
