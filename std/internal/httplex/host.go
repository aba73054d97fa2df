package httplex

import (
	"slices"
	"strings"
)

// IsHost reports whether every byte of s may be part of a host and port in a URI.
func IsHost(s string) bool {
	for i := range len(s) {
		if c := s[i]; !isAlphanumeric(c) && c != '.' && strings.IndexByte(":-[]%_~!$&'()*+,;=", c) < 0 {
			return false
		}
	}
	return true
}

func isASCII(s string) bool { return All(s, func(c byte) bool { return c < 0x80 }) }

// ASCIIHost spells the labels of a host that are not ASCII in Punycode. A port stays as it is.
func ASCIIHost(host string) string {
	if isASCII(host) {
		return host
	}
	start, end := "", ""
	if name, port, found := strings.Cut(host, "]:"); found && host[0] == '[' {
		start, host, end = "[", name[1:], "]:"+port
	} else if name, port, _ := strings.Cut(host, ":"); !strings.Contains(port, ":") {
		if host = name; port != "" {
			end = ":" + port
		}
	}
	labels := strings.Split(host, ".")
	for i, label := range labels {
		if !isASCII(label) {
			labels[i] = "xn--" + punycode([]rune(label))
		}
	}
	return start + strings.Join(labels, ".") + end
}

// punycode encodes a label by RFC 3492: its ASCII, then where each other character is to be inserted, the least first.
func punycode(label []rune) string {
	var out []byte
	for _, r := range label {
		if r < 0x80 {
			out = append(out, byte(r))
		}
	}
	placed := len(out)
	if placed > 0 {
		out = append(out, '-')
	}
	others := slices.Clone(label)
	slices.Sort(others)
	others = slices.Compact(others)
	reached, skipped, bias, damping := rune(0x80), 0, 72, 700
	for _, next := range slices.DeleteFunc(others, func(r rune) bool { return r < 0x80 }) {
		skipped += int(next-reached) * (placed + 1)
		for _, r := range label {
			if r < next {
				skipped++
			} else if r == next {
				out, placed = appendDistance(out, skipped, bias), placed+1
				bias, skipped, damping = biasAfter(skipped/damping, placed), 0, 2
			}
		}
		reached, skipped = next+1, skipped+1
	}
	return string(out)
}

func appendDistance(out []byte, distance, bias int) []byte {
	const digits = "abcdefghijklmnopqrstuvwxyz0123456789"
	for position := 36; ; position += 36 {
		threshold := min(max(position-bias, 1), 26)
		if distance < threshold {
			return append(out, digits[distance])
		}
		distance -= threshold
		out = append(out, digits[threshold+distance%(36-threshold)])
		distance /= 36 - threshold
	}
}

func biasAfter(distance, placed int) (bias int) {
	for distance += distance / placed; distance > 455; distance /= 35 {
		bias += 36
	}
	return bias + 36*distance/(distance+38)
}
