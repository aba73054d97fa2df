package http

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"sync"
	"sync/atomic"
)

// A CrossOriginProtection refuses the unsafe requests that a browser sends for another site. Its zero value works.
type CrossOriginProtection struct {
	bypass ServeMux
	deny   atomic.Pointer[Handler]

	mu      sync.RWMutex
	trusted []string
}

// NewCrossOriginProtection returns a protection with no exceptions.
func NewCrossOriginProtection() *CrossOriginProtection { return &CrossOriginProtection{} }

// AddTrustedOrigin allows the requests of one origin, "scheme://host[:port]".
func (c *CrossOriginProtection) AddTrustedOrigin(origin string) error {
	switch u, err := url.Parse(origin); {
	case err != nil:
		return fmt.Errorf("invalid origin %q: %w", origin, err)
	case u.Scheme == "":
		return fmt.Errorf("invalid origin %q: scheme is required", origin)
	case u.Host == "":
		return fmt.Errorf("invalid origin %q: host is required", origin)
	case u.Path+u.RawQuery+u.Fragment != "":
		return fmt.Errorf("invalid origin %q: path, query, and fragment are not allowed", origin)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.trusted = append(c.trusted, origin)
	return nil
}

// AddInsecureBypassPattern allows every request that matches a pattern of ServeMux.
func (c *CrossOriginProtection) AddInsecureBypassPattern(pattern string) {
	c.bypass.register(pattern, exemption{})
}

// An exemption is the handler of a bypass pattern, and so tells a match from a redirect to one.
type exemption struct{ Handler }

// SetDenyHandler sets what answers a refused request, in place of status 403.
func (c *CrossOriginProtection) SetDenyHandler(h Handler) { c.deny.Store(&h) }

// Check returns an error if the request is to be refused.
func (c *CrossOriginProtection) Check(req *Request) error {
	site, origin := req.Header.Get("Sec-Fetch-Site"), req.Header.Get("Origin")
	h, _, _ := c.bypass.route(req)
	_, bypassed := h.(exemption)
	c.mu.RLock()
	trusted := slices.Contains(c.trusted, origin)
	c.mu.RUnlock()
	if bypassed || trusted || site == "same-origin" || site == "none" ||
		req.Method == MethodGet || req.Method == MethodHead || req.Method == MethodOptions {
		return nil
	}
	if site != "" {
		return errors.New("cross-origin request detected from Sec-Fetch-Site header")
	}
	if u, err := url.Parse(origin); origin == "" || err == nil && u.Host == req.Host {
		return nil
	}
	return errors.New("cross-origin request detected, and/or browser is out of date: " +
		"Sec-Fetch-Site is missing, and Origin does not match Host")
}

// Handler returns h behind the check.
func (c *CrossOriginProtection) Handler(h Handler) Handler {
	return HandlerFunc(func(w ResponseWriter, r *Request) {
		switch err, deny := c.Check(r), c.deny.Load(); {
		case err == nil:
			h.ServeHTTP(w, r)
		case deny != nil && *deny != nil:
			(*deny).ServeHTTP(w, r)
		default:
			Error(w, err.Error(), StatusForbidden)
		}
	})
}
