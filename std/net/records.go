package net

// The lookups of each type of DNS record.

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// An MX names a mail server.
type MX struct {
	Host string
	Pref uint16
}

// An NS names a name server.
type NS struct{ Host string }

// An SRV says where a service is.
type SRV struct {
	Target   string
	Port     uint16
	Priority uint16
	Weight   uint16
}

// hostsFile returns the lines of /etc/hosts, or for a system without one, those of localhost.
func hostsFile() [][]string {
	if rows := readTable("/etc/hosts", ""); rows != nil {
		return slices.DeleteFunc(rows, func(row []string) bool { return !isLiteral(row[0]) })
	}
	return [][]string{{"127.0.0.1", "localhost"}, {"::1", "localhost"}}
}

// asListed ends a name of /etc/hosts in a dot if it has a domain.
func asListed(name string) string {
	if strings.Contains(name, ".") && !strings.HasSuffix(name, ".") {
		return name + "."
	}
	return name
}

func fromHostsFile(host string) (addresses []string, canonical string) {
	isHost := func(name string) bool {
		return strings.EqualFold(strings.TrimSuffix(name, "."), strings.TrimSuffix(host, "."))
	}
	for _, row := range hostsFile() {
		if slices.ContainsFunc(row[1:], isHost) {
			addresses, canonical = append(addresses, row[0]), cmp.Or(canonical, asListed(row[1]))
		}
	}
	return addresses, canonical
}

func (r *Resolver) queryAddresses(ctx context.Context, network, host string) ([]string, error) {
	addresses, _ := fromHostsFile(host)
	if addresses != nil {
		return addresses, nil
	}
	kinds := []recordType{typeA, typeAAAA}
	if strings.HasSuffix(network, "4") {
		kinds = kinds[:1]
	} else if strings.HasSuffix(network, "6") {
		kinds = kinds[1:]
	}
	records, err := r.query(ctx, host, kinds...)
	for _, found := range records {
		if found.ip != nil {
			addresses = append(addresses, found.ip.String())
		}
	}
	return addresses, err
}

// queryTargets returns the records of one type. Those that point to an invalid name are left out, with an error.
func (r *Resolver) queryTargets(ctx context.Context, name string, kind recordType) (valid []record, err error) {
	records, err := r.query(ctx, name, kind)
	for _, found := range records {
		if found.kind == kind && isDomainName(found.target) {
			valid = append(valid, found)
		} else if found.kind == kind {
			err = &DNSError{Err: "DNS response contained records which contain invalid names", Name: name}
		}
	}
	return valid, err
}

// LookupCNAME returns the canonical name of a host.
func (r *Resolver) LookupCNAME(ctx context.Context, host string) (string, error) {
	if _, canonical := fromHostsFile(host); canonical != "" {
		return canonical, nil
	}
	records, err := r.query(ctx, host, typeA, typeAAAA, typeCNAME)
	if err != nil {
		return "", err
	}
	canonical := records[0].owner
	if records[0].kind == typeCNAME {
		canonical = records[0].target
	}
	if !isDomainName(canonical) {
		return "", &DNSError{Err: "DNS response contained records which contain invalid names", Name: host}
	}
	return canonical, nil
}

// LookupMX returns the mail servers of a domain, the most preferred first.
func (r *Resolver) LookupMX(ctx context.Context, name string) (servers []*MX, err error) {
	records, err := r.queryTargets(ctx, name, typeMX)
	for _, found := range inPriorityOrder(records) {
		servers = append(servers, &MX{found.target, found.numbers[0]})
	}
	return servers, err
}

// LookupNS returns the name servers of a domain.
func (r *Resolver) LookupNS(ctx context.Context, name string) (servers []*NS, err error) {
	records, err := r.queryTargets(ctx, name, typeNS)
	for _, found := range records {
		servers = append(servers, &NS{found.target})
	}
	return servers, err
}

// LookupSRV returns the places of _service._proto.name, or of name alone, in the order in which to try them.
func (r *Resolver) LookupSRV(ctx context.Context, service, proto, name string) (cname string, places []*SRV, err error) {
	if service != "" || proto != "" {
		name = "_" + service + "._" + proto + "." + name
	}
	records, err := r.queryTargets(ctx, name, typeSRV)
	for _, found := range inPriorityOrder(records) {
		cname = found.owner
		places = append(places, &SRV{found.target, found.numbers[2], found.numbers[0], found.numbers[1]})
	}
	return cname, places, err
}

// inPriorityOrder sorts by the first number. Among equals, the chance of coming first is in proportion to the second
// (RFC 2782): each record draws a time of arrival, at a rate that is its weight.
func inPriorityOrder(records []record) []record {
	arrivals, order := make([]float64, len(records)), make([]int, len(records))
	for i, found := range records {
		arrivals[i], order[i] = rand.ExpFloat64()/(float64(found.numbers[1])+1e-12), i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(records[a].numbers[0], records[b].numbers[0]), cmp.Compare(arrivals[a], arrivals[b]))
	})
	sorted := make([]record, len(records))
	for place, i := range order {
		sorted[place] = records[i]
	}
	return sorted
}

// LookupTXT returns the texts of a domain.
func (r *Resolver) LookupTXT(ctx context.Context, name string) (texts []string, err error) {
	records, err := r.query(ctx, name, typeTXT)
	for _, found := range records {
		if found.kind == typeTXT {
			texts = append(texts, found.text)
		}
	}
	return texts, err
}

// reverseName returns the name under which DNS keeps the names of an address.
func reverseName(ip IP) string {
	name := "ip6.arpa."
	if four := ip.To4(); four != nil {
		name = "in-addr.arpa."
		for _, part := range four {
			name = strconv.Itoa(int(part)) + "." + name
		}
		return name
	}
	for _, digit := range hexadecimal(ip, "") {
		name = string(digit) + "." + name
	}
	return name
}

// LookupAddr returns the names of an address.
func (r *Resolver) LookupAddr(ctx context.Context, addr string) (names []string, err error) {
	ip := parseZoned(addr).IP
	if ip == nil {
		return nil, &DNSError{Err: "unrecognized address", Name: addr}
	}
	for _, row := range hostsFile() {
		for _, name := range row[1:] {
			if parseZoned(row[0]).IP.Equal(ip) {
				names = append(names, asListed(name))
			}
		}
	}
	if names != nil {
		return names, nil
	}
	records, err := r.queryTargets(ctx, reverseName(ip), typePTR)
	for _, found := range records {
		names = append(names, found.target)
	}
	return names, err
}

// LookupCNAME returns the canonical name of a host.
func LookupCNAME(host string) (cname string, err error) {
	return DefaultResolver.LookupCNAME(context.Background(), host)
}

// LookupMX returns the mail servers of a domain, the most preferred first.
func LookupMX(name string) ([]*MX, error) {
	return DefaultResolver.LookupMX(context.Background(), name)
}

// LookupNS returns the name servers of a domain.
func LookupNS(name string) ([]*NS, error) {
	return DefaultResolver.LookupNS(context.Background(), name)
}

// LookupSRV returns the places of a service, in the order in which to try them.
func LookupSRV(service, proto, name string) (cname string, addrs []*SRV, err error) {
	return DefaultResolver.LookupSRV(context.Background(), service, proto, name)
}

// LookupTXT returns the texts of a domain.
func LookupTXT(name string) ([]string, error) {
	return DefaultResolver.LookupTXT(context.Background(), name)
}

// LookupAddr returns the names of an address.
func LookupAddr(addr string) (names []string, err error) {
	return DefaultResolver.LookupAddr(context.Background(), addr)
}
