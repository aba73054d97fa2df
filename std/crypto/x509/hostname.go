package x509

import (
	"net"
	"slices"
	"strings"
)

func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] |= 0x20
		}
	}
	return string(lower)
}

// isHostname is for a name in lower case with no final dot. It allows underscores, which are common in private use.
func isHostname(name string) bool {
	return !slices.ContainsFunc(strings.Split(name, "."), func(label string) bool {
		return label == "" || label[0] == '-' || strings.Trim(label, "abcdefghijklmnopqrstuvwxyz0123456789-_") != ""
	})
}

// matchesPattern lets a first label of "*" stand for any one label (RFC 6125, 6.4.3).
func matchesPattern(pattern, host string) bool {
	pattern, host = lowerASCII(pattern), lowerASCII(strings.TrimSuffix(host, "."))
	first, _, _ := strings.Cut(host, ".")
	return pattern != "" && (pattern == host || pattern == "*"+host[len(first):])
}

// VerifyHostname returns nil if c is for h, which is a name or an IP address, the latter perhaps in brackets.
// Only the alternative names count, not the common name.
func (c *Certificate) VerifyHostname(h string) error {
	address := h
	if strings.HasPrefix(h, "[") && strings.HasSuffix(h, "]") {
		address = h[1 : len(h)-1]
	}
	if ip := net.ParseIP(address); ip != nil {
		if slices.ContainsFunc(c.IPAddresses, ip.Equal) {
			return nil
		}
		return HostnameError{c, address}
	}
	// A name that is not a proper one matches only itself.
	host := lowerASCII(h)
	proper := isHostname(strings.TrimSuffix(host, "."))
	for _, name := range c.DNSNames {
		name = lowerASCII(name)
		if name == host && name != "" && name != "." || proper && name != "*" && matchesPattern(name, host) {
			return nil
		}
	}
	return HostnameError{c, h}
}
