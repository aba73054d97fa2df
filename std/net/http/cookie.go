package http

import (
	"errors"
	"fmt"
	"internal/godebug"
	"internal/httplex"
	"log"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Cookie is one cookie of a Cookie or Set-Cookie field.
type Cookie struct {
	Name   string
	Value  string
	Quoted bool

	Path       string
	Domain     string
	Expires    time.Time
	RawExpires string

	// MaxAge is in seconds. Zero means that there is none, and below zero that the cookie is to be deleted.
	MaxAge      int
	Secure      bool
	HttpOnly    bool
	SameSite    SameSite
	Partitioned bool
	Raw         string
	Unparsed    []string
}

// SameSite says whether a cookie goes with requests from other sites.
type SameSite int

// The values of SameSite.
const (
	SameSiteDefaultMode SameSite = iota + 1
	SameSiteLaxMode
	SameSiteStrictMode
	SameSiteNoneMode
)

var sameSiteNames = []string{SameSiteLaxMode: "Lax", SameSiteStrictMode: "Strict", SameSiteNoneMode: "None"}

// A CookieJar keeps a client's cookies.
type CookieJar interface {
	SetCookies(u *url.URL, cookies []*Cookie)
	Cookies(u *url.URL) []*Cookie
}

func isPathByte(c byte) bool  { return ' ' <= c && c < 0x7f && c != ';' }
func isValueByte(c byte) bool { return isPathByte(c) && c != '"' && c != '\\' }

var (
	errBlankCookie = errors.New("http: blank cookie")
	errNoEquals    = errors.New("http: '=' not found in cookie")
	errCookieName  = errors.New("http: invalid cookie name")
	errCookieValue = errors.New("http: invalid cookie value")
	errCookieCount = errors.New("http: number of cookies exceeded limit")
)

// tooManyCookies keeps a small header from taking much memory.
func tooManyCookies(count int) bool {
	limit := godebug.Limit("httpcookiemaxnum", 3000)
	return limit != 0 && count > limit
}

func newCookie(name, value string) (*Cookie, error) {
	c := &Cookie{Name: httplex.Trim(name), Value: value}
	if c.Quoted = len(value) > 1 && value[0] == '"' && value[len(value)-1] == '"'; c.Quoted {
		c.Value = value[1 : len(value)-1]
	}
	if !httplex.IsToken(c.Name) {
		return nil, errCookieName
	}
	if !httplex.All(c.Value, isValueByte) {
		return nil, errCookieValue
	}
	return c, nil
}

func parsePair(pair string) (*Cookie, error) {
	name, value, found := strings.Cut(httplex.Trim(pair), "=")
	if !found {
		return nil, errNoEquals
	}
	return newCookie(name, value)
}

// ParseCookie reads the value of a Cookie field.
func ParseCookie(line string) (cookies []*Cookie, err error) {
	if httplex.Trim(line) == "" {
		return nil, errBlankCookie
	}
	if tooManyCookies(strings.Count(line, ";") + 1) {
		return nil, errCookieCount
	}
	for _, pair := range strings.Split(line, ";") {
		c, err := parsePair(pair)
		if err != nil {
			return nil, err
		}
		cookies = append(cookies, c)
	}
	return cookies, nil
}

// ParseSetCookie reads the value of a Set-Cookie field.
func ParseSetCookie(line string) (*Cookie, error) {
	if httplex.Trim(line) == "" {
		return nil, errBlankCookie
	}
	parts := strings.Split(line, ";")
	c, err := parsePair(parts[0])
	if err != nil {
		return nil, err
	}
	c.Raw = line
	for _, part := range parts[1:] {
		part = httplex.Trim(part)
		name, value, _ := strings.Cut(part, "=")
		if part != "" && !(httplex.All(value, isValueByte) && c.setAttribute(strings.ToLower(name), value)) {
			c.Unparsed = append(c.Unparsed, part)
		}
	}
	return c, nil
}

func (c *Cookie) setAttribute(name, value string) (understood bool) {
	switch name {
	case "path":
		c.Path = value
	case "domain":
		c.Domain = value
	case "secure":
		c.Secure = true
	case "httponly":
		c.HttpOnly = true
	case "partitioned":
		c.Partitioned = true
	case "samesite":
		mode := slices.IndexFunc(sameSiteNames, func(known string) bool { return strings.EqualFold(known, value) })
		c.SameSite = max(SameSite(mode), SameSiteDefaultMode)
	case "max-age":
		seconds, err := strconv.Atoi(value)
		if err != nil || seconds != 0 && value[0] == '0' {
			return false
		}
		if c.MaxAge = seconds; seconds <= 0 {
			c.MaxAge = -1
		}
	case "expires":
		c.RawExpires = value
		expires, err := time.Parse(time.RFC1123, value)
		if err != nil {
			expires, err = time.Parse("Mon, 02-Jan-2006 15:04:05 MST", value)
		}
		c.Expires = expires.UTC()
		return err == nil
	default:
		return false
	}
	return true
}

// keepOnly drops the bytes that a part of a cookie may not have, and says so in the log.
func keepOnly(part, text string, allowed func(byte) bool) string {
	kept := slices.DeleteFunc([]byte(text), func(c byte) bool { return !allowed(c) })
	if err := checkBytes(part, text, allowed); err != nil {
		log.Printf("net/%v; dropping invalid bytes", err)
	}
	return string(kept)
}

func checkBytes(part, text string, allowed func(byte) bool) error {
	for i := range len(text) {
		if !allowed(text[i]) {
			return fmt.Errorf("http: invalid byte %q in Cookie.%s", text[i], part)
		}
	}
	return nil
}

func (c *Cookie) pair() string {
	value := keepOnly("Value", c.Value, isValueByte)
	if c.Quoted || strings.ContainsAny(value, " ,") {
		value = `"` + value + `"`
	}
	return strings.NewReplacer("\r", "-", "\n", "-").Replace(c.Name) + "=" + value
}

func isCookieDomain(domain string) bool {
	if net.ParseIP(domain) != nil {
		return !strings.Contains(domain, ":")
	}
	const letters = "abcdefghijklmnopqrstuvwxyz"
	name := strings.ToLower(strings.TrimSuffix(strings.TrimPrefix(domain, "."), "."))
	for _, label := range strings.Split(name, ".") {
		if label == "" || len(label) > 63 || strings.Trim(label, letters+"0123456789-") != "" || strings.Trim(label, "-") != label {
			return false
		}
	}
	return len(domain) <= 255 && strings.ContainsAny(name, letters)
}

const firstCookieYear = 1601

// String spells the cookie for a Set-Cookie field, or returns "" if its name is invalid.
func (c *Cookie) String() string {
	if c == nil || !httplex.IsToken(c.Name) {
		return ""
	}
	text := c.pair()
	add := func(present bool, attribute string) {
		if present {
			text += "; " + attribute
		}
	}
	add(c.Path != "", "Path="+keepOnly("Path", c.Path, isPathByte))
	if c.Domain != "" && !isCookieDomain(c.Domain) {
		log.Printf("net/http: invalid Cookie.Domain %q; dropping domain attribute", c.Domain)
	}
	add(isCookieDomain(c.Domain), "Domain="+strings.TrimPrefix(c.Domain, "."))
	add(c.Expires.Year() >= firstCookieYear, "Expires="+c.Expires.UTC().Format(TimeFormat))
	add(c.MaxAge != 0, "Max-Age="+strconv.Itoa(max(c.MaxAge, 0)))
	add(c.HttpOnly, "HttpOnly")
	add(c.Secure, "Secure")
	if SameSiteLaxMode <= c.SameSite && c.SameSite <= SameSiteNoneMode {
		text += "; SameSite=" + sameSiteNames[c.SameSite]
	}
	add(c.Partitioned, "Partitioned")
	return text
}

// Valid says what is wrong with the cookie, if anything.
func (c *Cookie) Valid() error {
	switch {
	case c == nil:
		return errors.New("http: nil Cookie")
	case !httplex.IsToken(c.Name):
		return errors.New("http: invalid Cookie.Name")
	case !c.Expires.IsZero() && c.Expires.Year() < firstCookieYear:
		return errors.New("http: invalid Cookie.Expires")
	case !httplex.All(c.Value, isValueByte):
		return checkBytes("Value", c.Value, isValueByte)
	case !httplex.All(c.Path, isPathByte):
		return checkBytes("Path", c.Path, isPathByte)
	case c.Domain != "" && !isCookieDomain(c.Domain):
		return errors.New("http: invalid Cookie.Domain")
	case c.Partitioned && !c.Secure:
		return errors.New("http: partitioned cookies must be set with Secure")
	}
	return nil
}

// SetCookie adds a Set-Cookie field, unless the cookie's name is invalid.
func SetCookie(w ResponseWriter, cookie *Cookie) {
	if text := cookie.String(); text != "" {
		w.Header().Add("Set-Cookie", text)
	}
}

// Cookies returns the well-formed cookies that the response sets.
func (r *Response) Cookies() []*Cookie {
	cookies := []*Cookie{}
	lines := r.Header["Set-Cookie"]
	if len(lines) == 0 || tooManyCookies(len(lines)) {
		return cookies
	}
	for _, line := range lines {
		if c, err := ParseSetCookie(line); err == nil {
			cookies = append(cookies, c)
		}
	}
	return cookies
}

// Cookies returns the request's well-formed cookies.
func (r *Request) Cookies() []*Cookie {
	cookies := []*Cookie{}
	pairs := strings.Join(r.Header["Cookie"], ";")
	if pairs == "" || tooManyCookies(strings.Count(pairs, ";")+1) {
		return cookies
	}
	for _, pair := range strings.Split(pairs, ";") {
		name, value, _ := strings.Cut(httplex.Trim(pair), "=")
		if c, err := newCookie(name, value); err == nil {
			cookies = append(cookies, c)
		}
	}
	return cookies
}

// CookiesNamed returns the request's cookies of one name.
func (r *Request) CookiesNamed(name string) []*Cookie {
	return slices.DeleteFunc(r.Cookies(), func(c *Cookie) bool { return c.Name != name })
}

// Cookie returns the request's first cookie of that name, or ErrNoCookie.
func (r *Request) Cookie(name string) (*Cookie, error) {
	if found := r.CookiesNamed(name); len(found) > 0 {
		return found[0], nil
	}
	return nil, ErrNoCookie
}

// AddCookie adds a cookie's name and value to the request's one Cookie field.
func (r *Request) AddCookie(c *Cookie) {
	text := c.pair()
	if earlier := r.Header.Get("Cookie"); earlier != "" {
		text = earlier + "; " + text
	}
	r.Header.Set("Cookie", text)
}
