// Package unique gives equal values one handle, which is cheap to compare.
package unique

// Handle stands for a value. Two handles are equal exactly when their values were.
type Handle[T comparable] struct {
	value *T
}

// key keeps a value of interface type apart from the same value of its dynamic type.
type key[T comparable] struct{ value T }

var canonical = map[any]any{}

// Make returns the handle of the value.
func Make[T comparable](value T) Handle[T] {
	if known, ok := canonical[key[T]{value}]; ok {
		return Handle[T]{known.(*T)}
	}
	canonical[key[T]{value}] = &value
	return Handle[T]{&value}
}

// Value returns a copy of the value that the handle was made from.
func (h Handle[T]) Value() T { return *h.value }
