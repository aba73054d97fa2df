package passing

import (
	"flag"
	"fmt"
	"os"
	"testing"
)

var greeting = flag.String("greeting", "hello", "what TestFlag logs")

func TestMain(m *testing.M) {
	fmt.Println("before")
	m.Run()
}

func TestClassify(t *testing.T) {
	for _, name := range []string{"a b", "a b", "", "c/d"} {
		t.Run(name, func(t *testing.T) {
			t.Cleanup(func() { t.Log("cleanup", t.Context().Err()) })
			if got := Classify(1, 0, -1); got != "+-" {
				t.Fatal(got)
			}
		})
	}
}

func TestFlag(t *testing.T) {
	t.Setenv("GREETING", *greeting)
	t.Chdir(t.TempDir())
	t.Attr("owner", "the team")
	fmt.Fprint(t.Output(), "plain ", os.Getenv("GREETING"))
	if testing.Short() {
		t.Skip("short")
	}
}

func TestParallel(t *testing.T) {
	t.Run("paused", func(t *testing.T) {
		t.Parallel()
		t.Log("two\nlines")
	})
	t.Log("first")
}

func FuzzClassify(f *testing.F) {
	f.Add(1, []byte("x"))
	f.Fuzz(func(t *testing.T, n int, b []byte) { t.Logf("%s %q", Classify(n), b) })
}

func BenchmarkClassify(b *testing.B) {
	b.Run("loop", func(b *testing.B) {
		for b.Loop() {
			Classify(1)
		}
		b.ReportMetric(1.5, "ns/op")
		b.ReportMetric(float64(b.N), "rounds")
	})
}
