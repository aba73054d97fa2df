// Keys of each kind: their encodings, deterministic signatures and shared secrets, and what must be refused.
package main

import (
	"bytes"
	"crypto"
	"crypto/des"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hpke"
	"crypto/mlkem"
	"crypto/mlkem/mlkemtest"
	"crypto/rand"
	"crypto/rc4"
	"crypto/rsa"
	"crypto/x509"
	"encoding/asn1"
	"fmt"
	"math/big"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sum(data []byte) []byte {
	h := crypto.SHA256.New() // available because crypto/x509 is imported
	h.Write(data)
	return h.Sum(nil)
}

var digest = sum([]byte("message"))

func show(name string, key interface{ Public() crypto.PublicKey }) {
	private, public := must(x509.MarshalPKCS8PrivateKey(key)), must(x509.MarshalPKIXPublicKey(key.Public()))
	fmt.Printf("%s %.6x %.6x %T %T", name, sum(private), sum(public), must(x509.ParsePKCS8PrivateKey(private)), must(x509.ParsePKIXPublicKey(public)))
	if signer, ok := key.(crypto.Signer); ok {
		signature, err := signer.Sign(nil, digest, crypto.SHA256)
		fmt.Printf(" %.6x %v", sum(signature), err)
	}
	fmt.Println()
}

func curves() {
	for _, curve := range []elliptic.Curve{elliptic.P224(), elliptic.P256(), elliptic.P384(), elliptic.P521()} {
		params := curve.Params()
		key := must(ecdsa.ParseRawPrivateKey(curve, bytes.Repeat([]byte{1}, (params.BitSize+7)/8)))
		show(params.Name, key)
		r, s, _ := ecdsa.Sign(rand.Reader, key, digest)
		fmt.Println(ecdsa.Verify(&key.PublicKey, digest, r, s), ecdsa.Verify(&key.PublicKey, digest[1:], r, s),
			ecdsa.Verify(&key.PublicKey, digest, r, new(big.Int).Add(s, params.N)))
		point := must(key.PublicKey.Bytes())
		point[5] ^= 1
		fmt.Println(ecdsa.ParseUncompressedPublicKey(curve, point))
	}
	for _, curve := range []ecdh.Curve{ecdh.P256(), ecdh.X25519()} {
		ours, theirs := must(curve.NewPrivateKey(digest)), must(curve.NewPrivateKey(sum(digest)))
		show(fmt.Sprint(curve), ours)
		fmt.Printf("%x\n", must(ours.ECDH(theirs.PublicKey())))
	}
	fmt.Println(must(ecdh.X25519().GenerateKey(rand.Reader)).ECDH(must(ecdh.X25519().NewPublicKey(make([]byte, 32)))))

	key := ed25519.NewKeyFromSeed(digest)
	show("Ed25519", key)
	opts := &ed25519.Options{Context: "ours"}
	signature := must(key.Sign(nil, digest, opts))
	public := key.Public().(ed25519.PublicKey)
	fmt.Printf("%x %v %v\n", signature, ed25519.VerifyWithOptions(public, digest, signature, opts), ed25519.Verify(public, digest, signature))
}

func factors() {
	// Two Mersenne primes make a key that needs no search.
	mersenne := func(bits uint) *big.Int { return new(big.Int).Not(new(big.Int).Lsh(big.NewInt(-1), bits)) }
	p, q := mersenne(521), mersenne(607)
	totient := new(big.Int).Mul(new(big.Int).SetBit(p, 0, 0), new(big.Int).SetBit(q, 0, 0))
	key := &rsa.PrivateKey{PublicKey: rsa.PublicKey{N: new(big.Int).Mul(p, q), E: 65537}, Primes: []*big.Int{p, q}}
	key.D = new(big.Int).ModInverse(big.NewInt(65537), totient)
	show("RSA", key)
	signature := must(rsa.SignPSS(bytes.NewReader(make([]byte, 200)), key, crypto.SHA256, digest, nil))
	fmt.Printf("%x %v %v\n", sum(signature), rsa.VerifyPSS(&key.PublicKey, crypto.SHA256, digest, signature, nil),
		rsa.VerifyPSS(&key.PublicKey, crypto.SHA256, digest, signature, &rsa.PSSOptions{SaltLength: 32}))
	sealed := must(rsa.EncryptOAEP(crypto.SHA1.New(), bytes.NewReader(digest), &key.PublicKey, []byte("secret"), []byte("label")))
	fmt.Printf("%x %s\n", sum(sealed), must(key.Decrypt(nil, sealed, &rsa.OAEPOptions{Hash: crypto.SHA1, Label: []byte("label")})))
	fmt.Println(key.Decrypt(nil, sealed, &rsa.OAEPOptions{Hash: crypto.SHA1}))
	fmt.Printf("%s\n", must(key.Decrypt(nil, must(rsa.EncryptPKCS1v15(rand.Reader, &key.PublicKey, []byte("old"))), nil)))
	fmt.Println(rsa.GenerateKey(rand.Reader, 512))
	fmt.Println(x509.ParseECPrivateKey(x509.MarshalPKCS1PrivateKey(key)))
	fmt.Println((&rsa.PrivateKey{PublicKey: key.PublicKey, D: big.NewInt(3), Primes: key.Primes}).Validate())
}

type record struct {
	Version int      `asn1:"optional,explicit,default:1,tag:0"`
	Names   []string `asn1:"set"`
	When    time.Time
	Number  *big.Int
	Bits    asn1.BitString `asn1:"optional,application,tag:40"`
	Other   any
}

func encodings() {
	encoded := must(asn1.Marshal(record{1, []string{"é", "b"}, time.Date(2050, 1, 2, 3, 4, 5, 0, time.UTC), big.NewInt(-129),
		asn1.BitString{Bytes: []byte{0xa0}, BitLength: 3}, asn1.ObjectIdentifier{2, 999, 1}}))
	var decoded record
	fmt.Printf("%x %v %v\n", encoded, must(asn1.Unmarshal(encoded, &decoded)), decoded)
	for _, bad := range []string{"\x02\x02\x00\x01", "\x02\x81\x01\x01", "\x02\x02\x01", "\x04\x00"} {
		fmt.Println(asn1.Unmarshal([]byte(bad), new(int)))
	}
}

func encapsulation() {
	key := must(mlkem.NewDecapsulationKey768(append(digest, digest...)))
	shared, ciphertext, _ := mlkemtest.Encapsulate768(key.EncapsulationKey(), digest)
	fmt.Printf("%x %v\n", shared, bytes.Equal(shared, must(key.Decapsulate(ciphertext))))
	fmt.Println(mlkem.NewEncapsulationKey768(bytes.Repeat([]byte{0xff}, mlkem.EncapsulationKeySize768)))

	hybrid := must(hpke.MLKEM768X25519().DeriveKeyPair(digest))
	sealed := must(hpke.Seal(hybrid.PublicKey(), hpke.HKDFSHA256(), hpke.ChaCha20Poly1305(), nil, []byte("sealed")))
	fmt.Printf("%x %s\n", sum(hybrid.PublicKey().Bytes()), must(hpke.Open(hybrid, hpke.HKDFSHA256(), hpke.ChaCha20Poly1305(), nil, sealed)))
	fmt.Println(hpke.Open(hybrid, hpke.HKDFSHA256(), hpke.ChaCha20Poly1305(), []byte("other"), sealed))
	recipient := must(hpke.NewRecipient(digest, must(hpke.DHKEM(ecdh.X25519()).DeriveKeyPair(digest)), hpke.SHAKE128(), hpke.ExportOnly(), nil))
	fmt.Printf("%x\n", must(recipient.Export("context", 16)))
}

func main() {
	curves()
	factors()
	encodings()
	encapsulation()
	block := make([]byte, 8)
	must(des.NewTripleDESCipher(digest[:24])).Encrypt(block, []byte("8 bytes."))
	must(rc4.NewCipher(digest)).XORKeyStream(block, block)
	fmt.Printf("%x\n", block)
}
