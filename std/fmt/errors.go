package fmt

import "errors"

// Errorf returns an error with the text of Sprintf, which wraps each operand that has the verb %w.
func Errorf(format string, a ...any) error {
	p := &printer{mayWrap: true}
	p.interpret(format, a)
	switch len(p.wrapped) {
	case 0:
		return errors.New(p.text)
	case 1:
		err, _ := a[p.wrapped[0]].(error)
		return &wrapError{p.text, err}
	}
	chosen := make([]bool, len(a))
	for _, index := range p.wrapped {
		chosen[index] = true
	}
	var errs []error
	for i, operand := range a {
		if err, ok := operand.(error); ok && chosen[i] {
			errs = append(errs, err)
		}
	}
	return &wrapErrors{p.text, errs}
}

type wrapError struct {
	msg string
	err error
}

func (e *wrapError) Error() string { return e.msg }
func (e *wrapError) Unwrap() error { return e.err }

type wrapErrors struct {
	msg  string
	errs []error
}

func (e *wrapErrors) Error() string   { return e.msg }
func (e *wrapErrors) Unwrap() []error { return e.errs }
