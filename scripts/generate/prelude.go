// What generated programs share. Each gets only the declarations that it mentions.
package main

import "fmt"

type Index int

type Func = func(int) int

type Stepper interface{ Step(int) int }

type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

func begin(program int) bool {
	fmt.Println("===", program)
	return true
}

func report() {
	if reason := recover(); reason != nil {
		fmt.Println("recovered:", reason)
	}
}

func trace[T any](value T) T {
	fmt.Println("trace", value)
	return value
}

func typeOf(value any) string { return fmt.Sprintf("%T", value) }

func ref[T any](value T) *T { return &value }

func zero[T any]() (value T) { return }

func pair[A, B any](a A, b B) (A, B) { return a, b }

func clip[T any](items []T) []T { return items[:len(items):len(items)] }

func choose[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

//go:noinline
func later[T any](value T) T { return value }

func set[T any](place *T, value T) { *place = value }

func store[R, T any](place *T, value T, result R) R {
	*place = value
	return result
}

func bump[T Integer](place *T, by T) T {
	*place += by | 1
	return *place
}

func mix[T Integer](a, b T) T { return a*b - a>>3 + b<<5 }

func apply(f Func, n int) int { return f(n) }

func drive(s Stepper, n int) int { return s.Step(n) }

func driveAny[S Stepper](s S, n int) int { return s.Step(n) }

func driveEarly(s Stepper) int {
	defer report()
	return s.Step(1)
}

func each[T any](items []T) func(func(int, T) bool) {
	return func(yield func(int, T) bool) {
		for i := 0; i < len(items) && yield(i, items[i]); i++ {
		}
	}
}

func upTo(limit int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := 0; i < limit && yield(i); i++ {
		}
	}
}

func guarded(limit int) func(func(int) bool) {
	return func(yield func(int) bool) {
		defer fmt.Println("iterator ends")
		upTo(limit)(yield)
	}
}

func thenPanic(limit int) func(func(int) bool) {
	return func(yield func(int) bool) {
		upTo(limit)(yield)
		panic("iterator fails")
	}
}

func ready[T any](value T) chan T {
	channel := make(chan T, 1)
	channel <- value
	return channel
}

func concurrently(work func()) {
	done := make(chan bool)
	go func() {
		defer close(done)
		defer report()
		work()
	}()
	<-done
}
