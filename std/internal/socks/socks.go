// Package socks is the client's side of SOCKS 5 (RFC 1928), with passwords (RFC 1929).
package socks

import (
	"errors"
	"io"
	"net"
	"net/url"
	"strconv"
)

const (
	version = 5

	anonymous    = 0
	withPassword = 2
	noMethod     = 0xff

	commandConnect = 1

	ipv4Address = 1
	domainName  = 3
	ipv6Address = 4
)

var refusals = []string{
	1: "general SOCKS server failure", "connection not allowed by ruleset", "network unreachable", "host unreachable",
	"connection refused", "TTL expired", "command not supported", "address type not supported",
}

// Connect has the proxy at the other end of conn connect to "host:port". The proxy looks the name up.
func Connect(conn io.ReadWriter, address string, user *url.Userinfo) error {
	request, err := connectRequest(address)
	if err == nil {
		err = greet(conn, user)
	}
	if err != nil {
		return err
	}
	reply, err := ask(conn, request, 4)
	switch {
	case err != nil:
		return err
	case reply[0] != version:
		return wrongVersion(reply[0])
	case int(reply[1]) >= len(refusals):
		return errors.New("unknown error unknown code: " + strconv.Itoa(int(reply[1])))
	case reply[1] != 0:
		return errors.New("unknown error " + refusals[reply[1]])
	case reply[2] != 0:
		return errors.New("non-zero reserved field")
	}
	return skipAddress(conn, reply[3])
}

func ask(conn io.ReadWriter, question []byte, answerLength int) ([]byte, error) {
	if _, err := conn.Write(question); err != nil {
		return nil, err
	}
	return take(conn, answerLength)
}

func take(conn io.Reader, length int) ([]byte, error) {
	data := make([]byte, length)
	_, err := io.ReadFull(conn, data)
	return data, err
}

func wrongVersion(got byte) error {
	return errors.New("unexpected protocol version " + strconv.Itoa(int(got)))
}

func counted(to []byte, text string) []byte { return append(append(to, byte(len(text))), text...) }

func connectRequest(address string) ([]byte, error) {
	host, digits, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	port, err := strconv.ParseUint(digits, 10, 16)
	if err != nil || port == 0 {
		return nil, errors.New("port number out of range " + digits)
	}
	request := []byte{version, commandConnect, 0}
	switch ip := net.ParseIP(host); {
	case ip.To4() != nil:
		request = append(append(request, ipv4Address), ip.To4()...)
	case ip != nil:
		request = append(append(request, ipv6Address), ip...)
	case len(host) > 255:
		return nil, errors.New("FQDN too long")
	default:
		request = counted(append(request, domainName), host)
	}
	return append(request, byte(port>>8), byte(port)), nil
}

func greet(conn io.ReadWriter, user *url.Userinfo) error {
	offer := []byte{version, 1, anonymous}
	if user != nil {
		offer = []byte{version, 2, anonymous, withPassword}
	}
	switch choice, err := ask(conn, offer, 2); {
	case err != nil:
		return err
	case choice[0] != version:
		return wrongVersion(choice[0])
	case choice[1] == anonymous:
		return nil
	case choice[1] == noMethod:
		return errors.New("no acceptable authentication methods")
	case choice[1] != withPassword || user == nil:
		return errors.New("unsupported authentication method " + strconv.Itoa(int(choice[1])))
	}
	return logIn(conn, user)
}

func logIn(conn io.ReadWriter, user *url.Userinfo) error {
	const loginVersion = 1
	name := user.Username()
	password, _ := user.Password()
	if name == "" || len(name) > 255 || len(password) > 255 {
		return errors.New("invalid username/password")
	}
	switch verdict, err := ask(conn, counted(counted([]byte{loginVersion}, name), password), 2); {
	case err != nil:
		return err
	case verdict[0] != loginVersion:
		return errors.New("invalid username/password version")
	case verdict[1] != 0:
		return errors.New("username/password authentication failed")
	}
	return nil
}

// skipAddress reads the address and port that the proxy connected from.
func skipAddress(conn io.Reader, kind byte) error {
	length := net.IPv4len
	switch kind {
	case ipv4Address:
	case ipv6Address:
		length = net.IPv6len
	case domainName:
		count, err := take(conn, 1)
		if err != nil {
			return err
		}
		length = int(count[0])
	default:
		return errors.New("unknown address type " + strconv.Itoa(int(kind)))
	}
	_, err := take(conn, length+2)
	return err
}
