package net

import (
	"context"
	"errors"
	"internal/hostnet"
	"internal/oserror"
	"net/netip"
	"strconv"
	"strings"
)

// A DNSError is the failure of a lookup.
type DNSError struct {
	UnwrapErr   error
	Err         string
	Name        string
	Server      string
	IsTimeout   bool
	IsTemporary bool
	IsNotFound  bool
}

// Error names what was looked up, and the cause.
func (e *DNSError) Error() string {
	if e == nil {
		return "<nil>"
	}
	if e.Server != "" {
		return "lookup " + e.Name + " on " + e.Server + ": " + e.Err
	}
	return "lookup " + e.Name + ": " + e.Err
}

// Unwrap returns UnwrapErr.
func (e *DNSError) Unwrap() error { return e.UnwrapErr }

// Timeout returns IsTimeout.
func (e *DNSError) Timeout() bool { return e.IsTimeout }

// Temporary reports whether the failure may pass.
func (e *DNSError) Temporary() bool { return e.IsTimeout || e.IsTemporary }

// A Resolver looks up names, always as the host does. Nil is as good as any.
type Resolver struct{}

// DefaultResolver is the resolver of the package's functions.
var DefaultResolver = &Resolver{}

// LookupHost returns the addresses of a host.
func (r *Resolver) LookupHost(ctx context.Context, host string) (addrs []string, err error) {
	if _, err := netip.ParseAddr(host); err == nil {
		return []string{host}, nil
	}
	notFound := &DNSError{Err: "no such host", Name: host, IsNotFound: true}
	if host == "" {
		return nil, notFound
	}
	var found []string
	done := make(chan error, 1)
	go func() {
		var err error
		found, err = hostnet.Lookup(host)
		done <- err
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
		err = contextError{ctx.Err()}
		timeout := oserror.IsTimeout(err)
		return nil, &DNSError{UnwrapErr: err, Err: err.Error(), Name: host, IsTimeout: timeout, IsTemporary: timeout}
	}
	switch code := hostnet.Code(err); {
	case err == nil:
		return found, nil
	case code == "ENOTFOUND":
		return nil, notFound
	case code == "EAI_AGAIN":
		return nil, &DNSError{Err: "Temporary failure in name resolution", Name: host, IsTemporary: true}
	}
	return nil, &DNSError{Err: err.Error(), Name: host}
}

// LookupIPAddr returns the addresses of a host.
func (r *Resolver) LookupIPAddr(ctx context.Context, host string) (addresses []IPAddr, err error) {
	texts, err := r.LookupHost(ctx, host)
	for _, text := range texts {
		addresses = append(addresses, parseZoned(text))
	}
	return addresses, err
}

func parseZoned(text string) IPAddr {
	address, zone, _ := strings.Cut(text, "%")
	return IPAddr{ParseIP(address), zone}
}

// LookupIP returns the addresses of a host in the network "ip", "ip4" or "ip6".
func (r *Resolver) LookupIP(ctx context.Context, network, host string) (ips []IP, err error) {
	if network != "ip" && network != "ip4" && network != "ip6" {
		return nil, UnknownNetworkError(network)
	}
	addresses, err := r.lookupIn(ctx, network, host)
	for _, address := range addresses {
		ips = append(ips, address.IP)
	}
	return ips, err
}

// lookupIn returns the addresses that suit a network whose name may end in 4 or 6, those of IPv4 first.
func (r *Resolver) lookupIn(ctx context.Context, network, host string) ([]IPAddr, error) {
	all, err := r.LookupIPAddr(ctx, host)
	var four, six []IPAddr
	for _, address := range all {
		if isFour := address.IP.To4() != nil; isFour && !strings.HasSuffix(network, "6") {
			four = append(four, address)
		} else if !isFour && !strings.HasSuffix(network, "4") {
			six = append(six, address)
		}
	}
	if err == nil && len(four)+len(six) == 0 {
		err = &AddrError{"no suitable address found", host}
	}
	return append(four, six...), err
}

// LookupHost returns the addresses of a host.
func LookupHost(host string) (addrs []string, err error) {
	return DefaultResolver.LookupHost(context.Background(), host)
}

// LookupIP returns the addresses of a host.
func LookupIP(host string) ([]IP, error) {
	return DefaultResolver.LookupIP(context.Background(), "ip", host)
}

var services = map[string]int{
	"ftp": 21, "ssh": 22, "telnet": 23, "smtp": 25, "domain": 53, "http": 80, "pop3": 110, "imap2": 143, "https": 443,
	"gopher": 70, "imap3": 220, "submissions": 465, "ftps": 990, "imaps": 993, "pop3s": 995,
}

// LookupPort returns the port for a number or a well-known service.
func LookupPort(network, service string) (port int, err error) {
	if port, known := services[strings.ToLower(service)]; known || service == "" {
		return port, nil
	}
	port, err = strconv.Atoi(service)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, &DNSError{Err: "unknown port", Name: network + "/" + service, IsNotFound: true}
	}
	if port < 0 || port > 0xffff {
		return 0, &AddrError{"invalid port", service}
	}
	return port, nil
}

func checkNetwork(network string) error {
	switch network {
	case "tcp", "tcp4", "tcp6":
		return nil
	case "udp", "udp4", "udp6", "unix", "unixgram", "unixpacket":
		return errors.New("goferry does not support the network " + network)
	}
	return UnknownNetworkError(network)
}

// resolve returns the candidates for "host:port", the best first.
func resolve(ctx context.Context, network, address string) (candidates []*TCPAddr, err error) {
	if err := checkNetwork(network); err != nil {
		return nil, err
	}
	var host, service string
	if address != "" {
		if host, service, err = SplitHostPort(address); err != nil {
			return nil, err
		}
	}
	port, err := LookupPort(network, service)
	if err != nil {
		return nil, err
	}
	if host == "" {
		return []*TCPAddr{{Port: port}}, nil
	}
	addresses, err := DefaultResolver.lookupIn(ctx, network, host)
	for _, found := range addresses {
		candidates = append(candidates, &TCPAddr{found.IP, port, found.Zone})
	}
	return candidates, err
}

// ResolveTCPAddr returns the address for "host:port".
func ResolveTCPAddr(network, address string) (*TCPAddr, error) {
	if network == "" {
		network = "tcp"
	}
	candidates, err := resolve(context.Background(), network, address)
	if err != nil {
		return nil, err
	}
	return candidates[0], nil
}
