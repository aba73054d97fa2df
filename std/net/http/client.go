package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"
	"time"
)

// A RoundTripper gets the response to one request.
type RoundTripper interface {
	RoundTrip(*Request) (*Response, error)
}

// A Client follows redirects and keeps cookies, on top of a RoundTripper. Its zero value works.
type Client struct {
	Transport     RoundTripper
	CheckRedirect func(req *Request, via []*Request) error
	Jar           CookieJar
	// Timeout covers connecting, redirects and reading the body.
	Timeout time.Duration
}

// DefaultClient is the client of Get, Head, Post and PostForm.
var DefaultClient = &Client{}

// Get sends a GET with DefaultClient.
func Get(url string) (resp *Response, err error) { return DefaultClient.Get(url) }

// Head sends a HEAD with DefaultClient.
func Head(url string) (resp *Response, err error) { return DefaultClient.Head(url) }

// Post sends a POST with DefaultClient.
func Post(url, contentType string, body io.Reader) (resp *Response, err error) {
	return DefaultClient.Post(url, contentType, body)
}

// PostForm posts a form with DefaultClient.
func PostForm(url string, data url.Values) (resp *Response, err error) {
	return DefaultClient.PostForm(url, data)
}

// Get sends a GET.
func (c *Client) Get(url string) (resp *Response, err error) {
	return c.issue(MethodGet, url, Header{}, nil)
}

// Head sends a HEAD.
func (c *Client) Head(url string) (resp *Response, err error) {
	return c.issue(MethodHead, url, Header{}, nil)
}

// Post sends a POST.
func (c *Client) Post(url, contentType string, body io.Reader) (resp *Response, err error) {
	return c.issue(MethodPost, url, Header{"Content-Type": {contentType}}, body)
}

// PostForm posts an encoded form.
func (c *Client) PostForm(url string, data url.Values) (resp *Response, err error) {
	return c.Post(url, "application/x-www-form-urlencoded", strings.NewReader(data.Encode()))
}

func (c *Client) issue(method, url string, h Header, body io.Reader) (*Response, error) {
	req, err := NewRequest(method, url, body)
	if err != nil {
		return nil, err
	}
	req.Header = h
	return c.Do(req)
}

// CloseIdleConnections passes the call to the transport, if it has that method.
func (c *Client) CloseIdleConnections() {
	if pooled, ok := c.transport().(interface{ CloseIdleConnections() }); ok {
		pooled.CloseIdleConnections()
	}
}

func (c *Client) transport() RoundTripper {
	if c.Transport == nil {
		return DefaultTransport
	}
	return c.Transport
}

// Do sends a request and follows its redirects. Every error is a *url.Error; a bad status is no error.
func (c *Client) Do(req *Request) (*Response, error) {
	call := &call{client: c, ctx: req.Context(), cancel: func() {}}
	if c.Timeout > 0 {
		call.deadline = time.Now().Add(c.Timeout)
		call.ctx, call.cancel = context.WithDeadline(call.ctx, call.deadline)
	}
	resp, err := call.follow(req)
	if err != nil {
		call.cancel()
		method := cmp.Or(req.Method, MethodGet)
		return resp, &url.Error{Op: method[:1] + strings.ToLower(method[1:]), URL: call.location, Err: err}
	}
	if c.Timeout > 0 {
		resp.Body = &timedBody{resp.Body, call}
	}
	return resp, nil
}

// A call is one Do.
type call struct {
	client   *Client
	ctx      context.Context
	cancel   context.CancelFunc
	deadline time.Time
	via      []*Request
	// location is the URL that an error is to name.
	location string
	// leftSite is set once a redirect has led to another host, which must not see credentials.
	leftSite bool
	// replaced holds the names of the cookies that responses have set.
	replaced []string
}

// timeoutError is a failure that Client.Timeout or a transport's limit caused.
type timeoutError struct{ text string }

func (e *timeoutError) Error() string        { return e.text }
func (e *timeoutError) Timeout() bool        { return true }
func (e *timeoutError) Temporary() bool      { return true }
func (e *timeoutError) Is(target error) bool { return target == context.DeadlineExceeded }

func (c *call) explain(err error, moment string) error {
	if err == nil || err == io.EOF || c.deadline.IsZero() || time.Now().Before(c.deadline) {
		return err
	}
	return &timeoutError{err.Error() + " (Client.Timeout " + moment + ")"}
}

type timedBody struct {
	body io.ReadCloser
	call *call
}

func (b *timedBody) Read(p []byte) (int, error) {
	n, err := b.body.Read(p)
	return n, b.call.explain(err, "or context cancellation while reading body")
}

func (b *timedBody) Close() error {
	defer b.call.cancel()
	return b.body.Close()
}

func (c *call) follow(req *Request) (*Response, error) {
	if req.URL == nil {
		req.closeBody()
		return nil, errors.New("http: nil Request.URL")
	}
	for {
		c.location = req.URL.String()
		if _, hasPassword := req.URL.User.Password(); hasPassword {
			c.location = strings.Replace(c.location, req.URL.User.String()+"@", req.URL.User.Username()+":***@", 1)
		}
		c.via = append(c.via, req)
		resp, err := c.send(req)
		if err != nil {
			return nil, c.explain(err, "exceeded while awaiting headers")
		}
		if req, err = c.redirect(req, resp); req == nil && err == nil {
			return resp, nil
		}
		if err != nil {
			resp.Body.Close()
			return nil, err
		}
		if err = c.approve(req); err == ErrUseLastResponse {
			return resp, nil
		}
		// Reading a short body to its end lets the connection serve again.
		io.CopyN(io.Discard, resp.Body, 2<<10)
		if resp.Body.Close(); err != nil {
			c.location = resp.Header.Get("Location")
			return resp, err
		}
	}
}

func (c *call) approve(req *Request) error {
	if c.client.CheckRedirect != nil {
		return c.client.CheckRedirect(req, c.via)
	}
	if len(c.via) >= 10 {
		return errors.New("stopped after 10 redirects")
	}
	return nil
}

func (c *call) send(req *Request) (*Response, error) {
	if req.RequestURI != "" {
		req.closeBody()
		return nil, errors.New("http: Request.RequestURI can't be set in client requests")
	}
	jar, transport := c.client.Jar, c.client.transport()
	if jar != nil || req.URL.User != nil || req.Header == nil || !c.deadline.IsZero() {
		req = req.WithContext(c.ctx)
		if req.Header = req.Header.Clone(); req.Header == nil {
			req.Header = Header{}
		}
	}
	if req.URL.User != nil && req.Header.Get("Authorization") == "" {
		req.Header.Set("Authorization", credentialsOf(req.URL.User))
	}
	if _, own := transport.(*Transport); !c.deadline.IsZero() && req.Cancel == nil && !(own && isWebScheme(req.URL.Scheme)) {
		// A RoundTripper that is older than contexts watches only this.
		req.Cancel = c.ctx.Done()
	}
	site := req.URL
	if jar != nil {
		// Cookies belong to the host that the server is asked for.
		site = new(*site)
		site.Host = cmp.Or(req.Host, site.Host)
		for _, cookie := range jar.Cookies(site) {
			req.AddCookie(cookie)
		}
	}
	resp, err := transport.RoundTrip(req)
	switch {
	case err != nil:
		if record, ok := err.(tls.RecordHeaderError); ok && string(record.RecordHeader[:]) == "HTTP/" {
			return nil, ErrSchemeMismatch
		}
		return nil, err
	case resp == nil:
		return nil, fmt.Errorf("http: RoundTripper implementation (%T) returned a nil *Response with a nil error", transport)
	case resp.Body == nil && resp.ContentLength > 0 && req.Method != MethodHead:
		return nil, fmt.Errorf("http: RoundTripper implementation (%T) returned a *Response with content length %d but a nil Body", transport, resp.ContentLength)
	case resp.Body == nil:
		resp.Body = io.NopCloser(strings.NewReader(""))
	}
	if jar == nil {
		return resp, nil
	}
	if cookies := resp.Cookies(); len(cookies) > 0 {
		jar.SetCookies(site, cookies)
		for _, cookie := range cookies {
			c.replaced = append(c.replaced, cookie.Name)
		}
	}
	return resp, nil
}

// redirect returns the request that a response asks for, or nil if there is none to follow.
func (c *call) redirect(req *Request, resp *Response) (next *Request, err error) {
	first, location := c.via[0], resp.Header.Get("Location")
	repeats := resp.StatusCode == StatusTemporaryRedirect || resp.StatusCode == StatusPermanentRedirect
	if location == "" || !repeats && (resp.StatusCode < 301 || resp.StatusCode > 303) ||
		repeats && req.hasBody() && req.GetBody == nil {
		return nil, nil
	}
	next = &Request{Method: req.Method, Header: first.Header.Clone(), Cancel: first.Cancel, Response: resp, ctx: first.ctx}
	if next.URL, err = req.URL.Parse(location); err != nil {
		return nil, fmt.Errorf("failed to parse Location header %q: %v", location, err)
	}
	if next.Header == nil {
		next.Header = Header{}
	}
	if given, _ := url.Parse(location); req.Host != req.URL.Host && !given.IsAbs() && next.URL.Host == req.URL.Host {
		next.Host = req.Host
	}
	if !repeats && req.Method != MethodHead {
		next.Method = MethodGet
	}
	if repeats && req.GetBody != nil {
		next.GetBody, next.ContentLength = req.GetBody, req.ContentLength
		next.Body, err = req.GetBody()
	} else if !repeats || req != first {
		dropFields(next.Header, "Content-Type", "Content-Encoding", "Content-Language", "Content-Location")
	}
	c.protect(next, req.URL)
	return next, err
}

func dropFields(h Header, keys ...string) {
	for _, key := range keys {
		delete(h, key)
	}
}

// protect keeps secrets from other sites, and sets the Referer.
func (c *call) protect(next *Request, from *url.URL) {
	site := strings.ToLower(c.via[0].URL.Hostname())
	if host := strings.ToLower(next.URL.Hostname()); host != site {
		c.leftSite = c.leftSite || !strings.HasSuffix(host, "."+site) || strings.ContainsAny(host, ":%")
	}
	if c.leftSite {
		dropFields(next.Header, "Authorization", "Www-Authenticate", "Cookie", "Cookie2", "Proxy-Authorization", "Proxy-Authenticate")
	}
	if cookies := next.Cookies(); len(c.replaced) > 0 {
		next.Header.Del("Cookie")
		for _, cookie := range cookies {
			if !slices.Contains(c.replaced, cookie.Name) {
				next.AddCookie(cookie)
			}
		}
	}
	if next.Referer() == "" && (from.Scheme != "https" || next.URL.Scheme != "http") {
		anonymous := *from
		anonymous.User = nil
		next.Header.Set("Referer", anonymous.String())
	}
}
