package failing

import (
	"fmt"
	"testing"
)

func expect(t *testing.T, got, want int) {
	t.Helper()
	if got != want {
		t.Errorf("got %d,\nwant %d", got, want)
	}
}

func group(t *testing.T) {
	t.Helper()
	t.Run("inner", func(t *testing.T) {
		t.Helper()
		t.Fatal("reported at the call of group")
	})
}

func TestNested(t *testing.T) {
	t.Log("before")
	t.Run("outer", func(t *testing.T) {
		defer t.Log("deferred")
		expect(t, 1, 2)
		group(t)
		t.Run("fine", func(t *testing.T) { t.Log("quiet") })
	})
}

func TestCleanup(t *testing.T) {
	t.Cleanup(func() { t.Log("still runs") })
	t.Cleanup(func() { t.Fatal("in cleanup") })
}

func Example() {
	fmt.Println("one")
	// Output: two
}
