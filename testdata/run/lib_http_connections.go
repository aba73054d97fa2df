// The life of HTTP's connections: reuse, retries, upgrades, proxies, timeouts and shutdown.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httptrace"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func text(response *http.Response, err error) string {
	if err != nil {
		return "error: " + errors.Unwrap(err).Error()
	}
	defer response.Body.Close()
	return fmt.Sprint(response.StatusCode, " ", string(must(io.ReadAll(response.Body))))
}

func serve(handler http.HandlerFunc) *httptest.Server { return httptest.NewServer(handler) }

// retries has the server drop each connection at its second request.
func retries() {
	var seen sync.Map
	server := serve(func(w http.ResponseWriter, r *http.Request) {
		if _, again := seen.LoadOrStore(r.RemoteAddr, true); again {
			io.Copy(io.Discard, r.Body)
			panic(http.ErrAbortHandler)
		}
		io.Copy(w, r.Body)
	})
	defer server.Close()
	trace := &httptrace.ClientTrace{GotConn: func(info httptrace.GotConnInfo) { fmt.Print("reused=", info.Reused, " ") }}
	for _, key := range []string{"", "k", ""} {
		request := must(http.NewRequestWithContext(httptrace.WithClientTrace(context.Background(), trace), "POST", server.URL, strings.NewReader("body")))
		if key != "" {
			request.Header.Set("Idempotency-Key", key)
		}
		fmt.Println(text(server.Client().Do(request)))
	}
}

func limit() {
	var peers sync.Map
	server := serve(func(w http.ResponseWriter, r *http.Request) { peers.Store(r.RemoteAddr, true) })
	defer server.Close()
	server.Client().Transport.(*http.Transport).MaxConnsPerHost = 1
	var requests sync.WaitGroup
	for range 5 {
		requests.Go(func() { text(server.Client().Get(server.URL)) })
	}
	requests.Wait()
	peers.Range(func(any, any) bool { fmt.Println("one connection"); return true })
}

type watched struct {
	io.Reader
	read atomic.Bool
}

func (w *watched) Read(p []byte) (int, error) {
	w.read.Store(true)
	return w.Reader.Read(p)
}

func expectation() {
	server := serve(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/wanted" {
			io.Copy(w, r.Body)
		}
	})
	defer server.Close()
	server.Client().Transport.(*http.Transport).ExpectContinueTimeout = time.Hour
	for _, path := range []string{"/wanted", "/unwanted"} {
		body := &watched{Reader: strings.NewReader("body")}
		request := must(http.NewRequest("PUT", server.URL+path, body))
		request.Header.Set("Expect", "100-continue")
		fmt.Println(path, text(server.Client().Do(request)), body.read.Load())
	}
}

func upgrade() {
	server := serve(func(w http.ResponseWriter, r *http.Request) {
		conn, buffers, _ := http.NewResponseController(w).Hijack()
		defer conn.Close()
		io.WriteString(conn, "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: shout\r\n\r\nready\n")
		io.WriteString(conn, strings.ToUpper(must(buffers.ReadString('\n'))))
	})
	defer server.Close()
	proxy := httptest.NewServer(httputil.NewSingleHostReverseProxy(must(url.Parse(server.URL))))
	defer proxy.Close()
	request := must(http.NewRequest("GET", proxy.URL, nil))
	request.Header = http.Header{"Connection": {"Upgrade"}, "Upgrade": {"shout"}}
	stream := must(proxy.Client().Do(request)).Body.(io.ReadWriteCloser)
	defer stream.Close()
	io.WriteString(stream, "hello\n")
	fmt.Printf("%q\n", must(io.ReadAll(stream)))
}

func proxies() {
	proxy := serve(func(w http.ResponseWriter, r *http.Request) {
		fmt.Println("proxy:", r.Method, r.RequestURI, r.Header.Get("Proxy-Authorization"))
		w.WriteHeader(http.StatusProxyAuthRequired)
	})
	defer proxy.Close()
	through := func(scheme string, at net.Listener) *http.Client {
		proxyURL := &url.URL{Scheme: scheme, User: url.UserPassword("u", "p"), Host: at.Addr().String()}
		return &http.Client{Transport: &http.Transport{Proxy: http.ProxyURL(proxyURL), DisableKeepAlives: true}}
	}
	fmt.Println(text(through("http", proxy.Listener).Get("http://example.test/a")))
	fmt.Println(text(through("http", proxy.Listener).Get("https://example.test/a")))

	socks := must(net.Listen("tcp", "127.0.0.1:0"))
	defer socks.Close()
	go func() {
		conn := must(socks.Accept())
		defer conn.Close()
		for _, answer := range []string{"\x05\x02", "\x01\x00", "\x05\x00\x00\x01\x7f\x00\x00\x01\x00\x50"} {
			asked := make([]byte, 100)
			fmt.Printf("socks: %q\n", asked[:must(conn.Read(asked))])
			io.WriteString(conn, answer)
		}
		io.WriteString(conn, "HTTP/1.0 200 OK\r\n\r\n"+must(http.ReadRequest(bufio.NewReader(conn))).RequestURI)
	}()
	fmt.Println(text(through("socks5", socks).Get("http://example.test/a")))
}

func timeouts() {
	ended := make(chan error)
	server := serve(func(w http.ResponseWriter, r *http.Request) {
		if r.Method == "POST" {
			http.NewResponseController(w).SetReadDeadline(time.Now().Add(time.Millisecond))
			_, err := io.ReadAll(r.Body)
			fmt.Fprint(w, errors.Is(err, os.ErrDeadlineExceeded))
			return
		}
		<-r.Context().Done()
		ended <- r.Context().Err()
	})
	defer server.Close()
	stalled, feed := io.Pipe()
	fmt.Println(text(server.Client().Post(server.URL, "", stalled)))
	feed.Close()
	server.Client().Transport.(*http.Transport).ResponseHeaderTimeout = time.Millisecond
	fmt.Println(text(server.Client().Get(server.URL)), <-ended)

	strict := httptest.NewUnstartedServer(nil)
	strict.Config.ReadHeaderTimeout = time.Millisecond
	strict.Start()
	defer strict.Close()
	conn := must(net.Dial("tcp", strict.Listener.Addr().String()))
	defer conn.Close()
	fmt.Println(conn.Read(make([]byte, 1)))
}

func shutdown() {
	states, started, release := make(chan http.ConnState, 9), make(chan bool), make(chan bool)
	server := &http.Server{ConnState: func(_ net.Conn, state http.ConnState) { states <- state }}
	server.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started <- true
		<-release
		io.WriteString(w, "finished")
	})
	server.RegisterOnShutdown(func() { close(release) })
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	served, answered := make(chan error), make(chan string)
	go func() { served <- server.Serve(listener) }()
	go func() { answered <- text(http.Get("http://" + listener.Addr().String())) }()
	<-started
	fmt.Println(server.Shutdown(context.Background()), <-served, <-answered)
	fmt.Println(<-states, <-states, <-states)
}

func main() {
	retries()
	limit()
	expectation()
	upgrade()
	proxies()
	timeouts()
	shutdown()
}
