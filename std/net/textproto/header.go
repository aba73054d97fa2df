// Package textproto reads and writes protocols of text lines, in the style of HTTP and SMTP.
package textproto

import (
	"bytes"
	"internal/httplex"
)

// A MIMEHeader maps canonical keys to their values.
type MIMEHeader map[string][]string

// Add appends a value.
func (h MIMEHeader) Add(key, value string) {
	key = CanonicalMIMEHeaderKey(key)
	h[key] = append(h[key], value)
}

// Set replaces the values of a key.
func (h MIMEHeader) Set(key, value string) { h[CanonicalMIMEHeaderKey(key)] = []string{value} }

// Values returns the values of a key, not a copy of them.
func (h MIMEHeader) Values(key string) []string { return h[CanonicalMIMEHeaderKey(key)] }

// Get returns the first value of a key, or "".
func (h MIMEHeader) Get(key string) string {
	if values := h.Values(key); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Del removes a key.
func (h MIMEHeader) Del(key string) { delete(h, CanonicalMIMEHeaderKey(key)) }

// CanonicalMIMEHeaderKey spells a key as "Content-Type" is spelt. It leaves alone one that is not a token.
func CanonicalMIMEHeaderKey(s string) string {
	if isCanonical(s) || !httplex.IsToken(s) {
		return s
	}
	key := []byte(s)
	for i, c := range key {
		if lower := c | 0x20; 'a' <= lower && lower <= 'z' {
			if key[i] = lower; i == 0 || key[i-1] == '-' {
				key[i] = lower &^ 0x20
			}
		}
	}
	return string(key)
}

func isCanonical(s string) bool {
	wrong := byte('a')
	for i := range len(s) {
		if wrong <= s[i] && s[i] < wrong+26 {
			return false
		}
		if wrong = 'A'; s[i] == '-' {
			wrong = 'a'
		}
	}
	return true
}

// TrimString removes the ASCII white space around s.
func TrimString(s string) string { return httplex.Trim(s) }

// TrimBytes removes the ASCII white space around b.
func TrimBytes(b []byte) []byte { return bytes.Trim(b, " \t\r\n") }
