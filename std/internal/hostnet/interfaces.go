package hostnet

// Interface is one of the host's network interfaces.
type Interface struct {
	Index, MTU      int
	Name            string
	HardwareAddress string
	Loopback        bool
	Prefixes        string // in CIDR notation, with spaces between
}

// Interfaces lists none where the program has no network.
func Interfaces() (all []*Interface) {
	for card := new(Interface); describeInterface(len(all), card); card = new(Interface) {
		all = append(all, card)
	}
	return all
}

func describeInterface(position int, card *Interface) bool
