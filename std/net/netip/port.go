package netip

import (
	"cmp"
	"strconv"
)

// AddrPort is an address and a port.
type AddrPort struct {
	ip   Addr
	port uint16
}

// AddrPortFrom joins an address and a port.
func AddrPortFrom(ip Addr, port uint16) AddrPort { return AddrPort{ip, port} }

// Addr returns the address.
func (p AddrPort) Addr() Addr { return p.ip }

// Port returns the port.
func (p AddrPort) Port() uint16 { return p.port }

// IsValid reports whether the address is.
func (p AddrPort) IsValid() bool { return p.ip.IsValid() }

// Compare orders by address and then port.
func (p AddrPort) Compare(p2 AddrPort) int {
	return cmp.Or(p.ip.Compare(p2.ip), cmp.Compare(p.port, p2.port))
}

func (p AddrPort) String() string {
	switch port := strconv.Itoa(int(p.port)); {
	case p.ip.Is4():
		return p.ip.String() + ":" + port
	case p.ip.Is6():
		return "[" + p.ip.String() + "]:" + port
	}
	return "invalid AddrPort"
}

// AppendTo appends the text of p to b, and nothing if p is not valid.
func (p AddrPort) AppendTo(b []byte) []byte {
	if p.IsValid() {
		b = append(b, p.String()...)
	}
	return b
}

// AppendText is AppendTo.
func (p AddrPort) AppendText(b []byte) ([]byte, error) { return p.AppendTo(b), nil }

// MarshalText returns what AppendTo appends.
func (p AddrPort) MarshalText() ([]byte, error) { return p.AppendText([]byte{}) }

// UnmarshalText parses text, which is empty for the zero AddrPort.
func (p *AddrPort) UnmarshalText(text []byte) (err error) {
	if *p = (AddrPort{}); len(text) > 0 {
		*p, err = ParseAddrPort(string(text))
	}
	return err
}

// AppendBinary appends the binary form of the address, and the port with its low byte first.
func (p AddrPort) AppendBinary(b []byte) ([]byte, error) {
	b, _ = p.ip.AppendBinary(b)
	return append(b, byte(p.port), byte(p.port>>8)), nil
}

// MarshalBinary returns what AppendBinary appends.
func (p AddrPort) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary reads what MarshalBinary wrote.
func (p *AddrPort) UnmarshalBinary(b []byte) error {
	end := len(b) - 2
	if end < 0 || p.ip.UnmarshalBinary(b[:end]) != nil {
		return errSize
	}
	p.port = uint16(b[end]) | uint16(b[end+1])<<8
	return nil
}
