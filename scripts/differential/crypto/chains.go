//go:build ignore

package main

import (
	"crypto/ed25519"
	"crypto/sha256"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"fmt"
	"math/big"
	"net"
	"net/url"
	"slices"
	"time"
)

var now = time.Date(2030, 6, 1, 0, 0, 0, 0, time.UTC)

func host() string {
	return word("example.com a.example.com A.Example.com b.a.example.com *.example.com *.a.example.com example.org aexample.com")
}

func suffix() string {
	return word("com example.com example.com .example.com EXAMPLE.com a.example.com b.example.com org ")
}

func policy() asn1.ObjectIdentifier {
	if chance(4) {
		return asn1.ObjectIdentifier{2, 5, 29, 32, 0}
	}
	return asn1.ObjectIdentifier{1, 2, dice.IntN(3)}
}

func policyOID() x509.OID { return must(x509.OIDFromASN1OID(policy())) }

func purpose() x509.ExtKeyUsage { return x509.ExtKeyUsage(pick(0, 1, 1, 1, 2, 3)) }

func network() *net.IPNet {
	_, n, _ := net.ParseCIDR(word("10.0.0.0/8 10.1.0.0/16 10.1.2.3/32 0.0.0.0/0 ::/0 2001:db8::/32 192.0.2.0/25"))
	return n
}

// template has names one time in names, constraints on them one time in bounds, and rules for policies one time in rules.
func template(name string, isCA bool, names, bounds, rules int) *x509.Certificate {
	mailbox := func() string { return word(`ann Ann "ann" a.b`) + "@" + word("example.com a.example.com EXAMPLE.com") }
	mail := func() string { return pick(mailbox, suffix)() }
	c := &x509.Certificate{
		SerialNumber: big.NewInt(dice.Int64()), NotBefore: now.AddDate(-1, 0, 0), NotAfter: now.AddDate(pick(1, 40), 0, 0),
		Subject:               pkix.Name{CommonName: name, Organization: []string{"Zoë & co", "b"}},
		BasicConstraintsValid: true, IsCA: isCA,
		ExtKeyUsage:    some(5, purpose),
		DNSNames:       some(names, host),
		EmailAddresses: some(2*names, mailbox),
		IPAddresses:    some(2*names, func() net.IP { return net.ParseIP(word("10.1.2.3 10.9.9.9 192.0.2.200 2001:db8::1 ::1")) }),
		URIs: some(2*names, func() *url.URL {
			return must(url.Parse(word("https://example.com/x https://A.example.com:8443 spiffe://b.example.com urn:a:b https://[::1]")))
		}),
		PermittedDNSDomains: some(bounds, suffix), ExcludedDNSDomains: some(3*bounds, suffix),
		PermittedIPRanges: some(bounds, network), ExcludedIPRanges: some(3*bounds, network),
		PermittedEmailAddresses: some(bounds, mail), ExcludedEmailAddresses: some(3*bounds, mail),
		PermittedURIDomains: some(bounds, suffix), ExcludedURIDomains: some(3*bounds, suffix),
		OCSPServer: some(names, host), IssuingCertificateURL: some(names, host), CRLDistributionPoints: some(names, host),
	}
	if isCA {
		c.MaxPathLen, c.MaxPathLenZero = pick(-1, -1, 0, 0, 2, 3, 1), chance(8)
	}
	for _, oid := range some(max(1, rules/2), policyOID) {
		if !slices.ContainsFunc(c.Policies, oid.Equal) {
			c.Policies = append(c.Policies, oid)
		}
	}
	extend := func(arc int, value any) {
		if chance(rules) {
			c.ExtraExtensions = append(c.ExtraExtensions, pkix.Extension{Id: asn1.ObjectIdentifier{2, 5, 29, arc}, Value: must(asn1.Marshal(value))})
		}
	}
	type mapping struct{ From, To asn1.ObjectIdentifier }
	extend(33, some(1, func() mapping { return mapping{policy(), asn1.ObjectIdentifier{1, 2, dice.IntN(3)}} }))
	extend(54, dice.IntN(3))
	extend(36, struct {
		Explicit int `asn1:"optional,default:-1,tag:0"`
		Mapping  int `asn1:"optional,default:-1,tag:1"`
	}{dice.IntN(4) - 1, dice.IntN(4) - 1})
	return c
}

func spoil(c *x509.Certificate) {
	switch dice.IntN(60) {
	case 0:
		c.NotAfter = now.Add(-time.Second)
	case 1:
		c.NotBefore = now.Add(time.Second)
	case 2:
		c.BasicConstraintsValid = false
	case 3, 4:
		c.KeyUsage = x509.KeyUsage(dice.IntN(512))
	case 5:
		c.ExtraExtensions = append(c.ExtraExtensions, pkix.Extension{Id: asn1.ObjectIdentifier{1, 2, 3}, Critical: chance(2)})
	case 6:
		c.IsCA = !c.IsCA
	case 7:
		c.DNSNames = append(c.DNSNames, word("a..b example.com. é * -a.example.com"))
	case 8:
		c.EmailAddresses = append(c.EmailAddresses, word(`a..b@example.com a\@b@example.com a@b@example.com "a @ example.com`))
	}
}

// verifyChain builds a small hierarchy from a seed, with some authorities certified twice, and verifies its leaf.
func verifyChain(args [][]byte) (any, error) {
	roll(string(args[0]))
	bounds, rules := pick(4, 1000), pick(2, 1000)
	opts := x509.VerifyOptions{
		Roots: x509.NewCertPool(), Intermediates: x509.NewCertPool(), CurrentTime: now,
		KeyUsages: some(3, purpose), CertificatePolicies: some(3, policyOID),
	}
	var certs []*x509.Certificate
	var keys []ed25519.PrivateKey
	for level, last := 0, 1+dice.IntN(4); level <= last; level++ {
		name, key := fmt.Sprint("level ", pick(level, level, level, level, 1)), ed25519.NewKeyFromSeed(noise(32))
		var made *x509.Certificate
		for range pick(1, 1, 1, 2) {
			c := template(name, true, 12, bounds, rules)
			if level == last {
				c = template(name, false, 1, 1000, rules)
			}
			spoil(c)
			issuer, issuerKey, pool := c, key, opts.Roots
			if level > 0 {
				at := pick(level-1, level-1, level-1, dice.IntN(level))
				issuer, issuerKey, pool = certs[at], keys[at], opts.Intermediates
			}
			encoded, err := x509.CreateCertificate(nil, c, issuer, key.Public(), issuerKey)
			if err == nil {
				encoded[len(encoded)-9] ^= byte(dice.IntN(40) / 39)
				made, err = x509.ParseCertificate(encoded)
			}
			if err != nil {
				return nil, err
			}
			pool.AddCert(made)
		}
		certs, keys = append(certs, made), append(keys, key)
	}
	if chance(6) {
		opts.DNSName = word("example.com EXAMPLE.com. x.example.com x.y.example.com *.example.com 10.1.2.3 [::1]")
	}
	leaf := certs[len(certs)-1]
	chains, err := leaf.Verify(opts)
	if err != nil {
		return nil, fmt.Errorf("%w, %T, of %.4x", err, err, sha256.Sum256(leaf.Raw))
	}
	return chains, nil
}
