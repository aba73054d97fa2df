package testing

import (
	"internal/kernel"
	"io"
	"os"
	"slices"
	"strings"
	"time"
)

// An InternalExample is an example with its expected output, as the generated main package lists it.
type InternalExample struct {
	Name      string
	F         func()
	Output    string
	Unordered bool
}

func runExamples(m *M) {
	r := m.newRun(options.run, "-test.run")
	for _, example := range m.examples {
		if selected, _ := r.names.selects(example.Name); selected {
			m.matched = true
			runExample(m, r, example)
		}
	}
}

func runExample(m *M, r *run, example InternalExample) {
	r.announce(example.Name, "RUN")
	// Nothing reads until the example has ended, so the pipe must hold all that it prints.
	readEnd, writeEnd := kernel.PipeOf(1 << 48)
	reader, writer := os.NewFile(uintptr(readEnd), "|0"), os.NewFile(uintptr(writeEnd), "|1")
	os.Stdout = writer
	start, returned := time.Now(), false
	defer func() {
		elapsed := time.Since(start)
		os.Stdout = r.out
		writer.Close()
		printed, _ := io.ReadAll(reader)
		reader.Close()
		if mismatch := example.compare(string(printed)); mismatch != "" || !returned {
			m.failed = true
			r.print(r.mark() + verdictLine("FAIL", example.Name, elapsed) + mismatch)
		} else {
			r.frame(example.Name, verdictLine("PASS", example.Name, elapsed))
		}
		r.returnTo(&node{})
		if raised := recover(); raised != nil {
			panic(raised)
		} else if !returned {
			panic(errGoexit)
		}
	}()
	example.F()
	returned = true
}

// compare describes how printed differs from the expected output, if it does.
func (e InternalExample) compare(printed string) string {
	got, want := strings.TrimSpace(printed), strings.TrimSpace(e.Output)
	if !e.Unordered && got != want {
		return "got:\n" + got + "\nwant:\n" + want + "\n"
	}
	if !slices.Equal(slices.Sorted(strings.SplitSeq(got, "\n")), slices.Sorted(strings.SplitSeq(want, "\n"))) {
		return "got:\n" + printed + "\nwant (unordered):\n" + e.Output + "\n"
	}
	return ""
}
