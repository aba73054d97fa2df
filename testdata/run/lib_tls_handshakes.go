// Handshakes that must succeed, and those that must be refused, as both sides see them. With no arguments, a sample
// runs with both sides here. scripts/differential/tls.ts runs them all against Go, as "keys DIR", then "serve DIR" and
// "dial DIR ADDRESS".
package main

import (
	"bytes"
	"context"
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var today = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

// makeKeys writes a file for each certificate, with its chain and its key.
func makeKeys(dir string) {
	made := map[string]tls.Certificate{}
	issue := func(name, issuer string, key crypto.Signer, change func(*x509.Certificate)) {
		template := &x509.Certificate{
			SerialNumber: big.NewInt(int64(len(made) + 1)), Subject: pkix.Name{CommonName: name},
			NotBefore: today.AddDate(-1, 0, 0), NotAfter: today.AddDate(1, 0, 0),
			DNSNames: []string{"one.test"}, IPAddresses: []net.IP{{127, 0, 0, 1}},
		}
		change(template)
		if key == nil {
			key = must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
		}
		parent := tls.Certificate{Leaf: template, PrivateKey: key}
		if issuer != "" {
			parent = made[issuer]
		}
		der := must(x509.CreateCertificate(rand.Reader, template, parent.Leaf, key.Public(), parent.PrivateKey))
		made[name] = tls.Certificate{Leaf: must(x509.ParseCertificate(der)), PrivateKey: key}
		text := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})
		if issuer == "middle" {
			text = append(text, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: parent.Leaf.Raw})...)
		}
		text = append(text, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(key))})...)
		os.WriteFile(dir+"/"+name, text, 0o600)
	}
	plain := func(*x509.Certificate) {}
	authority := func(c *x509.Certificate) { c.IsCA, c.BasicConstraintsValid = true, true }
	issue("root", "", nil, authority)
	issue("middle", "root", nil, authority)
	issue("server", "root", nil, plain)
	issue("chained", "middle", nil, plain)
	issue("rsa", "root", must(rsa.GenerateKey(rand.Reader, 1024)), plain)
	issue("p384", "root", must(ecdsa.GenerateKey(elliptic.P384(), rand.Reader)), plain)
	issue("ed25519", "root", ed25519.NewKeyFromSeed(make([]byte, 32)), plain)
	issue("two", "root", nil, func(c *x509.Certificate) { c.DNSNames = []string{"*.two.test"} })
	issue("expired", "root", nil, func(c *x509.Certificate) { c.NotAfter = today.AddDate(0, -1, 0) })
	issue("stranger", "", nil, plain)
	issue("client", "root", nil, func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth} })
	issue("servesOnly", "root", nil, func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth} })
}

type config = *tls.Config

type scenario struct {
	name string
	set  func(client, server config)
}

var keyDir string
var loaded = map[string]tls.Certificate{}

func certs(names ...string) (list []tls.Certificate) {
	for _, name := range names {
		if _, ok := loaded[name]; !ok {
			loaded[name] = must(tls.LoadX509KeyPair(keyDir+"/"+name, keyDir+"/"+name))
		}
		list = append(list, loaded[name])
	}
	return list
}

func serves(name string) scenario {
	return scenario{"serves " + name, func(_, s config) { s.Certificates = certs(name) }}
}

func presents(name string, policy tls.ClientAuthType) scenario {
	return scenario{fmt.Sprint(policy, " with ", name), func(c, s config) {
		if s.ClientAuth = policy; name != "none" {
			c.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &certs(name)[0], nil }
		}
	}}
}

func protocols(client, server string) scenario {
	return scenario{"protocols " + client + " to " + server, func(c, s config) { c.NextProtos, s.NextProtos = strings.Fields(client), strings.Fields(server) }}
}

var errNo = errors.New("the program says no")

func describeChains(raw [][]byte, chains [][]*x509.Certificate) error {
	return fmt.Errorf("saw %d certificates and %d chains", len(raw), len(chains))
}

func describeState(s tls.ConnectionState) error {
	return fmt.Errorf("saw %d certificates for %q, complete %v", len(s.PeerCertificates), s.ServerName, s.HandshakeComplete)
}

// Each of these is tried in TLS 1.2 and 1.3.
var scenarios = []scenario{
	serves("server"), serves("chained"), serves("rsa"), serves("p384"), serves("ed25519"),
	serves("expired"), serves("stranger"), serves("two"), serves("client"),
	{"by address", func(c, _ config) { c.ServerName = "127.0.0.1" }},
	{"unverified", func(c, s config) { c.InsecureSkipVerify, s.Certificates = true, certs("stranger") }},
	{"by name", func(c, s config) { c.ServerName, s.Certificates = "a.two.test", certs("server", "two") }},
	{"stapled", func(_, s config) { s.Certificates[0].OCSPStaple = []byte("\x30\x03\x0a\x01\x03") }},
	{"no certificate", func(_, s config) { s.Certificates = nil }},
	{"GetCertificate", func(c, s config) {
		c.NextProtos = []string{"chained"}
		s.GetCertificate = func(h *tls.ClientHelloInfo) (*tls.Certificate, error) { return &certs(h.SupportedProtos[0])[0], nil }
	}},
	{"GetCertificate fails", func(_, s config) {
		s.GetCertificate = func(h *tls.ClientHelloInfo) (*tls.Certificate, error) { return nil, errors.New(h.ServerName) }
	}},
	{"GetConfigForClient", func(_, s config) {
		other := s.Clone()
		other.Certificates = certs("p384")
		s.GetConfigForClient = func(*tls.ClientHelloInfo) (config, error) { return other, nil }
	}},
	{"client checks the chain", func(c, _ config) { c.VerifyPeerCertificate = describeChains }},
	{"client checks the state", func(c, _ config) { c.VerifyConnection = describeState }},
	{"server checks the chain", func(c, s config) {
		c.Certificates, s.ClientAuth, s.VerifyPeerCertificate = certs("chained"), tls.RequireAndVerifyClientCert, describeChains
	}},
	{"server checks the state", func(_, s config) { s.VerifyConnection = describeState }},
	presents("client", tls.RequireAndVerifyClientCert), presents("chained", tls.RequireAndVerifyClientCert),
	presents("rsa", tls.RequireAndVerifyClientCert), presents("ed25519", tls.RequireAndVerifyClientCert),
	presents("none", tls.RequireAndVerifyClientCert), presents("stranger", tls.RequireAndVerifyClientCert),
	presents("expired", tls.RequireAndVerifyClientCert), presents("servesOnly", tls.RequireAndVerifyClientCert),
	presents("none", tls.RequireAnyClientCert), presents("stranger", tls.RequireAnyClientCert),
	presents("none", tls.VerifyClientCertIfGiven), presents("stranger", tls.VerifyClientCertIfGiven),
	presents("stranger", tls.RequestClientCert), presents("client", tls.NoClientCert),
	{"client has no key", func(c, s config) {
		s.ClientAuth = tls.RequestClientCert
		c.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return nil, errNo }
	}},
	protocols("b a", "a b"), protocols("a", ""), protocols("", "a"), protocols("a", "b"), protocols("http/1.1", "h2"),
	{"another curve", func(c, s config) {
		c.CurvePreferences, s.CurvePreferences = []tls.CurveID{tls.X25519, tls.CurveP256}, []tls.CurveID{tls.CurveP256}
	}},
	{"one suite", func(c, _ config) { c.CipherSuites = []uint16{tls.TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA} }},
	{"first session", func(c, s config) { c.ClientSessionCache, s.SessionTicketKey = sessions, [32]byte{1} }},
	{"resumed", func(c, s config) { c.ClientSessionCache, s.SessionTicketKey = sessions, [32]byte{1} }},
	{"resumed under another key", func(c, s config) { c.ClientSessionCache, s.SessionTicketKey = sessions, [32]byte{2} }},
	{"resumed without trust", func(c, s config) {
		c.ClientSessionCache, c.RootCAs, s.SessionTicketKey = sessions, x509.NewCertPool(), [32]byte{2}
	}},
}

var sessions = tls.NewLRUClientSessionCache(1)

var once = []scenario{
	{"server is too old", func(c, s config) { c.MinVersion, s.MaxVersion = tls.VersionTLS13, tls.VersionTLS12 }},
	{"client is too old", func(c, s config) { c.MaxVersion, s.MinVersion = tls.VersionTLS12, tls.VersionTLS13 }},
	{"server at 1.2", func(_, s config) { s.MaxVersion = tls.VersionTLS12 }},
	{"TLS 1.0 unwanted", func(c, _ config) { c.MinVersion, c.MaxVersion = tls.VersionTLS10, tls.VersionTLS10 }},
	{"TLS 1.0", func(c, s config) {
		c.MinVersion, c.MaxVersion, s.MinVersion = tls.VersionTLS10, tls.VersionTLS10, tls.VersionTLS10
	}},
	{"TLS 1.1", func(c, s config) {
		c.MinVersion, s.MinVersion, s.MaxVersion, s.Certificates = tls.VersionTLS10, tls.VersionTLS10, tls.VersionTLS11, certs("rsa")
	}},
	{"no common curve", func(c, s config) { s.CurvePreferences = []tls.CurveID{tls.CurveP384} }},
	{"no common suite", func(c, s config) {
		c.MaxVersion, c.CipherSuites = tls.VersionTLS12, []uint16{tls.TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256}
	}},
	{"RSA exchange", func(c, s config) {
		c.MaxVersion, c.CipherSuites, s.Certificates = tls.VersionTLS12, []uint16{tls.TLS_RSA_WITH_AES_128_GCM_SHA256}, certs("rsa")
		s.CipherSuites = c.CipherSuites
	}},
}

func each(visit func(name string, client, server config)) {
	roots := x509.NewCertPool()
	roots.AddCert(certs("root")[0].Leaf)
	try := func(version uint16, s scenario) {
		now := func() time.Time { return today }
		client := &tls.Config{Time: now, RootCAs: roots, ServerName: "one.test", MaxVersion: version}
		// Which suites and exchanges come first depends on the processor and on the version of Node.
		client.CurvePreferences = []tls.CurveID{tls.X25519, tls.CurveP256}
		server := &tls.Config{Time: now, ClientCAs: roots, Certificates: certs("server")}
		if s.set(client, server); s.name == "serves p384" || s.name == "GetConfigForClient" {
			client.CurvePreferences = append(client.CurvePreferences, tls.CurveP384)
		}
		visit(tls.VersionName(version)+", "+s.name, client, server)
	}
	for _, version := range []uint16{tls.VersionTLS12, tls.VersionTLS13} {
		for _, s := range scenarios {
			try(version, s)
		}
	}
	for _, s := range once {
		try(tls.VersionTLS13, s)
	}
}

// What exactly a client lists in its hello is its own affair.
var varying = regexp.MustCompile(`(; client offered)?: \[.*`)
var aead = strings.NewReplacer("AES_128_GCM", "AEAD", "CHACHA20_POLY1305", "AEAD")

// talk exchanges what both sides have derived from the session, and more than a record's worth of data.
func talk(c *tls.Conn, speaksFirst bool) string {
	defer c.Close()
	fail := func(err error) string {
		// The peer is still to read the alert, which a reset could overtake.
		c.NetConn().(*net.TCPConn).CloseWrite()
		io.Copy(io.Discard, c.NetConn())
		return varying.ReplaceAllString(err.Error(), "")
	}
	if err := c.Handshake(); err != nil {
		return fail(err)
	}
	s := c.ConnectionState()
	own := slices.Concat(must(s.ExportKeyingMaterial("test", []byte("context"), 16)), s.TLSUnique, make([]byte, 20000))
	if speaksFirst {
		c.Write(own)
		c.CloseWrite()
	}
	theirs, err := io.ReadAll(c)
	if err != nil {
		return fail(err)
	}
	if !speaksFirst {
		c.Write(own)
	}
	var names []string
	for _, link := range s.PeerCertificates {
		names = append(names, link.Subject.CommonName)
	}
	return fmt.Sprintf("%s %s %v retry=%v resumed=%v name=%q protocol=%q peer=%v chains=%d staple=%x agree=%v",
		tls.VersionName(s.Version), aead.Replace(tls.CipherSuiteName(s.CipherSuite)), s.CurveID, s.HelloRetryRequest, s.DidResume,
		s.ServerName, s.NegotiatedProtocol, names, len(s.VerifiedChains), s.OCSPResponse, bytes.Equal(own, theirs))
}

func main() {
	mode := "both"
	if len(os.Args) > 2 {
		mode, keyDir = os.Args[1], os.Args[2]
	}
	dial := func(address string, c config) string {
		return talk(tls.Client(must(net.Dial("tcp", address)), c), true)
	}
	switch mode {
	case "keys":
		makeKeys(keyDir)
		return
	case "dial":
		each(func(name string, c, _ config) { fmt.Printf("%s: %s\n", name, dial(os.Args[3], c)) })
		return
	}
	l := must(net.Listen("tcp", "127.0.0.1:0"))
	defer l.Close()
	serve := func(s config) string { return talk(tls.Server(must(l.Accept()), s), false) }
	if mode == "serve" {
		fmt.Println(l.Addr())
		each(func(name string, _, s config) { fmt.Printf("%s: %s\n", name, serve(s)) })
		return
	}
	keyDir = must(os.MkdirTemp("", "keys"))
	defer os.RemoveAll(keyDir)
	makeKeys(keyDir)
	sample := regexp.MustCompile(`^TLS 1\.2, (serves stranger|RequireAndVerifyClientCert with (client|none))|` +
		`^TLS 1\.3, (serves (chained|two)|client checks the state|RequireAndV.* stranger|protocols b|first|resumed$|TLS 1.0 un)`)
	each(func(name string, c, s config) {
		if sample.MatchString(name) {
			served := make(chan string)
			go func() { served <- serve(s) }()
			fmt.Printf("%s\n  client: %s\n  server: %s\n", name, dial(l.Addr().String(), c), <-served)
		}
	})
	overPipes()
}

// A meddler can flip a bit of what it writes.
type meddler struct {
	net.Conn
	flips bool
}

func (m *meddler) Write(b []byte) (int, error) {
	if b = slices.Clone(b); m.flips {
		b[len(b)-1] ^= 1
	}
	return m.Conn.Write(b)
}

// overPipes tries connections that have no buffer.
func overPipes() {
	settings := &tls.Config{Certificates: certs("server"), InsecureSkipVerify: true}
	a, b := net.Pipe()
	wire := &meddler{Conn: a}
	client, server := tls.Client(wire, settings), tls.Server(b, settings)
	buffer := make([]byte, 16)
	go client.Write([]byte("first"))
	fmt.Println(server.Read(buffer))
	server.SetReadDeadline(time.Now().Add(time.Millisecond))
	fmt.Println(server.Read(buffer))
	server.SetReadDeadline(time.Time{})
	told := make(chan error)
	go func() {
		client.Write([]byte("after a timeout"))
		wire.flips = true
		client.Write([]byte("tampered"))
		_, err := client.Read(make([]byte, 1))
		told <- err
	}()
	fmt.Println(server.Read(buffer))
	fmt.Println(server.Read(buffer))
	fmt.Println(<-told)

	a, b = net.Pipe()
	go a.Write([]byte("GET / HTTP/1.1\r\n"))
	e, _ := errors.AsType[tls.RecordHeaderError](tls.Server(b, settings).Handshake())
	fmt.Println(e, string(e.RecordHeader[:]), e.Conn == b)

	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	fmt.Println(tls.Client(a, settings).HandshakeContext(ctx), tls.Client(a, &tls.Config{}).Handshake())
	_, err := tls.LoadX509KeyPair(keyDir+"/server", keyDir+"/client")
	fmt.Println(err)
}
