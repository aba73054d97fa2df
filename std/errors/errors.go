// Package errors creates errors and examines the trees that wrapping makes of them.
package errors

import "internal/dynamic"

type errorString struct{ s string }

func (e *errorString) Error() string { return e.s }

// New returns an error with the given text, distinct from every other.
func New(text string) error { return &errorString{text} }

// ErrUnsupported says that an operation cannot be done here.
var ErrUnsupported = New("unsupported operation")

type joinError struct{ errs []error }

func (e *joinError) Error() string {
	text := e.errs[0].Error()
	for _, err := range e.errs[1:] {
		text += "\n" + err.Error()
	}
	return text
}

func (e *joinError) Unwrap() []error { return e.errs }

// Join wraps the errors that are not nil in one, or returns nil if there are none.
func Join(errs ...error) error {
	var kept []error
	for _, err := range errs {
		if err != nil {
			kept = append(kept, err)
		}
	}
	if kept == nil {
		return nil
	}
	return &joinError{kept[:len(kept):len(kept)]}
}

// Unwrap returns the one error that err wraps, or nil.
func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// A matcher tests one error. It is an interface rather than a function value,
// so that no function of the program is taken for a possible callee.
type matcher interface{ matchesError(err error) bool }

// search visits the tree of err depth first until m matches.
func search(err error, m matcher) bool {
	for ; err != nil; err = Unwrap(err) {
		if m.matchesError(err) {
			return true
		}
		if group, ok := err.(interface{ Unwrap() []error }); ok {
			for _, member := range group.Unwrap() {
				if search(member, m) {
					return true
				}
			}
		}
	}
	return false
}

type byValue struct{ target error }

func (m byValue) matchesError(err error) bool {
	if dynamic.Comparable(m.target) && err == m.target {
		return true
	}
	custom, ok := err.(interface{ Is(error) bool })
	return ok && custom.Is(m.target)
}

// Is reports whether any error in the tree of err equals target, or says through an Is method that it matches.
func Is(err, target error) bool {
	if err == nil || target == nil {
		return err == target
	}
	return search(err, byValue{target})
}

type byType struct{ target any }

func (m byType) matchesError(err error) bool {
	if dynamic.StoreAsserted(m.target, err) {
		return true
	}
	custom, ok := err.(interface{ As(any) bool })
	return ok && custom.As(m.target)
}

// As stores through target the first error in the tree of err that has the type it points to.
func As(err error, target any) bool {
	switch {
	case err == nil:
		return false
	case target == nil:
		panic("errors: target cannot be nil")
	case dynamic.KindOf(target) != dynamic.Pointer || dynamic.IsNil(target):
		panic("errors: target must be a non-nil pointer")
	case dynamic.ElemKind(target) != dynamic.Interface && !dynamic.ElemImplements(target, (*error)(nil)):
		panic("errors: *target must be interface or implement error")
	}
	return search(err, byType{target})
}

// AsType returns the first error in the tree of err that has the type E.
func AsType[E error](err error) (E, bool) {
	var found, zero E
	if search(err, byType{&found}) {
		return found, true
	}
	return zero, false
}
