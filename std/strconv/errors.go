// Package strconv converts basic values to and from text.
package strconv

import "errors"

// ErrRange says that a value does not fit its type.
var ErrRange = errors.New("value out of range")

// ErrSyntax says that a text is not a value of the type.
var ErrSyntax = errors.New("invalid syntax")

// NumError describes a failed conversion.
type NumError struct {
	Func string // the function that failed
	Num  string // its input
	Err  error  // why
}

// Error names the function, the input and the reason.
func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

// Unwrap returns the reason.
func (e *NumError) Unwrap() error { return e.Err }

// failure wraps a reason, if there is one.
func failure(function, input string, reason error) error {
	if reason == nil {
		return nil
	}
	return &NumError{function, input, reason}
}
