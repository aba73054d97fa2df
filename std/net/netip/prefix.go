package netip

import (
	"cmp"
	"errors"
	"strconv"
)

// Prefix is an address of which some leading bits name a network.
type Prefix struct {
	ip    Addr
	bits  int
	valid bool
}

// PrefixFrom returns a prefix that keeps all the bits of ip. It is not valid if bits is out of range.
func PrefixFrom(ip Addr, bits int) Prefix {
	if !ip.IsValid() || bits < 0 || bits > ip.BitLen() {
		return Prefix{ip: ip.WithZone("")}
	}
	return Prefix{ip.WithZone(""), bits, true}
}

// Prefix returns the network of the first b bits of ip.
func (ip Addr) Prefix(b int) (Prefix, error) {
	tooLarge := "prefix length " + strconv.Itoa(b) + " too large for "
	switch {
	case b < 0:
		return Prefix{}, errors.New("negative Prefix bits")
	case ip.Is4() && b > 32:
		return Prefix{}, errors.New(tooLarge + "IPv4")
	case ip.Is6() && b > 128:
		return Prefix{}, errors.New(tooLarge + "IPv6")
	}
	return PrefixFrom(ip, b).Masked(), nil
}

// Addr returns the address.
func (p Prefix) Addr() Addr { return p.ip }

// Bits returns the length of the prefix, or -1 if it is not valid.
func (p Prefix) Bits() int {
	if !p.valid {
		return -1
	}
	return p.bits
}

// IsValid reports whether the length suits the address.
func (p Prefix) IsValid() bool { return p.valid }

// IsSingleIP reports whether the prefix is as long as its address.
func (p Prefix) IsSingleIP() bool { return p.Bits() == p.ip.BitLen() }

// Masked returns p with zeros beyond the prefix.
func (p Prefix) Masked() Prefix {
	if !p.valid {
		return Prefix{}
	}
	bytes := p.ip.AsSlice()
	for i := range bytes {
		bytes[i] &^= 0xff >> max(p.bits-8*i, 0)
	}
	return Prefix{Addr{bytes: string(bytes)}, p.bits, true}
}

// Contains reports whether ip, which must have no zone, is in the network.
func (p Prefix) Contains(ip Addr) bool {
	return p.valid && ip.zone == "" && PrefixFrom(ip, p.bits).Masked() == p.Masked()
}

// Overlaps reports whether some address is in both networks.
func (p Prefix) Overlaps(o Prefix) bool {
	return p.valid && o.valid && (p.Contains(o.ip) || o.Contains(p.ip))
}

// Compare orders by network, length and address.
func (p Prefix) Compare(p2 Prefix) int {
	return cmp.Or(p.Masked().ip.Compare(p2.Masked().ip), cmp.Compare(p.Bits(), p2.Bits()), p.ip.Compare(p2.ip))
}

// String returns address/bits, or "invalid Prefix".
func (p Prefix) String() string {
	if !p.valid {
		return "invalid Prefix"
	}
	return p.ip.String() + "/" + strconv.Itoa(p.bits)
}

// AppendTo appends the text of p to b, and nothing for the zero Prefix.
func (p Prefix) AppendTo(b []byte) []byte {
	if p.ip.IsValid() {
		b = append(b, p.String()...)
	}
	return b
}

// AppendText is AppendTo.
func (p Prefix) AppendText(b []byte) ([]byte, error) { return p.AppendTo(b), nil }

// MarshalText returns what AppendTo appends.
func (p Prefix) MarshalText() ([]byte, error) { return p.AppendText([]byte{}) }

// UnmarshalText parses text, which is empty for the zero Prefix.
func (p *Prefix) UnmarshalText(text []byte) (err error) {
	if *p = (Prefix{}); len(text) > 0 {
		*p, err = ParsePrefix(string(text))
	}
	return err
}

// AppendBinary appends the bytes of the address, and one for the length.
func (p Prefix) AppendBinary(b []byte) ([]byte, error) {
	return append(append(b, p.ip.bytes...), byte(p.Bits())), nil
}

// MarshalBinary returns what AppendBinary appends.
func (p Prefix) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary reads what MarshalBinary wrote.
func (p *Prefix) UnmarshalBinary(b []byte) error {
	var ip Addr
	if len(b) == 0 || ip.UnmarshalBinary(b[:len(b)-1]) != nil {
		return errSize
	}
	*p = PrefixFrom(ip, int(b[len(b)-1]))
	return nil
}
