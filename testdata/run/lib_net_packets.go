// UDP, and lookups at a DNS server of the program's own. test/network.test.ts runs it on the network in memory too.
package main

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"regexp"
	"slices"
	"strings"
	"time"
)

var ports = regexp.MustCompile(`:\d{4,5}\b`)

func show(label string, values ...any) {
	fmt.Print(label, ": ", ports.ReplaceAllString(fmt.Sprintln(values...), ":P"))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorOf[T any](_ T, err error) error { return err }

func packets() {
	server := must(net.ListenPacket("udp", "127.0.0.1:0")).(*net.UDPConn)
	client := must(net.Dial("udp", server.LocalAddr().String())).(*net.UDPConn)
	show("addresses", server.LocalAddr(), server.RemoteAddr(), client.LocalAddr(), client.RemoteAddr())
	for _, text := range []string{"one", "", "a longer packet", "a longer packet"} {
		client.Write([]byte(text))
	}
	b := make([]byte, 8)
	for range 3 {
		n, from, err := server.ReadFrom(b)
		show("packet", n, string(b[:n]), from.String() == client.LocalAddr().String(), err)
	}
	n, _, flags, from, err := server.ReadMsgUDPAddrPort(b, nil)
	show("truncated", n, flags&0x20, from, err)
	server.WriteToUDPAddrPort([]byte("reply"), from)
	show("reply", string(b[:must(client.Read(b))]))

	show("in use", errorOf(net.ListenPacket("udp", server.LocalAddr().String())))
	show("has a peer", errorOf(client.WriteTo(b, server.LocalAddr())))
	show("has none", errorOf(server.Write(b)), errorOf(server.WriteToUDP(b, nil)))
	show("wrong type", errorOf(server.WriteTo(b, &net.TCPAddr{})))
	show("wrong version", errorOf(server.WriteTo(b, &net.UDPAddr{IP: net.IPv6loopback, Port: 9999})))
	show("too large", errorOf(client.Write(make([]byte, 70000))))
	server.SetDeadline(time.Now().Add(5 * time.Millisecond))
	_, _, err = server.ReadFromUDP(b)
	show("deadline", err, errorOf(server.WriteTo(b, client.LocalAddr())), server.SetReadBuffer(1<<20))
	server.Close()
	show("closed", errorOf(server.Read(b)))
	client.Write(b)
	show("refused", errorOf(client.Read(b)))
	client.Close()
}

func domain(name string) (wire []byte) {
	for label := range strings.SplitSeq(name, ".") {
		wire = append(append(wire, byte(len(label))), label...)
	}
	return wire
}

// respond answers a query. Every name is rooted, so that the machine's search domains play no part.
func respond(query []byte, overTCP bool) []byte {
	end := 12 + slices.Index(query[12:], 0) + 1
	name, kind := string(query[13:13+query[12]]), query[end+1]
	reply := append([]byte{query[0], query[1], 0x81, 0x80, 0, 1, 0, 0, 0, 0, 0, 0}, query[12:end+4]...)
	owner := []byte{0xc0, 12}
	add := func(kind byte, parts ...[]byte) {
		data := slices.Concat(parts...)
		reply[7]++
		reply = slices.Concat(reply, owner, []byte{0, kind, 0, 1, 0, 0, 0, 60, 0, byte(len(data))}, data)
	}
	switch {
	case name == "missing":
		reply[3] |= 3
	case name == "failing":
		reply[3] |= 2
	case name == "refusing":
		reply[3] |= 5
	case name == "looping":
		add(kind, []byte{0xc0, byte(len(reply) + 12)})
	case name == "large" && !overTCP:
		reply[2] |= 2
	case name == "alias":
		add(5, domain("real.example.test."))
		if owner = domain("real.example.test."); kind == 1 {
			add(1, []byte{127, 0, 0, 9})
		}
	case kind == 1:
		add(1, []byte{127, 0, 0, 2})
		add(1, []byte{127, 0, 0, 3})
	case kind == 2 && name == "odd":
		add(2, domain("not valid.test."))
		add(2, domain("ns.example.test."))
	case kind == 2 || kind == 12:
		add(kind, domain("ns.example.test."))
	case kind == 15:
		add(15, []byte{0, 20}, domain("second.example.test."))
		add(15, []byte{0, 10, 5}, []byte("first"), []byte{0xc0, 12})
	case kind == 16:
		add(16, []byte("\x03in \x05parts"))
		add(16, []byte("\x05whole"))
	case kind == 28 && name == "both":
		add(28, net.IPv6loopback)
	case kind == 33:
		add(33, []byte{0, 2, 0, 0, 0, 82}, domain("c.example.test."))
		add(33, []byte{0, 1, 0, 0, 0, 81}, domain("b.example.test."))
		add(33, []byte{0, 1, 0, 9, 0, 80}, domain("a.example.test."))
	}
	return reply
}

func lookups() {
	udp, tcp := must(net.ListenPacket("udp", "127.0.0.1:0")), must(net.Listen("tcp", "127.0.0.1:0"))
	defer udp.Close()
	defer tcp.Close()
	go func() {
		for b := make([]byte, 512); ; {
			n, from, err := udp.ReadFrom(b)
			if err != nil {
				return
			}
			if reply := respond(b[:n], false); !strings.Contains(string(b[:n]), "silent") {
				udp.WriteTo(append([]byte{^reply[0]}, reply[1:]...), from)
				udp.WriteTo(reply, from)
			}
		}
	}()
	go func() {
		for c, err := tcp.Accept(); err == nil; c, err = tcp.Accept() {
			var size uint16
			binary.Read(c, binary.BigEndian, &size)
			reply := respond(must(io.ReadAll(io.LimitReader(c, int64(size)))), true)
			c.Write(append([]byte{0, byte(len(reply))}, reply...))
			c.Close()
		}
	}()
	r := &net.Resolver{PreferGo: true, Dial: func(_ context.Context, network, _ string) (net.Conn, error) {
		if network == "tcp" {
			return net.Dial(network, tcp.Addr().String())
		}
		return net.Dial(network, udp.LocalAddr().String())
	}}
	ctx := context.Background()
	show("host", slices.Sorted(slices.Values(must(r.LookupHost(ctx, "both.example.test.")))))
	show("by version", must(r.LookupIP(ctx, "ip6", "both.example.test.")), must(r.LookupNetIP(ctx, "ip4", "alias.example.test."))[0].Unmap())
	show("canonical", must(r.LookupCNAME(ctx, "alias.example.test.")), must(r.LookupCNAME(ctx, "plain.example.test.")))
	for _, mx := range must(r.LookupMX(ctx, "example.test.")) {
		show("mail", *mx)
	}
	name, places, err := r.LookupSRV(ctx, "web", "tcp", "example.test.")
	show("service", name, *places[0], *places[1], *places[2], err)
	show("texts", strings.Join(must(r.LookupTXT(ctx, "large.example.test.")), "|"))
	show("reverse", must(r.LookupAddr(ctx, "127.9.9.9")), errorOf(r.LookupAddr(ctx, "nonsense")))
	servers, err := r.LookupNS(ctx, "odd.example.test.")
	show("name servers", len(servers), *servers[0], err)
	for _, name := range []string{"missing.test.", "failing.test.", "refusing.test.", "looping.test.", "bad..name."} {
		e, _ := errors.AsType[*net.DNSError](errorOf(r.LookupNS(ctx, name)))
		show("failure", e.Name, e.Err, e.IsNotFound, e.IsTemporary, e.IsTimeout)
	}
	show("never asked", errorOf(r.LookupNS(ctx, "a.onion.")) != nil)
	brief, cancel := context.WithTimeout(ctx, 20*time.Millisecond)
	defer cancel()
	show("silence", errorOf(r.LookupHost(brief, "silent.test.")).(net.Error).Timeout())
	show("ports", must(net.LookupPort("udp", "domain")), must(net.LookupPort("", "HTTPS")), errorOf(net.LookupPort("pipe", "http")))
}

func main() {
	packets()
	lookups()
}
