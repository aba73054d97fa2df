package http

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"internal/httplex"
	"internal/socks"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
)

// ProxyURL returns a Transport.Proxy that always gives one URL.
func ProxyURL(fixedURL *url.URL) func(*Request) (*url.URL, error) {
	return func(*Request) (*url.URL, error) { return fixedURL, nil }
}

// proxySettings are read from the environment once, at their first use.
type proxySettings struct {
	byScheme   map[string]*url.URL
	exemptions []string
	// underCGI means that a client's "Proxy" field could have set HTTP_PROXY.
	underCGI bool
}

var environmentProxies = sync.OnceValue(readProxySettings)

func readProxySettings() *proxySettings {
	setting := func(name string) string { return cmp.Or(os.Getenv(name), os.Getenv(strings.ToLower(name))) }
	return &proxySettings{
		byScheme:   map[string]*url.URL{"http": parseProxy(setting("HTTP_PROXY")), "https": parseProxy(setting("HTTPS_PROXY"))},
		exemptions: httplex.List([]string{strings.ToLower(setting("NO_PROXY"))}),
		underCGI:   os.Getenv("REQUEST_METHOD") != "",
	}
}

// parseProxy takes a URL, or a host alone. It gives nil for anything else.
func parseProxy(setting string) *url.URL {
	if setting == "" {
		return nil
	}
	proxy, err := url.Parse(setting)
	if err != nil || proxy.Scheme == "" || proxy.Host == "" {
		if bare, err := url.Parse("http://" + setting); err == nil {
			return bare
		}
	}
	return proxy
}

// ProxyFromEnvironment chooses a proxy by HTTP_PROXY, HTTPS_PROXY and NO_PROXY. Loopback never has one.
func ProxyFromEnvironment(req *Request) (*url.URL, error) {
	settings := environmentProxies()
	proxy := settings.byScheme[req.URL.Scheme]
	if proxy == nil {
		return nil, nil
	}
	if settings.underCGI && req.URL.Scheme == "http" {
		return nil, errors.New("refusing to use HTTP_PROXY value in CGI environment; see golang.org/s/cgihttpproxy")
	}
	host, port, _ := net.SplitHostPort(strings.ToLower(addressOf(req.URL)))
	if isLoopback(host) || slices.ContainsFunc(settings.exemptions, func(entry string) bool { return exempts(entry, host, port) }) {
		return nil, nil
	}
	return proxy, nil
}

func addressIn(host string) net.IP {
	address, _, _ := strings.Cut(host, "%")
	return net.ParseIP(address)
}

func isLoopback(host string) bool { return host == "localhost" || addressIn(host).IsLoopback() }

// exempts applies one entry of NO_PROXY: a network, an address or a domain, perhaps with a port.
func exempts(entry, host, port string) bool {
	address := addressIn(host)
	if _, network, err := net.ParseCIDR(entry); err == nil || entry == "*" {
		return entry == "*" || network.Contains(address)
	}
	if name, only, err := net.SplitHostPort(entry); err == nil {
		if entry = name; name == "" || only != "" && only != port {
			return false
		}
	}
	if listed := net.ParseIP(entry); listed != nil || address != nil {
		return listed.Equal(address)
	}
	if entry = httplex.ASCIIHost(entry); strings.HasPrefix(entry, "*.") {
		entry = entry[1:]
	}
	return entry == host || strings.HasSuffix(host, "."+strings.TrimPrefix(entry, "."))
}

// tunnel has the proxy at the end of conn connect it to the server.
func (t *Transport) tunnel(ctx context.Context, conn net.Conn, way route) error {
	// The dial has outlived any deadline of its request, and must not wait for ever.
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	stop := context.AfterFunc(ctx, func() { conn.Close() })
	var err error
	if !way.viaSocks() {
		err = t.askForTunnel(ctx, conn, way)
	} else if err = socks.Connect(conn, way.address, way.proxy.User); err != nil {
		err = &net.OpError{Op: "socks connect", Net: "tcp", Source: namedAddr(way.firstHop()), Addr: namedAddr(way.address), Err: err}
	}
	if !stop() {
		return ctx.Err()
	}
	return err
}

type namedAddr string

func (namedAddr) Network() string  { return "socks" }
func (a namedAddr) String() string { return string(a) }

func (t *Transport) askForTunnel(ctx context.Context, conn net.Conn, way route) (err error) {
	h := t.ProxyConnectHeader
	if t.GetProxyConnectHeader != nil {
		if h, err = t.GetProxyConnectHeader(ctx, way.proxy, way.address); err != nil {
			return err
		}
	}
	req := &Request{Method: MethodConnect, URL: &url.URL{Opaque: way.address}, Host: way.address, Header: h.Clone()}
	if req.Header == nil {
		req.Header = Header{}
	}
	if way.proxy.User != nil {
		req.Header.Set("Proxy-Authorization", credentialsOf(way.proxy.User))
	}
	if err := req.Write(conn); err != nil {
		return err
	}
	// Nothing is lost in this buffer: in TLS the client speaks first.
	resp, err := ReadResponse(bufio.NewReader(io.LimitReader(conn, t.headerLimit())), req)
	if err == nil && t.OnProxyConnectResponse != nil {
		err = t.OnProxyConnectResponse(ctx, way.proxy, req, resp)
	}
	if err == nil && resp.StatusCode != StatusOK {
		_, reason, _ := strings.Cut(resp.Status, " ")
		return errors.New(cmp.Or(reason, "unknown status code"))
	}
	return err
}
