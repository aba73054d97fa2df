// Package cookiejar keeps a client's cookies in memory, as RFC 6265 describes.
package cookiejar

import (
	"cmp"
	"internal/brief"
	"internal/httplex"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"
)

// A PublicSuffixList knows the domains, such as "co.uk", for which no site may set cookies.
type PublicSuffixList interface {
	PublicSuffix(domain string) string
	String() string
}

// Options configure a Jar.
type Options struct {
	PublicSuffixList PublicSuffixList
}

// A Jar is an http.CookieJar.
type Jar struct {
	suffixes PublicSuffixList

	mu sync.Mutex
	// cookies is oldest first.
	cookies []stored
}

type stored struct {
	name, value, domain, path string
	quoted, secure, hostOnly  bool
	// expires is zero for a cookie that lasts as long as the jar.
	expires time.Time
}

// New returns an empty jar. The options may be nil.
func New(o *Options) (*Jar, error) {
	return &Jar{suffixes: cmp.Or(o, &Options{}).PublicSuffixList}, nil
}

func hostOf(u *url.URL) (host string, ok bool) {
	if host = strings.ToLower(strings.TrimSuffix(u.Hostname(), ".")); !strings.Contains(host, ":") {
		host = httplex.ASCIIHost(host)
	}
	return host, u.Scheme == "http" || u.Scheme == "https"
}

// isAddress is true too for what only looks like an IPv6 address, whose zone could end in any domain.
func isAddress(host string) bool { return strings.ContainsAny(host, ":%") || net.ParseIP(host) != nil }

func (c stored) expired() bool { return !c.expires.IsZero() && !c.expires.After(time.Now()) }

func (c stored) goesTo(host, path string, secure bool) bool {
	rest, under := strings.CutPrefix(path, c.path)
	return (host == c.domain || !c.hostOnly && !isAddress(host) && strings.HasSuffix(host, "."+c.domain)) &&
		under && (rest == "" || rest[0] == '/' || strings.HasSuffix(c.path, "/")) && (secure || !c.secure)
}

// Cookies returns the cookies to send to u, those with the longest path first.
func (j *Jar) Cookies(u *url.URL) (cookies []*http.Cookie) {
	host, ok := hostOf(u)
	// Browsers count this machine as secure.
	secure := u.Scheme == "https" || host == "localhost" || strings.HasSuffix(host, ".localhost") || net.ParseIP(host).IsLoopback()
	brief.Lock(&j.mu)
	defer brief.Unlock(&j.mu)
	j.cookies = slices.DeleteFunc(j.cookies, stored.expired)
	for _, c := range slices.SortedStableFunc(slices.Values(j.cookies), func(a, b stored) int { return len(b.path) - len(a.path) }) {
		if ok && c.goesTo(host, cmp.Or(u.Path, "/"), secure) {
			cookies = append(cookies, &http.Cookie{Name: c.name, Value: c.value, Quoted: c.quoted})
		}
	}
	return cookies
}

// SetCookies stores the cookies that u set, leaving out those for a domain that it does not speak for.
func (j *Jar) SetCookies(u *url.URL, cookies []*http.Cookie) {
	host, ok := hostOf(u)
	brief.Lock(&j.mu)
	defer brief.Unlock(&j.mu)
	for _, cookie := range cookies {
		c := stored{name: cookie.Name, value: cookie.Value, path: cookie.Path, quoted: cookie.Quoted, secure: cookie.Secure, expires: cookie.Expires}
		if c.domain, c.hostOnly = j.scope(host, cookie.Domain); !ok || c.domain == "" && !c.hostOnly {
			continue
		}
		if !strings.HasPrefix(c.path, "/") {
			c.path = cmp.Or(u.Path[:max(strings.LastIndexByte(u.Path, '/'), 0)], "/")
		}
		if cookie.MaxAge != 0 {
			c.expires = time.Now().Add(time.Duration(cookie.MaxAge) * time.Second)
		}
		at := slices.IndexFunc(j.cookies, func(old stored) bool { return old.name == c.name && old.domain == c.domain && old.path == c.path })
		if at < 0 {
			j.cookies = append(j.cookies, c)
		} else {
			j.cookies[at] = c
		}
	}
}

// scope returns the domain that a cookie applies to, or "" if host may not set it.
func (j *Jar) scope(host, asked string) (domain string, hostOnly bool) {
	domain = strings.ToLower(strings.TrimPrefix(asked, "."))
	public := isAddress(host) || j.suffixes != nil && domain != "" && j.suffixes.PublicSuffix(domain) == domain
	switch {
	case asked == "" || public && domain == host:
		return host, true
	case !public && (domain == host || strings.Contains(domain, ".") && strings.HasSuffix(host, "."+domain)):
		return domain, false
	}
	return "", false
}
