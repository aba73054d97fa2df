package net

import (
	"bytes"
	"math/bits"
	"net/netip"
	"strconv"
	"strings"
)

// The lengths of addresses, in bytes.
const (
	IPv4len = 4
	IPv6len = 16
)

// An IP is an address of 4 or 16 bytes.
type IP []byte

// An IPMask selects the network's part of an address.
type IPMask []byte

// An IPNet is a network.
type IPNet struct {
	IP   IP
	Mask IPMask
}

// Well-known addresses.
var (
	IPv4bcast                  = IPv4(255, 255, 255, 255)
	IPv4allsys                 = IPv4(224, 0, 0, 1)
	IPv4allrouter              = IPv4(224, 0, 0, 2)
	IPv4zero                   = IPv4(0, 0, 0, 0)
	IPv6zero                   = make(IP, IPv6len)
	IPv6unspecified            = make(IP, IPv6len)
	IPv6loopback               = IP{15: 1}
	IPv6interfacelocalallnodes = IP{0xff, 1, 15: 1}
	IPv6linklocalallnodes      = IP{0xff, 2, 15: 1}
	IPv6linklocalallrouters    = IP{0xff, 2, 15: 2}
)

// IPv4 returns a.b.c.d in its 16-byte form.
func IPv4(a, b, c, d byte) IP { return IP{10: 0xff, 0xff, a, b, c, d} }

// IPv4Mask returns the mask a.b.c.d.
func IPv4Mask(a, b, c, d byte) IPMask { return IPMask{a, b, c, d} }

// CIDRMask returns a mask of 32 or 128 bits that starts with so many ones, or nil.
func CIDRMask(ones, bits int) IPMask {
	if bits != 32 && bits != 128 || ones < 0 || ones > bits {
		return nil
	}
	mask := make(IPMask, bits/8)
	for i := range ones {
		mask[i/8] |= 0x80 >> (i % 8)
	}
	return mask
}

// ParseIP reads an address in its 16-byte form, or returns nil.
func ParseIP(s string) IP {
	addr, err := netip.ParseAddr(s)
	if err != nil || addr.Zone() != "" {
		return nil
	}
	return IP(addr.AsSlice()).To16()
}

// ParseCIDR reads "address/bits", and returns the address and its network.
func ParseCIDR(s string) (IP, *IPNet, error) {
	address, length, _ := strings.Cut(s, "/")
	ip, width := ParseIP(address), 32
	if strings.Contains(address, ":") {
		width = 128
	}
	ones, err := strconv.ParseUint(length, 10, 8)
	mask := CIDRMask(int(ones), width)
	if ip == nil || err != nil || mask == nil {
		return nil, nil, &ParseError{"CIDR address", s}
	}
	return ip, &IPNet{ip.Mask(mask), mask}, nil
}

// addr is the zero Addr if ip has neither length.
func (ip IP) addr() netip.Addr {
	addr, _ := netip.AddrFromSlice(ip)
	return addr.Unmap()
}

// To4 returns the 4-byte form of an IPv4 address, or nil.
func (ip IP) To4() IP {
	if ip.addr().Is4() {
		return ip[len(ip)-IPv4len:]
	}
	return nil
}

// To16 returns the 16-byte form, or nil.
func (ip IP) To16() IP {
	switch len(ip) {
	case IPv4len:
		return IPv4(ip[0], ip[1], ip[2], ip[3])
	case IPv6len:
		return ip
	}
	return nil
}

// Equal reports whether both are one address, in whatever form.
func (ip IP) Equal(x IP) bool {
	return bytes.Equal(ip, x) || ip.addr().IsValid() && ip.addr() == x.addr()
}

// IsUnspecified reports whether ip is 0.0.0.0 or ::.
func (ip IP) IsUnspecified() bool { return ip.addr().IsUnspecified() }

// IsLoopback reports whether ip is this machine's own.
func (ip IP) IsLoopback() bool { return ip.addr().IsLoopback() }

// IsPrivate reports whether ip is reserved for private networks.
func (ip IP) IsPrivate() bool { return ip.addr().IsPrivate() }

// IsMulticast reports whether ip names a group.
func (ip IP) IsMulticast() bool { return ip.addr().IsMulticast() }

// IsInterfaceLocalMulticast reports whether ip names a group on one interface.
func (ip IP) IsInterfaceLocalMulticast() bool { return ip.addr().IsInterfaceLocalMulticast() }

// IsLinkLocalMulticast reports whether ip names a group on one link.
func (ip IP) IsLinkLocalMulticast() bool { return ip.addr().IsLinkLocalMulticast() }

// IsLinkLocalUnicast reports whether ip is valid only on one link.
func (ip IP) IsLinkLocalUnicast() bool { return ip.addr().IsLinkLocalUnicast() }

// IsGlobalUnicast reports whether ip is an ordinary address, which includes private ones.
func (ip IP) IsGlobalUnicast() bool { return ip.addr().IsGlobalUnicast() }

// DefaultMask returns the mask of an IPv4 address's class, or nil.
func (ip IP) DefaultMask() IPMask {
	if ip = ip.To4(); ip == nil {
		return nil
	}
	return CIDRMask(8*min(bits.LeadingZeros8(^ip[0])+1, 3), 32)
}

// aligned brings an address and a mask to one length, if it can.
func aligned(ip IP, mask IPMask) (IP, IPMask) {
	switch {
	case len(ip) == len(mask):
		return ip, mask
	case len(mask) == IPv4len && ip.To4() != nil:
		return ip.To4(), mask
	case len(ip) == IPv4len && len(mask) == IPv6len && bytes.Count(mask[:12], []byte{0xff}) == 12:
		return ip, mask[12:]
	}
	return nil, nil
}

// Mask returns the network's part of ip, or nil if the lengths do not fit.
func (ip IP) Mask(mask IPMask) IP {
	if ip, mask = aligned(ip, mask); ip == nil {
		return nil
	}
	masked := make(IP, len(ip))
	for i := range masked {
		masked[i] = ip[i] & mask[i]
	}
	return masked
}

// String returns the usual text of the address.
func (ip IP) String() string {
	if len(ip) == 0 {
		return "<nil>"
	}
	if ip.To16() == nil {
		return "?" + hexadecimal(ip, "")
	}
	return ip.addr().String()
}

// AppendText appends the text of the address; nothing for an empty one.
func (ip IP) AppendText(b []byte) ([]byte, error) {
	if len(ip) > 0 && ip.To16() == nil {
		return b, &AddrError{"invalid IP address", hexadecimal(ip, "")}
	}
	return ip.addr().AppendTo(b), nil
}

// MarshalText is AppendText to nothing.
func (ip IP) MarshalText() ([]byte, error) {
	text, err := ip.AppendText([]byte{})
	if err != nil {
		return nil, err
	}
	return text, nil
}

// UnmarshalText undoes MarshalText.
func (ip *IP) UnmarshalText(text []byte) error {
	parsed := ParseIP(string(text))
	if parsed == nil && len(text) > 0 {
		return &ParseError{"IP address", string(text)}
	}
	*ip = parsed
	return nil
}

// Size returns how many ones the mask starts with, and its length; 0, 0 if other ones follow.
func (m IPMask) Size() (ones, bits int) {
	for i := range 8 * len(m) {
		if m[i/8]&(0x80>>(i%8)) != 0 {
			if ones != i {
				return 0, 0
			}
			ones++
		}
	}
	return ones, 8 * len(m)
}

// String returns the mask in hexadecimal.
func (m IPMask) String() string {
	if len(m) == 0 {
		return "<nil>"
	}
	return hexadecimal(m, "")
}

// shortest returns the network in the shorter form that it has, or nil.
func (n *IPNet) shortest() (IP, IPMask) {
	if four := n.IP.To4(); four != nil && (len(n.Mask) == IPv4len || len(n.Mask) == IPv6len) {
		return four, n.Mask[len(n.Mask)-IPv4len:]
	}
	if len(n.IP) == IPv6len && len(n.Mask) == IPv6len {
		return n.IP, n.Mask
	}
	return nil, nil
}

// Contains reports whether ip is in the network.
func (n *IPNet) Contains(ip IP) bool {
	base, mask := n.shortest()
	if four := ip.To4(); four != nil {
		ip = four
	}
	return len(ip) == len(base) && bytes.Equal(ip.Mask(mask), base.Mask(mask))
}

// Network returns "ip+net".
func (n *IPNet) Network() string { return "ip+net" }

// String returns "address/bits", or the mask in hexadecimal if it is not a run of ones.
func (n *IPNet) String() string {
	if n == nil {
		return "<nil>"
	}
	base, mask := n.shortest()
	if base == nil {
		return "<nil>"
	}
	if ones, width := mask.Size(); width > 0 {
		return base.String() + "/" + strconv.Itoa(ones)
	}
	return base.String() + "/" + mask.String()
}
