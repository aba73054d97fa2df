package x509

import "slices"

// This is the policy processing of RFC 5280, 6.1. Verify tells only whether a chain has an acceptable policy, so
// the tree of valid policies is not kept: each of its deepest nodes carries that one fact about its branch.

// policy is the content of an OID.
type policy string

const anyPolicy policy = "\x55\x1d\x20\x00" // 2.5.29.32.0

// level has the policies that are valid so far, each with whether it goes back to one that the caller accepts.
// Under anyPolicy it is always true.
type level map[policy]bool

type policyCheck struct {
	accepted map[policy]bool // empty for all
	expected level           // what the next certificate may assert

	// How many more certificates may go without a policy, map policies, and assert anyPolicy.
	implicit, mapping, wildcard int
}

func (p *policyCheck) accepts(id policy) bool { return len(p.accepted) == 0 || p.accepted[id] }

// descend gives the policies that are valid once c is added (6.1.3, d).
func (p *policyCheck) descend(c *Certificate, mayAssertAny bool) level {
	valid := level{}
	for _, oid := range c.Policies {
		id := policy(oid.content)
		switch good, expected := p.expected[id]; {
		case id == anyPolicy && mayAssertAny:
			for inherited, good := range p.expected {
				valid[inherited] = good
			}
		case id == anyPolicy:
		case expected:
			valid[id] = good
		case p.expected[anyPolicy]:
			valid[id] = p.accepts(id)
		}
	}
	return valid
}

// translate gives what the subject's certificates may assert, or false for a forbidden mapping (6.1.4, a and b).
func (p *policyCheck) translate(valid level, mappings []PolicyMapping) (level, bool) {
	expected, mapped := level{}, map[policy]bool{}
	for _, m := range mappings {
		from, to := policy(m.IssuerDomainPolicy.content), policy(m.SubjectDomainPolicy.content)
		mapped[from] = true
		switch good, isValid := valid[from]; {
		case p.mapping == 0:
		case from == anyPolicy || to == anyPolicy:
			return nil, false
		case isValid || valid[anyPolicy]:
			expected[to] = expected[to] || good || !isValid && p.accepts(from)
		}
	}
	for id, good := range valid {
		if !mapped[id] {
			expected[id] = expected[id] || good
		}
	}
	return expected, true
}

// countDown moves past an intermediate (6.1.4, h to j).
func (p *policyCheck) countDown(c *Certificate) {
	step := func(left *int, limit int, isZero bool) {
		if *left > 0 && !c.isSelfIssued() {
			*left--
		}
		if limit > 0 || isZero {
			*left = min(*left, limit)
		}
	}
	step(&p.implicit, c.RequireExplicitPolicy, c.RequireExplicitPolicyZero)
	step(&p.mapping, c.InhibitPolicyMapping, c.InhibitPolicyMappingZero)
	step(&p.wildcard, c.InhibitAnyPolicy, c.InhibitAnyPolicyZero)
}

// policiesAllow reports whether a chain needs no policy, or has an acceptable one. Its root's policies do not count.
func policiesAllow(chain []*Certificate, accepted []OID) bool {
	if len(chain) == 1 {
		return true
	}
	p := policyCheck{map[policy]bool{}, level{anyPolicy: true}, len(chain), len(chain), len(chain)}
	for _, oid := range accepted {
		p.accepted[policy(oid.content)] = true
	}
	if len(p.accepted) == 1 {
		delete(p.accepted, anyPolicy)
	}
	asserted := true // by every certificate so far
	for _, c := range slices.Backward(chain[1 : len(chain)-1]) {
		valid, ok := p.descend(c, p.wildcard > 0 || c.isSelfIssued()), false
		asserted = asserted && len(c.Policies) > 0
		if p.expected, ok = p.translate(valid, c.PolicyMappings); !ok && asserted {
			return false
		}
		p.countDown(c)
	}
	for _, good := range p.descend(chain[0], p.wildcard > 0) {
		if good {
			return true
		}
	}
	return p.implicit > 1 && !chain[0].RequireExplicitPolicyZero
}
