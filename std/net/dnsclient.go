package net

// A stub resolver: it puts a question to the system's DNS servers, over UDP and then TCP.

import (
	"context"
	"crypto/rand"
	"errors"
	"internal/hostnet"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	errServerFailed  = errors.New("server misbehaving")
	errServerRefused = errors.New("server misbehaving")
	errLameReferral  = errors.New("lame referral")
	errWrongAnswer   = errors.New("invalid DNS response")
)

// dnsSettings are those of /etc/resolv.conf.
type dnsSettings struct {
	servers, search []string
	// A name with fewer dots is tried in the search domains first.
	dots, attempts int
	timeout        time.Duration
}

func readDNSSettings() *dnsSettings {
	s := &dnsSettings{dots: 1, attempts: 2, timeout: 5 * time.Second}
	for _, server := range hostnet.NameServers() {
		if isLiteral(server) {
			server = JoinHostPort(server, "53")
		}
		s.servers = append(s.servers, server)
	}
	if s.servers == nil {
		s.servers = []string{"127.0.0.1:53", "[::1]:53"}
	}
	for _, row := range readTable("/etc/resolv.conf", "") {
		switch row[0] {
		case "search", "domain":
			s.search = row[1:]
		case "options":
			for _, option := range row[1:] {
				s.setOption(option)
			}
		}
	}
	return s
}

func (s *dnsSettings) setOption(option string) {
	name, text, _ := strings.Cut(option, ":")
	switch value, _ := strconv.Atoi(text); name {
	case "ndots":
		s.dots = min(value, 15)
	case "attempts":
		s.attempts = max(value, 1)
	case "timeout":
		s.timeout = time.Duration(max(value, 1)) * time.Second
	}
}

// fullNames returns the names to ask for, in order. By RFC 7686, one in .onion is never asked for.
func (s *dnsSettings) fullNames(name string) []string {
	names := []string{name}
	if !strings.HasSuffix(name, ".") {
		names = nil
		for _, domain := range s.search {
			names = append(names, name+"."+strings.TrimSuffix(domain, ".")+".")
		}
		place := len(names)
		if strings.Count(name, ".") >= s.dots {
			place = 0
		}
		names = slices.Insert(names, place, name+".")
	}
	return slices.DeleteFunc(names, func(full string) bool {
		return !isDomainName(full) || strings.HasSuffix(strings.ToLower(full), ".onion.")
	})
}

func exchangePackets(conn Conn, q question) (*answer, error) {
	_, err := conn.Write(q.encode())
	for buffer := make([]byte, maxPacket); err == nil; {
		var n int
		// A packet that does not match may be forged, so the wait goes on.
		if n, err = conn.Read(buffer); err == nil {
			if a := q.decode(buffer[:n]); a != nil {
				return a, nil
			}
		}
	}
	return nil, err
}

func exchangeOnStream(conn Conn, q question) (*answer, error) {
	message := q.encode()
	size := []byte{byte(len(message) >> 8), byte(len(message))}
	if _, err := conn.Write(slices.Concat(size, message)); err != nil {
		return nil, err
	}
	if _, err := io.ReadFull(conn, size); err != nil {
		return nil, err
	}
	message = make([]byte, int(size[0])<<8|int(size[1]))
	if _, err := io.ReadFull(conn, message); err != nil {
		return nil, err
	}
	if a := q.decode(message); a != nil {
		return a, nil
	}
	return nil, errWrongAnswer
}

func (r *Resolver) exchange(ctx context.Context, timeout time.Duration, network, server string, q question) (*answer, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	dial := new(Dialer).DialContext
	if r != nil && r.Dial != nil {
		dial = r.Dial
	}
	conn, err := dial(ctx, network, server)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { conn.SetDeadline(time.Unix(1, 0)) })()
	if _, ok := conn.(PacketConn); ok {
		return exchangePackets(conn, q)
	}
	return exchangeOnStream(conn, q)
}

// ask returns one server's records for a question, among which is one of its type.
func (r *Resolver) ask(ctx context.Context, timeout time.Duration, server string, q question) ([]record, error) {
	var id [2]byte
	rand.Read(id[:])
	q.id = int(id[0])<<8 | int(id[1])
	a, err := r.exchange(ctx, timeout, "udp", server, q)
	if err == nil && a.flags&flagTruncated != 0 {
		a, err = r.exchange(ctx, timeout, "tcp", server, q)
	}
	if err != nil {
		return nil, err
	}
	const serverFailure, nameError = 2, 3
	switch code := a.flags & flagsCode; {
	case code == nameError:
		return nil, hostnet.ErrUnknownName
	case code == serverFailure:
		return nil, errServerFailed
	case code != 0:
		return nil, errServerRefused
	case a.malformed:
		return nil, errMalformedAnswer
	case len(a.records) == 0 && a.additional == 0 && a.flags&(flagAuthoritative|flagRecurses) == 0:
		return nil, errLameReferral
	case !slices.ContainsFunc(a.records, func(r record) bool { return r.kind == q.kind }):
		return nil, hostnet.ErrUnknownName
	}
	return a.records, nil
}

// askServers tries the servers until one knows the answer, or knows that there is none.
func (r *Resolver) askServers(ctx context.Context, s *dnsSettings, q question) (records []record, failure *DNSError) {
	for _, server := range slices.Repeat(s.servers, s.attempts) {
		records, err := r.ask(ctx, s.timeout, server, q)
		if err == nil {
			return records, nil
		}
		if ctx.Err() != nil {
			return nil, newDNSError(ctx.Err(), q.name, server)
		}
		if failure = newDNSError(err, q.name, server); failure.IsNotFound {
			break
		}
	}
	return nil, failure
}

// query returns the records of the first full name for which there are any of these types.
func (r *Resolver) query(ctx context.Context, name string, kinds ...recordType) ([]record, error) {
	s := readDNSSettings()
	failure, isFinal := newDNSError(hostnet.ErrUnknownName, name, ""), false
	for _, full := range s.fullNames(name) {
		found, failures := make([][]record, len(kinds)), make([]*DNSError, len(kinds))
		done := make(chan struct{})
		for i, kind := range kinds {
			go func() {
				found[i], failures[i] = r.askServers(ctx, s, question{name: full, kind: kind})
				done <- struct{}{}
			}()
		}
		for range kinds {
			<-done
		}
		for _, e := range failures {
			if e == nil {
				continue
			}
			if e.Name = name; e.Temporary() && r != nil && r.StrictErrors {
				return nil, e
			}
			// The failure of the name as it was given says most.
			if !isFinal {
				failure, isFinal = e, full == name+"." && !e.IsNotFound
			}
		}
		if records := slices.Concat(found...); len(records) > 0 {
			return records, nil
		}
	}
	return nil, failure
}
