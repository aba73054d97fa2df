package url

import (
	"errors"
	"fmt"
	"internal/godebug"
	"net/netip"
	"strconv"
	"strings"
)

// Error is a failure, with the operation and URL that it belongs to.
type Error struct {
	Op  string
	URL string
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%s %q: %s", e.Op, e.URL, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Timeout reports whether the cause says that it is a timeout.
func (e *Error) Timeout() bool {
	cause, ok := e.Err.(interface{ Timeout() bool })
	return ok && cause.Timeout()
}

// Temporary reports whether the cause says that it is temporary.
func (e *Error) Temporary() bool {
	cause, ok := e.Err.(interface{ Temporary() bool })
	return ok && cause.Temporary()
}

// Parse parses a URL, which may be relative.
func Parse(rawURL string) (*URL, error) {
	text, fragment, _ := strings.Cut(rawURL, "#")
	u := new(URL)
	err := u.read(text, false)
	if err != nil {
		return nil, &Error{"parse", text, err}
	}
	if u.Fragment, u.RawFragment, err = inFragment.decode(fragment); err != nil {
		return nil, &Error{"parse", rawURL, err}
	}
	return u, nil
}

// ParseRequestURI parses the target of an HTTP request: an absolute URL or path, with no fragment.
func ParseRequestURI(rawURL string) (*URL, error) {
	u := new(URL)
	if err := u.read(rawURL, true); err != nil {
		return nil, &Error{"parse", rawURL, err}
	}
	return u, nil
}

func hasControl(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] == 0x7f {
			return true
		}
	}
	return false
}

func colonInFirstSegment(path string) bool {
	segment, _, _ := strings.Cut(path, "/")
	return strings.Contains(segment, ":")
}

func (u *URL) read(text string, isRequest bool) (err error) {
	switch {
	case hasControl(text):
		return errors.New("net/url: invalid control character in URL")
	case text == "" && isRequest:
		return errors.New("empty url")
	case text == "*":
		u.Path = text
		return nil
	case strings.HasPrefix(text, ":"):
		return errors.New("missing protocol scheme")
	}
	if scheme, rest, found := strings.Cut(text, ":"); found && isLetter(scheme[0]) && component("+-.").allowsAll(scheme, "") {
		u.Scheme, text = strings.ToLower(scheme), rest
	}
	text, u.RawQuery, u.ForceQuery = strings.Cut(text, "?")
	u.ForceQuery = u.ForceQuery && u.RawQuery == ""

	switch rooted := strings.HasPrefix(text, "/"); {
	case !rooted && u.IsAbs():
		u.Opaque = text
		return nil
	case !rooted && isRequest:
		return errors.New("invalid URI for request")
	case !rooted && colonInFirstSegment(text):
		return errors.New("first path segment in URL cannot contain colon")
	case strings.HasPrefix(text, "//") && (u.IsAbs() || !isRequest && !strings.HasPrefix(text, "///")):
		authority, _, _ := strings.Cut(text[2:], "/")
		if err := u.readAuthority(authority); err != nil {
			return err
		}
		text = text[2+len(authority):]
	default:
		u.OmitHost = u.IsAbs()
	}
	u.Path, u.RawPath, err = inPath.decode(text)
	return err
}

func (u *URL) readAuthority(authority string) (err error) {
	at := strings.LastIndexByte(authority, '@')
	if u.Host, err = u.parseHost(authority[at+1:]); err != nil || at < 0 {
		return err
	}
	if !inUserinfo.allowsAll(authority[:at], ":!'()*%@") {
		return errors.New("net/url: invalid userinfo")
	}
	name, password, hasPassword := strings.Cut(authority[:at], ":")
	u.User = &Userinfo{passwordSet: hasPassword}
	if u.User.username, err = PathUnescape(name); err == nil {
		u.User.password, err = PathUnescape(password)
	}
	return err
}

// isPortSuffix accepts nothing, or a colon and any number of digits.
func isPortSuffix(s string) bool {
	return s == "" || s[0] == ':' && strings.Trim(s[1:], "0123456789") == ""
}

func badPort(suffix string) error {
	return errors.New("invalid port " + strconv.Quote(suffix) + " after host")
}

func (u *URL) parseHost(host string) (string, error) {
	switch bracket := strings.LastIndexByte(host, '['); {
	case bracket == 0:
		return parseIPLiteral(host)
	case bracket > 0:
		return "", errors.New("invalid IP-literal")
	}
	// Other schemes may list several hosts, each with a port.
	colon := strings.LastIndexByte(host, ':')
	first := strings.IndexByte(host, ':')
	if first != colon && (u.Scheme == "http" || u.Scheme == "https") && godebug.Value("urlstrictcolons") != "0" {
		colon = first
	}
	if colon >= 0 && !isPortSuffix(host[colon:]) {
		return "", badPort(host[colon:])
	}
	return unescapeHost(host, false)
}

func parseIPLiteral(host string) (string, error) {
	end := strings.LastIndexByte(host, ']')
	if end < 0 {
		return "", errors.New("missing ']' in host")
	}
	if !isPortSuffix(host[end+1:]) {
		return "", badPort(host[end+1:])
	}
	written, _, _ := strings.Cut(host[1:end], "%25")
	address, err := unescapeHost(written, false)
	if err != nil {
		return "", err
	}
	zone, err := unescapeHost(host[1+len(written):end], true)
	if err != nil {
		return "", err
	}
	parsed, err := netip.ParseAddr(address + zone)
	if err != nil {
		return "", fmt.Errorf("invalid host: %w", err)
	}
	if parsed.Is4() {
		return "", errors.New("invalid IP-literal")
	}
	return "[" + address + zone + host[end:], nil
}
