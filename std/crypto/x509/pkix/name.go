package pkix

import (
	"encoding/asn1"
	"fmt"
	"slices"
	"strings"
)

// RDNSequence is a distinguished name as it is encoded.
type RDNSequence []RelativeDistinguishedNameSET

// RelativeDistinguishedNameSET is one level of a distinguished name.
type RelativeDistinguishedNameSET []AttributeTypeAndValue

// Name is a distinguished name with its common attributes as fields. It does not keep their order or grouping.
type Name struct {
	Country, Organization, OrganizationalUnit []string
	Locality, Province                        []string
	StreetAddress, PostalCode                 []string
	SerialNumber, CommonName                  string

	Names      []AttributeTypeAndValue // all that was parsed; never encoded
	ExtraNames []AttributeTypeAndValue // encoded in place of fields of the same type; never parsed
}

// field is where a Name keeps the attribute 2.5.4.arc: in a list or in a single string.
type field struct {
	arc    int
	label  string
	list   *[]string
	single *string
}

// fields are in the order of encoding.
func (n *Name) fields() []field {
	return []field{
		{6, "C", &n.Country, nil},
		{8, "ST", &n.Province, nil},
		{7, "L", &n.Locality, nil},
		{9, "STREET", &n.StreetAddress, nil},
		{17, "POSTALCODE", &n.PostalCode, nil},
		{10, "O", &n.Organization, nil},
		{11, "OU", &n.OrganizationalUnit, nil},
		{3, "CN", nil, &n.CommonName},
		{5, "SERIALNUMBER", nil, &n.SerialNumber},
	}
}

func (f field) oid() asn1.ObjectIdentifier { return asn1.ObjectIdentifier{2, 5, 4, f.arc} }

func (f field) holds(a AttributeTypeAndValue) bool { return a.Type.Equal(f.oid()) }

// fieldFor gives the zero field for an attribute that has none.
func (n *Name) fieldFor(a AttributeTypeAndValue) field {
	for _, f := range n.fields() {
		if f.holds(a) {
			return f
		}
	}
	return field{}
}

// FillFromRDNSequence adds the attributes of rdns to n.
func (n *Name) FillFromRDNSequence(rdns *RDNSequence) {
	for _, a := range slices.Concat(*rdns...) {
		n.Names = append(n.Names, a)
		text, isText := a.Value.(string)
		if f := n.fieldFor(a); isText && f.list != nil {
			*f.list = append(*f.list, text)
		} else if isText && f.single != nil {
			*f.single = text
		}
	}
}

// ToRDNSequence gives each field one level, and each of ExtraNames one.
func (n Name) ToRDNSequence() (ret RDNSequence) {
	for _, f := range n.fields() {
		var level RelativeDistinguishedNameSET
		if f.list != nil {
			for _, text := range *f.list {
				level = append(level, AttributeTypeAndValue{f.oid(), text})
			}
		} else if *f.single != "" {
			level = append(level, AttributeTypeAndValue{f.oid(), *f.single})
		}
		if level != nil && !slices.ContainsFunc(n.ExtraNames, f.holds) {
			ret = append(ret, level)
		}
	}
	for _, a := range n.ExtraNames {
		ret = append(ret, RelativeDistinguishedNameSET{a})
	}
	return ret
}

// String writes the name much as RFC 2253 does.
func (n Name) String() string {
	var others RDNSequence
	for _, a := range n.Names {
		if n.ExtraNames == nil && n.fieldFor(a).label == "" {
			others = append(others, RelativeDistinguishedNameSET{a})
		}
	}
	return append(others, n.ToRDNSequence()...).String()
}

// String writes the levels, last first, much as RFC 2253 does.
func (r RDNSequence) String() string {
	levels := make([]string, len(r))
	for i, level := range r {
		parts := make([]string, len(level))
		for j, a := range level {
			parts[j] = describe(a)
		}
		levels[len(r)-1-i] = strings.Join(parts, "+")
	}
	return strings.Join(levels, ",")
}

func describe(a AttributeTypeAndValue) string {
	label := new(Name).fieldFor(a).label
	if label == "" {
		label = a.Type.String()
		if encoded, err := asn1.Marshal(a.Value); err == nil {
			return fmt.Sprintf("%s=#%x", label, encoded)
		}
	}
	out, text := []rune(label+"="), fmt.Sprint(a.Value)
	for i, c := range text {
		if strings.ContainsRune(`,+"\<>;`, c) || i == 0 && (c == ' ' || c == '#') || i == len(text)-1 && c == ' ' {
			out = append(out, '\\')
		}
		out = append(out, c)
	}
	return string(out)
}
