package x509

import (
	"math/bits"
	"slices"
	"strconv"
)

// KeyUsage is a set of operations that a key may do.
type KeyUsage int

// The operations of RFC 5280, 4.2.1.3.
const (
	KeyUsageDigitalSignature KeyUsage = 1 << iota
	KeyUsageContentCommitment
	KeyUsageKeyEncipherment
	KeyUsageDataEncipherment
	KeyUsageKeyAgreement
	KeyUsageCertSign
	KeyUsageCRLSign
	KeyUsageEncipherOnly
	KeyUsageDecipherOnly
)

var operations = [...]string{
	"digitalSignature", "contentCommitment", "keyEncipherment", "dataEncipherment", "keyAgreement",
	"keyCertSign", "cRLSign", "encipherOnly", "decipherOnly",
}

// String names a single operation.
func (i KeyUsage) String() string {
	if bit := bits.TrailingZeros(uint(i)); bit < len(operations) && i == 1<<bit {
		return operations[bit]
	}
	return "KeyUsage(" + strconv.Itoa(int(i)) + ")"
}

// ExtKeyUsage is a purpose that a key may serve.
type ExtKeyUsage int

// The purposes that have names.
const (
	ExtKeyUsageAny ExtKeyUsage = iota
	ExtKeyUsageServerAuth
	ExtKeyUsageClientAuth
	ExtKeyUsageCodeSigning
	ExtKeyUsageEmailProtection
	ExtKeyUsageIPSECEndSystem
	ExtKeyUsageIPSECTunnel
	ExtKeyUsageIPSECUser
	ExtKeyUsageTimeStamping
	ExtKeyUsageOCSPSigning
	ExtKeyUsageMicrosoftServerGatedCrypto
	ExtKeyUsageNetscapeServerGatedCrypto
	ExtKeyUsageMicrosoftCommercialCodeSigning
	ExtKeyUsageMicrosoftKernelCodeSigning
)

type purpose struct {
	name string
	id   id
}

// purposes is in the order of the constants.
var purposes = []purpose{
	{"anyExtendedKeyUsage", "2.5.29.37.0"},
	{"serverAuth", "1.3.6.1.5.5.7.3.1"},
	{"clientAuth", "1.3.6.1.5.5.7.3.2"},
	{"codeSigning", "1.3.6.1.5.5.7.3.3"},
	{"emailProtection", "1.3.6.1.5.5.7.3.4"},
	{"ipsecEndSystem", "1.3.6.1.5.5.7.3.5"},
	{"ipsecTunnel", "1.3.6.1.5.5.7.3.6"},
	{"ipsecUser", "1.3.6.1.5.5.7.3.7"},
	{"timeStamping", "1.3.6.1.5.5.7.3.8"},
	{"OCSPSigning", "1.3.6.1.5.5.7.3.9"},
	{"msSGC", "1.3.6.1.4.1.311.10.3.3"},
	{"nsSGC", "2.16.840.1.113730.4.1"},
	{"msCodeCom", "1.3.6.1.4.1.311.2.1.22"},
	{"msKernelCode", "1.3.6.1.4.1.311.61.1.1"},
}

func (eku ExtKeyUsage) known() bool { return 0 <= eku && int(eku) < len(purposes) }

// purposeOf gives a value that is not known for an identifier that is not.
func purposeOf(wanted id) ExtKeyUsage {
	return ExtKeyUsage(slices.IndexFunc(purposes, func(p purpose) bool { return p.id == wanted }))
}

// String gives the purpose's usual name.
func (i ExtKeyUsage) String() string {
	if !i.known() {
		return "ExtKeyUsage(" + strconv.Itoa(int(i)) + ")"
	}
	return purposes[i].name
}

// OID gives the purpose's identifier.
func (eku ExtKeyUsage) OID() OID {
	if !eku.known() {
		panic("x509: internal error: known ExtKeyUsage has no OID")
	}
	return purposes[eku].id.oid()
}

// serves reports whether c allows a purpose. A certificate that lists none allows all.
func (c *Certificate) serves(wanted ExtKeyUsage) bool {
	return len(c.ExtKeyUsage)+len(c.UnknownExtKeyUsage) == 0 ||
		slices.Contains(c.ExtKeyUsage, ExtKeyUsageAny) || slices.Contains(c.ExtKeyUsage, wanted)
}

// chainServes reports whether one of the purposes is allowed by every certificate. None means serverAuth.
func chainServes(chain []*Certificate, wanted []ExtKeyUsage) bool {
	if len(wanted) == 0 {
		wanted = []ExtKeyUsage{ExtKeyUsageServerAuth}
	}
	return slices.ContainsFunc(wanted, func(eku ExtKeyUsage) bool {
		return eku == ExtKeyUsageAny || !slices.ContainsFunc(chain, func(c *Certificate) bool { return !c.serves(eku) })
	})
}
