package http

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"internal/httplex"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
)

// ProxyURL returns a Transport.Proxy that always gives one URL.
func ProxyURL(fixedURL *url.URL) func(*Request) (*url.URL, error) {
	return func(*Request) (*url.URL, error) { return fixedURL, nil }
}

func proxySetting(name string) string {
	return cmp.Or(os.Getenv(name), os.Getenv(strings.ToLower(name)))
}

// ProxyFromEnvironment chooses a proxy by HTTP_PROXY, HTTPS_PROXY and NO_PROXY. Loopback never has one.
func ProxyFromEnvironment(req *Request) (*url.URL, error) {
	setting := proxySetting(strings.ToUpper(req.URL.Scheme) + "_PROXY")
	host, port, _ := net.SplitHostPort(strings.ToLower(addressOf(req.URL)))
	exempt := func(entry string) bool { return exempts(strings.ToLower(entry), host, port) }
	if setting == "" || host == "localhost" || net.ParseIP(host).IsLoopback() ||
		slices.ContainsFunc(httplex.List([]string{proxySetting("NO_PROXY")}), exempt) {
		return nil, nil
	}
	if !strings.Contains(setting, "://") {
		setting = "http://" + setting
	}
	proxy, err := url.Parse(setting)
	if err != nil {
		return nil, fmt.Errorf("invalid proxy address %q: %v", setting, err)
	}
	return proxy, nil
}

// exempts applies one entry of NO_PROXY: a network, an address or a domain, perhaps with a port.
func exempts(entry, host, port string) bool {
	if _, network, err := net.ParseCIDR(entry); err == nil {
		return network.Contains(net.ParseIP(host))
	}
	if name, only, err := net.SplitHostPort(entry); err == nil {
		if entry = name; only != port {
			return false
		}
	}
	domain := strings.TrimPrefix(strings.TrimPrefix(entry, "*"), ".")
	return entry == "*" || entry == host || strings.HasSuffix(host, "."+domain)
}

// throughProxy connects to the proxy, and for a secured route has it open a tunnel.
func (t *Transport) throughProxy(ctx context.Context, way route) (conn net.Conn, err error) {
	if scheme := way.proxy.Scheme; scheme != "http" && scheme != "https" {
		err = errors.New("goferry does not support proxies of the scheme " + scheme)
	} else if conn, err = t.dial(ctx, addressOf(way.proxy)); err == nil && scheme == "https" {
		conn, err = t.secure(ctx, conn, addressOf(way.proxy))
	}
	if err != nil {
		return nil, &net.OpError{Op: "proxyconnect", Net: "tcp", Err: err}
	}
	if way.secure {
		defer context.AfterFunc(ctx, func() { conn.Close() })()
		if err := t.tunnel(ctx, conn, way); err != nil {
			conn.Close()
			return nil, err
		}
	}
	return conn, nil
}

func (t *Transport) tunnel(ctx context.Context, conn net.Conn, way route) (err error) {
	h := t.ProxyConnectHeader
	if t.GetProxyConnectHeader != nil {
		if h, err = t.GetProxyConnectHeader(ctx, way.proxy, way.address); err != nil {
			return err
		}
	}
	req := &Request{Method: MethodConnect, URL: &url.URL{Opaque: way.address}, Host: way.address, Header: h.Clone()}
	if way.proxy.User != nil {
		req.Header = withField(req.Header, "Proxy-Authorization", []string{credentialsOf(way.proxy.User)})
	}
	if err := req.Write(conn); err != nil {
		return err
	}
	resp, err := ReadResponse(bufio.NewReader(conn), req)
	if err == nil && t.OnProxyConnectResponse != nil {
		err = t.OnProxyConnectResponse(ctx, way.proxy, req, resp)
	}
	if err == nil && resp.StatusCode != StatusOK {
		_, reason, _ := strings.Cut(resp.Status, " ")
		return errors.New(cmp.Or(reason, "unknown status code"))
	}
	return err
}
