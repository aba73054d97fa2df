package hpke

import (
	"crypto"
	"crypto/ecdh"
	"crypto/mlkem"
	"crypto/sha3"
	"errors"
	"slices"
)

// KEM is the way in which a suite gets a secret to the owner of a key.
type KEM interface {
	ID() uint16
	GenerateKey() (PrivateKey, error)
	NewPublicKey([]byte) (PublicKey, error)
	NewPrivateKey([]byte) (PrivateKey, error)
	DeriveKeyPair(ikm []byte) (PrivateKey, error)

	encapsulatedSize() int
}

// kem has a lattice, a curve, or both. Where it has both, the lattice's part of any encoding comes first.
type kem struct {
	id      uint16
	lattice *lattice
	curve   *curve
	label   string // of a hybrid
}

type lattice struct {
	publicSize, ciphertextSize int
	public                     func([]byte) (crypto.Encapsulator, error)
	private                    func(seed []byte) (crypto.Decapsulator, error)
}

type curve struct {
	ecdh.Curve
	scalarSize, pointSize int
	kdf                   *kdf // when it stands alone
}

var (
	lattice768 = &lattice{mlkem.EncapsulationKeySize768, mlkem.CiphertextSize768,
		func(b []byte) (crypto.Encapsulator, error) { return mlkem.NewEncapsulationKey768(b) },
		func(b []byte) (crypto.Decapsulator, error) { return mlkem.NewDecapsulationKey768(b) }}
	lattice1024 = &lattice{mlkem.EncapsulationKeySize1024, mlkem.CiphertextSize1024,
		func(b []byte) (crypto.Encapsulator, error) { return mlkem.NewEncapsulationKey1024(b) },
		func(b []byte) (crypto.Decapsulator, error) { return mlkem.NewDecapsulationKey1024(b) }}

	p256   = &curve{ecdh.P256(), 32, 65, overSHA256}
	p384   = &curve{ecdh.P384(), 48, 97, overSHA384}
	p521   = &curve{ecdh.P521(), 66, 133, overSHA512}
	x25519 = &curve{ecdh.X25519(), 32, 32, overSHA256}

	kems = []*kem{
		{0x10, nil, p256, ""},
		{0x11, nil, p384, ""},
		{0x12, nil, p521, ""},
		{0x20, nil, x25519, ""},
		{0x41, lattice768, nil, ""},
		{0x42, lattice1024, nil, ""},
		{0x50, lattice768, p256, "MLKEM768-P256"},
		{0x51, lattice1024, p384, "MLKEM1024-P384"},
		{0x647a, lattice768, x25519, `\.//^\`},
	}
)

// NewKEM finds a KEM by its registered number.
func NewKEM(id uint16) (KEM, error) {
	k, err := byID(id, "KEM", kems...)
	if err != nil {
		return nil, err
	}
	return k, nil
}

// madeOf gives a KEM with neither part if there is none of these. All its methods fail.
func madeOf(l *lattice, c ecdh.Curve) *kem {
	for _, k := range kems {
		if k.lattice == l && (k.curve == nil && c == nil || k.curve != nil && k.curve.Curve == c) {
			return k
		}
	}
	return new(kem)
}

// DHKEM returns the KEM by Diffie and Hellman's method over a curve.
func DHKEM(curve ecdh.Curve) KEM { return madeOf(nil, curve) }

// MLKEM768 returns ML-KEM-768 alone.
func MLKEM768() KEM { return madeOf(lattice768, nil) }

// MLKEM1024 returns ML-KEM-1024 alone.
func MLKEM1024() KEM { return madeOf(lattice1024, nil) }

// MLKEM768X25519 returns the hybrid that is also called X-Wing.
func MLKEM768X25519() KEM { return madeOf(lattice768, ecdh.X25519()) }

// MLKEM768P256 returns the hybrid of ML-KEM-768 and P-256.
func MLKEM768P256() KEM { return madeOf(lattice768, ecdh.P256()) }

// MLKEM1024P384 returns the hybrid of ML-KEM-1024 and P-384.
func MLKEM1024P384() KEM { return madeOf(lattice1024, ecdh.P384()) }

var errUnsupportedCurve = errors.New("unsupported curve")

func (k *kem) ID() uint16 { return k.id }

func (k *kem) isHybrid() bool { return k.lattice != nil && k.curve != nil }

func (k *kem) encapsulatedSize() (size int) {
	if k.lattice != nil {
		size = k.lattice.ciphertextSize
	}
	if k.curve != nil {
		size += k.curve.pointSize
	}
	return size
}

// seedSize is the length of a private key that has a lattice.
func (k *kem) seedSize() int {
	if k.isHybrid() {
		return 32
	}
	return mlkem.SeedSize
}

// split parts an encoding. Only a hybrid's length is checked here, since a part alone checks its own.
func (k *kem) split(data []byte, latticeSize func(*lattice) int) (ofLattice, ofCurve []byte, ok bool) {
	if !k.isHybrid() {
		return data, data, true
	}
	size := min(latticeSize(k.lattice), len(data))
	return data[:size], data[size:], len(data)-size == k.curve.pointSize
}

// combine makes the shared secret from those of the parts, the sender's point and the recipient's.
func (k *kem) combine(ofLattice, ofCurve []byte, sender, recipient *ecdh.PublicKey) []byte {
	points := slices.Concat(sender.Bytes(), recipient.Bytes())
	if k.isHybrid() {
		digest := sha3.Sum256(slices.Concat(ofLattice, ofCurve, points, []byte(k.label)))
		return digest[:]
	}
	suite := k.curve.kdf.bind("KEM", k.id)
	return suite.short(suite.extract(nil, "eae_prk", ofCurve), "shared_secret", points, suite.size)
}
