package net

// From the text of an address to the endpoints that the host understands, and back.

import (
	"cmp"
	"context"
	"errors"
	"internal/hostnet"
	"strings"
	"syscall"
)

var errMissingAddress = errors.New("missing address")

// kindOf returns "tcp", "udp", "ip" or "unix", and nothing for an unknown network.
func kindOf(network string) string {
	switch network {
	case "tcp", "tcp4", "tcp6", "udp", "udp4", "udp6":
		return network[:3]
	case "unix", "unixgram", "unixpacket":
		return "unix"
	}
	if name, _, hasProtocol := strings.Cut(network, ":"); hasProtocol && isIPNetwork(name) {
		return "ip"
	}
	return ""
}

func isIPNetwork(name string) bool { return name == "ip" || name == "ip4" || name == "ip6" }

// familyOf returns the version of IP that a network's name asks for, or else that of the addresses.
func familyOf(network string, ips ...IP) hostnet.Family {
	if version := network[len(network)-1:]; version == "4" || version == "6" {
		return "ip" + version
	}
	for _, ip := range ips {
		if len(ip) > 0 && ip.To4() == nil {
			return "ip6"
		}
	}
	return "ip4"
}

// withVersion returns the name of a network as a Control function sees it.
func withVersion(network string, family hostnet.Family) string {
	if family == "ip4" {
		return network[:3] + "4"
	}
	return network[:3] + "6"
}

// endpoint gives the address in the form of a family.
func (a *TCPAddr) endpoint(family hostnet.Family) (hostnet.Endpoint, error) {
	ip, text := a.IP, ""
	switch four := ip.To4(); {
	case a.Port < 0 || a.Port > 0xffff:
		return hostnet.Endpoint{}, inCall("bind", syscall.EINVAL)
	case family == "ip4" && len(ip) == 0:
		text = "0.0.0.0"
	case family == "ip4" && four == nil:
		return hostnet.Endpoint{}, &AddrError{"non-IPv4 address", ip.String()}
	case family == "ip4":
		text = four.String()
	case len(ip) == 0 || ip.Equal(IPv4zero):
		text = "::"
	case four != nil:
		text = "::ffff:" + four.String()
	case ip.To16() == nil:
		return hostnet.Endpoint{}, &AddrError{"non-IPv6 address", ip.String()}
	default:
		text = a.host()
	}
	return hostnet.Endpoint{Address: text, Port: a.Port}, nil
}

// addressOf undoes endpoint. As in Go, the length of the IP tells the family of the socket.
func addressOf(end hostnet.Endpoint) *TCPAddr {
	address := parseZoned(end.Address)
	if !strings.Contains(end.Address, ":") {
		address.IP = address.IP.To4()
	}
	return &TCPAddr{address.IP, end.Port, address.Zone}
}

func parseZoned(text string) IPAddr {
	address, zone, _ := strings.Cut(text, "%")
	return IPAddr{ParseIP(address), zone}
}

// orNil keeps a nil pointer from becoming an Addr that is not nil.
func orNil[A interface {
	comparable
	Addr
}](address A) Addr {
	var none A
	if address == none {
		return nil
	}
	return address
}

// widen does the same for the result of opening something.
func widen[I any](opened I, err error) (none I, _ error) {
	if err != nil {
		return none, err
	}
	return opened, nil
}

func ipOf(address Addr) IP {
	switch address := address.(type) {
	case *TCPAddr:
		return cmp.Or(address, &TCPAddr{}).IP
	case *UDPAddr:
		return cmp.Or(address, &UDPAddr{}).IP
	case *IPAddr:
		return cmp.Or(address, &IPAddr{}).IP
	}
	return nil
}

func isIPv4(address Addr) bool { return ipOf(address).To4() != nil }

// preferred returns the first candidate of IPv4, unless the address was written in brackets.
func preferred(candidates []Addr, address string) Addr {
	for _, candidate := range candidates {
		if isIPv4(candidate) != strings.Contains(address, "[") {
			return candidate
		}
	}
	return candidates[0]
}

// resolve returns the candidates for an address; at least one, or an error.
func (r *Resolver) resolve(ctx context.Context, network, address string) (candidates []Addr, err error) {
	kind, host, port := kindOf(network), address, 0
	switch kind {
	case "":
		return nil, UnknownNetworkError(network)
	case "unix":
		return []Addr{&UnixAddr{address, network}}, nil
	case "ip":
		network, _, _ = strings.Cut(network, ":")
	default:
		if host, port, err = r.splitAddress(ctx, network, address); err != nil {
			return nil, err
		}
	}
	ips := []IPAddr{{}}
	if host != "" {
		if ips, err = r.lookupIn(ctx, network, host); err != nil {
			return nil, err
		}
	}
	for _, ip := range ips {
		switch kind {
		case "tcp":
			candidates = append(candidates, &TCPAddr{ip.IP, port, ip.Zone})
		case "udp":
			candidates = append(candidates, &UDPAddr{ip.IP, port, ip.Zone})
		default:
			candidates = append(candidates, &ip)
		}
	}
	return candidates, nil
}

func (r *Resolver) splitAddress(ctx context.Context, network, address string) (host string, port int, err error) {
	if address == "" {
		return "", 0, nil
	}
	host, service, err := SplitHostPort(address)
	if err == nil {
		port, err = r.LookupPort(ctx, network, service)
	}
	return host, port, err
}

func resolveAs[A Addr](kind, network, address string) (none A, _ error) {
	if network == "" {
		network = kind
	}
	if kindOf(network) != kind {
		return none, UnknownNetworkError(network)
	}
	candidates, err := DefaultResolver.resolve(context.Background(), network, address)
	if err != nil {
		return none, err
	}
	return preferred(candidates, address).(A), nil
}

// ResolveTCPAddr returns the address for "host:port".
func ResolveTCPAddr(network, address string) (*TCPAddr, error) {
	return resolveAs[*TCPAddr]("tcp", network, address)
}

// ResolveUDPAddr returns the address for "host:port".
func ResolveUDPAddr(network, address string) (*UDPAddr, error) {
	return resolveAs[*UDPAddr]("udp", network, address)
}

// ResolveIPAddr returns the address for a host.
func ResolveIPAddr(network, address string) (*IPAddr, error) {
	if network == "" {
		network = "ip"
	}
	if isIPNetwork(network) {
		network += ":0"
	}
	return resolveAs[*IPAddr]("ip", network, address)
}
