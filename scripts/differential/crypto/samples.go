//go:build ignore

package main

import (
	"crypto"
	"crypto/dsa"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hpke"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"math/big"
	"slices"
	"time"
)

type samples []sample

func (s *samples) add(operation string, args ...[]byte) { *s = append(*s, sample{operation, args}) }

func number[N ~int](n N) []byte { return []byte{byte(n)} }

// makeSamples gives sound cases: those that are only parsed, and those that take arithmetic.
func makeSamples() (cheap, costly samples) {
	rsaAlgorithms := []x509.SignatureAlgorithm{x509.SHA256WithRSA, x509.SHA512WithRSA, x509.SHA256WithRSAPSS, x509.SHA384WithRSAPSS}
	for _, key := range []*rsa.PrivateKey{
		must(rsa.GenerateKey(rand.Reader, 1025)), must(rsa.GenerateKey(rand.Reader, 2048)), must(rsa.GenerateMultiPrimeKey(rand.Reader, 3, 1030)),
	} {
		addSigned(&cheap, &costly, key, rsaAlgorithms...)
		addPadded(&cheap, &costly, key)
	}
	for i, curve := range curves {
		key := must(ecdsa.GenerateKey(curve, rand.Reader))
		addSigned(&cheap, &costly, key, x509.ECDSAWithSHA256, x509.ECDSAWithSHA512)
		costly.add("sec1", must(x509.MarshalECPrivateKey(key)))
		costly.add("points", number(i), elliptic.MarshalCompressed(curve, key.X, key.Y), must(key.Bytes()))
	}
	for i, curve := range exchanges {
		ours, theirs := must(curve.GenerateKey(rand.Reader)), must(curve.GenerateKey(rand.Reader)).PublicKey()
		costly.add("ecdh", number(i), ours.Bytes(), theirs.Bytes())
		costly.add("pkcs8", must(x509.MarshalPKCS8PrivateKey(ours)))
		cheap.add("pkix", must(x509.MarshalPKIXPublicKey(theirs)))
	}
	public, key, _ := ed25519.GenerateKey(nil)
	addSigned(&cheap, &costly, key, x509.PureEd25519)
	for i, variant := range variants {
		message := noise(64)
		costly.add("ed25519", public, message, must(key.Sign(nil, message, variant)), number(i))
	}
	// The neutral point, in its own encoding and in two others, is a key for which anyone can sign.
	neutral := append([]byte{1}, make([]byte, 63)...)
	for _, y := range []string{"1", "8000000000000000000000000000000000000000000000000000000000000001", "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffee"} {
		n, _ := new(big.Int).SetString(y, 16)
		encoded := n.FillBytes(make([]byte, 32))
		slices.Reverse(encoded)
		costly.add("ed25519", encoded, noise(3), neutral, number(0))
	}
	for i, id := range kems {
		seed := noise(32)
		to := must(must(hpke.NewKEM(id)).DeriveKeyPair(seed)).PublicKey()
		costly.add("hpke", number(i), seed, to.Bytes(), must(hpke.Seal(to, choice(seed, kdfs...), choice(seed, aeads...), number(i), noise(20))))
	}
	for cipher := x509.PEMCipherDES; cipher <= x509.PEMCipherAES256; cipher++ {
		cheap.add("password", pem.EncodeToMemory(must(x509.EncryptPEMBlock(rand.Reader, "KEY", noise(dice.IntN(40)), []byte("word"), cipher))), []byte("word"))
	}
	addDSA(&costly)
	for range 20 {
		cheap.add("asn1", must(asn1.Marshal(makeRecord())))
	}
	return cheap, costly
}

func addSigned(cheap, costly *samples, key crypto.Signer, algorithms ...x509.SignatureAlgorithm) {
	public := must(x509.MarshalPKIXPublicKey(key.Public()))
	cheap.add("pkix", public)
	costly.add("pkcs8", must(x509.MarshalPKCS8PrivateKey(key)))
	for _, algorithm := range algorithms {
		c := template("authority", true, 1, 1, 1)
		c.SignatureAlgorithm, c.KeyUsage = algorithm, x509.KeyUsageCertSign|x509.KeyUsageCRLSign|x509.KeyUsageDecipherOnly
		c.AuthorityKeyId = noise(4)
		encoded := must(x509.CreateCertificate(rand.Reader, c, c, key.Public(), key))
		c = must(x509.ParseCertificate(encoded))
		for range 4 {
			cheap.add("certificate", encoded)
		}
		costly.add("issued", encoded)
		request := must(x509.CreateCertificateRequest(rand.Reader, &x509.CertificateRequest{
			SignatureAlgorithm: algorithm, Subject: c.Subject, DNSNames: c.DNSNames, URIs: c.URIs, ExtraExtensions: c.Extensions[:2],
		}, key))
		cheap.add("request", request)
		parsed := must(x509.ParseCertificateRequest(request))
		costly.add("signature", public, number(algorithm), parsed.RawTBSCertificateRequest, parsed.Signature)
		cheap.add(pick("list", "list", "oldlist"), must(x509.CreateRevocationList(rand.Reader, &x509.RevocationList{
			SignatureAlgorithm: algorithm, Number: big.NewInt(300), ThisUpdate: now, NextUpdate: now.AddDate(30, 0, 0),
			RevokedCertificateEntries: some(1, func() x509.RevocationListEntry {
				return x509.RevocationListEntry{SerialNumber: c.SerialNumber, RevocationTime: now, ReasonCode: dice.IntN(3)}
			}),
		}, c, key)))
	}
}

func addPadded(cheap, costly *samples, key *rsa.PrivateKey) {
	private, public, digest := x509.MarshalPKCS1PrivateKey(key), x509.MarshalPKCS1PublicKey(&key.PublicKey), noise(32)
	cheap.add("pkcs1", private)
	cheap.add("rsa", public)
	for i, salt := range []int{0, -1, 20} {
		costly.add("pss", public, digest, must(rsa.SignPSS(rand.Reader, key, crypto.SHA256, digest, &rsa.PSSOptions{SaltLength: salt})), number(i))
	}
	costly.add("decrypt", private, number(0), must(rsa.EncryptPKCS1v15(rand.Reader, &key.PublicKey, noise(pick(0, 9, key.Size()-11)))))
	for i, padding := range paddings[1:] {
		costly.add("decrypt", private, number(i+1), must(rsa.EncryptOAEPWithOptions(rand.Reader, &key.PublicKey, noise(pick(0, 63)), padding.(*rsa.OAEPOptions))))
	}
}

func addDSA(costly *samples) {
	var key dsa.PrivateKey
	must(0, dsa.GenerateParameters(&key.Parameters, rand.Reader, dsa.L1024N160))
	must(0, dsa.GenerateKey(&key, rand.Reader))
	digest := noise(20)
	r, s, err := dsa.Sign(rand.Reader, &key, digest)
	costly.add("dsa", must(asn1.Marshal(dsaSignature{key.P, key.Q, key.G, key.Y, r, must(s, err)})), digest)
}

func makeRecord() record {
	moment := func() time.Time {
		return time.Date(pick(1949, 1950, 2049, 2050), 2, 28, 23, 59, dice.IntN(60), 0, pick(time.UTC, time.FixedZone("", -5400)))
	}
	text := func() string { return word("plain a*b é a&b ") }
	return record{
		Version: pick[int32](1, -128, 1<<31-1), Kind: asn1.Enumerated(dice.IntN(300)), Yes: chance(2),
		Number: big.NewInt(dice.Int64()>>dice.IntN(64) - 129), Bits: pick(asn1.BitString{}, asn1.BitString{Bytes: []byte{0xa0}, BitLength: 3}),
		Names: some(1, text), Digits: "12 3", Times: some(1, moment), Later: moment(), Octets: some(2, func() []byte { return noise(130) }),
		Wrapped: pick(asn1.RawValue{}, asn1.RawValue{Class: 2, Tag: 4, IsCompound: true, Bytes: asn1.NullBytes}),
		Anything: some(1, func() pkix.AttributeTypeAndValue {
			return pkix.AttributeTypeAndValue{Type: asn1.ObjectIdentifier{2, 999, 1 << 30}, Value: pick[any](text(), moment(), -1, true, noise(2), policy())}
		}),
	}
}
