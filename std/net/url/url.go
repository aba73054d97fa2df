// Package url parses, builds and resolves URLs (RFC 3986).
package url

import (
	"path"
	"strings"
)

// URL is [scheme:][//[userinfo@]host][/]path[?query][#fragment], or scheme:opaque[?query][#fragment].
type URL struct {
	Scheme      string
	Opaque      string // still escaped
	User        *Userinfo
	Host        string // with any port
	Path        string
	Fragment    string
	RawQuery    string // still escaped, without the ?
	RawPath     string // how Path was written, if not in the usual way
	RawFragment string // how Fragment was written, if not in the usual way
	ForceQuery  bool   // write the ? even before an empty query
	OmitHost    bool   // leave out the // of an empty host
}

// Userinfo is a user's name and perhaps a password.
type Userinfo struct {
	username    string
	password    string
	passwordSet bool
}

// User returns a name without a password.
func User(username string) *Userinfo { return &Userinfo{username: username} }

// UserPassword returns a name with a password.
func UserPassword(username, password string) *Userinfo { return &Userinfo{username, password, true} }

// Username returns the name.
func (u *Userinfo) Username() string {
	if u == nil {
		return ""
	}
	return u.username
}

// Password returns the password, and whether there is one.
func (u *Userinfo) Password() (string, bool) {
	if u == nil {
		return "", false
	}
	return u.password, u.passwordSet
}

// String returns name[:password], escaped.
func (u *Userinfo) String() string {
	text := inUserinfo.escape(u.Username())
	if password, ok := u.Password(); ok {
		text += ":" + inUserinfo.escape(password)
	}
	return text
}

// IsAbs reports whether u has a scheme.
func (u *URL) IsAbs() bool { return u.Scheme != "" }

// EscapedPath returns RawPath if that spells Path, and otherwise Path escaped.
func (u *URL) EscapedPath() string {
	if u.Path == "*" && !strings.EqualFold(u.RawPath, "%2A") {
		return "*"
	}
	return inPath.spelling(u.Path, u.RawPath)
}

// EscapedFragment returns RawFragment if that spells Fragment, and otherwise Fragment escaped.
func (u *URL) EscapedFragment() string { return inFragment.spelling(u.Fragment, u.RawFragment) }

func (u *URL) querySuffix() string {
	if u.RawQuery == "" && !u.ForceQuery {
		return ""
	}
	return "?" + u.RawQuery
}

// hierarchy returns the authority and path.
func (u *URL) hierarchy() string {
	path := u.EscapedPath()
	if u.Host != "" && path != "" && path[0] != '/' {
		path = "/" + path
	}
	switch {
	case u.User != nil:
		return "//" + u.User.String() + "@" + inHost.escape(u.Host) + path
	case u.Host != "" || u.IsAbs() && !u.OmitHost && path != "":
		return "//" + inHost.escape(u.Host) + path
	case !u.IsAbs() && colonInFirstSegment(path):
		// It would be taken for a scheme.
		return "./" + path
	}
	return path
}

// String returns the URL as text.
func (u *URL) String() string {
	text := u.Opaque
	if text == "" {
		text = u.hierarchy()
	}
	if u.IsAbs() {
		text = u.Scheme + ":" + text
	}
	if u.Fragment == "" {
		return text + u.querySuffix()
	}
	return text + u.querySuffix() + "#" + u.EscapedFragment()
}

// Redacted is String with xxxxx for any password.
func (u *URL) Redacted() string {
	if u == nil {
		return ""
	}
	shown := *u
	if _, ok := u.User.Password(); ok {
		shown.User = UserPassword(u.User.username, "xxxxx")
	}
	return shown.String()
}

// RequestURI returns the target that an HTTP request for u would have.
func (u *URL) RequestURI() string {
	switch {
	case strings.HasPrefix(u.Opaque, "//"):
		return u.Scheme + ":" + u.Opaque + u.querySuffix()
	case u.Opaque != "":
		return u.Opaque + u.querySuffix()
	case u.Path == "":
		return "/" + u.querySuffix()
	}
	return u.EscapedPath() + u.querySuffix()
}

func (u *URL) portSuffix() string {
	if colon := strings.LastIndexByte(u.Host, ':'); colon >= 0 && isPortSuffix(u.Host[colon:]) {
		return u.Host[colon:]
	}
	return ""
}

// Port returns the port of Host, or "".
func (u *URL) Port() string { return strings.TrimPrefix(u.portSuffix(), ":") }

// Hostname returns Host without its port, and without the brackets of an IPv6 address.
func (u *URL) Hostname() string {
	name := strings.TrimSuffix(u.Host, u.portSuffix())
	if strings.HasPrefix(name, "[") && strings.HasSuffix(name, "]") {
		return name[1 : len(name)-1]
	}
	return name
}

// Query parses RawQuery, leaving out malformed pairs.
func (u *URL) Query() Values {
	values, _ := ParseQuery(u.RawQuery)
	return values
}

// AppendBinary appends the URL's text to b.
func (u *URL) AppendBinary(b []byte) ([]byte, error) { return append(b, u.String()...), nil }

// MarshalBinary returns the URL's text.
func (u *URL) MarshalBinary() (text []byte, err error) { return u.AppendBinary(nil) }

// UnmarshalBinary parses text into u.
func (u *URL) UnmarshalBinary(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*u = *parsed
	}
	return err
}

// Parse parses ref and resolves it against u.
func (u *URL) Parse(ref string) (*URL, error) {
	parsed, err := Parse(ref)
	if err != nil {
		return nil, err
	}
	return u.ResolveReference(parsed), nil
}

// setEscapedPath leaves the path alone if text is malformed.
func (u *URL) setEscapedPath(text string) error {
	decoded, raw, err := inPath.decode(text)
	if err == nil {
		u.Path, u.RawPath = decoded, raw
	}
	return err
}

// ResolveReference returns the URL that ref stands for in a document at u.
func (u *URL) ResolveReference(ref *URL) *URL {
	target := *ref
	path := ref.EscapedPath()
	if !ref.IsAbs() {
		target.Scheme = u.Scheme
	}
	switch {
	case ref.IsAbs() || ref.Host != "" || ref.User != nil:
	case ref.Opaque != "":
		target.Path = ""
		return &target
	case path == "":
		if ref.querySuffix() == "" {
			if target.RawQuery = u.RawQuery; ref.Fragment == "" {
				target.Fragment, target.RawFragment = u.Fragment, u.RawFragment
			}
		}
		if u.Opaque != "" {
			target.Opaque = u.Opaque
			return &target
		}
		target.Host, target.User, path = u.Host, u.User, u.EscapedPath()
	default:
		if target.Host, target.User = u.Host, u.User; path[0] != '/' {
			base := u.EscapedPath()
			path = base[:strings.LastIndexByte(base, '/')+1] + path
		}
	}
	target.setEscapedPath(withoutDotSegments(path))
	return &target
}

func withoutDotSegments(path string) string {
	if path == "" {
		return ""
	}
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 || segment == "." && len(kept) == 0 {
			kept = append(kept, "")
		}
	}
	return "/" + strings.TrimPrefix(strings.Join(kept, "/"), "/")
}

// JoinPath returns u with the elements added to its path, which is cleaned.
func (u *URL) JoinPath(elem ...string) *URL {
	joined, _ := u.joinPath(elem)
	return joined
}

func (u *URL) joinPath(elements []string) (*URL, error) {
	base := u.EscapedPath()
	elements = append([]string{"/" + base}, elements...)
	// Joining from the root keeps .. from climbing out of a relative path.
	text := path.Join(elements...)
	if !strings.HasPrefix(base, "/") {
		text = text[1:]
	}
	if strings.HasSuffix(elements[len(elements)-1], "/") && !strings.HasSuffix(text, "/") {
		text += "/"
	}
	joined := *u
	return &joined, joined.setEscapedPath(text)
}

// JoinPath is the method JoinPath on text.
func JoinPath(base string, elem ...string) (result string, err error) {
	u, err := Parse(base)
	if err == nil {
		u, err = u.joinPath(elem)
	}
	if err != nil {
		return "", err
	}
	return u.String(), nil
}
