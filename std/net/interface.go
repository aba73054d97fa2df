package net

import (
	"errors"
	"internal/hostnet"
	"strings"
)

// Flags describe the state and abilities of an interface.
type Flags uint

// The flags of an interface.
const (
	FlagUp Flags = 1 << iota
	FlagBroadcast
	FlagLoopback
	FlagPointToPoint
	FlagMulticast
	FlagRunning
)

func (f Flags) String() string {
	var names []string
	for bit, name := range strings.Fields("up broadcast loopback pointtopoint multicast running") {
		if f>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "0"
	}
	return strings.Join(names, "|")
}

// An Interface is a network card, real or not.
type Interface struct {
	Index        int
	MTU          int
	Name         string
	HardwareAddr HardwareAddr
	Flags        Flags
}

func routeError(reason string) error {
	return &OpError{Op: "route", Net: "ip+net", Err: errors.New(reason)}
}

// Interfaces lists the host's interfaces that are up and have an address.
func Interfaces() (all []Interface, err error) {
	for _, card := range hostnet.Interfaces() {
		found := Interface{card.Index, card.MTU, card.Name, nil, FlagUp | FlagRunning | FlagLoopback}
		if !card.Loopback {
			found.Flags ^= FlagLoopback | FlagBroadcast | FlagMulticast
			found.HardwareAddr, _ = ParseMAC(card.HardwareAddress)
		}
		all = append(all, found)
	}
	return all, nil
}

func findInterface(index int, name string) (*Interface, error) {
	all, _ := Interfaces()
	for _, candidate := range all {
		if candidate.Index == index || candidate.Name == name {
			return &candidate, nil
		}
	}
	return nil, routeError("no such network interface")
}

// InterfaceByIndex returns the interface with this index.
func InterfaceByIndex(index int) (*Interface, error) {
	if index <= 0 {
		return nil, routeError("invalid network interface index")
	}
	return findInterface(index, "")
}

// InterfaceByName returns the interface with this name.
func InterfaceByName(name string) (*Interface, error) {
	if name == "" {
		return nil, routeError("invalid network interface name")
	}
	return findInterface(0, name)
}

// addressesOf takes nil for every interface.
func addressesOf(only *Interface) (addresses []Addr) {
	for _, card := range hostnet.Interfaces() {
		for _, prefix := range strings.Fields(card.Prefixes) {
			if ip, network, err := ParseCIDR(prefix); err == nil && (only == nil || only.Index == card.Index) {
				addresses = append(addresses, &IPNet{ip, network.Mask})
			}
		}
	}
	return addresses
}

// InterfaceAddrs returns the addresses of all the interfaces.
func InterfaceAddrs() ([]Addr, error) { return addressesOf(nil), nil }

// Addrs returns the addresses of one interface.
func (ifi *Interface) Addrs() ([]Addr, error) {
	if ifi == nil {
		return nil, routeError("invalid network interface")
	}
	return addressesOf(ifi), nil
}

// MulticastAddrs fails, since the host does not tell which groups an interface has joined.
func (ifi *Interface) MulticastAddrs() ([]Addr, error) {
	if ifi == nil {
		return nil, routeError("invalid network interface")
	}
	return nil, &OpError{Op: "route", Net: "ip+net", Err: unsupported("listing multicast groups")}
}
