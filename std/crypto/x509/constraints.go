package x509

import (
	"bytes"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// index finds the constraint that covers a name. Lookups take no longer with more constraints, since whoever made
// a certificate chose how many names and constraints there are. A nil index has no constraints.
type index map[string]string

func (x *index) add(key, constraint string) {
	if *x == nil {
		*x = index{}
	}
	if _, taken := (*x)[key]; !taken {
		(*x)[key] = constraint
	}
}

// first gives the constraint under the first of the keys that has one.
func (x index) first(keys []string) (constraint string, found bool) {
	for _, key := range keys {
		if constraint, found = x[key]; found {
			break
		}
	}
	return constraint, found
}

// parentKey is shared by the names that differ only in their first label. No domain has a space.
func parentKey(name string) string {
	_, parent, _ := strings.Cut(name, ".")
	return "* " + parent
}

// addDomain also files an excluded domain for the wildcard that could stand for it.
func (x *index) addDomain(domain string, excluded bool) {
	lower := lowerASCII(domain)
	x.add(lower, domain)
	if excluded && strings.Contains(lower, ".") {
		x.add(parentKey(lower), lower)
	}
}

// domainKeys are the constraints that would cover a name, the widest first. One with a leading dot covers only
// the names below it.
func domainKeys(name string) []string {
	name = lowerASCII(name)
	keys := []string{""}
	for at := len(name) - 1; at >= 0; at-- {
		if name[at] == '.' {
			keys = append(keys, name[at+1:], name[at:])
		}
	}
	if keys = append(keys, name); strings.HasPrefix(name, "*") {
		keys = append(keys, parentKey(name))
	}
	return keys
}

// mailboxKey starts with a space, which no domain does.
func mailboxKey(m mailbox) string { return " " + m.String() }

func networkKey(ip net.IP, mask net.IPMask) string {
	key := append(bytes.Clone(mask), ip...)
	for i := range min(len(ip), len(mask)) {
		key[len(mask)+i] &= mask[i]
	}
	return string(key)
}

// bounds are the indexed subtrees that one certificate permits, or those that it excludes.
type bounds struct {
	indexes [4]index
	masks   []net.IPMask // the widest first
}

// The kinds of names, in the order in which they are checked.
const (
	kindIP = iota
	kindDNS
	kindURI
	kindEmail
)

var kindNames = [4]string{"IP address", "DNS name", "URI", "email address"}

func newBounds(s subtrees, excluded bool) *bounds {
	b := new(bounds)
	for _, network := range *s.ips {
		b.indexes[kindIP].add(networkKey(network.IP, network.Mask), network.String())
		b.masks = append(b.masks, network.Mask)
	}
	slices.SortFunc(b.masks, func(a, b net.IPMask) int { return bytes.Compare(a, b) })
	b.masks = slices.CompactFunc(b.masks, func(a, b net.IPMask) bool { return bytes.Equal(a, b) })
	for _, domain := range *s.dns {
		b.indexes[kindDNS].addDomain(domain, excluded)
	}
	for _, domain := range *s.uris {
		b.indexes[kindURI].addDomain(domain, excluded)
	}
	for _, text := range *s.emails {
		if m, ok := parseMailbox(text); ok {
			b.indexes[kindEmail].add(mailboxKey(m), m.String())
		} else {
			b.indexes[kindEmail].addDomain(text, excluded)
		}
	}
	return b
}

// claim is one alternative name of a certificate.
type claim struct {
	kind  int
	text  string
	keys  []string // for all but an address
	ip    net.IP
	fault error // why it cannot be compared
}

func (b *bounds) covering(c claim) (constraint string, found bool) {
	for _, mask := range b.masks {
		// As in Go, a network of IPv6 addresses does not take in the IPv4 ones unless it lies among them.
		if network := (net.IPNet{IP: c.ip.Mask(mask), Mask: mask}); len(mask) == len(c.ip) && network.Contains(c.ip) {
			c.keys = append(c.keys, networkKey(c.ip, mask))
		}
	}
	return b.indexes[c.kind].first(c.keys)
}

func hostOf(uri *url.URL) (host string, err error) {
	if host = uri.Host; host == "" {
		return "", fmt.Errorf("URI with empty host (%q) cannot be matched against constraints", uri)
	}
	if strings.Contains(host, ":") && !strings.HasSuffix(host, "]") {
		if host, _, err = net.SplitHostPort(host); err != nil {
			return "", fmt.Errorf("cannot parse URI host %q: %v", uri.Host, err)
		}
	}
	if _, err := netip.ParseAddr(host); err == nil || strings.HasPrefix(host, "[") && strings.HasSuffix(host, "]") {
		return "", fmt.Errorf("URI with IP (%q) cannot be matched against constraints", uri)
	}
	return host, nil
}

func (c *Certificate) claims() (claims []claim, err error) {
	add := func(kind int, text, domain, complaint string, keys ...string) {
		next := claim{kind: kind, text: text, keys: append(keys, domainKeys(domain)...)}
		if !isDomain(domain) {
			next.fault = problem(complaint, text)
		}
		claims = append(claims, next)
	}
	for _, ip := range c.IPAddresses {
		claims = append(claims, claim{kind: kindIP, text: ip.String(), ip: ip})
	}
	for _, name := range c.DNSNames {
		add(kindDNS, name, name, "cannot parse dnsName %q")
	}
	for _, uri := range c.URIs {
		host, err := hostOf(uri)
		if err != nil {
			return nil, err
		}
		add(kindURI, uri.String(), host, "internal error: URI SAN %q failed to parse")
	}
	for _, address := range c.EmailAddresses {
		m, ok := parseMailbox(address)
		if !ok {
			return nil, fmt.Errorf("cannot parse rfc822Name %q", address)
		}
		add(kindEmail, m.String(), m.domain, "cannot parse rfc822Name %q", mailboxKey(m))
	}
	return claims, nil
}

// limits are the name constraints of one certificate.
type limits struct{ permitted, excluded *bounds }

func (l limits) check(c claim) error {
	if c.fault != nil {
		return c.fault
	}
	if _, found := l.permitted.covering(c); !found && l.permitted.indexes[c.kind] != nil {
		return fmt.Errorf("%s %q is not permitted by any constraint", kindNames[c.kind], c.text)
	}
	if constraint, found := l.excluded.covering(c); found {
		return fmt.Errorf("%s %q is excluded by constraint %q", kindNames[c.kind], c.text, constraint)
	}
	return nil
}

// checkNames holds the alternative names of each certificate to the constraints of all above it.
func checkNames(chain []*Certificate) error {
	above := make([][]limits, len(chain))
	for i := len(chain) - 1; i > 0; i-- {
		if above[i-1] = above[i]; findExtension(chain[i].Extensions, idNameConstraints) != nil {
			own := limits{newBounds(chain[i].permitted(), false), newBounds(chain[i].excluded(), true)}
			above[i-1] = append([]limits{own}, above[i]...)
		}
	}
	for i, c := range chain {
		if above[i] == nil || findExtension(c.Extensions, idAltNames) == nil {
			continue
		}
		claims, err := c.claims()
		if err != nil {
			return err
		}
		for _, l := range above[i] {
			for _, claim := range claims {
				if err := l.check(claim); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
