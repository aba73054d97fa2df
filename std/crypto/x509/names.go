package x509

import (
	"internal/der"
	"net"
	"net/url"
	"slices"
	"strings"
)

// The kinds of GeneralName that are understood.
const (
	nameEmail = der.Context | 1
	nameDNS   = der.Context | 2
	nameURI   = der.Context | 6
	nameIP    = der.Context | 7
)

// altNames are the subject's alternative names (RFC 5280, 4.2.1.6).
type altNames struct {
	dns, emails []string
	ips         []net.IP
	uris        []*url.URL
}

func readAltNames(r *der.Reader) (names altNames) {
	for r = invalid(r, "subject alternative names").Enter(der.Sequence); r.More(); {
		kind, content, _ := invalid(r, "subject alternative name").Any()
		text := func(field string) string {
			r.Or("x509: SAN " + field + " is malformed").Require(checkASCII(string(content)) == nil)
			return string(content)
		}
		switch kind {
		case nameDNS:
			names.dns = append(names.dns, text("dNSName"))
		case nameEmail:
			names.emails = append(names.emails, text("rfc822Name"))
		case nameIP:
			if names.ips = append(names.ips, content); len(content) != net.IPv4len && len(content) != net.IPv6len {
				r.Check(problem("cannot parse IP address of length %d", len(content)))
			}
		case nameURI:
			uri, err := url.Parse(text("uniformResourceIdentifier"))
			if names.uris = append(names.uris, uri); err != nil {
				r.Check(problem("cannot parse URI %q: %s", content, err))
			} else if !isDomain(uri.Host) {
				r.Check(problem("cannot parse URI %q: invalid domain", content))
			}
		}
	}
	return names
}

// altNames gives nil if there are none.
func (w *writer) altNames(names altNames) []byte {
	return unlessEmpty(der.Sequence,
		each(names.dns, func(name string) []byte { return w.ascii(nameDNS, name) }),
		each(names.emails, func(address string) []byte { return w.ascii(nameEmail, address) }),
		each(names.ips, func(ip net.IP) []byte {
			if short := ip.To4(); short != nil {
				ip = short
			}
			return der.Element(nameIP, ip)
		}),
		each(names.uris, func(uri *url.URL) []byte { return w.ascii(nameURI, uri.String()) }))
}

// subtrees are the fields of a certificate for the names that it permits, or for those that it excludes (4.2.1.10).
type subtrees struct {
	dns, emails, uris *[]string
	ips               *[]*net.IPNet
}

func (c *Certificate) permitted() subtrees {
	return subtrees{&c.PermittedDNSDomains, &c.PermittedEmailAddresses, &c.PermittedURIDomains, &c.PermittedIPRanges}
}

func (c *Certificate) excluded() subtrees {
	return subtrees{&c.ExcludedDNSDomains, &c.ExcludedEmailAddresses, &c.ExcludedURIDomains, &c.ExcludedIPRanges}
}

func (c *Certificate) readNameConstraints(r *der.Reader) (understood bool) {
	both := invalid(r, "NameConstraints extension").Enter(der.Sequence)
	permitted, excluded := both.Optional(der.Explicit|0), both.Optional(der.Explicit|1)
	r.Require(!r.More() && !both.More())
	r.Or("x509: empty name constraints extension").Require(permitted.More() || excluded.More())
	understood = c.permitted().read(permitted)
	return c.excluded().read(excluded) && understood
}

func (s subtrees) read(r *der.Reader) (understood bool) {
	for understood = true; r.More(); {
		kind, content, _ := r.Enter(der.Sequence).Any()
		text := string(content)
		add := func(list *[]string, field string, ok bool) {
			if err := checkASCII(text); err != nil {
				r.Check(problem("invalid constraint value: %v", err))
			} else if kind == nameURI && net.ParseIP(text) != nil {
				r.Check(problem("failed to parse URI constraint %q: cannot be IP address", text))
			} else if !ok {
				r.Check(problem("failed to parse %s constraint %q", field, text))
			}
			*list = append(*list, text)
		}
		switch isSuffix := text != "." && isDomain(strings.TrimPrefix(text, ".")); kind {
		case nameDNS:
			add(s.dns, "dnsName", isSuffix)
		case nameURI:
			add(s.uris, "URI", isSuffix)
		case nameEmail:
			_, isMailbox := parseMailbox(text)
			add(s.emails, "rfc822Name", isMailbox || isSuffix && !strings.Contains(text, "@"))
		case nameIP:
			half := len(content) / 2
			network := &net.IPNet{IP: content[:half], Mask: content[half:]}
			if len(content) != 2*net.IPv4len && len(content) != 2*net.IPv6len {
				r.Check(problem("IP constraint contained value of length %d", len(content)))
			} else if _, bits := network.Mask.Size(); bits == 0 {
				r.Check(problem("IP constraint contained invalid mask %x", content[half:]))
			}
			*s.ips = append(*s.ips, network)
		default:
			understood = false
		}
	}
	return understood
}

// subtrees gives nil if there are none.
func (w *writer) subtrees(identifier byte, s subtrees) []byte {
	texts := func(kind byte, list []string) []byte {
		return each(list, func(text string) []byte { return sequence(w.ascii(kind, text)) })
	}
	return unlessEmpty(identifier,
		texts(nameDNS, *s.dns),
		each(*s.ips, func(n *net.IPNet) []byte { return sequence(der.Element(nameIP, n.IP.Mask(n.Mask), n.Mask)) }),
		texts(nameEmail, *s.emails),
		texts(nameURI, *s.uris))
}

// isDomain is as lax as certificates in use need: the name is empty, or labels of visible ASCII with dots between.
func isDomain(name string) bool {
	visible := !strings.ContainsFunc(name, func(c rune) bool { return c <= ' ' || c > '~' })
	return name == "" || visible && !slices.Contains(strings.Split(name, "."), "")
}

// mailbox is an address without its quoting, and with its domain in lower case.
type mailbox struct{ local, domain string }

func (m mailbox) String() string { return m.local + "@" + m.domain }

// parseMailbox follows RFC 2821, 4.1.2, and also takes the backslashes outside quotes that RFC 3696 once allowed.
func parseMailbox(text string) (m mailbox, ok bool) {
	text, quoted := strings.CutPrefix(text, `"`)
	end := `@`
	if quoted {
		end = `"@`
	}
	var local []byte
	for ; text != "" && text[0] != end[0]; text = text[1:] {
		escaped := text[0] == '\\' && len(text) > 1
		if escaped {
			text = text[1:]
		}
		c := text[0]
		switch {
		case quoted:
			ok = 0 < c && c < 0x80 && c != '\r' && c != '\n' && (escaped || c != '\t')
		default:
			ok = escaped || ' ' < c && c <= '~' && !strings.Contains(`"(),:;<>[\]`, text[:1])
		}
		if local = append(local, c); !ok {
			return m, false
		}
	}
	domain, ok := strings.CutPrefix(text, end)
	m = mailbox{string(local), lowerASCII(domain)}
	return m, ok && isDomain(domain) && (quoted || !slices.Contains(strings.Split(m.local, "."), ""))
}
