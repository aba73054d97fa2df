// Issues certificates with each kind of key, and verifies chains that must pass and chains that must be refused.
package main

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"fmt"
	"math/big"
	"net"
	"net/url"
	"os"
	"time"
)

var now = time.Date(2030, 6, 1, 0, 0, 0, 0, time.UTC)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type party struct {
	cert *x509.Certificate
	key  crypto.Signer
}

func seeded(name string) crypto.Signer {
	seed := sha256.Sum256([]byte(name))
	return ed25519.NewKeyFromSeed(seed[:])
}

func issue(name string, key crypto.Signer, by *party, change func(*x509.Certificate)) *party {
	c := &x509.Certificate{
		SerialNumber: big.NewInt(7), Subject: pkix.Name{CommonName: name, Organization: []string{"Café, Inc."}},
		NotBefore: now.AddDate(-1, 0, 0), NotAfter: now.AddDate(30, 0, 0),
		BasicConstraintsValid: true, IsCA: name != "leaf",
	}
	if !c.IsCA {
		c.DNSNames, c.EmailAddresses = []string{"*.shop.example"}, []string{"ann@shop.example"}
		c.IPAddresses, c.URIs = []net.IP{net.ParseIP("10.1.2.3")}, []*url.URL{must(url.Parse("spiffe://shop.example/a"))}
	}
	if change != nil {
		change(c)
	}
	if by == nil {
		by = &party{c, key}
	}
	return &party{must(x509.ParseCertificate(must(x509.CreateCertificate(rand.Reader, c, by.cert, key.Public(), by.key)))), key}
}

func verify(root, middle, leaf *x509.Certificate, host string) string {
	opts := x509.VerifyOptions{DNSName: host, CurrentTime: now, Roots: x509.NewCertPool(), Intermediates: x509.NewCertPool()}
	opts.Roots.AppendCertsFromPEM(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: root.Raw}))
	opts.Intermediates.AddCert(middle)
	chains, err := leaf.Verify(opts)
	return fmt.Sprintf("%d %T %v", len(chains), err, err)
}

type change = func(*x509.Certificate)

func try(what string, toRoot, toMiddle, toLeaf change) {
	root := issue("root", seeded("root"), nil, toRoot)
	middle := issue("middle", seeded("middle"), root, toMiddle)
	leaf := issue("leaf", seeded("leaf"), middle, toLeaf)
	fmt.Printf("%s: %.4x %s\n", what, sha256.Sum256(leaf.cert.Raw), verify(root.cert, middle.cert, leaf.cert, "www.shop.example"))
}

// systemRoots trusts a file, which makes the fallback needless.
func systemRoots(root *party) {
	folder := must(os.MkdirTemp("", "roots"))
	defer os.RemoveAll(folder)
	os.WriteFile(folder+"/root.pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: root.cert.Raw}), 0o600)
	os.Setenv("SSL_CERT_FILE", folder+"/missing")
	os.Setenv("SSL_CERT_DIR", folder)
	x509.SetFallbackRoots(x509.NewCertPool())
	chains, err := issue("leaf", seeded("leaf"), root, nil).cert.Verify(x509.VerifyOptions{CurrentTime: now})
	fmt.Println(len(must(x509.SystemCertPool()).Subjects()), len(chains), err)
}

func main() {
	try("sound", nil, nil, nil)
	try("expired", nil, nil, func(c *x509.Certificate) { c.NotAfter = now.Add(-time.Second) })
	try("early issuer", nil, func(c *x509.Certificate) { c.NotBefore = now.Add(time.Second) }, nil)
	try("no CA", nil, func(c *x509.Certificate) { c.IsCA = false }, nil)
	try("key usage", nil, func(c *x509.Certificate) { c.KeyUsage = x509.KeyUsageCRLSign }, nil)
	try("purpose", nil, func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth} }, nil)
	try("path length", func(c *x509.Certificate) { c.MaxPathLenZero = true }, nil, nil)
	try("other host", nil, nil, func(c *x509.Certificate) { c.DNSNames = []string{"shop.example", "*.example"} })
	try("permitted", func(c *x509.Certificate) { c.PermittedDNSDomains = []string{"Shop.example"} }, nil, nil)
	try("not permitted", func(c *x509.Certificate) { c.PermittedDNSDomains = []string{"hop.example"} }, nil, nil)
	try("wildcard", nil, func(c *x509.Certificate) { c.ExcludedDNSDomains = []string{"pay.shop.example"} }, nil)
	try("address", nil, func(c *x509.Certificate) {
		c.ExcludedIPRanges = []*net.IPNet{{IP: net.IP{10, 0, 0, 0}, Mask: net.CIDRMask(8, 32)}}
	}, nil)
	try("mailbox", nil, func(c *x509.Certificate) { c.PermittedEmailAddresses = []string{"bo@shop.example"} }, nil)
	try("URI", nil, func(c *x509.Certificate) { c.PermittedURIDomains = []string{".shop.example"} }, nil)
	try("critical", nil, nil, func(c *x509.Certificate) {
		c.ExtraExtensions = []pkix.Extension{{Id: asn1.ObjectIdentifier{1, 2, 3}, Critical: true}}
	})
	try("policy", nil, func(c *x509.Certificate) {
		c.ExtraExtensions = []pkix.Extension{{Id: asn1.ObjectIdentifier{2, 5, 29, 36}, Value: []byte{0x30, 3, 0x80, 1, 0}}}
	}, nil)

	root := issue("root", must(rsa.GenerateKey(rand.Reader, 1024)), nil, nil)
	for _, algorithm := range []x509.SignatureAlgorithm{x509.SHA256WithRSA, x509.SHA384WithRSAPSS, x509.SHA1WithRSA} {
		middle := issue("middle", must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)), root, func(c *x509.Certificate) { c.SignatureAlgorithm = algorithm })
		leaf := issue("leaf", seeded("leaf"), middle, nil).cert
		fmt.Println(middle.cert.SignatureAlgorithm, leaf.SignatureAlgorithm, leaf.Issuer, verify(root.cert, middle.cert, leaf, "[10.1.2.3]"))
		leaf.Signature[10] ^= 1
		fmt.Println(verify(root.cert, middle.cert, leaf, ""))
	}
	for _, data := range [][]byte{root.cert.Raw[:100], append(root.cert.Raw, 0), {0x30, 0x80, 0, 0}, {0x30, 2, 0x30, 0}} {
		fmt.Println(x509.ParseCertificate(data))
	}

	systemRoots(root)

	ca := issue("root", seeded("root"), nil, func(c *x509.Certificate) { c.KeyUsage = x509.KeyUsageCRLSign })
	list := must(x509.ParseRevocationList(must(x509.CreateRevocationList(nil, &x509.RevocationList{
		Number: big.NewInt(2), ThisUpdate: now, NextUpdate: now.AddDate(0, 1, 0),
		RevokedCertificateEntries: []x509.RevocationListEntry{{SerialNumber: big.NewInt(7), RevocationTime: now, ReasonCode: 1}},
	}, ca.cert, ca.key))))
	fmt.Printf("%x %d %v\n", sha256.Sum256(list.Raw), list.RevokedCertificateEntries[0].ReasonCode, list.CheckSignatureFrom(ca.cert))
	request := must(x509.ParseCertificateRequest(must(x509.CreateCertificateRequest(nil,
		&x509.CertificateRequest{Subject: ca.cert.Subject, DNSNames: []string{"a.example"}}, ca.key))))
	fmt.Printf("%x %v %v\n", sha256.Sum256(request.Raw), request.DNSNames, request.CheckSignature())
}
