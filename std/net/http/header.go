package http

import (
	"internal/httplex"
	"io"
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

// first is Get for a key that is canonical already.
func (h Header) first(key string) string {
	if values := h[key]; len(values) > 0 {
		return values[0]
	}
	return ""
}

func withField(h Header, key string, values []string) Header {
	if h == nil {
		h = Header{}
	}
	h[key] = values
	return h
}

// switchesProtocol reports whether the header asks for another protocol, or agrees to one.
func (h Header) switchesProtocol() bool {
	return h.first("Upgrade") != "" && httplex.Lists(h["Connection"], "upgrade")
}

// Clone returns a deep copy, or nil for nil.
func (h Header) Clone() Header {
	if h == nil {
		return nil
	}
	clone := make(Header, len(h))
	for key, values := range h {
		if values != nil {
			values = append(make([]string, 0, len(values)), values...)
		}
		clone[key] = values
	}
	return clone
}

// Write writes the fields as they go on the wire.
func (h Header) Write(w io.Writer) error { return h.WriteSubset(w, nil) }

// WriteSubset is Write without the excluded fields.
func (h Header) WriteSubset(w io.Writer, exclude map[string]bool) (err error) {
	if text := h.spell(exclude); text != "" {
		_, err = io.WriteString(w, text)
	}
	return err
}

// writable returns the sorted names of the fields that can be written, and are not excluded.
func (h Header) writable(exclude map[string]bool) []string {
	names := make([]string, 0, len(h))
	for name := range h {
		if !exclude[name] && httplex.IsToken(name) {
			names = append(names, name)
		}
	}
	if len(names) > 1 {
		slices.Sort(names)
	}
	return names
}

func (h Header) spell(exclude map[string]bool) (text string) {
	for _, name := range h.writable(exclude) {
		for _, value := range h[name] {
			text += name + ": " + oneLine(value) + "\r\n"
		}
	}
	return text
}

// oneLine makes a value unable to break out of its line.
func oneLine(value string) string {
	if !httplex.IsFieldValue(value) {
		value = strings.ReplaceAll(strings.ReplaceAll(value, "\r", " "), "\n", " ")
	}
	return httplex.Trim(value)
}

// A fieldList is the text of a head under construction. Its observer, if any, is told of each field.
type fieldList struct {
	text     string
	observer func(name string, values []string)
}

func (l *fieldList) report(name string, values []string) {
	if l.observer != nil {
		l.observer(name, values)
	}
}

func (l *fieldList) add(name, value string) {
	if l.text += name + ": " + value + "\r\n"; l.observer != nil {
		l.observer(name, []string{value})
	}
}

func (l *fieldList) addAll(h Header, exclude map[string]bool) {
	if l.text += h.spell(exclude); l.observer == nil {
		return
	}
	for _, name := range h.writable(exclude) {
		var values []string
		for _, value := range h[name] {
			values = append(values, oneLine(value))
		}
		l.observer(name, values)
	}
}
