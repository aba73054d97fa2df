package hpke

import (
	"bytes"
	"crypto"
	"crypto/ecdh"
	"crypto/mlkem"
	"crypto/sha3"
	"errors"
	"fmt"
	"internal/entropy"
)

// PublicKey is a key to encrypt to.
type PublicKey interface {
	KEM() KEM
	Bytes() []byte

	encapsulate() (shared, enc []byte, err error)
}

// PrivateKey is a key to decrypt with.
type PrivateKey interface {
	KEM() KEM
	Bytes() ([]byte, error)
	PublicKey() PublicKey

	decapsulate(enc []byte) (shared []byte, err error)
}

// A key has the parts that its KEM has.
type (
	publicKey struct {
		kem     *kem
		lattice crypto.Encapsulator
		point   *ecdh.PublicKey
	}
	privateKey struct {
		kem     *kem
		lattice crypto.Decapsulator
		scalar  ecdh.KeyExchanger
		seed    []byte // of a hybrid, if it is known
	}
)

func latticeOf(key crypto.Encapsulator) *lattice {
	switch key.(type) {
	case *mlkem.EncapsulationKey768:
		return lattice768
	case *mlkem.EncapsulationKey1024:
		return lattice1024
	}
	return nil
}

func hybridOf(key crypto.Encapsulator, c ecdh.Curve) (*kem, error) {
	switch k := madeOf(latticeOf(key), c); {
	case k.isHybrid():
		return k, nil
	case c == nil || c == ecdh.P521():
		return nil, errUnsupportedCurve
	}
	return nil, fmt.Errorf("invalid PQ KEM for %v hybrid", c)
}

// NewDHKEMPublicKey makes a key for DHKEM of the same curve.
func NewDHKEMPublicKey(pub *ecdh.PublicKey) (PublicKey, error) {
	if k := madeOf(nil, pub.Curve()); k.curve != nil {
		return &publicKey{k, nil, pub}, nil
	}
	return nil, errUnsupportedCurve
}

// NewDHKEMPrivateKey makes a key for DHKEM of the same curve.
func NewDHKEMPrivateKey(priv ecdh.KeyExchanger) (PrivateKey, error) {
	if k := madeOf(nil, priv.Curve()); k.curve != nil {
		return &privateKey{kem: k, scalar: priv}, nil
	}
	return nil, errUnsupportedCurve
}

// NewMLKEMPublicKey takes a key of crypto/mlkem.
func NewMLKEMPublicKey(pub crypto.Encapsulator) (PublicKey, error) {
	if l := latticeOf(pub); l != nil {
		return &publicKey{madeOf(l, nil), pub, nil}, nil
	}
	return nil, errors.New("unsupported public key type")
}

// NewMLKEMPrivateKey takes a key whose public half is one of crypto/mlkem.
func NewMLKEMPrivateKey(priv crypto.Decapsulator) (PrivateKey, error) {
	if l := latticeOf(priv.Encapsulator()); l != nil {
		return &privateKey{kem: madeOf(l, nil), lattice: priv}, nil
	}
	return nil, errors.New("unsupported public key type")
}

// NewHybridPublicKey joins the two keys of one of the hybrids.
func NewHybridPublicKey(pq crypto.Encapsulator, t *ecdh.PublicKey) (PublicKey, error) {
	k, err := hybridOf(pq, t.Curve())
	if err != nil {
		return nil, err
	}
	return &publicKey{k, pq, t}, nil
}

// NewHybridPrivateKey joins the two keys of one of the hybrids. The result has no Bytes.
func NewHybridPrivateKey(pq crypto.Decapsulator, t ecdh.KeyExchanger) (PrivateKey, error) {
	k, err := hybridOf(pq.Encapsulator(), t.Curve())
	if err != nil {
		return nil, err
	}
	return &privateKey{k, pq, t, nil}, nil
}

func (k *kem) NewPublicKey(data []byte) (_ PublicKey, err error) {
	key := &publicKey{kem: k}
	ofLattice, ofCurve, ok := k.split(data, func(l *lattice) int { return l.publicSize })
	switch {
	case k.id == 0:
		err = errUnsupportedCurve
	case !ok:
		err = errors.New("invalid public key size")
	case k.lattice != nil:
		key.lattice, err = k.lattice.public(ofLattice)
	}
	if err == nil && k.curve != nil {
		key.point, err = k.curve.NewPublicKey(ofCurve)
	}
	if err != nil {
		return nil, err
	}
	return key, nil
}

func (k *kem) NewPrivateKey(data []byte) (_ PrivateKey, err error) {
	key := &privateKey{kem: k}
	switch {
	case k.id == 0:
		err = errUnsupportedCurve
	case k.lattice == nil:
		key.scalar, err = k.curve.NewPrivateKey(data)
	case k.curve == nil:
		key.lattice, err = k.lattice.private(data)
	case len(data) != k.seedSize():
		err = errors.New("hpke: invalid hybrid KEM secret length")
	default:
		key.grow(data)
	}
	if err != nil {
		return nil, err
	}
	return key, nil
}

// grow draws both parts of a hybrid from its seed.
func (key *privateKey) grow(seed []byte) {
	stream := sha3.NewSHAKE256()
	stream.Write(seed)
	next := func(size int) []byte {
		b, _ := entropy.Bytes(stream, size)
		return b
	}
	key.seed = bytes.Clone(seed)
	key.lattice, _ = key.kem.lattice.private(next(mlkem.SeedSize))
	for c := key.kem.curve; key.scalar == nil; {
		if scalar, err := c.NewPrivateKey(next(c.scalarSize)); err == nil {
			key.scalar = scalar
		}
	}
}

func (k *kem) GenerateKey() (PrivateKey, error) {
	if k.lattice != nil || k.id == 0 {
		seed, _ := entropy.Bytes(&entropy.Host{}, k.seedSize())
		return k.NewPrivateKey(seed)
	}
	scalar, _ := k.curve.GenerateKey(&entropy.Host{})
	return &privateKey{kem: k, scalar: scalar}, nil
}

func (k *kem) DeriveKeyPair(ikm []byte) (key PrivateKey, err error) {
	if k.lattice != nil || k.id == 0 {
		return k.NewPrivateKey(overSHAKE256.bind("KEM", k.id).short(ikm, "DeriveKeyPair", nil, k.seedSize()))
	}
	suite := k.curve.kdf.bind("KEM", k.id)
	secret := suite.extract(nil, "dkp_prk", ikm)
	if k.curve == x25519 {
		return k.NewPrivateKey(suite.short(secret, "sk", nil, k.curve.scalarSize))
	}
	for try := 0; key == nil && try < 256; try++ { // RFC 9180, 7.1.3
		candidate := suite.short(secret, "candidate", []byte{byte(try)}, k.curve.scalarSize)
		if k.curve == p521 {
			candidate[0] &= 1
		}
		key, err = k.NewPrivateKey(candidate)
	}
	return key, err
}

func (key *publicKey) KEM() KEM { return key.kem }

func (key *publicKey) Bytes() (encoded []byte) {
	if key.lattice != nil {
		encoded = key.lattice.Bytes()
	}
	if key.point != nil {
		encoded = append(encoded, key.point.Bytes()...)
	}
	return encoded
}

func (key *publicKey) encapsulate() (shared, enc []byte, err error) {
	if key.point == nil {
		shared, enc = key.lattice.Encapsulate()
		return shared, enc, nil
	}
	ephemeral, _ := key.point.Curve().GenerateKey(&entropy.Host{})
	agreed, err := ephemeral.ECDH(key.point)
	if err != nil {
		return nil, nil, err
	}
	if key.lattice != nil {
		shared, enc = key.lattice.Encapsulate()
	}
	sender := ephemeral.PublicKey()
	return key.kem.combine(shared, agreed, sender, key.point), append(enc, sender.Bytes()...), nil
}

func (key *privateKey) KEM() KEM { return key.kem }

func (key *privateKey) Bytes() ([]byte, error) {
	if key.lattice == nil {
		scalar, ok := key.scalar.(*ecdh.PrivateKey)
		if !ok {
			return nil, errors.New("ecdh: private key does not support Bytes")
		}
		b := scalar.Bytes()
		if key.kem.curve == x25519 { // RFC 9180, 7.1.2: written clamped
			b[0], b[31] = b[0]&^7, b[31]&0x3f|0x40
		}
		return b, nil
	}
	if key.seed != nil {
		return bytes.Clone(key.seed), nil
	}
	if seeded, ok := key.lattice.(interface{ Bytes() []byte }); ok && key.scalar == nil {
		return seeded.Bytes(), nil
	}
	return nil, errors.New("private key seed not available")
}

func (key *privateKey) PublicKey() PublicKey {
	public := &publicKey{kem: key.kem}
	if key.lattice != nil {
		public.lattice = key.lattice.Encapsulator()
	}
	if key.scalar != nil {
		public.point = key.scalar.PublicKey()
	}
	return public
}

func (key *privateKey) decapsulate(enc []byte) (shared []byte, err error) {
	ofLattice, ofCurve, ok := key.kem.split(enc, func(l *lattice) int { return l.ciphertextSize })
	if !ok {
		return nil, errors.New("invalid encapsulated key size")
	}
	if key.lattice != nil {
		if shared, err = key.lattice.Decapsulate(ofLattice); err != nil || key.scalar == nil {
			return shared, err
		}
	}
	sender, err := key.scalar.Curve().NewPublicKey(ofCurve)
	if err != nil {
		return nil, err
	}
	agreed, err := key.scalar.ECDH(sender)
	if err != nil {
		return nil, err
	}
	return key.kem.combine(shared, agreed, sender, key.scalar.PublicKey()), nil
}
