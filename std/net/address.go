package net

import (
	"net/netip"
	"strconv"
	"strings"
)

// JoinHostPort returns "host:port", with brackets around a host that has a colon.
func JoinHostPort(host, port string) string {
	if strings.Contains(host, ":") {
		host = "[" + host + "]"
	}
	return host + ":" + port
}

// SplitHostPort undoes JoinHostPort.
func SplitHostPort(hostport string) (host, port string, err error) {
	const noPort, colons = "missing port in address", "too many colons in address"
	fault := ""
	colon := strings.LastIndexByte(hostport, ':')
	if colon < 0 {
		return "", "", &AddrError{noPort, hostport}
	}
	host, port = hostport[:colon], hostport[colon+1:]
	if hostport[0] == '[' {
		inside, after, closed := strings.Cut(hostport[1:], "]")
		switch host = inside; {
		case !closed:
			fault = "missing ']' in address"
		case !strings.HasPrefix(after, ":"):
			fault = noPort
		case after[1:] != port:
			fault = colons
		}
	} else if strings.Contains(host, ":") {
		fault = colons
	}
	for _, bracket := range []string{"[", "]"} {
		if fault == "" && strings.Contains(host+port, bracket) {
			fault = "unexpected '" + bracket + "' in address"
		}
	}
	if fault != "" {
		return "", "", &AddrError{fault, hostport}
	}
	return host, port, nil
}

// An IPAddr is an IP address with its IPv6 zone.
type IPAddr struct {
	IP   IP
	Zone string
}

// Network returns "ip".
func (a *IPAddr) Network() string { return "ip" }

// String returns the address, and the zone after a percent sign.
func (a *IPAddr) String() (text string) {
	if a == nil {
		return "<nil>"
	}
	if len(a.IP) > 0 {
		text = a.IP.String()
	}
	if a.Zone != "" {
		text += "%" + a.Zone
	}
	return text
}

// A TCPAddr is the address of an end of a TCP connection.
type TCPAddr struct {
	IP   IP
	Port int
	Zone string
}

// TCPAddrFromAddrPort converts an address.
func TCPAddrFromAddrPort(addr netip.AddrPort) *TCPAddr {
	return &TCPAddr{addr.Addr().AsSlice(), int(addr.Port()), addr.Addr().Zone()}
}

// AddrPort converts the address.
func (a *TCPAddr) AddrPort() netip.AddrPort {
	if a == nil {
		return netip.AddrPort{}
	}
	ip, _ := netip.AddrFromSlice(a.IP)
	return netip.AddrPortFrom(ip.WithZone(a.Zone), uint16(a.Port))
}

// Network returns "tcp".
func (a *TCPAddr) Network() string { return "tcp" }

// String returns "host:port".
func (a *TCPAddr) String() string {
	if a == nil {
		return "<nil>"
	}
	return JoinHostPort(a.host(), strconv.Itoa(a.Port))
}

func (a *TCPAddr) host() string { return (&IPAddr{a.IP, a.Zone}).String() }

// A UDPAddr is the address of an end of UDP traffic.
type UDPAddr struct {
	IP   IP
	Port int
	Zone string
}

// UDPAddrFromAddrPort converts an address.
func UDPAddrFromAddrPort(addr netip.AddrPort) *UDPAddr { return (*UDPAddr)(TCPAddrFromAddrPort(addr)) }

// AddrPort converts the address.
func (a *UDPAddr) AddrPort() netip.AddrPort { return (*TCPAddr)(a).AddrPort() }

// Network returns "udp".
func (a *UDPAddr) Network() string { return "udp" }

// String returns "host:port".
func (a *UDPAddr) String() string { return (*TCPAddr)(a).String() }

// A HardwareAddr is the address of a network card.
type HardwareAddr []byte

// String returns the bytes in hexadecimal, between colons.
func (a HardwareAddr) String() string { return hexadecimal(a, ":") }

func hexadecimal(b []byte, separator string) string {
	pairs := make([]string, len(b))
	for i, value := range b {
		pairs[i] = strconv.FormatInt(0x100+int64(value), 16)[1:]
	}
	return strings.Join(pairs, separator)
}

// ParseMAC reads an address of 6, 8 or 20 bytes, in pairs between colons or hyphens, in fours between dots, or in one run.
func ParseMAC(s string) (hw HardwareAddr, err error) {
	invalid := &AddrError{"invalid MAC address", s}
	groups, width := []string{s}, len(s)
	if at := strings.IndexAny(s, ":-."); at >= 0 {
		if groups, width = strings.Split(s, s[at:at+1]), 2; s[at] == '.' {
			width = 4
		}
	}
	for _, group := range groups {
		if len(group) != width || width%2 != 0 {
			return nil, invalid
		}
		for ; group != ""; group = group[2:] {
			value, err := strconv.ParseUint(group[:2], 16, 8)
			if err != nil {
				return nil, invalid
			}
			hw = append(hw, byte(value))
		}
	}
	if len(hw) != 6 && len(hw) != 8 && len(hw) != 20 {
		return nil, invalid
	}
	return hw, nil
}
