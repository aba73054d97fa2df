// Package weak provides pointers that do not promise to keep their target alive.
package weak

// Pointer is a weak pointer. Two are equal if they were made from equal pointers.
//
// Go does not promise that a target is ever collected, and here none is while a Pointer to it remains: a collector's
// timing would make a seeded run unrepeatable.
type Pointer[T any] struct{ target *T }

// Make returns a weak pointer to the target of ptr.
func Make[T any](ptr *T) Pointer[T] { return Pointer[T]{ptr} }

// Value returns the pointer that p was made from.
func (p Pointer[T]) Value() *T { return p.target }
