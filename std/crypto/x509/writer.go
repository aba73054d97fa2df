package x509

import (
	"crypto/x509/pkix"
	"encoding/asn1"
	"internal/der"
	"time"
)

// writer encodes the parts of a structure, and keeps the first fault, so that the whole can be one expression.
type writer struct{ err error }

func (w *writer) check(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *writer) take(encoded []byte, err error) []byte {
	w.check(err)
	return encoded
}

func (w *writer) result(encoded []byte) ([]byte, error) {
	if w.err != nil {
		return nil, w.err
	}
	return encoded, nil
}

func (w *writer) value(v any) []byte { return w.take(asn1.Marshal(v)) }

func (w *writer) time(t time.Time) []byte { return w.value(t.UTC()) }

// name prefers the encoding that was parsed, since a pkix.Name loses some of it.
func (w *writer) name(raw []byte, name pkix.Name) []byte {
	if len(raw) > 0 {
		return raw
	}
	return w.value(name.ToRDNSequence())
}

// ascii is an IA5String under another identifier.
func (w *writer) ascii(identifier byte, text string) []byte {
	w.check(checkASCII(text))
	return der.Element(identifier, []byte(text))
}

func checkASCII(text string) error {
	if der.Fits(der.IA5String, text, "") {
		return nil
	}
	return problem("%q cannot be encoded as an IA5String", text)
}

func sequence(parts ...[]byte) []byte { return der.Element(der.Sequence, parts...) }

// unlessEmpty is an element, or nil if it would have no content.
func unlessEmpty(identifier byte, parts ...[]byte) []byte {
	if element := der.Element(identifier, parts...); element[1] != 0 {
		return element
	}
	return nil
}

// each joins the encodings of items.
func each[T any](items []T, encode func(T) []byte) (joined []byte) {
	for _, item := range items {
		joined = append(joined, encode(item)...)
	}
	return joined
}
