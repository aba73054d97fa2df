package x509

import (
	"bytes"
	"encoding/asn1"
	"errors"
	"internal/der"
	"math/big"
	"strings"
)

// OID is an object identifier whose arcs may have any size.
type OID struct{ content []byte }

var errInvalidOID = errors.New("invalid oid")

// joinArcs encodes arcs that are not negative.
func joinArcs(arcs []*big.Int) (OID, error) {
	if len(arcs) < 2 {
		return OID{}, errInvalidOID
	}
	top := arcs[0].Cmp(big.NewInt(2))
	if top > 0 || top < 0 && arcs[1].Cmp(big.NewInt(40)) >= 0 {
		return OID{}, errInvalidOID
	}
	arcs[1].Add(arcs[1], big.NewInt(40*arcs[0].Int64()))
	var content []byte
	for _, arc := range arcs[1:] {
		for shift := max(arc.BitLen()-1, 0) / 7 * 7; shift >= 0; shift -= 7 {
			content = append(content, byte(new(big.Int).Rsh(arc, uint(shift)).Uint64())|0x80)
		}
		content[len(content)-1] &= 0x7f
	}
	return OID{content}, nil
}

// ParseOID reads arcs in decimal with dots between.
func ParseOID(oid string) (OID, error) {
	var arcs []*big.Int
	for _, digits := range strings.Split(oid, ".") {
		arc, ok := new(big.Int).SetString(digits, 10)
		if !ok || digits[0] < '0' {
			return OID{}, errInvalidOID
		}
		arcs = append(arcs, arc)
	}
	return joinArcs(arcs)
}

// OIDFromInts makes an OID of its arcs.
func OIDFromInts(oid []uint64) (OID, error) {
	arcs := make([]*big.Int, len(oid))
	for i, arc := range oid {
		arcs[i] = new(big.Int).SetUint64(arc)
	}
	return joinArcs(arcs)
}

// OIDFromASN1OID makes an OID of the same arcs.
func OIDFromASN1OID(asn1OID asn1.ObjectIdentifier) (OID, error) {
	if strings.Contains(asn1OID.String(), "-") {
		return OID{}, problem("OID components must be non-negative")
	}
	return ParseOID(asn1OID.String())
}

// isOID reports whether content is arcs that are whole and have no leading zero.
func isOID(content []byte) bool {
	between := true
	for _, digit := range content {
		if between && digit == 0x80 {
			return false
		}
		between = digit < 0x80
	}
	return between && len(content) > 0
}

// String returns the arcs in decimal with dots between.
func (oid OID) String() string {
	var arcs []string
	arc := new(big.Int)
	for _, digit := range oid.content {
		if arc.Lsh(arc, 7).Or(arc, big.NewInt(int64(digit&0x7f))); digit >= 0x80 {
			continue
		}
		if arcs == nil {
			top := int64(2)
			if arc.IsInt64() {
				top = min(arc.Int64()/40, 2)
			}
			arcs = []string{big.NewInt(top).String()}
			arc.Sub(arc, big.NewInt(40*top))
		}
		arcs, arc = append(arcs, arc.String()), new(big.Int)
	}
	return strings.Join(arcs, ".")
}

// Equal reports whether both have the same arcs.
func (oid OID) Equal(other OID) bool { return bytes.Equal(oid.content, other.content) }

// EqualASN1OID reports whether both have the same arcs, each of at most 31 bits.
func (oid OID) EqualASN1OID(other asn1.ObjectIdentifier) bool {
	arcs, err := der.ParseArcs(oid.content)
	return err == nil && other.Equal(arcs)
}

// AppendText appends what String returns.
func (o OID) AppendText(b []byte) ([]byte, error) { return append(b, o.String()...), nil }

// MarshalText returns what String does.
func (o OID) MarshalText() ([]byte, error) { return o.AppendText(nil) }

// UnmarshalText reads what ParseOID does.
func (o *OID) UnmarshalText(text []byte) error {
	parsed, err := ParseOID(string(text))
	if err == nil {
		*o = parsed
	}
	return err
}

// AppendBinary appends the content of the OID's encoding.
func (o OID) AppendBinary(b []byte) ([]byte, error) { return append(b, o.content...), nil }

// MarshalBinary returns the content of the OID's encoding.
func (o OID) MarshalBinary() ([]byte, error) { return o.AppendBinary(nil) }

// UnmarshalBinary reads what MarshalBinary writes.
func (o *OID) UnmarshalBinary(b []byte) error {
	if !isOID(b) {
		return errInvalidOID
	}
	o.content = bytes.Clone(b)
	return nil
}

// id is an identifier that this package knows, as text, so that it can be a constant and a case of a switch.
type id string

func idOf(arcs asn1.ObjectIdentifier) id { return id(arcs.String()) }

func (i id) oid() OID {
	oid, _ := ParseOID(string(i))
	return oid
}

func (i id) arcs() asn1.ObjectIdentifier {
	arcs, _ := der.ParseArcs(i.oid().content)
	return arcs
}

func (i id) encode() []byte { return der.Element(der.OID, i.oid().content) }
