//go:build ignore

package main

import (
	"crypto"
	"crypto/dsa"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hpke"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/asn1"
	"encoding/pem"
	"errors"
	"fmt"
	"math/big"
	"time"
)

// record has a member for each way in which encoding/asn1 maps one.
type record struct {
	Raw      asn1.RawContent
	Version  int32     `asn1:"optional,explicit,default:1,tag:0"`
	Present  asn1.Flag `asn1:"optional,explicit,tag:1"`
	Kind     asn1.Enumerated
	Yes      bool
	Number   *big.Int
	Bits     asn1.BitString `asn1:"optional,application,tag:40"`
	Names    []string       `asn1:"set"`
	Digits   string         `asn1:"numeric,private,tag:2"`
	Times    []time.Time
	Later    time.Time `asn1:"generalized,tag:3"`
	Anything []pkix.AttributeTypeAndValue
	Wrapped  asn1.RawValue `asn1:"optional,explicit,tag:4"`
	Octets   [][]byte      `asn1:"optional,omitempty"`
}

type dsaSignature struct {
	P, Q, G, Y, R, S *big.Int
}

func rewritten[T any](parse func([]byte) (T, error), marshal func(any) ([]byte, error)) func([][]byte) (any, error) {
	return func(args [][]byte) (any, error) {
		key, err := parse(args[0])
		if err != nil {
			return nil, err
		}
		return marshal(key)
	}
}

func choice[T any](arg []byte, choices ...T) T { return choices[int(append(arg, 0)[0])%len(choices)] }

func verdict(ok bool) (any, error) {
	if !ok {
		return nil, errors.New("false")
	}
	return true, nil
}

var (
	curves    = []elliptic.Curve{elliptic.P224(), elliptic.P256(), elliptic.P384(), elliptic.P521()}
	exchanges = []ecdh.Curve{ecdh.P256(), ecdh.P384(), ecdh.P521(), ecdh.X25519()}
	kems      = []uint16{0x10, 0x11, 0x12, 0x20, 0x41, 0x42, 0x50, 0x51, 0x647a}
	kdfs      = []hpke.KDF{hpke.HKDFSHA256(), hpke.HKDFSHA384(), hpke.HKDFSHA512(), hpke.SHAKE128(), hpke.SHAKE256()}
	aeads     = []hpke.AEAD{hpke.AES128GCM(), hpke.AES256GCM(), hpke.ChaCha20Poly1305()}
	paddings  = []crypto.DecrypterOpts{nil, &rsa.OAEPOptions{Hash: crypto.SHA256}, &rsa.OAEPOptions{Hash: crypto.SHA1, MGFHash: crypto.SHA384, Label: []byte("l")}}
	variants  = []*ed25519.Options{{}, {Context: "c"}, {Hash: crypto.SHA512, Context: "c"}}
)

var operations = map[string]func(args [][]byte) (any, error){
	"chain": verifyChain,
	"pkix":  rewritten(x509.ParsePKIXPublicKey, x509.MarshalPKIXPublicKey),
	"pkcs8": rewritten(x509.ParsePKCS8PrivateKey, x509.MarshalPKCS8PrivateKey),
	"pkcs1": rewritten(x509.ParsePKCS1PrivateKey, x509.MarshalPKCS8PrivateKey),
	"sec1":  rewritten(x509.ParseECPrivateKey, x509.MarshalPKCS8PrivateKey),
	"rsa":   rewritten(x509.ParsePKCS1PublicKey, x509.MarshalPKIXPublicKey),
	"asn1": func(args [][]byte) (any, error) {
		var r record
		rest, err := asn1.Unmarshal(args[0], &r)
		if err != nil {
			return nil, err
		}
		shown := fmt.Sprint(r)
		r.Raw = nil
		again, err := asn1.Marshal(r)
		return []any{shown, rest, again, fmt.Sprint(err)}, nil
	},
	"certificate": func(args [][]byte) (any, error) {
		c, err := x509.ParseCertificate(args[0])
		if err != nil {
			return nil, err
		}
		return []any{c, c.Subject.String(), fmt.Sprint(c.VerifyHostname("a.example.com"))}, nil
	},
	"request": func(args [][]byte) (any, error) { return x509.ParseCertificateRequest(args[0]) },
	"list":    func(args [][]byte) (any, error) { return x509.ParseRevocationList(args[0]) },
	"oldlist": func(args [][]byte) (any, error) { return x509.ParseCRL(args[0]) },
	"issued": func(args [][]byte) (any, error) {
		c, err := x509.ParseCertificate(args[0])
		if err != nil {
			return nil, err
		}
		return nil, c.CheckSignatureFrom(c)
	},
	"signature": func(args [][]byte) (any, error) {
		key, err := x509.ParsePKIXPublicKey(args[0])
		if err != nil {
			return nil, err
		}
		return nil, (&x509.Certificate{PublicKey: key}).CheckSignature(x509.SignatureAlgorithm(append(args[1], 0)[0]), args[2], args[3])
	},
	"pss": func(args [][]byte) (any, error) {
		key, err := x509.ParsePKCS1PublicKey(args[0])
		if err != nil {
			return nil, err
		}
		return nil, rsa.VerifyPSS(key, crypto.SHA256, args[1], args[2], &rsa.PSSOptions{SaltLength: choice(args[3], 0, -1, 20, -2)})
	},
	"ed25519": func(args [][]byte) (any, error) {
		return nil, ed25519.VerifyWithOptions(args[0], args[1], args[2], choice(args[3], variants...))
	},
	"dsa": func(args [][]byte) (any, error) {
		var s dsaSignature
		if _, err := asn1.Unmarshal(args[0], &s); err != nil {
			return nil, err
		}
		return verdict(dsa.Verify(&dsa.PublicKey{Parameters: dsa.Parameters{P: s.P, Q: s.Q, G: s.G}, Y: s.Y}, args[1], s.R, s.S))
	},
	"decrypt": func(args [][]byte) (any, error) {
		key, err := x509.ParsePKCS1PrivateKey(args[0])
		if err != nil {
			return nil, err
		}
		return key.Decrypt(nil, args[2], choice(args[1], paddings...))
	},
	"ecdh": func(args [][]byte) (any, error) {
		curve := choice(args[0], exchanges...)
		ours, err := curve.NewPrivateKey(args[1])
		theirs, other := curve.NewPublicKey(args[2])
		if err != nil || other != nil {
			return nil, errors.Join(err, other)
		}
		return ours.ECDH(theirs)
	},
	"points": func(args [][]byte) (any, error) {
		curve := choice(args[0], curves...)
		x, y := elliptic.UnmarshalCompressed(curve, args[1])
		if x == nil {
			return verdict(false)
		}
		x, y = curve.ScalarMult(x, y, args[2])
		generic := *curve.Params()
		x2, y2 := generic.ScalarMult(x, y, []byte{5})
		key, err := ecdsa.ParseRawPrivateKey(curve, args[2])
		if err != nil {
			return nil, err
		}
		x, y = curve.Add(x2, y2, key.X, key.Y)
		return []any{x, y, must(key.Sign(nil, make([]byte, 48), crypto.SHA384))}, nil
	},
	"password": func(args [][]byte) (any, error) {
		block, _ := pem.Decode(args[0])
		if block == nil {
			return verdict(false)
		}
		return x509.DecryptPEMBlock(block, args[1])
	},
	"hpke": func(args [][]byte) (any, error) {
		kem := must(hpke.NewKEM(choice(args[0], kems...)))
		key := must(kem.DeriveKeyPair(args[1]))
		_, refusal := kem.NewPublicKey(args[2])
		message, err := hpke.Open(key, choice(args[1], kdfs...), choice(args[1], aeads...), args[0], args[3])
		if refusal != nil || err != nil {
			return nil, errors.Join(refusal, err)
		}
		const tagSize = 16
		enc := args[3][:len(args[3])-len(message)-tagSize]
		exported := must(must(hpke.NewRecipient(enc, key, choice(args[1], kdfs...), hpke.ExportOnly(), nil)).Export("context", 100))
		return []any{must(key.Bytes()), key.PublicKey().Bytes(), message, exported}, nil
	},
}
