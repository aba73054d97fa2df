package http

import (
	"internal/httplex"
	"io"
	"maps"
	"net/textproto"
	"slices"
	"strings"
)

// A Header maps the canonical names of fields to their values.
type Header map[string][]string

// CanonicalHeaderKey spells a name as "Content-Type" is spelt.
func CanonicalHeaderKey(s string) string { return textproto.CanonicalMIMEHeaderKey(s) }

// Add appends a value.
func (h Header) Add(key, value string) { textproto.MIMEHeader(h).Add(key, value) }

// Set replaces the values of a field.
func (h Header) Set(key, value string) { textproto.MIMEHeader(h).Set(key, value) }

// Get returns the first value of a field, or "".
func (h Header) Get(key string) string { return textproto.MIMEHeader(h).Get(key) }

// Values returns the values of a field, not a copy of them.
func (h Header) Values(key string) []string { return h[CanonicalHeaderKey(key)] }

// Del removes a field.
func (h Header) Del(key string) { delete(h, CanonicalHeaderKey(key)) }

// has is true even for a field without values, which is how a handler suppresses an automatic one.
func (h Header) has(key string) bool {
	_, ok := h[key]
	return ok
}

// Clone returns a deep copy, or nil for nil.
func (h Header) Clone() Header {
	clone := maps.Clone(h)
	for key, values := range h {
		clone[key] = slices.Clip(slices.Clone(values))
	}
	return clone
}

// Write writes the fields as they go on the wire.
func (h Header) Write(w io.Writer) error { return h.WriteSubset(w, nil) }

// WriteSubset is Write without the excluded fields.
func (h Header) WriteSubset(w io.Writer, exclude map[string]bool) error {
	_, err := io.WriteString(w, spellFields(h.fields(exclude)))
	return err
}

// fields lists names and values in turn, sorted, and made unable to break out of their lines.
func (h Header) fields(exclude map[string]bool) (fields []string) {
	for _, key := range slices.Sorted(maps.Keys(h)) {
		if exclude[key] || !httplex.IsToken(key) {
			continue
		}
		for _, value := range h[key] {
			fields = append(fields, key, httplex.Trim(strings.ReplaceAll(strings.ReplaceAll(value, "\r", " "), "\n", " ")))
		}
	}
	return fields
}

func spellFields(fields []string) (text string) {
	for i := 0; i < len(fields); i += 2 {
		text += fields[i] + ": " + fields[i+1] + "\r\n"
	}
	return text
}

func headerOf(fields []string) Header {
	h := Header{}
	for i := 0; i < len(fields); i += 2 {
		h.Add(fields[i], fields[i+1])
	}
	return h
}
