package netip

import (
	"errors"
	"strconv"
	"strings"
)

// fault is why some text is not an address, and the text from where that shows.
type fault struct{ reason, at string }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// MustParseAddr is ParseAddr, but panics on bad text.
func MustParseAddr(s string) Addr { return must(ParseAddr(s)) }

// ParseAddr parses a dotted IPv4 address, or an IPv6 address with perhaps a zone.
func ParseAddr(s string) (Addr, error) {
	var ip Addr
	var f *fault
	switch i := strings.IndexAny(s, ".:%"); {
	case i < 0:
		f = &fault{reason: "unable to parse IP"}
	case s[i] == '%':
		f = &fault{reason: "missing IPv6 address"}
	case s[i] == '.':
		ip.bytes, f = parseOctets(s)
	default:
		text, zone, hasZone := strings.Cut(s, "%")
		if ip.zone = zone; hasZone && zone == "" {
			f = &fault{reason: "zone must be a non-empty string"}
		} else {
			ip.bytes, f = parseGroups(text)
		}
	}
	if f == nil {
		return ip, nil
	}
	message := "ParseAddr(" + strconv.Quote(s) + "): " + f.reason
	if f.at != "" {
		message += " (at " + strconv.Quote(f.at) + ")"
	}
	return Addr{}, errors.New(message)
}

func parseOctets(s string) (string, *fault) {
	var octets []byte
	for {
		after := strings.TrimLeft(s, "0123456789")
		digits := s[:len(s)-len(after)]
		value, _ := strconv.Atoi(digits)
		octets = append(octets, byte(value))
		switch {
		case len(digits) > 1 && digits[0] == '0':
			return "", &fault{reason: "IPv4 field has octet with leading zero"}
		case value > 255:
			return "", &fault{reason: "IPv4 field has value >255"}
		case after == "" && len(octets) < 4:
			return "", &fault{reason: "IPv4 address too short"}
		case after == "":
			return string(octets), nil
		case after[0] != '.':
			return "", &fault{"unexpected character", after}
		case digits == "" || after == ".":
			return "", &fault{"IPv4 field must have at least one digit", after}
		case len(octets) == 4:
			return "", &fault{reason: "IPv4 address too long"}
		}
		s = after[1:]
	}
}

func parseGroups(s string) (bytes string, f *fault) {
	gap := -1 // where :: stands
	if rest, found := strings.CutPrefix(s, "::"); found {
		s, gap = rest, 0
	}
	for s != "" && len(bytes) < 16 {
		after := strings.TrimLeft(s, "0123456789abcdefABCDEF")
		digits := s[:len(s)-len(after)]
		switch {
		case len(digits) > 4:
			return "", &fault{"each group must have 4 or less digits", s}
		case digits == "":
			return "", &fault{"each colon-separated field must have at least one digit", s}
		case strings.HasPrefix(after, "."):
			octets, f := embeddedOctets(s, len(bytes), gap >= 0)
			if f != nil {
				return "", f
			}
			return fillGap(bytes+octets, gap)
		case after != "" && after[0] != ':':
			return "", &fault{"unexpected character, want colon", after}
		case after == ":":
			return "", &fault{"colon must be followed by more characters", after}
		}
		value, _ := strconv.ParseInt(digits, 16, 32)
		bytes += string([]byte{byte(value >> 8), byte(value)})
		if s = strings.TrimPrefix(after, ":"); strings.HasPrefix(s, ":") {
			if gap >= 0 {
				return "", &fault{"multiple :: in address", s}
			}
			s, gap = s[1:], len(bytes)
		}
	}
	if s != "" {
		return "", &fault{"trailing garbage after address", s}
	}
	return fillGap(bytes, gap)
}

func embeddedOctets(s string, preceding int, hasGap bool) (string, *fault) {
	if !hasGap && preceding != 12 {
		return "", &fault{"embedded IPv4 address must replace the final 2 fields of the address", s}
	}
	if preceding > 12 {
		return "", &fault{"too many hex fields to fit an embedded IPv4 at the end of the address", s}
	}
	return parseOctets(s)
}

func fillGap(bytes string, gap int) (string, *fault) {
	switch {
	case gap < 0 && len(bytes) < 16:
		return "", &fault{reason: "address string too short"}
	case gap < 0:
		return bytes, nil
	case len(bytes) == 16:
		return "", &fault{reason: "the :: must expand to at least one field of zeros"}
	}
	return bytes[:gap] + zeros[len(bytes):] + bytes[gap:], nil
}

// MustParseAddrPort is ParseAddrPort, but panics on bad text.
func MustParseAddrPort(s string) AddrPort { return must(ParseAddrPort(s)) }

// ParseAddrPort parses address:port, with an IPv6 address in brackets.
func ParseAddrPort(s string) (AddrPort, error) {
	colon := strings.LastIndexByte(s, ':')
	switch colon {
	case -1:
		return AddrPort{}, errors.New("not an ip:port")
	case 0:
		return AddrPort{}, errors.New("no IP")
	case len(s) - 1:
		return AddrPort{}, errors.New("no port")
	}
	host, bracketed := strings.CutPrefix(s[:colon], "[")
	if bracketed {
		if host, bracketed = strings.CutSuffix(host, "]"); !bracketed {
			return AddrPort{}, errors.New("missing ]")
		}
	}
	port, err := strconv.ParseUint(s[colon+1:], 10, 16)
	if err != nil {
		return AddrPort{}, errors.New("invalid port " + strconv.Quote(s[colon+1:]) + " parsing " + strconv.Quote(s))
	}
	switch ip, err := ParseAddr(host); {
	case err != nil:
		return AddrPort{}, err
	case bracketed == ip.Is6():
		return AddrPort{ip, uint16(port)}, nil
	case bracketed:
		return AddrPort{}, errors.New("invalid ip:port " + strconv.Quote(s) + ", square brackets can only be used with IPv6 addresses")
	}
	return AddrPort{}, errors.New("invalid ip:port " + strconv.Quote(s) + ", IPv6 addresses must be surrounded by square brackets")
}

// MustParsePrefix is ParsePrefix, but panics on bad text.
func MustParsePrefix(s string) Prefix { return must(ParsePrefix(s)) }

// ParsePrefix parses address/bits, and keeps the bits of the address beyond the prefix.
func ParsePrefix(s string) (Prefix, error) {
	fail := func(reason string) (Prefix, error) {
		return Prefix{}, errors.New("netip.ParsePrefix(" + strconv.Quote(s) + "): " + reason)
	}
	slash := strings.LastIndexByte(s, '/')
	if slash < 0 {
		return fail("no '/'")
	}
	bits, bitsErr := strconv.Atoi(s[slash+1:])
	switch ip, err := ParseAddr(s[:slash]); {
	case err != nil:
		return fail(err.Error())
	case ip.zone != "":
		return fail("IPv6 zones cannot be present in a prefix")
	case bitsErr != nil || bits < 0 || strconv.Itoa(bits) != s[slash+1:]:
		return fail("bad bits after slash: " + strconv.Quote(s[slash+1:]))
	case bits > ip.BitLen():
		return fail("prefix length out of range")
	default:
		return PrefixFrom(ip, bits), nil
	}
}
