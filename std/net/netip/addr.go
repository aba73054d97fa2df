// Package netip has comparable values for IP addresses, addresses with ports, and prefixes.
package netip

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
)

// Addr is an IPv4 or IPv6 address. The zero Addr is not valid.
type Addr struct {
	bytes string // 4 or 16 of them
	zone  string
}

const (
	zeros        = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	mappedPrefix = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xff\xff"
)

var errSize = errors.New("unexpected slice size")

// AddrFrom4 returns an IPv4 address.
func AddrFrom4(addr [4]byte) Addr { return Addr{bytes: string(addr[:])} }

// AddrFrom16 returns an IPv6 address.
func AddrFrom16(addr [16]byte) Addr { return Addr{bytes: string(addr[:])} }

// AddrFromSlice returns the address of 4 or 16 bytes.
func AddrFromSlice(slice []byte) (ip Addr, ok bool) {
	if len(slice) != 4 && len(slice) != 16 {
		return Addr{}, false
	}
	return Addr{bytes: string(slice)}, true
}

// IPv4Unspecified returns 0.0.0.0.
func IPv4Unspecified() Addr { return Addr{bytes: zeros[:4]} }

// IPv6Unspecified returns ::.
func IPv6Unspecified() Addr { return Addr{bytes: zeros} }

// IPv6Loopback returns ::1.
func IPv6Loopback() Addr { return Addr{bytes: zeros[:15] + "\x01"} }

// IPv6LinkLocalAllNodes returns ff02::1.
func IPv6LinkLocalAllNodes() Addr { return Addr{bytes: "\xff\x02" + zeros[:13] + "\x01"} }

// IPv6LinkLocalAllRouters returns ff02::2.
func IPv6LinkLocalAllRouters() Addr { return Addr{bytes: "\xff\x02" + zeros[:13] + "\x02"} }

// IsValid reports whether ip is not the zero Addr.
func (ip Addr) IsValid() bool { return ip.bytes != "" }

// BitLen returns 32, 128, or 0 for the zero Addr.
func (ip Addr) BitLen() int { return 8 * len(ip.bytes) }

// Is4 is true for IPv4, but not once it is mapped into IPv6.
func (ip Addr) Is4() bool { return len(ip.bytes) == 4 }

// Is6 is true for IPv6, even where that maps IPv4.
func (ip Addr) Is6() bool { return len(ip.bytes) == 16 }

// Is4In6 is true within ::ffff:0:0/96, which maps IPv4.
func (ip Addr) Is4In6() bool { return strings.HasPrefix(ip.bytes, mappedPrefix) }

// Unmap returns the IPv4 address that ip maps, or ip.
func (ip Addr) Unmap() Addr {
	if ip.Is4In6() {
		return Addr{bytes: ip.bytes[12:]}
	}
	return ip
}

// Zone returns the IPv6 zone, or "".
func (ip Addr) Zone() string { return ip.zone }

// WithZone returns an IPv6 address in another zone, and any other address as it is.
func (ip Addr) WithZone(zone string) Addr {
	if ip.Is6() {
		ip.zone = zone
	}
	return ip
}

// As4 returns the bytes of an IPv4 address, mapped or not, and panics for others.
func (ip Addr) As4() (a4 [4]byte) {
	switch ip = ip.Unmap(); {
	case ip.Is6():
		panic("As4 called on IPv6 address")
	case !ip.IsValid():
		panic("As4 called on IP zero value")
	}
	copy(a4[:], ip.bytes)
	return a4
}

// As16 returns the bytes of the address as IPv6.
func (ip Addr) As16() (a16 [16]byte) {
	if ip.Is4() {
		ip.bytes = mappedPrefix + ip.bytes
	}
	copy(a16[:], ip.bytes)
	return a16
}

// AsSlice returns the 4 or 16 bytes of the address, or nil.
func (ip Addr) AsSlice() []byte { return append([]byte(nil), ip.bytes...) }

// Compare orders addresses by length, bytes and zone.
func (ip Addr) Compare(ip2 Addr) int {
	return cmp.Or(cmp.Compare(len(ip.bytes), len(ip2.bytes)), cmp.Compare(ip.bytes, ip2.bytes), cmp.Compare(ip.zone, ip2.zone))
}

// Less is true where Compare is negative.
func (ip Addr) Less(ip2 Addr) bool { return ip.Compare(ip2) < 0 }

func (ip Addr) within(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if MustParsePrefix(prefix).Contains(ip.Unmap().WithZone("")) {
			return true
		}
	}
	return false
}

// IsUnspecified reports whether ip is 0.0.0.0 or ::.
func (ip Addr) IsUnspecified() bool { return ip == IPv4Unspecified() || ip == IPv6Unspecified() }

// IsLoopback is true for 127.0.0.0/8 and ::1.
func (ip Addr) IsLoopback() bool { return ip.within("127.0.0.0/8", "::1/128") }

// IsMulticast is true for 224.0.0.0/4 and ff00::/8.
func (ip Addr) IsMulticast() bool { return ip.within("224.0.0.0/4", "ff00::/8") }

// IsPrivate reports whether ip is private by RFC 1918 or RFC 4193.
func (ip Addr) IsPrivate() bool {
	return ip.within("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7")
}

// IsLinkLocalUnicast is true for 169.254.0.0/16 and fe80::/10.
func (ip Addr) IsLinkLocalUnicast() bool { return ip.within("169.254.0.0/16", "fe80::/10") }

func (ip Addr) hasMulticastScope(scope byte) bool {
	return ip.Is6() && ip.bytes[0] == 0xff && ip.bytes[1]&15 == scope
}

// IsInterfaceLocalMulticast is true for IPv6 multicast whose scope is one interface.
func (ip Addr) IsInterfaceLocalMulticast() bool { return ip.hasMulticastScope(1) }

// IsLinkLocalMulticast is true for multicast whose scope is one link.
func (ip Addr) IsLinkLocalMulticast() bool {
	return ip.within("224.0.0.0/24") || ip.hasMulticastScope(2)
}

// IsGlobalUnicast reports whether ip is a unicast address of global scope, as private ones also are.
func (ip Addr) IsGlobalUnicast() bool {
	return ip.IsValid() && !ip.Unmap().IsUnspecified() && !ip.within("255.255.255.255/32") &&
		!ip.IsLoopback() && !ip.IsMulticast() && !ip.IsLinkLocalUnicast()
}

// Next returns the following address, or the zero Addr after the last.
func (ip Addr) Next() Addr { return ip.stepped(1, 0) }

// Prev returns the preceding address, or the zero Addr before the first.
func (ip Addr) Prev() Addr { return ip.stepped(0xff, 0xff) }

func (ip Addr) stepped(delta, wrapped byte) Addr {
	bytes := ip.AsSlice()
	for i := len(bytes) - 1; i >= 0; i-- {
		if bytes[i] += delta; bytes[i] != wrapped {
			return Addr{string(bytes), ip.zone}
		}
	}
	return Addr{}
}

func (ip Addr) groups(width int) []string {
	groups := make([]string, 8)
	for i := range groups {
		digits := strconv.FormatInt(int64(ip.bytes[2*i])<<8|int64(ip.bytes[2*i+1]), 16)
		groups[i] = strings.Repeat("0", max(width-len(digits), 0)) + digits
	}
	return groups
}

func (ip Addr) zoneSuffix() string {
	if ip.zone == "" {
		return ""
	}
	return "%" + ip.zone
}

// String returns the shortest usual form of the address, or "invalid IP".
func (ip Addr) String() string {
	switch {
	case !ip.IsValid():
		return "invalid IP"
	case ip.Is4():
		octet := func(i int) string { return strconv.Itoa(int(ip.bytes[i])) }
		return octet(0) + "." + octet(1) + "." + octet(2) + "." + octet(3)
	case ip.Is4In6():
		return "::ffff:" + ip.Unmap().String() + ip.zoneSuffix()
	}
	// The first of the longest runs of zero groups is left out.
	text := ":" + strings.Join(ip.groups(1), ":") + ":"
	for run := 8; run > 1; run-- {
		if before, after, found := strings.Cut(text, strings.Repeat(":0", run)+":"); found {
			return strings.Trim(before, ":") + "::" + strings.Trim(after, ":") + ip.zoneSuffix()
		}
	}
	return strings.Trim(text, ":") + ip.zoneSuffix()
}

// StringExpanded is String, but with every digit of an IPv6 address.
func (ip Addr) StringExpanded() string {
	if !ip.Is6() {
		return ip.String()
	}
	return strings.Join(ip.groups(4), ":") + ip.zoneSuffix()
}

// AppendTo appends the text of the address to b, and nothing for the zero Addr.
func (ip Addr) AppendTo(b []byte) []byte {
	if !ip.IsValid() {
		return b
	}
	return append(b, ip.String()...)
}

// AppendText is AppendTo.
func (ip Addr) AppendText(b []byte) ([]byte, error) { return ip.AppendTo(b), nil }

// MarshalText returns what AppendTo appends.
func (ip Addr) MarshalText() ([]byte, error) { return ip.AppendText([]byte{}) }

// UnmarshalText parses text, which is empty for the zero Addr.
func (ip *Addr) UnmarshalText(text []byte) (err error) {
	if *ip = (Addr{}); len(text) > 0 {
		*ip, err = ParseAddr(string(text))
	}
	return err
}

// AppendBinary appends the bytes and zone of the address to b.
func (ip Addr) AppendBinary(b []byte) ([]byte, error) { return append(b, ip.bytes+ip.zone...), nil }

// MarshalBinary returns what AppendBinary appends.
func (ip Addr) MarshalBinary() ([]byte, error) { return ip.AppendBinary([]byte{}) }

// UnmarshalBinary reads what MarshalBinary wrote.
func (ip *Addr) UnmarshalBinary(b []byte) error {
	size := min(len(b), 16)
	if size != 0 && size != 4 && size != 16 {
		return errSize
	}
	*ip = Addr{string(b[:size]), string(b[size:])}
	return nil
}
