package main

import (
	"runtime"
	"testing"
)

func TestType(t *testing.T) { t.Logf("%T %v", name(""), testing.Testing()) }

func TestCaller(t *testing.T) {
	pc, _, _, _ := runtime.Caller(1)
	t.Log(runtime.FuncForPC(pc).Name())
}

func TestPanic(t *testing.T) {
	t.Cleanup(func() { t.Log("cleaned") })
	t.Run("sub", func(t *testing.T) { panic("boom") })
}
