// Package encoding names the methods by which a value converts itself to and from bytes or text.
package encoding

// BinaryMarshaler is a value that has a binary form.
type BinaryMarshaler interface {
	MarshalBinary() (data []byte, err error)
}

// BinaryUnmarshaler is a value that can be set from its binary form.
type BinaryUnmarshaler interface {
	UnmarshalBinary(data []byte) error
}

// BinaryAppender is a value that can append its binary form to a buffer.
type BinaryAppender interface {
	AppendBinary(b []byte) ([]byte, error)
}

// TextMarshaler is a value that has a form as UTF-8 text.
type TextMarshaler interface {
	MarshalText() (text []byte, err error)
}

// TextUnmarshaler is a value that can be set from its text form.
type TextUnmarshaler interface {
	UnmarshalText(text []byte) error
}

// TextAppender is a value that can append its text form to a buffer.
type TextAppender interface {
	AppendText(b []byte) ([]byte, error)
}
