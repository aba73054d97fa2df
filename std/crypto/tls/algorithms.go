package tls

import (
	"strconv"
	"strings"
)

// The versions of the protocol. SSL 3.0 is never spoken.
const (
	VersionSSL30 = 0x0300
	VersionTLS10 = 0x0301
	VersionTLS11 = 0x0302
	VersionTLS12 = 0x0303
	VersionTLS13 = 0x0304
)

// VersionName returns a name such as "TLS 1.3".
func VersionName(version uint16) string {
	switch {
	case version == VersionSSL30:
		return "SSLv3"
	case VersionTLS10 <= version && version <= VersionTLS13:
		return "TLS 1." + strconv.Itoa(int(version-VersionTLS10))
	}
	return "0x" + strings.ToUpper(strconv.FormatInt(0x10000+int64(version), 16)[1:])
}

// A CurveID is a way of exchanging keys.
type CurveID uint16

// The key exchanges. Those with ML-KEM need a Node with OpenSSL 3.5.
const (
	CurveP256          CurveID = 23
	CurveP384          CurveID = 24
	CurveP521          CurveID = 25
	X25519             CurveID = 29
	SecP256r1MLKEM768  CurveID = 4587
	X25519MLKEM768     CurveID = 4588
	SecP384r1MLKEM1024 CurveID = 4589
)

type curve struct {
	id             CurveID
	name, hostName string
}

// curves has the most preferred first.
var curves = []curve{
	{X25519MLKEM768, "X25519MLKEM768", "X25519MLKEM768"},
	{SecP256r1MLKEM768, "SecP256r1MLKEM768", "SecP256r1MLKEM768"},
	{SecP384r1MLKEM1024, "SecP384r1MLKEM1024", "SecP384r1MLKEM1024"},
	{X25519, "X25519", "X25519"},
	{CurveP256, "CurveP256", "P-256"},
	{CurveP384, "CurveP384", "P-384"},
	{CurveP521, "CurveP521", "P-521"},
}

func (i CurveID) isPostQuantum() bool { return i >= SecP256r1MLKEM768 }

// String returns the name of the constant.
func (i CurveID) String() string {
	for _, known := range curves {
		if known.id == i {
			return known.name
		}
	}
	return "CurveID(" + strconv.Itoa(int(i)) + ")"
}

// A SignatureScheme is a way of signing a handshake.
type SignatureScheme uint16

// The signature schemes. Those with SHA-1 are never used in TLS 1.2 or later.
const (
	PKCS1WithSHA1          SignatureScheme = 0x0201
	ECDSAWithSHA1          SignatureScheme = 0x0203
	PKCS1WithSHA256        SignatureScheme = 0x0401
	ECDSAWithP256AndSHA256 SignatureScheme = 0x0403
	PKCS1WithSHA384        SignatureScheme = 0x0501
	ECDSAWithP384AndSHA384 SignatureScheme = 0x0503
	PKCS1WithSHA512        SignatureScheme = 0x0601
	ECDSAWithP521AndSHA512 SignatureScheme = 0x0603
	PSSWithSHA256          SignatureScheme = 0x0804
	PSSWithSHA384          SignatureScheme = 0x0805
	PSSWithSHA512          SignatureScheme = 0x0806
	Ed25519                SignatureScheme = 0x0807
)

type keyKind int

const (
	keyRSA keyKind = iota + 1
	keyECDSA
	keyEd25519
)

type scheme struct {
	id             SignatureScheme
	name, hostName string
	key            keyKind
	// In TLS 1.3, the size of the curve that it needs; -1 if it is not allowed there.
	bitsIn13 int
}

// schemes has the most preferred first.
var schemes = []scheme{
	{PSSWithSHA256, "PSSWithSHA256", "rsa_pss_rsae_sha256", keyRSA, 0},
	{ECDSAWithP256AndSHA256, "ECDSAWithP256AndSHA256", "ecdsa_secp256r1_sha256", keyECDSA, 256},
	{Ed25519, "Ed25519", "ed25519", keyEd25519, 0},
	{PSSWithSHA384, "PSSWithSHA384", "rsa_pss_rsae_sha384", keyRSA, 0},
	{PSSWithSHA512, "PSSWithSHA512", "rsa_pss_rsae_sha512", keyRSA, 0},
	{PKCS1WithSHA256, "PKCS1WithSHA256", "rsa_pkcs1_sha256", keyRSA, -1},
	{PKCS1WithSHA384, "PKCS1WithSHA384", "rsa_pkcs1_sha384", keyRSA, -1},
	{PKCS1WithSHA512, "PKCS1WithSHA512", "rsa_pkcs1_sha512", keyRSA, -1},
	{ECDSAWithP384AndSHA384, "ECDSAWithP384AndSHA384", "ecdsa_secp384r1_sha384", keyECDSA, 384},
	{ECDSAWithP521AndSHA512, "ECDSAWithP521AndSHA512", "ecdsa_secp521r1_sha512", keyECDSA, 521},
	{PKCS1WithSHA1, "PKCS1WithSHA1", "", keyRSA, -1},
	{ECDSAWithSHA1, "ECDSAWithSHA1", "", keyECDSA, -1},
}

// String returns the name of the constant.
func (i SignatureScheme) String() string {
	for _, known := range schemes {
		if known.id == i {
			return known.name
		}
	}
	return "SignatureScheme(" + strconv.Itoa(int(i)) + ")"
}
