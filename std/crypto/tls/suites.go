package tls

import (
	"cmp"
	"fmt"
	"slices"
)

// The cipher suites, by the names and numbers that IANA gives them.
const (
	TLS_AES_128_GCM_SHA256                        uint16 = 0x1301
	TLS_AES_256_GCM_SHA384                        uint16 = 0x1302
	TLS_CHACHA20_POLY1305_SHA256                  uint16 = 0x1303
	TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256       uint16 = 0xc02b
	TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256         uint16 = 0xc02f
	TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384       uint16 = 0xc02c
	TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384         uint16 = 0xc030
	TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256 uint16 = 0xcca9
	TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256   uint16 = 0xcca8
	TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA          uint16 = 0xc009
	TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA            uint16 = 0xc013
	TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA          uint16 = 0xc00a
	TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA            uint16 = 0xc014
	TLS_RSA_WITH_AES_128_GCM_SHA256               uint16 = 0x009c
	TLS_RSA_WITH_AES_256_GCM_SHA384               uint16 = 0x009d
	TLS_RSA_WITH_AES_128_CBC_SHA                  uint16 = 0x002f
	TLS_RSA_WITH_AES_256_CBC_SHA                  uint16 = 0x0035
	TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA           uint16 = 0xc012
	TLS_RSA_WITH_3DES_EDE_CBC_SHA                 uint16 = 0x000a
	TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256       uint16 = 0xc023
	TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256         uint16 = 0xc027
	TLS_RSA_WITH_AES_128_CBC_SHA256               uint16 = 0x003c
	TLS_ECDHE_ECDSA_WITH_RC4_128_SHA              uint16 = 0xc007
	TLS_ECDHE_RSA_WITH_RC4_128_SHA                uint16 = 0xc011
	TLS_RSA_WITH_RC4_128_SHA                      uint16 = 0x0005

	TLS_FALLBACK_SCSV uint16 = 0x5600

	TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305 = TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256
	TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305   = TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256
)

// The traits of a suite. With none, it has an RSA certificate and an ephemeral key, in TLS 1.0 to 1.2.
const (
	only12 = 1 << iota
	only13
	// The certificate has a key of ECDSA or Ed25519.
	curveKey
	// The certificate's key decrypts the secret, so there is no forward secrecy.
	rsaExchange
	weak
)

type suite struct {
	id             uint16
	name, hostName string
	traits         int
}

// suites has the most preferred first.
var suites = []suite{
	{0x1301, "TLS_AES_128_GCM_SHA256", "", only13},
	{0x1302, "TLS_AES_256_GCM_SHA384", "", only13},
	{0x1303, "TLS_CHACHA20_POLY1305_SHA256", "", only13},
	{0xc02b, "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256", "ECDHE-ECDSA-AES128-GCM-SHA256", curveKey | only12},
	{0xc02f, "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256", "ECDHE-RSA-AES128-GCM-SHA256", only12},
	{0xc02c, "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384", "ECDHE-ECDSA-AES256-GCM-SHA384", curveKey | only12},
	{0xc030, "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384", "ECDHE-RSA-AES256-GCM-SHA384", only12},
	{0xcca9, "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256", "ECDHE-ECDSA-CHACHA20-POLY1305", curveKey | only12},
	{0xcca8, "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256", "ECDHE-RSA-CHACHA20-POLY1305", only12},
	{0xc009, "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA", "ECDHE-ECDSA-AES128-SHA", curveKey},
	{0xc013, "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA", "ECDHE-RSA-AES128-SHA", 0},
	{0xc00a, "TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA", "ECDHE-ECDSA-AES256-SHA", curveKey},
	{0xc014, "TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA", "ECDHE-RSA-AES256-SHA", 0},
	{0x009c, "TLS_RSA_WITH_AES_128_GCM_SHA256", "AES128-GCM-SHA256", rsaExchange | only12},
	{0x009d, "TLS_RSA_WITH_AES_256_GCM_SHA384", "AES256-GCM-SHA384", rsaExchange | only12},
	{0x002f, "TLS_RSA_WITH_AES_128_CBC_SHA", "AES128-SHA", rsaExchange},
	{0x0035, "TLS_RSA_WITH_AES_256_CBC_SHA", "AES256-SHA", rsaExchange},
	{0xc012, "TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA", "ECDHE-RSA-DES-CBC3-SHA", weak},
	{0x000a, "TLS_RSA_WITH_3DES_EDE_CBC_SHA", "DES-CBC3-SHA", rsaExchange | weak},
	{0xc023, "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256", "ECDHE-ECDSA-AES128-SHA256", curveKey | only12 | weak},
	{0xc027, "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256", "ECDHE-RSA-AES128-SHA256", only12 | weak},
	{0x003c, "TLS_RSA_WITH_AES_128_CBC_SHA256", "AES128-SHA256", rsaExchange | only12 | weak},
	{0xc007, "TLS_ECDHE_ECDSA_WITH_RC4_128_SHA", "ECDHE-ECDSA-RC4-SHA", curveKey | weak},
	{0xc011, "TLS_ECDHE_RSA_WITH_RC4_128_SHA", "ECDHE-RSA-RC4-SHA", weak},
	{0x0005, "TLS_RSA_WITH_RC4_128_SHA", "RC4-SHA", rsaExchange | weak},
}

func (s suite) versions() []uint16 {
	switch {
	case s.traits&only13 != 0:
		return []uint16{VersionTLS13}
	case s.traits&only12 != 0:
		return []uint16{VersionTLS12}
	}
	return []uint16{VersionTLS10, VersionTLS11, VersionTLS12}
}

// A CipherSuite describes a suite.
type CipherSuite struct {
	ID                uint16
	Name              string
	SupportedVersions []uint16
	Insecure          bool
}

func describeSuites(insecure bool) (list []*CipherSuite) {
	for _, s := range suites {
		if (s.traits&(rsaExchange|weak) != 0) == insecure {
			list = append(list, &CipherSuite{s.id, s.name, s.versions(), insecure})
		}
	}
	slices.SortFunc(list, func(a, b *CipherSuite) int { return cmp.Compare(a.ID, b.ID) })
	return list
}

// CipherSuites lists the suites with no known weakness, by number.
func CipherSuites() []*CipherSuite { return describeSuites(false) }

// InsecureCipherSuites lists the others, which are used only if a Config names them.
func InsecureCipherSuites() []*CipherSuite { return describeSuites(true) }

// CipherSuiteName returns the name of a suite, or its number in hexadecimal.
func CipherSuiteName(id uint16) string {
	for _, s := range suites {
		if s.id == id {
			return s.name
		}
	}
	return fmt.Sprintf("0x%04X", id)
}
