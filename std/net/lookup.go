package net

import (
	"context"
	"errors"
	"internal/dialtrace"
	"internal/hostnet"
	"internal/oserror"
	"net/netip"
	"os"
	"slices"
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

func newDNSError(cause error, name, server string) *DNSError {
	cause = inOurWords(cause)
	e := &DNSError{Err: cause.Error(), Name: name, Server: server, IsTimeout: oserror.IsTimeout(cause)}
	_, isSocket := cause.(*OpError)
	e.IsTemporary = e.IsTimeout || isSocket || cause == hostnet.ErrLookupFailed || cause == errServerFailed
	e.IsNotFound = cause == hostnet.ErrUnknownName
	if errors.Is(cause, context.Canceled) || errors.Is(cause, context.DeadlineExceeded) {
		e.UnwrapErr = cause
	}
	return e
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

// A DNSConfigError is a failure to read the settings of DNS. As in Go, nothing returns one.
type DNSConfigError struct{ Err error }

// Error gives the cause.
func (e *DNSConfigError) Error() string { return "error reading DNS config: " + e.Err.Error() }

// Unwrap returns Err.
func (e *DNSConfigError) Unwrap() error { return e.Err }

// Timeout returns false.
func (e *DNSConfigError) Timeout() bool { return false }

// Temporary returns false.
func (e *DNSConfigError) Temporary() bool { return false }

// A Resolver looks up names. It asks the host for addresses, unless PreferGo or Dial is set, and speaks DNS itself
// for every other record. Nil is the same as the zero value.
type Resolver struct {
	PreferGo bool
	// StrictErrors makes a lookup fail if any of its queries fails for a passing reason.
	StrictErrors bool
	// Dial connects to a DNS server, in place of a Dialer.
	Dial func(ctx context.Context, network, address string) (Conn, error)
}

// DefaultResolver is the resolver of the package's functions.
var DefaultResolver = &Resolver{}

// LookupHost returns the addresses of a host.
func (r *Resolver) LookupHost(ctx context.Context, host string) (addrs []string, err error) {
	return r.lookupHost(ctx, "ip", host)
}

func isLiteral(host string) bool {
	_, err := netip.ParseAddr(host)
	return err == nil
}

func (r *Resolver) lookupHost(ctx context.Context, network, host string) (addrs []string, err error) {
	switch {
	case isLiteral(host):
		return []string{host}, nil
	case host == "" || strings.Contains(host, "\x00"):
		err = hostnet.ErrUnknownName
	case ctx.Err() != nil:
		err = ctx.Err()
	case r != nil && (r.PreferGo || r.Dial != nil):
		return r.queryAddresses(ctx, network, host)
	default:
		addrs, err = hostnet.Lookup(ctx, host)
	}
	if err != nil {
		return nil, newDNSError(err, host, "")
	}
	return addrs, nil
}

// LookupIPAddr returns the addresses of a host.
func (r *Resolver) LookupIPAddr(ctx context.Context, host string) ([]IPAddr, error) {
	return r.lookupIPAddr(ctx, "ip", host)
}

func (r *Resolver) lookupIPAddr(ctx context.Context, network, host string) (addresses []IPAddr, err error) {
	if hooks := dialtrace.Of(ctx); hooks != nil && !isLiteral(host) {
		hooks.LookupStart(host)
		ctx = dialtrace.With(ctx, nil)
		defer func() {
			var found []any
			for _, address := range addresses {
				found = append(found, address)
			}
			hooks.LookupDone(found, err)
		}()
	}
	texts, err := r.lookupHost(ctx, network, host)
	for _, text := range texts {
		addresses = append(addresses, parseZoned(text))
	}
	return addresses, err
}

// lookupIn returns the addresses that suit a network whose name may end in 4 or 6.
func (r *Resolver) lookupIn(ctx context.Context, network, host string) ([]IPAddr, error) {
	all, err := r.lookupIPAddr(ctx, network, host)
	if err != nil {
		return nil, err
	}
	all = slices.DeleteFunc(all, func(address IPAddr) bool {
		return familyOf(network, address.IP) != familyOf("ip", address.IP)
	})
	if len(all) == 0 {
		return nil, &AddrError{"no suitable address found", host}
	}
	return all, nil
}

// LookupIP returns the addresses of a host in the network "ip", "ip4" or "ip6".
func (r *Resolver) LookupIP(ctx context.Context, network, host string) (ips []IP, err error) {
	if !isIPNetwork(network) {
		return nil, UnknownNetworkError(network)
	}
	addresses, err := r.lookupIn(ctx, network, host)
	for _, address := range addresses {
		ips = append(ips, address.IP)
	}
	return ips, err
}

// LookupNetIP is LookupIP with another type of address.
func (r *Resolver) LookupNetIP(ctx context.Context, network, host string) (addresses []netip.Addr, err error) {
	ips, err := r.LookupIP(ctx, network, host)
	for _, ip := range ips {
		address, _ := netip.AddrFromSlice(ip)
		addresses = append(addresses, address)
	}
	return addresses, err
}

// LookupHost returns the addresses of a host.
func LookupHost(host string) (addrs []string, err error) {
	return DefaultResolver.LookupHost(context.Background(), host)
}

// LookupIP returns the addresses of a host.
func LookupIP(host string) ([]IP, error) {
	return DefaultResolver.LookupIP(context.Background(), "ip", host)
}

// wellKnown is in the form of /etc/services, for a system without one.
const wellKnown = "ftp 21/tcp\nssh 22/tcp\ntelnet 23/tcp\nsmtp 25/tcp\ndomain 53/tcp\ndomain 53/udp\ngopher 70/tcp\n" +
	"http 80/tcp\npop3 110/tcp\nimap2 143/tcp\nimap3 220/tcp\nhttps 443/tcp\nsubmissions 465/tcp\nftps 990/tcp\n" +
	"imaps 993/tcp\npop3s 995/tcp\n"

// readTable returns the words on each line of one of the system's files, without comments. A missing file is empty.
func readTable(path, more string) (rows [][]string) {
	content, _ := os.ReadFile(path)
	for _, line := range strings.Split(string(content)+"\n"+more, "\n") {
		line, _, _ = strings.Cut(line, "#")
		if words := strings.Fields(line); len(words) > 1 {
			rows = append(rows, words)
		}
	}
	return rows
}

// LookupPort returns the port for a number or the name of a service.
func LookupPort(network, service string) (port int, err error) {
	return DefaultResolver.LookupPort(context.Background(), network, service)
}

// LookupPort returns the port for a number or the name of a service.
func (r *Resolver) LookupPort(ctx context.Context, network, service string) (port int, err error) {
	if service == "" {
		return 0, nil
	}
	if port, err = strconv.Atoi(service); errors.Is(err, strconv.ErrSyntax) {
		return portOf(network, service)
	}
	if port < 0 || port > 0xffff {
		return 0, &AddrError{"invalid port", service}
	}
	return port, nil
}

func portOf(network, service string) (int, error) {
	protocol := kindOf(network)
	if network == "" || network == "ip" {
		protocol = "ip"
	} else if protocol != "tcp" && protocol != "udp" {
		return 0, &AddrError{"unknown network", network}
	}
	name := strings.ToLower(service)
	for _, row := range readTable("/etc/services", wellKnown) {
		number, over, _ := strings.Cut(row[1], "/")
		if port, err := strconv.Atoi(number); err == nil && (over == protocol || protocol == "ip") && slices.Contains(row, name) {
			return port, nil
		}
	}
	return 0, &DNSError{Err: "unknown port", Name: protocol + "/" + service, IsNotFound: true}
}
