package main

import "testing"

func TestType(t *testing.T) { t.Logf("%T %v", name(""), testing.Testing()) }

func TestPanic(t *testing.T) {
	t.Cleanup(func() { t.Log("cleaned") })
	t.Run("sub", func(t *testing.T) { panic("boom") })
}
